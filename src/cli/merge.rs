//! `cobie merge`.

use std::path::PathBuf;

use cobie::{Format, Hinted, Prefer};

use super::console::{self, Progress, WithOutput};
use super::files::{self, Target};
use super::flags::{choice, set};
use super::project::ProjectArgs;
use super::reports::Reports;
use super::{Done, Failure, Result, reports, wording};

const EXAMPLES: &str = "\
Examples:
  cobie merge architect.xlsx services.xlsx lifts.xlsx -o building.xlsx
  cobie merge handover.xlsx survey.xlsx -o current.xlsx --prefer last   the survey's values win";

/// Make one workbook from several: the first, with the rows of the others
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The deliverables, or a project file (.cobie) of them; the result keeps the look of the first
    #[arg(value_name = "IN", required = true, num_args = 1..)]
    inputs: Vec<PathBuf>,
    /// The workbook to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Whose value is kept in a conflict
    #[arg(long, value_name = "WHICH", ignore_case = true, value_parser = choice::<Prefer>(), default_value = "first")]
    prefer: Option<Prefer>,
    /// Also list every conflict in FILE, which ends in .html or .xlsx
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Replace the output if it exists
    #[arg(long)]
    force: bool,
    /// Print the summary and every conflict as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: ProjectArgs,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let mut setup = self.project.setup(self.inputs)?;
        if setup.options.files.workbooks.len() < 2 {
            return Err(Failure::new("A merge takes two workbooks or more. Name the others too."));
        }
        set(&mut setup.options.merge.prefer, self.prefer);
        let (project, inputs) = setup.open()?;
        let target = Target::new(&self.output, self.force, &inputs)?;
        let list = Reports::new(self.report.as_slice(), &["html", "xlsx"], self.force, &inputs)?;
        let progress = Progress::new(3);
        files::check_excel_name(&self.output, progress.step("reading", || project.workbook(0))?)?;
        let mut merge = progress.step("merging", || project.merge())?;
        let saved = progress.step("writing", || merge.changes.save(Format::Xlsx))?;
        let listed = list.write_with(Some((&target, &saved.bytes)), |medium, _| {
            reports::render(merge.summary.report(), medium)
        })?;
        drop(progress);

        merge.summary.findings.extend(saved.findings);
        let summary = &merge.summary.worded(wording::of);
        console::warn(&summary.findings);
        if self.json {
            console::print_json(&WithOutput { output: Some(files::name(&self.output)), summary })?;
        } else {
            let (wrote, text) = (console::wrote(&self.output), reports::text(summary.report()));
            console::print(format!("{wrote}{listed}\n{text}"))?;
        }
        Ok(Done::after(&summary.findings))
    }
}
