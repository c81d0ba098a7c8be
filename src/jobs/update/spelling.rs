//! Using the pick lists' own spellings, and adding the values that they lack.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::building::Building;
use crate::schema::terms::Standard;
use crate::schema::{Col, List, Table};
use crate::text::same_name;
use crate::value::currency::Currency;
use crate::value::unit::{Dimension, ImpactUnit, Kind, Unit};
use crate::workbook::{Edits, PickLists, Workbook};

#[derive(Clone)]
struct Values<'a> {
    column: u16,
    last_row: u32,
    listed: Vec<Cow<'a, str>>,
    /// Our words, and how they are spelt here.
    spelt: Vec<(String, String)>,
    missing: Vec<String>,
}

#[derive(Clone)]
pub(super) struct Spelling<'a> {
    sheet: Option<PickLists<'a>>,
    currency: Option<Currency>,
    lists: BTreeMap<List, Option<Values<'a>>>,
}

/// The pick list of a column that we write.
pub(super) fn list_of(table: Table, col: Col) -> Option<List> {
    Some(match (table, col) {
        (Table::Attribute, Col::Category) => List::StageType,
        (Table::Attribute, Col::ExtObject) => List::AttributeObject,
        (Table::Impact, Col::ExtObject) => List::ImpactObject,
        (_, Col::SheetName) => List::SheetType,
        (_, Col::ImpactType) => List::ImpactType,
        (_, Col::ImpactStage) => List::ImpactStage,
        (_, Col::ImpactUnit) => List::ImpactUnit,
        _ => return None,
    })
}

impl<'a> Spelling<'a> {
    pub fn new(book: &'a Workbook, building: &Building) -> Self {
        Self {
            sheet: book.pick_lists(),
            currency: building.currency.clone(),
            lists: BTreeMap::new(),
        }
    }

    /// A list that the workbook has, and that is not empty.
    fn values(&mut self, list: List) -> Option<&mut Values<'a>> {
        let sheet = self.sheet?;
        let read = || {
            let column = sheet.column(list)?;
            let listed: Vec<_> = sheet.values(column).map(|(_, value)| value).collect();
            let taken = |row: &crate::workbook::Row| row.cells().any(|(index, _)| index == column);
            let last_row = sheet.sheet.all_rows().rfind(taken)?.number;
            (!listed.is_empty()).then_some(Values {
                column,
                last_row,
                listed,
                spelt: Vec::new(),
                missing: Vec::new(),
            })
        };
        self.lists.entry(list).or_insert_with(read).as_mut()
    }

    /// The list's spelling of one of our words, else the word.
    pub fn spell(&mut self, list: List, word: &str) -> String {
        let currency = self.currency.clone();
        let Some(values) = self.values(list) else { return word.to_owned() };
        if let Some((_, spelt)) = values.spelt.iter().find(|known| known.0 == word) {
            return spelt.clone();
        }
        let same = values.listed.iter().find(|listed| same_name(listed, word));
        let found = same.or_else(|| {
            values.listed.iter().find(|listed| means(list, listed, word, currency.as_ref()))
        });
        let spelt = found.map_or(word, |listed| listed).to_owned();
        values.spelt.push((word.to_owned(), spelt.clone()));
        spelt
    }

    /// Notes that a written cell holds this value.
    pub fn note_use(&mut self, list: List, value: &str) {
        if let Some(values) = self.values(list)
            && !values.missing.iter().any(|missing| missing == value)
            && !values.listed.iter().any(|listed| listed == value)
            && !crate::text::is_placeholder(value)
        {
            values.missing.push(value.to_owned());
        }
    }

    /// Appends the missing values to their lists, and counts them.
    pub fn finish(self, edits: &mut Edits) -> usize {
        let (Some(sheet), mut added) = (self.sheet, 0) else { return 0 };
        for values in self.lists.into_values().flatten() {
            for (value, row) in values.missing.into_iter().zip(values.last_row + 1..) {
                edits.sheet(&sheet.sheet.name).set(row, values.column, value.into());
                added += 1;
            }
        }
        added
    }
}

/// Whether a listed value is another name for our word.
fn means(list: List, listed: &str, word: &str, currency: Option<&Currency>) -> bool {
    match list {
        List::ImpactType => Standard::named(listed).is_some_and(|known| known.name == word),
        List::DurationUnit => Unit::size_of(listed, Dimension::Time) == Some(1.0),
        List::ImpactUnit => {
            let money = word.starts_with("currency");
            let mut unit = ImpactUnit::named(listed, money);
            if let Some(ImpactUnit { kind: Some(Kind::Money(own)), .. }) = &mut unit {
                own.take_if(|own| currency == Some(own));
            }
            unit.is_some() && unit == ImpactUnit::named(word, money)
        }
        _ => false,
    }
}
