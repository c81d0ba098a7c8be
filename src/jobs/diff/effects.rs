//! What the changed cells do to lives and totals.

use foldhash::HashMap;

use super::{LifeChange, TotalChange};
use crate::building::Extras;
use crate::building::settings::Settings;
use crate::building::{Building, ComponentId};
use crate::calc::Results;
use crate::calc::figure::IndicatorTotal;
use crate::diagnostics::error::Result;
use crate::diagnostics::finding::Finding;
use crate::value::Figure;
use crate::workbook::Workbook;

/// One workbook, calculated.
pub(super) struct Side {
    pub building: Building,
    results: Results,
}

impl Side {
    pub fn new(book: &Workbook, settings: &Settings) -> Result<Self> {
        let building = Building::for_job(book, settings, Extras::default())?;
        Ok(Self { results: Results::new(&building, settings.period), building })
    }

    /// What reading found, and the errors that keep a value out of the results.
    pub fn findings(&self, with_plan: bool) -> impl Iterator<Item = Finding> {
        let of_plan =
            self.building.findings.schedule.iter().filter(move |it| with_plan && it.is_error());
        let read = self.building.findings.reading.iter().filter(|finding| !finding.is_error());
        read.cloned()
            .chain(self.building.result_findings(false).into_iter().filter(Finding::is_error))
            .chain(of_plan.cloned())
    }

    fn components(&self) -> HashMap<u32, ComponentId> {
        let listed = self.building.component_ids().filter(|&id| !self.building[id].is_added());
        listed.map(|id| (self.building[id].at.row, id)).collect()
    }

    fn life(&self, id: ComponentId) -> Option<Figure> {
        self.building.expected_life(id).map(Figure::from)
    }

    fn has_typical_life(&self, id: ComponentId) -> bool {
        let life = self.building.recipe_of(id).life.as_ref();
        life.is_some_and(|life| self.building[life.base].origin.is_typical())
    }

    fn totals(&self) -> Vec<IndicatorTotal> {
        self.results.indicator_totals(&self.building, &self.building.everything())
    }
}

/// Sums differ in their last digits with the order of the rows.
fn alike(a: Option<Figure>, b: Option<Figure>) -> bool {
    let close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * a.abs().max(b.abs());
    match (a, b) {
        (Some(a), Some(b)) => {
            close(a.lower, b.lower) && close(a.likely, b.likely) && close(a.upper, b.upper)
        }
        _ => a == b,
    }
}

/// The components in these pairs of rows, in the new file's order.
pub(super) fn components([old, new]: &[Side; 2], rows: &[[u32; 2]]) -> Vec<[ComponentId; 2]> {
    let (old_ids, new_ids) = (old.components(), new.components());
    let ids = |[old, new]: &[u32; 2]| Some([*old_ids.get(old)?, *new_ids.get(new)?]);
    let mut pairs: Vec<_> = rows.iter().filter_map(ids).collect();
    pairs.sort_unstable_by_key(|pair| pair[1]);
    pairs
}

/// The changed lives of these pairs of components, most components first.
pub(super) fn lives([old, new]: &[Side; 2], pairs: &[[ComponentId; 2]]) -> Vec<LifeChange> {
    let (mut changes, mut groups) = (Vec::new(), HashMap::default());
    for &[before, id] in pairs {
        let lives = [old.life(before), new.life(id)];
        if alike(lives[0], lives[1]) {
            continue;
        }
        let type_id = new.building[id].type_id;
        let bits = lives.map(|life| life.map(|f| [f.lower, f.likely, f.upper].map(f64::to_bits)));
        let typical = [old.has_typical_life(before), new.has_typical_life(id)];
        let group = *groups.entry((type_id, bits, typical)).or_insert_with(|| {
            let type_name = type_id.map(|id| new.building.type_name(id).to_owned());
            let ([old, new], [old_indicative, new_indicative]) = (lives, typical);
            let components = Vec::new();
            changes.push(LifeChange {
                type_name,
                old,
                new,
                old_indicative,
                new_indicative,
                components,
            });
            changes.len() - 1
        });
        changes[group].components.push(new.building.component_name(id).to_owned());
    }
    changes.sort_by_key(|change| std::cmp::Reverse(change.components.len()));
    changes
}

/// The facility's totals that differ in amount, unit or coverage.
pub(super) fn totals([old, new]: &[Side; 2]) -> Vec<TotalChange> {
    let (old, new) = (old.totals(), new.totals());
    let by_name = |totals: &[IndicatorTotal]| -> HashMap<String, IndicatorTotal> {
        totals.iter().map(|total| (total.indicator.clone(), total.clone())).collect()
    };
    let (mut before, mut after) = (by_name(&old), by_name(&new));
    let change = |IndicatorTotal { indicator, .. }: IndicatorTotal| {
        let (old, new) = (before.remove(&indicator), after.remove(&indicator));
        let is_same = match (&old, &new) {
            (Some(a), Some(b)) => {
                alike(a.total, b.total) && (&a.unit, a.covered) == (&b.unit, b.covered)
            }
            _ => old.is_none() && new.is_none(),
        };
        (!is_same).then_some(TotalChange { indicator, old, new })
    };
    new.into_iter().chain(old).filter_map(change).collect()
}
