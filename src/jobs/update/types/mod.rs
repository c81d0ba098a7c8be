//! What goes to each type: its life and cost cells with their records, and the
//! rows that make a catalogue's values the workbook's own.

mod cells;

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Written;
use super::results::same_figures;
use super::row::{LIFE_SET, Measured, Rows, Wanted};
use super::rules::RESULT_NOT_WRITTEN;
use crate::building::{FlowId, InputId, Origin, TypeId, meaningful_name};
use crate::diagnostics::finding::Finding;
use crate::kinds::Kind;
use crate::schema::List;
use crate::schema::terms::Stage;
use crate::text::{fold, quote};
use crate::workbook::stamp::Maker;
use crate::workbook::stamp::wording::{
    ABOUT_COPY, REFERENCE_LIFE, TREAT_AS, UTILIZATION, is_record,
};
use crate::workbook::{At, Content, Edits};

const TYPES_IN_A_SHARE: usize = 40;

/// What the types need.
#[derive(Default)]
pub(super) struct TypeChanges {
    pub wanted: Vec<Wanted>,
    /// Rows of an earlier run that still hold.
    pub keep: Vec<At>,
    cells: Vec<(At, Content)>,
    lives: usize,
    costs: usize,
    units: usize,
    restored: usize,
}

impl TypeChanges {
    pub fn of_all(rows: &Rows, findings: &mut Vec<Finding>) -> Self {
        let building = rows.building;
        let mut namesakes: BTreeMap<String, Vec<TypeId>> = BTreeMap::new();
        building
            .type_ids()
            .for_each(|id| namesakes.entry(fold(building.type_name(id))).or_default().push(id));
        let mut namesakes: Vec<_> = namesakes.into_iter().collect();
        namesakes.sort_by_key(|(_, ids)| ids[0]);
        // Each share of the types looks up the pick lists' spellings anew, so they are not small.
        let shares = namesakes.par_iter().with_min_len(TYPES_IN_A_SHARE);
        let of_namesakes = |rows: &mut Rows, (_, ids): &(String, Vec<TypeId>)| {
            Vec::from_iter(ids.iter().map(|&id| Self::of(rows, id)))
        };
        let changes: Vec<_> = shares.map_init(|| rows.clone(), of_namesakes).collect();
        let mut all = Self::default();
        for ((name, ids), mut each) in namesakes.into_iter().zip(changes) {
            each.iter_mut().for_each(|one| all.keep.append(&mut one.keep));
            let unnamed = (name.is_empty() || name == "n/a") && !each[0].wanted.is_empty();
            if unnamed || !each.iter().all(|one| same_figures(&one.wanted, &each[0].wanted)) {
                let message = format!(
                    "{} does not tell this type from others, so nothing is written for it.",
                    quote(building.type_name(ids[0]))
                );
                findings
                    .push(RESULT_NOT_WRITTEN.at(building.place(building[ids[0]].rows[0]), message));
                let records = ids
                    .iter()
                    .flat_map(|&id| [&building[id].filled_life, &building[id].filled_cost]);
                all.keep.extend(records.flatten().filter_map(|filled| filled.at));
                continue;
            }
            all.wanted.append(&mut each[0].wanted);
            for mut one in each {
                all.cells.append(&mut one.cells);
                (all.lives, all.costs) = (all.lives + one.lives, all.costs + one.costs);
                (all.units, all.restored) = (all.units + one.units, all.restored + one.restored);
            }
        }
        all
    }

    pub fn write_cells(&mut self, rows: &mut Rows, edits: &mut Edits, written: &mut Written) {
        if self.units > 0 {
            let year = rows.spelling.spell(List::DurationUnit, "year");
            rows.spelling.note_use(List::DurationUnit, &year);
        }
        (written.type_lives, written.type_costs) = (self.lives, self.costs);
        (written.type_units, written.type_cells_restored) = (self.units, self.restored);
        for (at, content) in self.cells.drain(..) {
            let sheet = rows.book.row_at(at).sheet;
            at.column
                .into_iter()
                .for_each(|index| edits.sheet(&sheet.name).set(at.row, index, content.clone()));
        }
    }

