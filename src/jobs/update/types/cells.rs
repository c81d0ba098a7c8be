//! Filling a type's life and cost cells, with a record of what they held.

use super::TypeChanges;
use crate::building::{Filled, FlowId, InputId, Origin, TypeId};
use crate::jobs::update::row::{LIFE_SET, Rows, number};
use crate::schema::{Col, List};
use crate::text::shorten;
use crate::value::unit::{Dimension, Kind, Unit};
use crate::value::{Magnitude, Value, Written as Text};
use crate::workbook::reader::Field;
use crate::workbook::stamp::is_recorded;
use crate::workbook::stamp::wording::{FILLED_COST, FILLED_LIFE};
use crate::workbook::{Cell, Content, Row};

impl TypeChanges {
    /// Puts the likely reference life into `ExpectedLife`, if that is ours to fill.
    pub(super) fn fill_life(&mut self, rows: &mut Rows, id: TypeId) -> bool {
        let (book, building) = (rows.book, rows.building);
        let cells = TypeCells {
            rows: building[id].rows.iter().map(|&at| book.row_at(at)).collect(),
            filled: &building[id].filled_life,
            col: Col::ExpectedLife,
        };
        let first = cells.rows[0];
        // The unit stays where the user gave one.
        let unit_of = |row: Row| match book.life_field(row) {
            field if field.at != row.at(Col::ExpectedLife) => None,
            field => field.unit.map(|(unit, _)| unit.into_owned()),
        };
        let unit = unit_of(first);
        let size = unit.as_deref().map_or(Some(1.0), |unit| Unit::size_of(unit, Dimension::Time));
        let fillable =
            cells.is_fillable(rows) && cells.rows.iter().all(|&row| unit_of(row) == unit);
        let (Some(life), Some(size), true) = (building.type_life(id), size, fillable) else {
            cells.restore(rows, self);
            return false;
        };
        let mut held = cells.held();
        let open = |row: &&Row| {
            row.given(Col::DurationUnit).is_none() && is_plain(**row, Col::DurationUnit)
        };
        let unit = unit.unwrap_or_else(|| {
            let year = rows.spelling.spell(List::DurationUnit, "year");
            for row in cells.rows.iter().filter(open) {
                held.truncate(1);
                held.push(row.get(Col::DurationUnit).to_content());
                self.cells.push((row.at(Col::DurationUnit), year.as_str().into()));
                self.units += 1;
            }
            year
        });
        let value = building[life].value.likely() / size;
        self.lives += cells.fill(self, value);
        self.record(rows, id, life, (FILLED_LIFE, value, &unit), held);
        true
    }

    /// Puts a catalogue's likely renewal price into `ReplacementCost`, if that is ours to fill.
    /// Gives the price if the cell says all of it, so that it needs no row.
    pub(super) fn fill_cost(&mut self, rows: &mut Rows, id: TypeId) -> Option<FlowId> {
        let (book, building) = (rows.book, rows.building);
        let cells = TypeCells {
            rows: building[id].rows.iter().map(|&at| book.row_at(at)).collect(),
            filled: &building[id].filled_cost,
            col: Col::ReplacementCost,
        };
        let mut prices = building.type_prices(id);
        prices.retain(|flow| building[id].catalogue.flows.contains(flow));
        let fits = |flow: FlowId| {
            let is_in_facilitys_currency = match building.kind_of_flow(flow) {
                Kind::Money(Some(own)) => match &building.currency {
                    Some(stated) => stated.may_be(&own),
                    // The user's own currency is the facility's, but that of typical prices may be a guess.
                    None => !building[building[flow].value].origin.is_typical(),
                },
                kind => kind == Kind::Money(None),
            };
            building[flow].per.is_none()
                && is_in_facilitys_currency
                && building[building[flow].value].value.likely() > 0.0
        };
        match prices[..] {
            [price] if fits(price) && cells.is_fillable(rows) => {
                let value = building[building[price].value].value.likely();
                self.costs += cells.fill(self, value);
                self.record(
                    rows,
                    id,
                    building[price].value,
                    (FILLED_COST, value, "currency"),
                    cells.held(),
                );
                let loses_currency = building.currency.is_none()
                    && building.kind_of_flow(price) != Kind::Money(None);
                (!loses_currency).then_some(price)
            }
            _ => {
                cells.restore(rows, self);
                None
            }
        }
    }

