//! `cobie diff`.

use std::path::PathBuf;

use cobie::Hinted;

use super::console::{self, Progress};
use super::flags::SettingsArgs;
use super::plan_flags::PlanArgs;
use super::project::ProjectArgs;
use super::reports::{self, Reports};
use super::{Done, Failure, Result, clock, wording};

const EXAMPLES: &str = "\
Examples:
  cobie diff march.xlsx april.xlsx
  cobie diff march.xlsx april.xlsx --plan                  why the plan's cost moved
  cobie diff march.xlsx april.xlsx --report changes.html   a page to pass on
  cobie diff march.xlsx april.xlsx --report changes.xlsx   every changed cell, to filter in Excel";

/// Show what changed between two deliveries, and what that does to lives and totals
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The earlier delivery, or a project file (.cobie) that holds both
    old: PathBuf,
    /// The later delivery
    new: Option<PathBuf>,
    /// Also write a report, as .html or .xlsx
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Replace an .xlsx report if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    settings: SettingsArgs,
    /// Print every change as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: ProjectArgs,
    /// Also plan both files, and say why the plan moved
    #[arg(long)]
    plan: bool,
    #[command(flatten, next_help_heading = "With --plan")]
    terms: PlanArgs,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        if self.terms.is_given() && !self.plan {
            return Err(Failure::new(
                "A plan's options are given, but no plan is asked for. Add --plan.",
            ));
        }
        let mut setup = self.project.setup([self.old].into_iter().chain(self.new))?;
        self.settings.apply(&mut setup.options);
        self.terms.apply(&mut setup.options);
        let (project, inputs) = setup.open()?;
        let reports = Reports::new(self.report.as_slice(), &["html", "xlsx"], self.force, &inputs)?;
        let compare = || match self.plan {
            true => project.diff_with_plan(clock::now()?),
            false => project.diff(),
        };
        let diff = Progress::new(1).step("comparing", compare)?;
        let wrote = reports.write(|medium, _| reports::render(diff.report(), medium))?;

        let diff = diff.worded(wording::of);
        console::warn(&diff.findings);
        if self.json {
            console::print_json(&diff)?;
        } else {
            let gap = if wrote.is_empty() { "" } else { "\n" };
            console::print(reports::text(diff.report()) + gap + &wrote)?;
        }
        Ok(if diff.is_empty() { Done::Clean } else { Done::Flagged })
    }
}
