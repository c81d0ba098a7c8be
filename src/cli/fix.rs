//! `cobie fix`.

use std::path::PathBuf;

use cobie::{Finding, FixSummary, Phase};

use super::destination::{Destination, Summary};
use super::files::not_written;
use super::flags::{choice, set};
use super::project::ProjectArgs;
use super::reports::Reports;
use super::{Done, Result, reports};

const EXAMPLES: &str = "\
Examples:
  cobie fix handover.xlsx --dry-run             lists what would change
  cobie fix handover.xlsx                       writes handover.fixed.xlsx
  cobie fix export.xlsx --number-components     also turns Door, Door into Door, Door-2";

/// Mend what has exactly one safe remedy
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The COBie workbook [default: from cobie.toml]
    #[arg(value_name = "IN")]
    input: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    /// In a design, more empty cells may become n/a
    #[arg(long, default_value = "construction", ignore_case = true, value_parser = choice::<Phase>())]
    phase: Option<Phase>,
    /// Number repeated component names, where the references to them can be told apart
    #[arg(long)]
    number_components: bool,
    /// Also list every change in FILE, which ends in .html or .xlsx
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Print the changes as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: ProjectArgs,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let mut setup = self.project.setup(self.input)?;
        set(&mut setup.options.check.phase, self.phase);
        setup.options.fix.number_components |= self.number_components;
        self.destination.change_each(setup, self.json, |project, index| {
            let files = &project.options().files;
            if let (Some(report), 2..) = (&self.report, files.workbooks.len()) {
                return Err(not_written(
                    report,
                    "It lists one workbook's changes. Fix one at a time.",
                ));
            }
            let force = self.destination.force;
            let list =
                Reports::new(self.report.as_slice(), &["html", "xlsx"], force, &files.paths())?;
            let fix = project.fix(index)?;
            list.write(|medium, _| reports::render(fix.summary.report(), medium))?;
            Ok((fix.summary, fix.changes))
        })
    }
}

impl Summary for FixSummary {
    const SUFFIX: &str = "fixed";

    fn findings(&mut self) -> &mut Vec<Finding> {
        &mut self.findings
    }

    fn text(&self, headline: &str) -> String {
        format!("{}\n{headline}\n", reports::text(self.report()))
    }
}
