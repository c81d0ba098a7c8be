//! `cobie new`.

use std::path::PathBuf;

use cobie::{Region, Settings, Workbook};

use super::convert::Conversion;
use super::flags::choice;
use super::{Done, Result, console};

const EXAMPLES: &str = "\
Examples:
  cobie new handover.xlsx               an empty workbook
  cobie new handover.xlsx --region uk   with metric units and pounds first in its lists
  cobie new example.xlsx --example      a small office to try the other commands on
  cobie new faulty.xlsx --example --faults   the same, with the faults of real handovers";

/// Write an empty COBie 2.4 workbook, or an example building
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The workbook to write, as .xlsx or in any other format of `cobie convert`
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// Whose units, currency and classification the lists and instructions follow
    #[arg(long, ignore_case = true, value_parser = choice::<Region>(), default_value = "us")]
    region: Option<Region>,
    /// Fill it with a small office, whose figures are made up
    #[arg(long)]
    example: bool,
    /// Give the example the faults of real handovers, for cobie check to find
    #[arg(long, requires = "example")]
    faults: bool,
    /// Replace the output if it exists
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let region = self.region.unwrap_or_default();
        let book = match (self.example, self.faults) {
            (true, true) => Workbook::example_with_faults(region),
            (true, false) => Workbook::example(region),
            (false, _) => Workbook::empty(region),
        };
        Conversion::new(&self.output, self.force, &[])?.write(&book, &Settings::default())?;
        console::print(console::wrote(&self.output))?;
        Ok(Done::Clean)
    }
}
