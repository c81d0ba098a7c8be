//! The currency of a number that states one only through its cell's format.

use super::{Field, Reader};
use crate::schema::{Col, Table};
use crate::value::currency::Currency;
use crate::workbook::Cell;

impl Reader<'_> {
    /// The currency that a number's format shows, unless that may be the facility's.
    pub(crate) fn formatted_currency(&self, field: &Field) -> Option<Currency> {
        let is_users_number = field.our_mark.is_none() && matches!(field.cell, Cell::Number(_));
        let shown = self.book.shown_currency(field.at).filter(|_| is_users_number)?;
        let facility = self.facility_currency.get_or_init(|| {
            self.book.setting(Col::CurrencyUnit).map(|(text, _)| Currency::from_text(&text))
        });
        let is_facilitys = match facility {
            Some(facility) => shown.may_stand_for(facility),
            // Templates come with `$` on their cost columns. A catalogue is no such template.
            None => {
                let tables = [Table::Facility, Table::Component];
                shown.is_any_dollar()
                    && tables.iter().any(|&table| self.book.sheet(table).is_some())
            }
        };
        (!is_facilitys).then(|| shown.clone())
    }
}
