//! `cobie survey`.

use std::path::PathBuf;

use cobie::{Hinted, SurveySheet};
use serde::Serialize;

use super::console::{self, Progress};
use super::files::{self, Target};
use super::flags::{OwnerArgs, ValueArgs, set};
use super::project::ProjectArgs;
use super::reports::{self, Medium};
use super::{Done, Result, clock, wording};

const EXAMPLES: &str = "\
Examples:
  cobie survey handover.xlsx -o survey.xlsx
      every component, by floor and space
  cobie survey handover.xlsx --catalogue typical --top 50 -o survey.xlsx
      the fifty where a look matters most
  cobie survey handover.xlsx --grades 1-5 -o survey.xlsx
      with numbers for grades, of which 1 is best";

/// Write the sheet for a surveyor to take round
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The COBie workbooks, or folders of them [default: from cobie.toml]
    #[arg(value_name = "IN")]
    inputs: Vec<PathBuf>,
    /// The sheet to write: .xlsx or .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Replace FILE if it exists
    #[arg(long)]
    force: bool,
    /// Keep only the N components with the most money due soon and the most doubt about when
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = count)]
    top: Option<usize>,
    #[command(flatten)]
    values: ValueArgs,
    #[command(flatten)]
    owner: OwnerArgs,
    /// Print what was listed as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: ProjectArgs,
}

fn count(text: &str) -> std::result::Result<usize, &'static str> {
    text.trim().parse().map_err(|_| "give a whole number of components, such as 50")
}

#[derive(Serialize)]
struct Json<'a> {
    output: &'a str,
    #[serde(flatten)]
    sheet: &'a SurveySheet,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let medium = reports::sheet_medium(&self.output, "survey")?;
        let (mut setup, now) = (self.project.setup(self.inputs)?, clock::now()?);
        self.values.apply(&mut setup.options);
        self.owner.apply(&mut setup.options);
        set(&mut setup.options.survey.top, self.top);
        let (project, inputs) = setup.open_estate(std::slice::from_ref(&self.output))?;
        let target = Target::new(&self.output, self.force, &inputs)?;

        let progress = Progress::new(2);
        let sheet = progress.step("reading", || project.survey_sheet(now))?;
        progress.step("writing", || {
            target.write(&if medium == Medium::Csv { sheet.to_csv() } else { sheet.to_xlsx()? })
        })?;
        drop(progress);

        let sheet = sheet.worded(wording::of);
        console::warn(&sheet.findings);
        if self.json {
            console::print_json(&Json { output: &files::name(&self.output), sheet: &sheet })?;
        } else {
            let (wrote, summary) = (console::wrote(&self.output), reports::text(sheet.report()));
            console::print(format!(
                "{wrote}\n{summary}\nOnce it is filled in, give it to cobie plan or cobie update with --survey.\n"
            ))?;
        }
        Ok(Done::after(&sheet.findings))
    }
}
