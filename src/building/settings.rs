//! The choices that every calculating job shares.

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::limits::MAX_PERIOD;
use crate::tables::catalogue::Catalogue;
use crate::tables::owner::OwnerTables;
use crate::tables::owner::scenarios::Scenarios;
use crate::text::{grouped, quote};
use crate::value::DecimalMark;
use crate::value::currency::Currency;

const PRICE_FACTORS: std::ops::RangeInclusive<f64> = 0.05..=20.0;

/// How a workbook's values are read and totalled.
#[derive(Clone, Debug, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Settings {
    /// The decimal mark of text such as `2,000`. Without one, the comma rules decide.
    pub decimal: Option<DecimalMark>,
    /// The study period in years; 60 by default.
    pub period: u32,
    /// Where values come from that the workbook does not give; earlier ones first.
    #[serde(skip)]
    pub catalogues: Vec<Catalogue>,
    /// The currency of a facility that names none, or only dollars, such as `GBP`.
    /// No amount of the user's is converted.
    pub currency: Option<String>,
    /// What typical prices are multiplied by; 1 by default.
    pub price_factor: f64,
    /// The owner's overrides, surveys and replacements, which go before the workbook's values.
    #[serde(skip)]
    pub owner: OwnerTables,
    /// Other choices of what to renew components with, which a plan compares with its own.
    #[serde(skip)]
    pub scenarios: Scenarios,
    /// The time of the run. Without it, no survey or replacement is refused as being in the future.
    #[serde(skip)]
    pub today: Option<std::time::SystemTime>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            decimal: None,
            period: 60,
            catalogues: Vec::new(),
            currency: None,
            price_factor: 1.0,
            owner: OwnerTables::default(),
            scenarios: Scenarios::default(),
            today: None,
        }
    }
}

impl Settings {
    /// Refuses what is impossible.
    pub(crate) fn validate(&self) -> Result<()> {
        if !(1..=MAX_PERIOD).contains(&self.period) {
            let (period, most) = (self.period, grouped(MAX_PERIOD));
            let message = format!(
                "The period of {period} years is impossible. Give one from 1 to the limit of {most}."
            );
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        if !PRICE_FACTORS.contains(&self.price_factor) {
            let message = format!(
                "The price factor {} is impossible. Give one from {} to {}, such as 1.3 for prices 30 % higher.",
                self.price_factor,
                PRICE_FACTORS.start(),
                PRICE_FACTORS.end()
            );
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        if let Some(text) = self.currency.as_ref().filter(|_| self.named_currency().is_none()) {
            let message = format!(
                "{} is no currency that cobie knows. Give its code, such as GBP, EUR or CAD.",
                quote(text)
            );
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        Ok(())
    }

    /// For a run at this time, unless they state one.
    pub(crate) fn at(&self, now: std::time::SystemTime) -> Self {
        // A run that is given no real time has the start of the clock.
        let now = Some(now).filter(|&now| now > std::time::UNIX_EPOCH);
        Self { today: self.today.or(now), ..self.clone() }
    }

    /// For a workbook in which the owner's tables are recorded by now.
    pub(crate) fn once_recorded(&self) -> Self {
        let mut owner = OwnerTables::default();
        owner.scale.clone_from(&self.owner.scale);
        Self { owner, ..self.clone() }
    }

    /// Plain dollars name no currency.
    pub(super) fn named_currency(&self) -> Option<Currency> {
        Currency::named(self.currency.as_deref()?).filter(|it| !it.is_any_dollar())
    }

    pub(super) fn uses_typical(&self) -> bool {
        self.catalogues.iter().any(Catalogue::is_typical)
    }
}
