//! What each screen shows: a report's own markup where the library has one, and else data.

mod assets;
mod question;
mod status;

use cobie::{CatalogueSheet, CheckReport, Hinted, Level, ListedType, PlanExcerpt, Report};
use serde::{Deserialize, Serialize};
use serde_json::to_string;
use tsify::Tsify;

use crate::work::Work;
use crate::{Result, hints};

#[derive(Deserialize, Tsify)]
#[serde(tag = "show", rename_all = "lowercase")]
pub enum View {
    /// Nothing, unless the options are impossible.
    Settings,
    Status,
    Check,
    Changes,
    Types,
    Assets,
    /// Of a type or a component.
    Explain {
        name: String,
        facility: Option<String>,
        is_type: bool,
    },
    /// What updating one building's workbook comes to.
    Totals {
        building: usize,
    },
    Budget {
        ranges: bool,
    },
    Year {
        year: i32,
    },
    Scenarios {
        ranges: bool,
    },
    Report {
        ranges: bool,
    },
}

/// A report, whose templates escape users' text.
#[derive(Serialize, Tsify)]
pub struct Rendered {
    html: String,
}

#[derive(Serialize, Tsify)]
struct Types {
    types: Vec<ListedType>,
    /// What a type can be treated as.
    kinds: Vec<&'static str>,
}

#[derive(Serialize, Tsify)]
struct BudgetView {
    html: String,
    /// The yearly amount, as it was read.
    budget: Option<f64>,
    first_year: i32,
    years: u32,
}

pub fn html(report: Report) -> String {
    report.worded(hints::of).html_fragment()
}

fn rendered(report: Report) -> serde_json::Result<String> {
    to_string(&Rendered { html: html(report) })
}

impl View {
    pub fn show(&self, work: &Work) -> Result<String> {
        Ok(match self {
            Self::Settings => to_string(&()),
            Self::Status => to_string(&status::of(work)?),
            Self::Check => {
                let checks = Vec::clone(&*work.checks()?).worded(hints::of);
                rendered(CheckReport::new(&checks).report())
            }
            Self::Changes => {
                rendered(work.project.diff_with_plan(work.now)?.worded(hints::of).report())
            }
            Self::Types => {
                let types = work.project.list_types()?.types;
                to_string(&Types { types, kinds: CatalogueSheet::kind_names() })
            }
            Self::Assets => to_string(&assets::list(work)?),
            Self::Explain { name, facility, is_type } => {
                let level = if *is_type { Level::Type } else { Level::Component };
                to_string(&assets::explain(work, name, level, facility.as_deref())?)
            }
            Self::Totals { building } => {
                let summary = work.project.update(*building, work.now)?.summary;
                rendered(summary.worded(hints::of).report())
            }
            Self::Budget { ranges } => {
                let plan = work.budgeted_plan(*ranges)?;
                let terms = &plan.plans()[0].assumptions;
                to_string(&BudgetView {
                    html: html(plan.excerpt(PlanExcerpt::Budget)),
                    budget: terms.budget,
                    first_year: terms.start,
                    years: terms.period,
                })
            }
            Self::Year { year } => {
                rendered(work.budgeted_plan(false)?.excerpt(PlanExcerpt::Year(*year)))
            }
            Self::Scenarios { ranges } => {
                let plan = work.whole_plan(*ranges)?;
                to_string(&ScenariosView {
                    html: html(plan.excerpt(PlanExcerpt::Scenarios)),
                    remarks: status::Remarks::of(work, plan.findings()),
                })
            }
            Self::Report { ranges } => {
                let plan = cobie::Portfolio::clone(&*work.whole_plan(*ranges)?);
                rendered(plan.worded(hints::of).report())
            }
        }?)
    }
}

#[derive(Serialize, Tsify)]
struct ScenariosView {
    html: String,
    remarks: status::Remarks,
}
