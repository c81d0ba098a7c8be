//! `cobie fix`.

use std::cell::OnceCell;
use std::path::PathBuf;

use cobie::{Finding, FixSummary, Phase};

use super::destination::{Destination, Summary};
use super::files::not_written;
use super::flags::{choice, set};
use super::project::ProjectArgs;
use super::reports::Reports;
use super::{Done, Result, console, reports};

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
        let listed = OnceCell::new();
        let done = self.destination.change_each(setup, self.json, |project, index| {
            let (files, fix) = (&project.options().files, project.fix(index)?);
            if let Some(path) = &self.report {
                if files.workbooks.len() > 1 {
                    return Err(not_written(
                        path,
                        "It lists one workbook's changes. Fix one at a time.",
                    ));
                }
                let (paths, force) = (self.report.as_slice(), self.destination.force);
                let list = Reports::new(paths, &["html", "xlsx"], force, &files.paths())?;
                listed.get_or_init(|| (list, fix.summary.clone()));
            }
            Ok((fix.summary, fix.changes))
        })?;
        // Only now, so that it never lists changes that could not be saved.
        if let Some((list, summary)) = listed.get() {
            let wrote = list.write(|medium, _| reports::render(summary.report(), medium))?;
            if !self.json {
                console::print(wrote)?;
            }
        }
        Ok(done)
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
