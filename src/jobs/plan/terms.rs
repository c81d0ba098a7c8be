//! A plan's options, read and checked: its calendar, its rates and its money.

use chrono::NaiveDate;

use super::{PlanAssumptions, PlanOptions};
use crate::calc::plan::calendar::Calendar;
use crate::calc::plan::{Fund, Rates};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::{Finding, Place};
use crate::diagnostics::hint::Hint;
use crate::tables::budget::{self, Budget, Contents};
use crate::tables::money::Money;
use crate::text::quote;
use crate::value::currency::Currency;
use crate::value::readable;
use crate::workbook::reader::rules::DECIMAL_MARK_ASSUMED;

#[derive(Clone, Debug)]
pub(super) struct Terms<'o> {
    pub options: &'o PlanOptions,
    pub calendar: Calendar,
    pub rates: Rates,
    /// The date of components that have none.
    pub installed: Option<NaiveDate>,
    pub fund: Fund,
    /// Each year's, in that year's money.
    pub budgets: Option<Vec<f64>>,
    /// The budget, if it is one amount.
    amount: Option<f64>,
    /// The currencies that the budget and the reserve name, each with the words for who names it.
    currencies: Vec<(Currency, String)>,
    pub findings: Vec<Finding>,
}

impl<'o> Terms<'o> {
    pub fn of(options: &'o PlanOptions) -> Result<Self> {
        options.settings.validate()?;
        let (findings, period) = (options.check()?, options.settings.period as usize);
        let rates = Rates::new(options.discount, options.escalation, period);
        let fund = Fund {
            reserve: 0.0,
            interest: options.interest / 100.0,
            lapses: options.lapse,
            caught_up: (options.catch_up as usize).min(period) - 1,
            levels: rates.escalated[..period].to_vec(),
        };
        let mut terms = Self {
            options,
            calendar: Calendar { start: options.start, month: options.year_start },
            rates,
            installed: options.installed_date()?,
            fund,
            budgets: None,
            amount: None,
            currencies: Vec::new(),
            findings,
        };
        if let Some(reserve) = &options.reserve {
            terms.fund.reserve = terms.read("reserve", reserve, Hint::CorrectReserve)?;
        }
        terms.budgets = options.budget.as_ref().map(|it| terms.read_budget(it)).transpose()?;
        Ok(terms)
    }

    fn read(&mut self, what: &str, money: &Money, remedy: Hint) -> Result<f64> {
        let named = format!("The {what} {}", quote(&money.to_string()));
        let refuse =
            |is| Error::new(ErrorKind::InvalidOption, format!("{named} {is}.")).with_hint(remedy);
        let sum = money.read(self.options.settings.decimal).map_err(refuse)?;
        if sum.is_guessed {
            let amount = readable(sum.amount);
            let message =
                format!("{named} was read as {amount}, since no amount has three decimals.");
            let warning = DECIMAL_MARK_ASSUMED.at(Place::default(), message);
            self.findings
                .push(warning.with_remedy(format!("To be sure, give it as {}.", sum.amount)));
        }
        self.currencies.extend(sum.currency.map(|currency| (currency, named)));
        Ok(sum.amount)
    }

    fn read_budget(&mut self, budget: &Budget) -> Result<Vec<f64>> {
        let book = match &budget.0 {
            Contents::Yearly(money) => {
                let amount = self.read("budget", money, Hint::CorrectBudget)?;
                self.amount = Some(amount);
                return Ok(self.fund.rising(amount));
            }
            Contents::File(book) => book,
        };
        let (years, start) =
            (budget::years(book, self.options.settings.decimal)?, self.calendar.start);
        let named =
            |(currency, at): (_, Place)| (currency, format!("The budget in {} {at}", at.file));
        self.currencies.extend(years.currencies.into_iter().map(named));
        self.findings.extend(years.warnings);
        let of_year = |t: usize| Some(*years.amounts.range(..=start + t as i32).next_back()?.1);
        (0..self.fund.period()).map(of_year).collect::<Option<_>>().ok_or_else(|| {
            let message = format!(
                "It gives no amount for {start}, the plan's first year, or for one before. Add a row for {start}, with 0 if there is no money yet."
            );
            Error::new(ErrorKind::WrongContent, message).in_file(book.name())
        })
    }

    /// Refuses a budget or a reserve in another currency than the costs of `file`.
    pub fn check_currency(&self, currency: Option<&str>, file: &str) -> Result<()> {
        let own = currency.map(Currency::from_text);
        let Some(own) = own.as_ref().or(self.currencies.first().map(|it| &it.0)) else {
            return Ok(());
        };
        let Some((other, named)) = self.currencies.iter().find(|it| !it.0.may_stand_for(own))
        else {
            return Ok(());
        };
        let message = format!(
            "{named} is in {other}, but the plan of {file} is in {own}. No amount is converted, so give it in {own}."
        );
        Err(Error::new(ErrorKind::InvalidOption, message))
    }

    /// Of a plan without samples or typical prices.
    pub fn assumptions(&self) -> PlanAssumptions {
        let options = self.options;
        let file = |budget: &Budget| match &budget.0 {
            Contents::File(book) => Some(book.name().to_owned()),
            Contents::Yearly(_) => None,
        };
        PlanAssumptions {
            start: options.start,
            period: options.settings.period,
            discount: options.discount,
            escalation: options.escalation,
            installed: self.installed.map(|date| date.to_string()),
            by: options.by,
            samples: 0,
            samples_by_year: 0,
            seed: options.seed,
            price_factor: 1.0,
            year_start: options.year_start,
            on_cost: options.on_cost,
            budget: self.amount,
            budget_file: options.budget.as_ref().and_then(file),
            reserve: self.fund.reserve,
            interest: options.interest,
            lapse: options.lapse,
            catch_up: self.fund.caught_up as u32 + 1,
        }
    }
}

impl PlanAssumptions {
    pub(super) fn calendar(&self) -> Calendar {
        Calendar { start: self.start, month: self.year_start }
    }

    pub(super) fn has_budget(&self) -> bool {
        self.budget.is_some() || self.budget_file.is_some()
    }

    /// The year from whose end on nothing should wait.
    pub(super) fn catch_up_year(&self) -> i32 {
        self.start + self.catch_up as i32 - 1
    }

    /// What plans must share to add up.
    pub(super) fn shared(&self) -> Self {
        let (samples, samples_by_year, seed, price_factor) = (0, 0, 0, 1.0);
        Self { installed: None, samples, samples_by_year, seed, price_factor, ..self.clone() }
    }
}