    fn of(rows: &mut Rows, id: TypeId) -> Self {
        let (building, mut changes) = (rows.building, Self::default());
        let catalogue = &building[id].catalogue;
        changes.copy_kind(rows, id);
        let filled = changes.fill_life(rows, id);
        if let Some(life) = catalogue
            .reference_life()
            .filter(|&life| !(filled && building[life].value.is_certain()))
        {
            changes.copy_attribute(rows, id, life, REFERENCE_LIFE, "year", LIFE_SET);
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
                UTILIZATION,
                "ratio",
                "Pset_ServiceLifeContext",
            );
        }
        let filled = changes.fill_cost(rows, id);
        let in_rows = catalogue.flows.iter().filter(|&&flow| {
            filled != Some(flow) || !building[building[flow].value].value.is_certain()
        });
        let mut flows: Vec<FlowId> = in_rows.copied().collect();
        flows.sort_by_key(|&flow| {
            (building.indicator_order(building[flow].indicator), building[flow].slot())
        });
        for of_slot in flows.chunk_by(|&a, &b| building[a].slot() == building[b].slot()) {
            of_slot
                .iter()
                .enumerate()
                .for_each(|(index, &flow)| changes.copy_flow(rows, id, flow, index));
        }
        changes
    }

    /// A catalogue's `TreatAs` goes into the workbook, so that later runs take the same kind.
    fn copy_kind(&mut self, rows: &mut Rows, id: TypeId) {
        let of = &rows.building[id];
        let Some(origin @ Origin::Catalogue { source, .. }) = &of.taken_for.given else { return };
        match origin.at() {
            Some(at) => self.keep.push(at),
            None if of.taken_for.is_unreadable => {}
            None => {
                let (kind, about) =
                    (Kind::treatment(of.taken_for.kind), format!("{ABOUT_COPY}{source}"));
                self.wanted.push(rows.word(Maker::Catalogue, of.subject, TREAT_AS, kind, &about));
            }
        }
    }

    /// The description for a catalogue's value; `None` if its row stands already.
    fn credit(&mut self, rows: &Rows, input: InputId) -> Option<String> {
        let origin = &rows.building[input].origin;
        let is_record = |at: At| {
            let row = rows.book.row_at(at);
            rows.building.stamp(row).is_some_and(|stamp| is_record(&meaningful_name(row, &stamp)))
        };
        if let Some(at) = origin.at().filter(|&at| !is_record(at)) {
            self.keep.push(at);
            return None;
        }
        Some(format!("{ABOUT_COPY}{}", origin.cited()?))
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
            let building = rows.building;
            self.wanted.push(rows.attribute(
                maker(&building[input].origin),
                building[id].subject,
                name,
                (&building[input].value, unit, set),
                &about,
            ));
        }
    }

    fn copy_flow(&mut self, rows: &mut Rows, id: TypeId, flow: FlowId, index: usize) {
        let (building, what) = (rows.building, Measured::of_flow(rows.building, flow));
        let flow = &building[flow];
        let Some(about) = self.credit(rows, flow.value) else { return };
        let part =
            if flow.stage == Stage::Replacement && !flow.slot().renewal { " of parts" } else { "" };
        let count = if index > 0 { format!(" {}", index + 1) } else { String::new() };
        let label = format!("{}{part}{count}", flow.stage.name());
        self.wanted.push(rows.impact(
            maker(&building[flow.value].origin),
            building[id].subject,
            what,
            &label,
            &about,
        ));
    }
}

/// The maker of a row that holds a value of this origin.
fn maker(origin: &Origin) -> Maker {
    match origin {
        Origin::Workbook { .. } => Maker::Calculation,
        Origin::Typical { .. } => Maker::Typical,
        _ => Maker::Catalogue,
    }
}
