//! `cobie convert`.

use std::path::{Path, PathBuf};

use cobie::{Finding, Format, Hinted, Settings, Workbook};
use serde::Serialize;

use super::console::{self, Progress};
use super::files::{self, FolderTarget, Target};
use super::flags::SettingsArgs;
use super::plan_flags::PlanArgs;
use super::project::{Project, ProjectArgs};
use super::{Done, Result, clock, wording};

const EXAMPLES: &str = "\
Examples:
  cobie convert handover.xml handover.xlsx      Excel 2003 XML to a workbook in COBie's colours
  cobie convert handover.xlsx sheets            a folder with a CSV file for each sheet
  cobie convert handover.xlsx handover.sqlite   with lives, impacts and the plan, for Power BI or DuckDB
  cobie convert model.ifc handover.xlsx";

/// Convert a deliverable to xlsx, CSV, JSON, SQLite or IFC
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The deliverable, in any format that is read
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Ends in .xlsx, .json, .sqlite, .zip, .ifc, .ifczip or .ifcxml; without an extension, a folder of CSV files
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// Replace the output if it exists
    #[arg(long)]
    force: bool,
    /// Print the output's name and the findings as JSON
    #[arg(long)]
    json: bool,
    #[command(
        flatten,
        next_help_heading = "For what you know, and for the lives and impacts in SQLite"
    )]
    settings: SettingsArgs,
    #[command(flatten, next_help_heading = "For the plan in SQLite")]
    terms: PlanArgs,
    #[command(flatten, next_help_heading = "For reading")]
    project: ProjectArgs,
}

/// Where a whole workbook goes, in the format that the name asks for.
pub enum Conversion {
    File(Target, Format),
    Folder(FolderTarget),
}

/// The format that a file's name asks for.
fn format_of(path: &Path) -> Option<Format> {
    Some(match files::extension(path).as_str() {
        "xlsx" => Format::Xlsx,
        "json" => Format::Json,
        "sqlite" | "sqlite3" | "db" => Format::Sqlite,
        "zip" => Format::Csv,
        "ifc" => Format::Ifc,
        "ifczip" => Format::IfcZip,
        "ifcxml" => Format::IfcXml,
        _ => return None,
    })
}

impl Conversion {
    pub fn new(path: &Path, replace: bool, inputs: &[PathBuf]) -> Result<Self> {
        let is_folder =
            files::name(path).ends_with(std::path::is_separator) || path.extension().is_none();
        let remedy = match format_of(path) {
            Some(format) if !is_folder => {
                return Ok(Self::File(Target::new(path, replace, inputs)?, format));
            }
            _ if is_folder || path.is_dir() => {
                return Ok(Self::Folder(FolderTarget::new(path, replace, inputs)?));
            }
            _ if files::extension(path) == "csv" => {
                "Each sheet needs a CSV file of its own. Name a folder, without an extension, or a .zip."
            }
            _ => {
                "That format is not written. End the name in .xlsx, .json, .sqlite, .zip, .ifc, \
                 .ifczip or .ifcxml, or in / for a folder of CSV files."
            }
        };
        Err(files::not_written(path, remedy))
    }

    fn write_project(&self, project: &Project) -> Result<Vec<Finding>> {
        match self {
            Self::File(target, format) => {
                let output = match format {
                    Format::Sqlite => project.database(0, clock::now()?)?,
                    _ => project.convert(0, *format)?,
                };
                target.write(&output.bytes).map(|()| output.findings)
            }
            Self::Folder(target) => {
                let output = project.convert_to_csv_files(0)?;
                target.write(&output.files).map(|()| output.findings)
            }
        }
    }

    pub fn write(&self, book: &Workbook, settings: &Settings) -> Result<Vec<Finding>> {
        match self {
            Self::File(target, format) => {
                let output = book.convert(*format, settings)?;
                target.write(&output.bytes).map(|()| output.findings)
            }
            Self::Folder(target) => {
                let output = book.convert_to_csv_files()?;
                target.write(&output.files).map(|()| output.findings)
            }
        }
    }
}

#[derive(Serialize)]
struct Json<'a> {
    output: &'a str,
    findings: &'a [Finding],
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let mut setup = self.project.setup([self.input])?;
        self.settings.apply(&mut setup.options);
        self.terms.apply(&mut setup.options);
        let (project, inputs) = setup.open_one("cobie convert IN OUT")?;
        let conversion = Conversion::new(&self.output, self.force, &inputs)?;
        project.settings()?;
        let progress = Progress::new(2);
        progress.step("reading", || project.workbook(0))?;
        let findings =
            progress.step("writing", || conversion.write_project(&project))?.worded(wording::of);
        drop(progress);

        console::warn(&findings);
        let output = files::name(&self.output);
        if self.json {
            console::print_json(&Json { output: &output, findings: &findings })?;
        } else {
            console::print(console::wrote(&self.output))?;
        }
        Ok(Done::after(&findings))
    }
}
