//! Settling the currency of typical prices, so that they and the user's make one sum.

use super::{Extras, Mapper};
use crate::building::rules::{CURRENCY_ASSUMED, NO_EXCHANGE_RATE, OPTION_NOT_USED};
use crate::building::settings::Settings;
use crate::building::{Flow, FlowId, Origin};
use crate::diagnostics::finding::Place;
use crate::diagnostics::hint::Hint;
use crate::kinds::typical::{Currency as Rated, CurrencyLabel, Market};
use crate::schema::Col;
use crate::schema::terms::COST;
use crate::text::quote;
use crate::value::currency::Currency;
use crate::value::unit::Kind;
use crate::workbook::reader::rules::VALUE_ASSUMED;

impl Mapper<'_> {
    /// The facility's currency counts, unless all the user's prices are in another. Where it names
    /// none or only dollars: that of the settings or an earlier run, else that of any amount, else the US dollar.
    pub(super) fn settle_market(&mut self, settings: &Settings, extras: Extras) {
        let stated = self.book.setting(Col::CurrencyUnit);
        let place = stated
            .as_ref()
            .map_or_else(|| self.book.sheet_place("Facility"), |it| self.book.place(it.1));
        let stated = stated.map(|it| it.0).unwrap_or_default();
        let is_open = self.currency.as_ref().is_none_or(Currency::is_any_dollar);
        match settings.named_currency() {
            named if is_open => {
                self.named_currency = named.or_else(|| self.currency_of_earlier_run())
            }
            Some(named) if self.currency.as_ref() != Some(&named) => {
                let message = format!(
                    "The facility's currency is {}, so {named} is not used: no amount is converted.",
                    quote(&stated)
                );
                let remedy = format!(
                    "For prices in {named}, enter that in this cell of the workbook, and give your own prices in it."
                );
                self.report(OPTION_NOT_USED.at(place.clone(), message).with_remedy(remedy));
            }
            _ => {}
        }
        self.warn_if_relabelled(&place);
        let foreign = self.foreign_currency();
        let is_facilitys =
            self.currency.is_some() && foreign.is_none() && self.named_currency.is_none();
        let chosen = foreign.or(self.named_currency.clone());
        let chosen = chosen.or_else(|| self.currency_of_amounts().filter(|_| is_open));
        let label = chosen.map_or(stated.into_owned(), |currency| currency.to_string());
        let read = CurrencyLabel::read(&label);
        let currency = match read {
            CurrencyLabel::Known(currency) => Some(currency),
            CurrencyLabel::Absent | CurrencyLabel::Dollars => Some(Rated::USD),
            CurrencyLabel::NoRate => None,
        };
        self.market =
            currency.map(|currency| Market { currency, price_factor: settings.price_factor });

        // A price names its currency, so that it keeps it if the facility's is changed later.
        let code = currency.map(|it| Currency::from_text(it.code()));
        let is_facilitys_by_name =
            |code: &Currency| self.currency.as_ref().is_some_and(|it| it.may_be(code));
        self.price_currency = code.filter(|code| !is_facilitys || is_facilitys_by_name(code));
        self.warn_if_factor_is_dropped(settings);

        if !settings.uses_typical() && !extras.sizes {
            if settings.price_factor != 1.0 {
                let message =
                    "The price factor is not used, as this run takes no new typical prices.";
                self.report(
                    OPTION_NOT_USED
                        .at(self.book.sheet_place("Type"), message)
                        .with_hint(Hint::UseTypicalPrices),
                );
            }
        } else if read == CurrencyLabel::Absent {
            let message = "No currency is named, so typical prices are in USD, as are your own amounts that name none.";
            self.report(CURRENCY_ASSUMED.at(place, message));
        } else if read == CurrencyLabel::NoRate {
            let rated: Vec<&str> = Rated::all().map(Rated::code).collect();
            let message = format!(
                "Typical prices are left out: there is no rate for {}, only for {}.",
                quote(&label),
                rated.join(", ")
            );
            self.report(NO_EXCHANGE_RATE.at(place, message));
        }
    }

    fn warn_if_factor_is_dropped(&mut self, settings: &Settings) {
        let earlier = self.price_factor();
        if settings.uses_typical() && settings.price_factor == 1.0 && earlier != 1.0 {
            let message = format!(
                "The workbook's typical prices have the price factor {earlier}. This run has none, and replaces them."
            );
            self.report(
                VALUE_ASSUMED
                    .at(self.book.sheet_place("Type"), message)
                    .with_hint(Hint::KeepPriceFactor(earlier)),
            );
        }
    }

    /// Exporters write dollars by default, but the user's own amounts may really be in them.
    fn warn_if_relabelled(&mut self, place: &Place) {
        let Some((stated, named)) = self.currency.as_ref().zip(self.named_currency.as_ref()) else {
            return;
        };
        let is_bare = |flow: &Flow| matches!(flow.kind, None | Some(Kind::Money(None)));
        let mut flows = self.flows.iter().filter(|flow| self[flow.indicator].name == COST);
        if !stated.may_be(named)
            && flows.any(|flow| is_bare(flow) && !self[flow.value].origin.is_typical())
        {
            let message = format!(
                "The facility says dollars, but your own prices are now taken as {named}, without being converted."
            );
            let remedy = format!(
                "If they are in {named}, enter that in this cell of the workbook. If they are in dollars, give them in {named} yourself, or work in USD."
            );
            self.report(CURRENCY_ASSUMED.at(place.clone(), message).with_remedy(remedy));
        }
    }

    /// The currency that an earlier update was given in place of the facility's dollars, as the
    /// prices that it wrote name it. Whoever is handed that workbook then gets the same sums.
    fn currency_of_earlier_run(&self) -> Option<Currency> {
        let stated = self.currency.as_ref()?;
        let is_ours = |origin: &Origin| origin.at().is_some() && origin.source().is_some();
        let mut ours = self.flows.iter().filter(|flow| is_ours(&self[flow.value].origin));
        ours.find_map(|flow| match &flow.kind {
            Some(Kind::Money(Some(own))) if !stated.may_be(own) => Some(own.clone()),
            _ => None,
        })
    }

    /// The currency of the user's prices, if none of them is in the facility's.
    fn foreign_currency(&self) -> Option<Currency> {
        let is_users_price = |&id: &FlowId| {
            self[self[id].indicator].name == COST && !self[self[id].value].origin.is_typical()
        };
        let prices = (0..self.flows.len() as u32).map(FlowId).filter(is_users_price);
        let mut kinds = prices.map(|id| self.kind_of_flow(id));
        if self.currency.is_some() && kinds.clone().any(|kind| kind == Kind::Money(None)) {
            return None;
        }
        kinds.find_map(|kind| if let Kind::Money(currency) = kind { currency } else { None })
    }

    /// The first currency that an amount names and that may be the facility's.
    fn currency_of_amounts(&self) -> Option<Currency> {
        self.flows.iter().find_map(|flow| match &flow.kind {
            Some(Kind::Money(Some(own)))
                if self.currency.as_ref().is_none_or(|it| it.may_be(own)) =>
            {
                Some(own.clone())
            }
            _ => None,
        })
    }
}
