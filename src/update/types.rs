//! What goes to each type: its life and cost cells with their records, and the
//! rows that make a catalogue's values the workbook's own.

use std::collections::BTreeMap;

use super::Written;
use super::results::same_figures;
use super::row::{LIFE_SET, Measured, Rows, Wanted, number};
use super::rules::RESULT_NOT_WRITTEN;
use crate::finding::Finding;
use crate::schema::{Col, List};
use crate::store::stamp::{Maker, wrote_value};
use crate::store::terms::COST;
use crate::store::{
    FILLED_COST, FILLED_LIFE, Field, Filled, FlowId, InputId, Origin, SOURCE, TypeId,
};
use crate::text::{fold, quote};
use crate::value::unit::{Dimension, Unit};
use crate::value::{Magnitude, Value, Written as Text};
use crate::workbook::{At, Cell, Content, Edits, Row};

/// What the types need.
#[derive(Default)]
pub(super) struct TypeChanges {
    pub wanted: Vec<Wanted>,
    /// Rows of an earlier run that still hold.
    pub keep: Vec<At>,
    cells: Vec<(At, Content)>,
    lives: usize,
    costs: usize,
}

impl TypeChanges {
    pub fn of_all(rows: &mut Rows, findings: &mut Vec<Finding>) -> Self {
        let store = rows.store;
        let mut namesakes: BTreeMap<String, Vec<TypeId>> = BTreeMap::new();
        store
            .type_ids()
            .for_each(|id| namesakes.entry(fold(store.type_name(id))).or_default().push(id));
        let mut namesakes: Vec<_> = namesakes.into_iter().collect();
        namesakes.sort_by_key(|(_, ids)| ids[0]);
        let mut all = Self::default();
        for (name, ids) in namesakes {
            let mut each: Vec<Self> = ids.iter().map(|&id| Self::of(rows, id)).collect();
            each.iter_mut().for_each(|one| all.keep.append(&mut one.keep));
            let unnamed = (name.is_empty() || name == "n/a") && !each[0].wanted.is_empty();
            if unnamed || !each.iter().all(|one| same_figures(&one.wanted, &each[0].wanted)) {
                let message = format!(
                    "{} does not tell this type from others, so nothing is written for it.",
                    quote(store.type_name(ids[0]))
                );
                findings
                    .push(RESULT_NOT_WRITTEN.at(store.book.place(store[ids[0]].rows[0]), message));
                let records =
                    ids.iter().flat_map(|&id| [&store[id].filled_life, &store[id].filled_cost]);
                all.keep.extend(records.flatten().filter_map(|filled| filled.at));
                continue;
            }
            all.wanted.append(&mut each[0].wanted);
            for mut one in each {
                all.cells.append(&mut one.cells);
                (all.lives, all.costs) = (all.lives + one.lives, all.costs + one.costs);
            }
        }
        all
    }

    pub fn write_cells(&mut self, rows: &Rows, edits: &mut Edits, written: &mut Written) {
        (written.type_lives, written.type_costs) = (self.lives, self.costs);
        for (at, content) in self.cells.drain(..) {
            let sheet = rows.store.book.row_at(at).sheet;
            at.column
                .into_iter()
                .for_each(|index| edits.sheet(&sheet.name).set(at.row, index, content.clone()));
        }
    }

    fn of(rows: &mut Rows, id: TypeId) -> Self {
        let (store, mut changes) = (rows.store, Self::default());
        let catalogue = &store[id].catalogue;
        let filled = changes.fill_life(rows, id);
        if let Some(life) =
            catalogue.reference_life().filter(|&life| !(filled && store[life].value.is_certain()))
        {
            changes.copy_attribute(rows, id, life, "ReferenceServiceLife", "year", LIFE_SET);
        }
        for (factor, input) in &catalogue.factors {
            changes.copy_attribute(
                rows,
                id,
                *input,
                &factor.attribute_name(),
                "",
                "Pset_ServiceLifeFactors",
            );
        }
        if let Some(input) = catalogue.utilization {
            changes.copy_attribute(
                rows,
                id,
                input,
                "Utilization",
                "ratio",
                "Pset_ServiceLifeContext",
            );
        }
        let filled = changes.fill_cost(rows, id);
        let in_rows = catalogue
            .flows
            .iter()
            .filter(|&&flow| filled != Some(flow) || !store[store[flow].value].value.is_certain());
        let mut flows: Vec<FlowId> = in_rows.copied().collect();
        flows.sort_by_key(|&flow| {
            (store.indicator_order(store[flow].indicator), store[flow].slot())
        });
        for of_slot in flows.chunk_by(|&a, &b| store[a].slot() == store[b].slot()) {
            of_slot
                .iter()
                .enumerate()
                .for_each(|(index, &flow)| changes.copy_flow(rows, id, flow, index));
        }
        changes
    }

    /// The description for a catalogue's value; `None` if its row stands already.
    fn credit(&mut self, rows: &Rows, input: InputId) -> Option<String> {
        let origin = &rows.store[input].origin;
        let is_record = |at: At| {
            [FILLED_LIFE, FILLED_COST].contains(&&*rows.store.book.row_at(at).text(Col::Name))
        };
        if let Some(at) = origin.at().filter(|&at| !is_record(at)) {
            self.keep.push(at);
            return None;
        }
        Some(format!("{SOURCE}{}", origin.source()?))
    }

