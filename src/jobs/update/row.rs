//! A row that should be in the workbook, and its key.

use std::sync::Arc;

use super::spelling::{Spelling, list_of};
use crate::building::{Building, FlowId, IndicatorId, SubjectId};
use crate::schema::terms::Stage;
use crate::schema::{Col, Edition, Table};
use crate::text::{fold_into, shorten};
use crate::value::unit::{Dimension, Kind};
use crate::value::{DecimalMark, Value, significant};
use crate::workbook::stamp::{Fingerprint, Maker, name_hash, wording};
use crate::workbook::{Cell, Content, Workbook};

pub(super) const NOT_GIVEN: &str = "n/a";
pub(super) const LIFE_SET: &str = "Pset_ServiceLife";
const IMPACT_SET: &str = "Pset_EnvironmentalImpactValues";

/// What finds a row again, wherever sorting has put it: the hash of its name, and its subject.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub name: u32,
    subject: String,
}

impl Key {
    pub fn new(name: u32, sheet: Cell, row_name: Cell) -> Self {
        let (sheet, mut subject) = (sheet.text(), String::with_capacity(64));
        fold_into(Table::named(&sheet).map_or(&sheet, |table| table.name()), &mut subject);
        subject.push('\n');
        fold_into(&row_name.text(), &mut subject);
        Self { name, subject }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Wanted {
    pub table: Table,
    /// All but `RowName`, so that like components can share them.
    cells: Arc<Vec<(Col, Content)>>,
    pub row_name: Arc<str>,
    pub fingerprint: Fingerprint,
}

impl Wanted {
    pub fn get(&self, col: Col) -> Cell<'_> {
        if col == Col::RowName {
            return Cell::Text(&self.row_name);
        }
        self.cells.iter().find(|cell| cell.0 == col).map_or(Cell::Empty, |cell| cell.1.as_cell())
    }

    /// Sets a cell that the fingerprint does not cover, other than `RowName`.
    pub fn set(&mut self, col: Col, content: impl Into<Content>) {
        let cells = Arc::make_mut(&mut self.cells);
        match cells.iter_mut().find(|cell| cell.0 == col) {
            Some(cell) => cell.1 = content.into(),
            None => cells.push((col, content.into())),
        }
    }

    /// The same for rows that are clones of each other but for `RowName`, as long as they exist.
    pub fn template(&self) -> usize {
        Arc::as_ptr(&self.cells).addr()
    }

    pub fn rename(&mut self, name: &str) {
        self.set(Col::Name, name);
        self.fingerprint.name = name_hash(Cell::Text(name));
    }

    pub fn key(&self) -> Key {
        Key::new(self.fingerprint.name, self.get(Col::SheetName), self.get(Col::RowName))
    }

    /// Its cells, with both our marks unless it has others.
    pub fn marked_cells(&self) -> impl Iterator<Item = (Col, Content)> {
        let marks = [
            (Col::ExtIdentifier, self.fingerprint.to_string().into()),
            (Col::ExtSystem, self.fingerprint.maker.name().into()),
        ];
        let marks = marks.into_iter().filter(|(col, _)| self.get(*col) == Cell::Empty);
        let row_name = (Col::RowName, Content::from(&*self.row_name));
        self.cells.iter().cloned().chain([row_name]).chain(marks)
    }

    /// Ends the description with the value, and takes the fingerprint of the finished row.
    fn sealed(mut self) -> Self {
        let (maker, name) = (self.fingerprint.maker, self.get(Col::Name).text());
        if !wording::is_record(&name) && name != wording::LIFE_TYPE {
            self.set(Col::Description, wording::with_repeated_value(maker, |col| self.get(col)));
        }
        self.fingerprint = Fingerprint::of(maker, |col| self.get(col));
        self
    }
}

/// A number as it goes into a cell: twelve digits survive any spreadsheet program.
pub(super) fn number(value: f64) -> Content {
    Content::Number(significant(value, 12))
}

/// Makes rows in this workbook's spelling.
#[derive(Clone)]
pub(super) struct Rows<'s, 'a> {
    pub book: &'a Workbook,
    pub building: &'s Building,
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
        let of = &self.building[subject];
        let fingerprint = Fingerprint { maker, amount: 0, name: 0, description: 0, times: 0 };
        let (cells, row_name) = (Arc::new(Vec::with_capacity(12)), Arc::from(&*of.name));
        let mut row = Wanted { table, cells, row_name, fingerprint };
        // COBie V3 has its own names for some sheets.
        let sheet = self.book.sheet(of.table).filter(|sheet| {
            self.book.edition == Edition::V3 && Table::named(&sheet.name).is_some()
        });
        row.set(Col::Name, name);
        self.spell(&mut row, Col::SheetName, sheet.map_or(of.table.name(), |sheet| &sheet.name));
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
        row.sealed()
    }

    /// The row that says of which kind a calculated life is.
    pub fn life_type(&mut self, subject: SubjectId) -> Wanted {
        let (name, about) = (wording::LIFE_TYPE, wording::ABOUT_LIFE_TYPE);
        self.word(Maker::Calculation, subject, name, "EXPECTEDSERVICELIFE", about)
    }

    /// An Attribute row whose value is a word.
    pub fn word(
        &mut self,
        maker: Maker,
        subject: SubjectId,
        name: &str,
        word: &str,
        description: &str,
    ) -> Wanted {
        let mut row = self.start(Table::Attribute, maker, subject, name, description);
        self.spell(&mut row, Col::Category, "As Built");
        self.give(&mut row, &Value::Single(0.0), "", LIFE_SET);
        row.set(Col::Value, word);
        row.sealed()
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
        let indicator = &self.building[what.indicator];
        let name = format!("{} {label}", indicator.name);
        let kind = what.unit.unwrap_or(&indicator.kind);
        let unit =
            what.per.map_or_else(|| kind.to_string(), |per| format!("{kind}/{}", per.base()));
        if self.book.edition == Edition::V3 && maker == Maker::Calculation {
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
        row.sealed()
    }
}

/// What an Impact row states.
#[derive(Clone, Copy)]
pub(super) struct Measured<'v> {
    pub indicator: IndicatorId,
    pub stage: Stage,
    pub value: &'v Value,
    /// `None` for the indicator's.
    pub unit: Option<&'v Kind>,
    pub per: Option<Dimension>,
    /// Lead-in time, duration and lead-out time.
    pub times: [Option<f64>; 3],
}

impl<'v> Measured<'v> {
    /// A flow as it was given. A typical price keeps its currency if the facility's changes.
    pub fn of_flow(building: &'v Building, id: FlowId) -> Self {
        let (flow, input) = (&building[id], &building[building[id].value]);
        let cycle = flow.cycle;
        Self {
            indicator: flow.indicator,
            stage: flow.stage,
            value: &input.value,
            unit: flow.kind.as_ref().filter(|_| input.origin.is_typical()),
            per: flow.per,
            times: [cycle.lead_in, cycle.duration, cycle.lead_out]
                .map(|time| (cycle.length() > 0.0).then_some(time)),
        }
    }
}
