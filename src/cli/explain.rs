//! `cobie explain`.

use std::path::PathBuf;

use cobie::Hinted;

use super::console::{self, Progress};
use super::flags::SettingsArgs;
use super::project::ProjectArgs;
use super::{Done, Failure, Result, wording};

const EXAMPLES: &str = "\
Examples:
  cobie explain handover.xlsx \"Boiler 1\"
  cobie explain handover.xlsx \"Door Type A\" --period 30";

/// Show how a component's or type's figures came about, cell by cell
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, allow_missing_positional = true)]
pub struct Args {
    /// The COBie workbook [default: from cobie.toml]
    #[arg(value_name = "IN")]
    input: Option<PathBuf>,
    /// A component or type; or a system, space, zone, floor or the facility, for its totals
    name: String,
    #[command(flatten)]
    settings: SettingsArgs,
    /// Print the steps as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: ProjectArgs,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        if self.input.is_none() && std::path::Path::new(&self.name).is_file() {
            return Err(Failure::new(format!(
                "Give the name of a component or type after {}.",
                self.name
            )));
        }
        let mut setup = self.project.setup(self.input)?;
        self.settings.apply(&mut setup.options);
        let (project, _) = setup.open_one("cobie explain IN NAME")?;
        let explanation = Progress::new(1)
            .step("calculating", || project.explain(0, &self.name))?
            .worded(wording::of);
        console::warn(&explanation.findings);
        if self.json { console::print_json(&explanation) } else { console::print(&explanation) }?;
        Ok(Done::after(&explanation.findings))
    }
}
