//! The currencies that cells' number formats show. Few cells have one, so they stand beside the grid.

use std::sync::Arc;

use super::{At, Workbook};
use crate::value::unit::Currency;

/// A row's number and a column's index, with the currency that the cell shows.
pub(crate) type ShownCurrency = ((u32, u16), Arc<Currency>);

/// One sheet's cells that show a currency, in ascending order.
#[derive(Clone, Debug, Default)]
pub(crate) struct ShownCurrencies(Arc<[ShownCurrency]>);

impl ShownCurrencies {
    pub(crate) fn new(mut cells: Vec<ShownCurrency>) -> Self {
        cells.sort_by_key(|cell| cell.0);
        Self(cells.into())
    }
}

impl Workbook {
    /// The currency that a cell's number format shows, if the file's format tells us.
    pub(crate) fn shown_currency(&self, at: At) -> Option<&Currency> {
        let (cells, key) = (&self.sheets[usize::from(at.sheet)].currencies.0, (at.row, at.column?));
        cells.binary_search_by_key(&key, |cell| cell.0).ok().map(|position| &*cells[position].1)
    }
}
