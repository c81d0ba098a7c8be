//! `cobie export`.

use std::path::{Path, PathBuf};

use cobie::{Export, ExportSummary, Exported, Hinted, TableKind};

use super::console::{self, Progress, WithOutput};
use super::files::{self, FolderTarget, Target};
use super::flags::{SettingsArgs, default, set, set_list};
use super::project::ProjectArgs;
use super::{Done, Result, clock, reports, wording};

const EXAMPLES: &str = "\
Examples:
  cobie export handover.xlsx -o register.xlsx             a sheet for each table
  cobie export handover.xlsx -o tables --id-length 12     a folder with a CSV file for each
  cobie export handover.xlsx -o load.csv --template import.csv --attribute Voltage";

/// Write flat tables of assets, locations and jobs, for a maintenance system
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The COBie workbook or IFC model [default: from cobie.toml]
    #[arg(value_name = "IN")]
    input: Option<PathBuf>,
    /// Ends in .xlsx or .zip; without an extension, a folder of CSV files. A .csv holds one table:
    /// the one that it is named for, else the assets
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// An attribute of components or types, as a further column of the assets. May be repeated
    #[arg(long = "attribute", value_name = "NAME")]
    attributes: Vec<String>,
    /// The most characters in an id
    #[arg(long, value_name = "N", default_value = default(|it| it.export.id_length))]
    id_length: Option<usize>,
    /// The system's own import sheet, to be filled in its column order
    #[arg(long, value_name = "FILE")]
    template: Option<PathBuf>,
    /// In CSV, put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long)]
    raw: bool,
    /// The client's requirements; what they put out of scope is left out. May be repeated
    #[arg(long = "require", value_name = "FILE")]
    requirements: Vec<PathBuf>,
    /// The day from which the due dates count of components that have no installation date
    #[arg(long, value_name = "DATE")]
    installed: Option<String>,
    #[command(flatten)]
    settings: SettingsArgs,
    /// Replace the output if it exists
    #[arg(long)]
    force: bool,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: ProjectArgs,
}

enum Destination {
    Workbook(Target),
    Zip(Target),
    Table(Target, Option<TableKind>),
    Folder(FolderTarget),
}

impl Destination {
    fn new(path: &Path, replace: bool, inputs: &[PathBuf]) -> Result<Self> {
        let file = || Target::new(path, replace, inputs);
        let is_folder = files::name(path).ends_with(std::path::is_separator);
        let named = || TableKind::named(&path.file_stem()?.to_string_lossy());
        Ok(match files::extension(path).as_str() {
            "xlsx" if !is_folder => Self::Workbook(file()?),
            "zip" if !is_folder => Self::Zip(file()?),
            "csv" if !is_folder => Self::Table(file()?, named()),
            other if other.is_empty() || is_folder || path.is_dir() => {
                Self::Folder(FolderTarget::new(path, replace, inputs)?)
            }
            _ => {
                let remedy = "That format is not written. End the name in .xlsx, .csv or .zip, or in / for a folder of CSV files.";
                return Err(files::not_written(path, remedy));
            }
        })
    }

    fn write(&self, export: &Export) -> Result<ExportSummary> {
        let (target, Exported { files, summary, .. }) = match self {
            Self::Workbook(target) => (target, export.to_xlsx()?),
            Self::Zip(target) => (target, export.to_zip()?),
            Self::Table(target, kind) => (target, export.to_csv(*kind)?),
            Self::Folder(folder) => {
                let exported = export.to_csv_files();
                return folder.write(&exported.files).map(|()| exported.summary);
            }
        };
        target.write(&files[0].1).map(|()| summary)
    }
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let (mut setup, now) = (self.project.setup(self.input)?, clock::now()?);
        let options = &mut setup.options;
        self.settings.apply(options);
        set_list(&mut options.export.attributes, self.attributes);
        set(&mut options.export.id_length, self.id_length);
        options.export.raw |= self.raw;
        set(&mut options.files.template, self.template);
        set_list(&mut options.files.requirements, self.requirements);
        set(&mut options.plan.installed, self.installed);
        let (project, inputs) = setup.open_one("cobie export IN -o FILE")?;
        let destination = Destination::new(&self.output, self.force, &inputs)?;
        let progress = Progress::new(2);
        let export = progress.step("reading", || project.export(0, now))?;
        let summary = &progress.step("writing", || destination.write(&export))?.worded(wording::of);
        drop(progress);

        console::warn(&summary.findings);
        if self.json {
            console::print_json(&WithOutput { output: Some(files::name(&self.output)), summary })?;
        } else {
            console::print(console::wrote(&self.output) + "\n" + &reports::text(summary.report()))?;
        }
        Ok(Done::after(&summary.findings))
    }
}
