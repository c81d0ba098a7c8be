//! The number formats that give a number its meaning: a currency, or a time. Few cells have one,
//! so they stand beside the grid.

use std::sync::Arc;

use super::{At, Cell, Row, Workbook};
use crate::value::currency::Currency;

#[derive(Debug, PartialEq)]
pub(crate) struct NumberFormat {
    /// As Excel spells it.
    pub code: String,
    /// `None` for a time of day or a duration.
    pub currency: Option<Currency>,
}

/// A row's number and a column's index, with that cell's format.
type Formatted = ((u32, u16), Arc<NumberFormat>);

/// One sheet's cells that have such a format, in ascending order.
#[derive(Clone, Debug, Default)]
pub(crate) struct NumberFormats(Arc<[Formatted]>);

impl NumberFormats {
    pub(crate) fn new(mut cells: Vec<Formatted>) -> Self {
        cells.sort_by_key(|cell| cell.0);
        Self(cells.into())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Formatted> {
        self.0.iter()
    }
}

impl<'a> Row<'a> {
    /// The format of a number that shows a currency or a time.
    pub(crate) fn number_format(self, index: u16) -> Option<&'a Arc<NumberFormat>> {
        let cells = &self.sheet.number_formats.0;
        let position = cells.binary_search_by_key(&(self.number, index), |cell| cell.0).ok()?;
        matches!(self.cell(index), Cell::Number(_)).then(|| &cells[position].1)
    }
}

impl Workbook {
    /// The currency that a cell's number format shows, if the file's format tells us.
    pub(crate) fn shown_currency(&self, at: At) -> Option<&Currency> {
        self.row_at(at).number_format(at.column?)?.currency.as_ref()
    }
}