    fn record(
        &mut self,
        rows: &mut Rows,
        id: TypeId,
        input: InputId,
        (name, value, unit): (&str, f64, &str),
        held: Vec<Content>,
    ) {
        let (book, building) = (rows.book, rows.building);
        let origin = &building[input].origin;
        let source = match origin {
            Origin::Workbook { bounds, .. } if !bounds.is_empty() => {
                "the attributes that give its lives".to_owned()
            }
            Origin::Workbook { cell, .. } => match cell.at.map(|at| (at, book.row_at(at))) {
                Some((at, row)) if row.at(Col::Value) == at => {
                    format!("the attribute {}", row.text(Col::Name))
                }
                _ => "DurationUnit".to_owned(),
            },
            // An uncertain value has a row of its own, which holds the working.
            _ if building[input].value.is_certain() => {
                shorten(&origin.cited().unwrap_or_default(), 3000).into_owned()
            }
            _ => shorten(origin.source().unwrap_or_default(), 3000).into_owned(),
        };
        let maker = super::maker(origin);
        let about = Filled { source, held, at: None }.description();
        let set = if name == FILLED_LIFE { LIFE_SET } else { "Pset_EconomicImpactValues" };
        self.wanted.push(rows.attribute(
            maker,
            building[id].subject,
            name,
            (&Value::Single(value), unit, set),
            &about,
        ));
    }
}

fn is_plain(row: Row, col: Col) -> bool {
    row.sheet.column(col).is_some_and(|index| !row.is_formula(index))
}

/// One column's cells in the rows of one type.
struct TypeCells<'t> {
    rows: Vec<Row<'t>>,
    filled: &'t Option<Filled>,
    col: Col,
}

impl TypeCells<'_> {
    fn is_ours(&self, rows: &Rows, row: Row) -> bool {
        let record = self.filled.as_ref().and_then(|filled| filled.at);
        let unit = rows.book.life_field(row).unit.filter(|_| self.col == Col::ExpectedLife);
        let unit = unit.as_ref().map(|unit| &*unit.0);
        record.is_some_and(|at| is_recorded(rows.book.row_at(at), row.get(self.col), unit))
            && is_plain(row, self.col)
    }

    /// Whether no row holds a formula, or a value of the user's.
    fn is_fillable(&self, rows: &Rows) -> bool {
        let zero = |cell: Cell| {
            Text::parse(&cell.text()).and_then(|text| text.with_decimal_marks(Magnitude::Any))
                == Ok(Value::Single(0.0))
        };
        let open = |row: Row| !Field::new(row, self.col).is_given() || zero(row.get(self.col));
        self.rows
            .iter()
            .all(|&row| is_plain(row, self.col) && (open(row) || self.is_ours(rows, row)))
    }

    fn held(&self) -> Vec<Content> {
        self.filled.as_ref().map_or_else(
            || vec![self.rows[0].get(self.col).to_content()],
            |filled| filled.held.clone(),
        )
    }

    /// Sets the cells, and counts the type if any changes.
    fn fill(&self, changes: &mut TypeChanges, value: f64) -> usize {
        let (content, before) = (number(value), changes.cells.len());
        let differs = |row: &&Row| row.text(self.col) != content.as_cell().text();
        changes.cells.extend(
            self.rows.iter().filter(differs).map(|row| (row.at(self.col), content.clone())),
        );
        usize::from(changes.cells.len() > before)
    }

    /// Puts back what the cells held before we filled them.
    fn restore(&self, rows: &Rows, changes: &mut TypeChanges) {
        let Some(filled) = self.filled else { return };
        for &row in self.rows.iter().filter(|&&row| self.is_ours(rows, row)) {
            changes
                .cells
                .push((row.at(self.col), filled.held.first().cloned().unwrap_or_default()));
            let unit = filled.held.get(1).filter(|_| is_plain(row, Col::DurationUnit));
            changes.restored += 1 + usize::from(unit.is_some());
            changes.cells.extend(unit.map(|unit| (row.at(Col::DurationUnit), unit.clone())));
        }
    }
}
