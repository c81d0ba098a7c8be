//! How far the project has come, which every screen shows, and what is wrong with its values.

use cobie::{Finding, Plan, TableUse};
use serde::Serialize;
use tsify::Tsify;

use super::question::{self, Question};
use crate::Result;
use crate::notes::{EntryFault, Note, notes};
use crate::work::Work;

#[derive(Serialize, Tsify)]
pub struct Status {
    /// `None` if the check is refused, like `values` if the plan is. Their own screens say why.
    verdicts: Option<Vec<Verdict>>,
    values: Option<Coverage>,
    remarks: Remarks,
    question: Option<Question>,
}

/// For one workbook.
#[derive(Serialize, Tsify)]
struct Verdict {
    facility: Option<String>,
    passed: bool,
    errors: usize,
    warnings: usize,
}

/// Counts of components, in all buildings.
#[derive(Serialize, Tsify)]
struct Coverage {
    components: usize,
    with_life: usize,
    typical_life: usize,
    priced: usize,
    typical_price: usize,
    surveyed: usize,
    /// `None` if there are several, or none is named.
    currency: Option<String>,
    /// `None` if too little is priced for a budget, or in several currencies.
    needed_budget: Option<f64>,
    tables: Vec<TableUse>,
}

#[derive(Default, Serialize, Tsify)]
pub struct Remarks {
    notes: Vec<Note>,
    faults: Vec<EntryFault>,
}

impl Remarks {
    pub fn of<'f>(work: &Work, findings: impl Iterator<Item = &'f Finding>) -> Self {
        let (typed, others): (Vec<_>, Vec<_>) =
            findings.partition(|finding| work.assembled.entry_at(finding).is_some());
        Self { notes: notes(others), faults: work.assembled.entry_faults(typed) }
    }
}

fn coverage(plans: &[Plan]) -> Coverage {
    let sum = |count: fn(&Plan) -> usize| plans.iter().map(count).sum();
    let only = plans.first().filter(|_| plans.len() == 1);
    Coverage {
        components: sum(|plan| plan.coverage.components),
        with_life: sum(|plan| plan.coverage.with_life),
        typical_life: sum(|plan| plan.coverage.indicative),
        priced: sum(|plan| plan.coverage.priced),
        typical_price: sum(|plan| plan.coverage.typical_price),
        surveyed: sum(|plan| plan.coverage.surveyed),
        currency: only.and_then(|plan| plan.currency.clone()),
        needed_budget: only
            .filter(|plan| !plan.coverage.is_mostly_unpriced())
            .and_then(|plan| plan.totals.needed_budget),
        tables: plans.iter().flat_map(|plan| &plan.owner_tables).cloned().collect(),
    }
}

pub fn of(work: &Work) -> Result<Status> {
    let (checks, plan) = (work.checks().ok(), work.unlimited_plan().ok());
    let verdict = |check: &cobie::Check| {
        let cobie::CheckSummary { ref facility, passed, errors, warnings, .. } = check.summary;
        Verdict { facility: facility.clone(), passed, errors, warnings }
    };
    let of_values = || plan.iter().flat_map(|plan| plan.findings());
    let of_checks = checks.iter().flat_map(|all| all.iter()).flat_map(|check| &check.findings);
    Ok(Status {
        verdicts: checks.as_ref().map(|all| all.iter().map(verdict).collect()),
        values: plan.as_ref().map(|plan| coverage(plan.plans())),
        remarks: Remarks::of(work, of_values()),
        question: question::of(work, of_values().chain(of_checks))?,
    })
}