    fn copy_attribute(
        &mut self,
        rows: &mut Rows,
        id: TypeId,
        input: InputId,
        name: &str,
        unit: &str,
        set: &str,
    ) {
        if let Some(about) = self.credit(rows, input) {
            let store = rows.store;
            self.wanted.push(rows.attribute(
                Maker::Catalogue,
                store[id].subject,
                name,
                (&store[input].value, unit, set),
                &about,
            ));
        }
    }

    fn copy_flow(&mut self, rows: &mut Rows, id: TypeId, flow: FlowId, index: usize) {
        let (store, flow) = (rows.store, &rows.store[flow]);
        let Some(about) = self.credit(rows, flow.value) else { return };
        let cycle = flow.cycle;
        let times = [cycle.lead_in, cycle.duration, cycle.lead_out]
            .map(|time| (cycle.length() > 0.0).then_some(time));
        let what = Measured {
            indicator: flow.indicator,
            stage: flow.stage,
            value: &store[flow.value].value,
            per: flow.per,
            times,
        };
        let part = if flow.stage.name() == "Replacement" && !flow.slot().renewal {
            " of parts"
        } else {
            ""
        };
        let count = if index > 0 { format!(" {}", index + 1) } else { String::new() };
        let label = format!("{}{part}{count}", flow.stage.name());
        self.wanted.push(rows.impact(Maker::Catalogue, store[id].subject, what, &label, &about));
    }

    /// Puts the likely reference life into `ExpectedLife`, if that is ours to fill.
    fn fill_life(&mut self, rows: &mut Rows, id: TypeId) -> bool {
        let store = rows.store;
        let cells = TypeCells {
            rows: store[id].rows.iter().map(|&at| store.book.row_at(at)).collect(),
            filled: &store[id].filled_life,
            col: Col::ExpectedLife,
        };
        let first = cells.rows[0];
        // The unit stays where the user gave one.
        let unit_of = |row: Row| match store.life_field(row) {
            field if field.at != row.at(Col::ExpectedLife) => None,
            field => field.unit.map(|(unit, _)| unit.into_owned()),
        };
        let unit = unit_of(first);
        let size = unit.as_deref().map_or(Some(1.0), |unit| Unit::size_of(unit, Dimension::Time));
        let fillable =
            cells.is_fillable(rows) && cells.rows.iter().all(|&row| unit_of(row) == unit);
        let (Some(life), Some(size), true) = (store.type_life(id), size, fillable) else {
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
                rows.spelling.note_use(List::DurationUnit, &year);
                held.truncate(1);
                held.push(row.get(Col::DurationUnit).to_content());
                self.cells.push((row.at(Col::DurationUnit), year.as_str().into()));
            }
            year
        });
        let value = store[life].value.likely() / size;
        self.lives += cells.fill(self, value);
        self.record(rows, id, life, (FILLED_LIFE, value, &unit), held);
        true
    }

    /// Puts a catalogue's likely renewal price into `ReplacementCost`, if that is ours to fill.
    fn fill_cost(&mut self, rows: &mut Rows, id: TypeId) -> Option<FlowId> {
        let store = rows.store;
        let cells = TypeCells {
            rows: store[id].rows.iter().map(|&at| store.book.row_at(at)).collect(),
            filled: &store[id].filled_cost,
            col: Col::ReplacementCost,
        };
        let is_price = |flow: &FlowId| {
            store[*flow].slot().renewal && store[store[*flow].indicator].name == COST
        };
        let prices: Vec<FlowId> =
            store[id].catalogue.flows.iter().copied().filter(is_price).collect();
        let fits = |flow: FlowId| {
            store[flow].per.is_none()
                && store.is_in_facility_currency(flow)
                && store[store[flow].value].value.likely() > 0.0
        };
        match prices[..] {
            [price] if fits(price) && cells.is_fillable(rows) => {
                let value = store[store[price].value].value.likely();
                self.costs += cells.fill(self, value);
                self.record(
                    rows,
                    id,
                    store[price].value,
                    (FILLED_COST, value, "currency"),
                    cells.held(),
                );
                Some(price)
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
        let store = rows.store;
        let (maker, source) = match &store[input].origin {
            Origin::Cell(at) => (
                Maker::Calculation,
                match store.book.row_at(*at) {
                    row if row.at(Col::Value) == *at => {
                        format!("the attribute {}", row.text(Col::Name))
                    }
                    _ => "DurationUnit".to_owned(),
                },
            ),
            Origin::Cells(_) => {
                (Maker::Calculation, "the attributes that give its lives".to_owned())
            }
            Origin::Copied { source, .. } | Origin::Catalogue { source, .. } => {
                (Maker::Catalogue, crate::text::shorten(source, 3000).into_owned())
            }
        };
        let about = Filled { source, held, at: None }.description();
        let set = if name == FILLED_LIFE { LIFE_SET } else { "Pset_EconomicImpactValues" };
        self.wanted.push(rows.attribute(
            maker,
            store[id].subject,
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
        record.is_some_and(|at| wrote_value(rows.store.book.row_at(at), row.get(self.col)))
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
            changes.cells.extend(unit.map(|unit| (row.at(Col::DurationUnit), unit.clone())));
        }
    }
}
