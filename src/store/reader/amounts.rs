//! The amounts that a workbook holds as text, from which its decimal convention follows.

use crate::schema::{Col, Table};
use crate::store::stamp::{Maker, wrote_value};
use crate::value::Votes;
use crate::workbook::{Cell, Row, Workbook};

impl Workbook {
    /// Visits each text in a column of amounts, but for those that we wrote.
    pub(crate) fn each_text_amount<'a>(&'a self, mut visit: impl FnMut(Row<'a>, Col, &'a str)) {
        use Col::*;
        #[rustfmt::skip]
        const AMOUNTS: &[(Table, &[Col])] = &[
            (Table::Floor, &[Elevation, Height]),
            (Table::Space, &[UsableHeight, GrossArea, NetArea]),
            (Table::Type, &[
                WarrantyDurationParts, WarrantyDurationLabor, ReplacementCost, ExpectedLife,
                NominalLength, NominalWidth, NominalHeight,
            ]),
            (Table::Job, &[Duration, Frequency]),
            (Table::Impact, &[Value, LeadInTime, Duration, LeadOutTime]),
            (Table::Attribute, &[Value]),
            (Table::Coordinate, &[CoordinateXAxis, CoordinateYAxis, CoordinateZAxis]),
        ];
        for &(table, cols) in AMOUNTS {
            for row in self.rows(table) {
                let ours = Maker::of(row).is_some();
                for &col in cols {
                    match row.get(col) {
                        Cell::Text(_)
                            if ours && (col != Value || wrote_value(row, row.get(col))) => {}
                        Cell::Text(text) => visit(row, col, text),
                        _ => {}
                    }
                }
            }
        }
    }
}

/// What the text numbers in a workbook's amount columns show.
pub(crate) fn workbook_votes(book: &Workbook) -> Votes {
    let mut votes = Votes::default();
    book.each_text_amount(|_, _, text| votes.add(text));
    votes
}
