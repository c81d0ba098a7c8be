//! The choices that every calculating job shares.

use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_PERIOD;
use crate::store::Store;
use crate::text::grouped;
use crate::value::DecimalMark;
use crate::workbook::Workbook;

/// How a workbook's values are read and totalled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The decimal mark of text such as `2,000`. Without one, the comma rules decide.
    pub decimal: Option<DecimalMark>,
    /// The study period in years; 60 by default.
    pub period: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self { decimal: None, period: 60 }
    }
}

impl Settings {
    pub(crate) fn store<'a>(&self, book: &'a Workbook) -> Result<Store<'a>> {
        if !(1..=MAX_PERIOD).contains(&self.period) {
            let (period, most) = (self.period, grouped(MAX_PERIOD));
            let message = format!(
                "The period of {period} years is impossible. Give one from 1 to the limit of {most}."
            );
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        Ok(Store::new(book, self.decimal, |_| {}))
    }
}
