//! The replacement plan: from a workbook to years, totals and lists. `docs/plan.md` describes it.

mod breakdown;
mod change;
mod coverage;
mod dates;
mod decisions;
mod drivers;
mod events;
mod figures;
mod funding;
mod jobs;
mod lists;
mod lives;
mod options;
mod planner;
mod portfolio;
mod report;
mod result;
pub(crate) mod rules;
mod scenarios;
mod terms;
mod together;
mod typical;
mod waits;
mod warranties;

pub(crate) use change::plan_change;
pub use change::{ChangeReason, OldAndNew, PlanChange, TypeChange};
pub use decisions::Decision;
pub use funding::{BudgetLevel, ReplacementValue, Waiting};
pub use lists::*;
pub(crate) use options::installed_date;
pub use options::{Breakdown, PlanOptions};
pub use portfolio::Portfolio;
pub use report::PlanExcerpt;
pub use result::*;
pub use scenarios::{IndicatorChange, ScenarioPlan};
pub(crate) use together::plan_together;
pub use typical::PriceLevel;

use crate::building::{Building, Extras, Recognise};
use crate::diagnostics::error::Result;
use crate::workbook::Workbook;

/// Plans a facility's renewals, maintenance and use, year by year. A cell that cannot be
/// read is a finding in the plan.
///
/// ```no_run
/// let book = cobie::Workbook::read("handover.xlsx", std::fs::read("handover.xlsx")?)?;
/// let mut options = cobie::PlanOptions::new(2027);
/// options.discount = 3.5;
/// let plan = cobie::plan(&book, &options)?;
/// println!("{} in present value", plan.totals.present_value);
/// std::fs::write("plan.html", plan.to_html())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// An option is impossible or past its limit, or the budget is in another currency or has nothing to pay for,
/// or a scenario matches nothing.
pub fn plan(book: &Workbook, options: &PlanOptions) -> Result<Plan> {
    plan_with_progress(book, options, |_| {})
}

/// Like [`plan()`], and calls `progress` with the share of the samples, from 0 to 1, that is drawn.
///
/// # Errors
///
/// As for [`plan()`].
pub fn plan_with_progress(
    book: &Workbook,
    options: &PlanOptions,
    progress: impl FnMut(f64),
) -> Result<Plan> {
    resolve(book, options)?.plan(options, progress)
}

/// A building with no more than its plan needs.
pub(crate) fn resolve(book: &Workbook, options: &PlanOptions) -> Result<Building> {
    let kinds = if options.keep_events { Recognise::All } else { Recognise::WithLife };
    Building::for_job(
        book,
        &options.settings,
        Extras { kinds, scenarios: true, ..Extras::default() },
    )
}

impl Building {
    /// As [`plan_with_progress`], without reading the workbook or the catalogues again. Of the
    /// options' settings, only the period and the decimal mark count. Without samples and events
    /// it is quick enough to follow a slider.
    ///
    /// ```
    /// use cobie::{Building, PlanOptions, Region, Workbook};
    ///
    /// let mut options = PlanOptions::new(2027);
    /// (options.samples, options.keep_events) = (0, false);
    /// let building = Building::new(&Workbook::example(Region::Uk), &options.settings)?;
    /// let needed = building.plan(&options, |_| {})?.totals.needed_budget;
    /// options.budget = needed.map(Into::into);
    /// assert_eq!(building.plan(&options, |_| {})?.years[4].waiting, 0);
    /// # Ok::<(), cobie::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`plan()`].
    pub fn plan(&self, options: &PlanOptions, mut progress: impl FnMut(f64)) -> Result<Plan> {
        let mut plan = plan_together(&[self], options, &mut progress)?.remove(0);
        plan.settle();
        scenarios::conclude(std::slice::from_mut(&mut plan))?;
        Ok(plan)
    }
}
