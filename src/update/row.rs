//! A row that should be in the workbook, and its key.

use super::spelling::{Spelling, list_of};
use crate::schema::{Col, Edition, Table};
use crate::store::stamp::{Maker, fingerprint};
use crate::store::terms::{Stage, Standard};
use crate::store::{IndicatorId, Store, SubjectId};
use crate::text::{fold_into, shorten};
use crate::value::unit::Dimension;
use crate::value::{DecimalMark, Value, significant};
use crate::workbook::{Cell, Content};

pub(super) const NOT_GIVEN: &str = "n/a";
pub(super) const LIFE_SET: &str = "Pset_ServiceLife";
const IMPACT_SET: &str = "Pset_EnvironmentalImpactValues";

/// What finds a row again, wherever sorting has put it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Key(String);

impl Key {
    pub fn of<'a>(cell: impl Fn(Col) -> Cell<'a>) -> Self {
        let mut key = String::with_capacity(96);
        for col in [Col::Name, Col::SheetName, Col::RowName, Col::ImpactType, Col::ImpactStage] {
            let text = cell(col).text();
            let standard = match col {
                _ if text.is_empty() => None,
                Col::ImpactType => Standard::named(&text).map(|known| known.name),
                Col::ImpactStage => Stage::named(&text).map(Stage::name),
                _ => None,
            };
            fold_into(standard.unwrap_or(&text), &mut key);
            key.push('\n');
        }
        Self(key)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Wanted {
    pub table: Table,
    pub maker: Maker,
    pub subject: SubjectId,
    pub cells: Vec<(Col, Content)>,
}

impl Wanted {
    pub fn get(&self, col: Col) -> Cell<'_> {
        self.cells.iter().find(|cell| cell.0 == col).map_or(Cell::Empty, |cell| cell.1.as_cell())
    }

    pub fn set(&mut self, col: Col, content: impl Into<Content>) {
        match self.cells.iter_mut().find(|cell| cell.0 == col) {
            Some(cell) => cell.1 = content.into(),
            None => self.cells.push((col, content.into())),
        }
    }

    pub fn key(&self) -> Key {
        Key::of(|col| self.get(col))
    }

    pub fn fingerprint(&self) -> String {
        fingerprint(|col| self.get(col))
    }
}

/// A number as it goes into a cell: twelve digits survive any spreadsheet program.
pub(super) fn number(value: f64) -> Content {
    Content::Number(significant(value, 12))
}

/// Makes rows in this workbook's spelling.
pub(super) struct Rows<'s, 'a> {
    pub store: &'s Store<'a>,
    pub spelling: Spelling<'a>,
    pub mark: DecimalMark,
}

impl Rows<'_, '_> {
    /// A figure for a description.
    pub fn figure(&self, value: f64) -> String {
        let digits = if value.abs() < 1.0 { 3 } else { 4 };
        let text = significant(value, digits).to_string();
        if self.mark == DecimalMark::Comma { text.replace('.', ",") } else { text }
    }

    fn start(
        &mut self,
        table: Table,
        maker: Maker,
        subject: SubjectId,
        name: &str,
        description: &str,
    ) -> Wanted {
        let of = &self.store[subject];
        let mut row = Wanted { table, maker, subject, cells: Vec::with_capacity(13) };
        // COBie V3 has its own names for some sheets.
        let sheet =
            self.store.book.sheet(of.table).filter(|_| self.store.book.edition == Edition::V3);
        row.set(Col::Name, name);
        self.spell(&mut row, Col::SheetName, sheet.map_or(of.table.name(), |sheet| &sheet.name));
        row.set(Col::RowName, &*of.name);
        row.set(Col::Description, shorten(description, 4000).into_owned());
        row
    }

    fn spell(&mut self, row: &mut Wanted, col: Col, word: &str) {
        match list_of(row.table, col) {
            Some(list) => row.set(col, self.spelling.spell(list, word)),
            None => row.set(col, word),
        }
    }

    /// Fills `Value`, the unit and `ExtObject`, by the value's form.
    fn give(&mut self, row: &mut Wanted, value: &Value, unit: &str, set: &str) {
        let unit_column = if row.table == Table::Impact { Col::ImpactUnit } else { Col::Unit };
        let unit = if unit.is_empty() { NOT_GIVEN } else { unit };
        let (content, object, unit) = match value {
            Value::Single(single) => (number(*single), set, unit.to_owned()),
            Value::Bounded { .. } => {
                (value.to_text(self.mark).into(), "IfcPropertyBoundedValue", unit.to_owned())
            }
            Value::Table(_) => (
                value.to_text(self.mark).into(),
                "IfcPropertyTableValue",
                format!("{unit}, percent"),
            ),
        };
        row.set(Col::Value, content);
        self.spell(row, unit_column, &unit);
        self.spell(row, Col::ExtObject, object);
    }

    pub fn attribute(
        &mut self,
        maker: Maker,
        subject: SubjectId,
        name: &str,
        (value, unit, set): (&Value, &str, &str),
        description: &str,
    ) -> Wanted {
        let mut row = self.start(Table::Attribute, maker, subject, name, description);
        self.spell(&mut row, Col::Category, "As Built");
        self.give(&mut row, value, unit, set);
        row
    }

    /// An Impact row named for its indicator and `label`, with no times.
    pub fn impact(
        &mut self,
        maker: Maker,
        subject: SubjectId,
        what: Measured,
        label: &str,
        description: &str,
    ) -> Wanted {
        let indicator = &self.store[what.indicator];
        let name = format!("{} {label}", indicator.name);
        let unit = what.per.map_or_else(
            || indicator.kind.to_string(),
            |per| format!("{}/{}", indicator.kind, per.base()),
        );
        if self.store.book.edition == Edition::V3 && maker == Maker::Calculation {
            // COBie V3 has no Impact sheet.
            return self.attribute(
                maker,
                subject,
                &name,
                (what.value, &unit, IMPACT_SET),
                description,
            );
        }
        let mut row = self.start(Table::Impact, maker, subject, &name, description);
        self.spell(&mut row, Col::ImpactType, &indicator.name);
        self.spell(&mut row, Col::ImpactStage, what.stage.name());
        self.give(&mut row, what.value, &unit, IMPACT_SET);
        for (col, time) in
            [Col::LeadInTime, Col::Duration, Col::LeadOutTime].into_iter().zip(what.times)
        {
            row.set(col, time.map_or(NOT_GIVEN.into(), number));
        }
        row
    }
}

/// What an Impact row states.
#[derive(Clone, Copy)]
pub(super) struct Measured<'v> {
    pub indicator: IndicatorId,
    pub stage: Stage,
    pub value: &'v Value,
    pub per: Option<Dimension>,
    /// Lead-in time, duration and lead-out time.
    pub times: [Option<f64>; 3],
}
