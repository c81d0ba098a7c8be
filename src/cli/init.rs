//! `cobie init`.

use std::path::{Path, PathBuf};

use cobie::{InputFiles, InputRole, Source, printable};

use super::disk::Disk;
use super::files::{self, Target};
use super::project::FILE_NAME;
use super::{Done, Failure, Result, console, estate};

const EXAMPLES: &str = "\
Examples:
  cobie init handover.xlsx --catalogue typical     then: cobie check, cobie update, cobie plan
  cobie init school.xlsx library.xlsx prices.xlsx  two buildings and a catalogue";

/// Write cobie.toml, so that the commands in this folder need no arguments
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Workbooks or folders of them, catalogues, overrides, surveys, replacements, scenarios, a budget and requirements, told apart by their content
    #[arg(value_name = "FILE", required = true)]
    inputs: Vec<PathBuf>,
    /// A further catalogue, such as the built-in `typical`. May be repeated
    #[arg(long = "catalogue", alias = "catalog", value_name = "FILE|typical")]
    catalogues: Vec<PathBuf>,
    /// Replace cobie.toml if it exists
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let mut named = InputFiles::default();
        named.catalogues = self.catalogues.clone();
        named.paths().iter().try_for_each(|path| Disk::default().catalogue(path).map(drop))?;
        if Path::new(FILE_NAME).exists() && !self.force {
            return Err(Failure::new(format!(
                "{FILE_NAME}: Not written. It exists already. To add a file, open it in a text editor. To start again and lose its options, add --force."
            )));
        }
        let target = Target::new(Path::new(FILE_NAME), self.force, &self.inputs)?;

        let (mut all, mut text) = (InputFiles::default(), console::wrote(&target.path));
        for path in self.inputs {
            for role in roles_of(&path)? {
                if let Some(word) = add(&mut all, role, &path)? {
                    let word = if path.is_dir() { "folder" } else { word };
                    text += &format!("  {word:<13} {}\n", printable(&files::name(&path)));
                }
            }
        }
        for path in self.catalogues {
            text += &format!("  {:<13} {}\n", "catalogue", printable(&files::name(&path)));
            all.catalogues.push(path);
        }
        if all.workbooks.is_empty() {
            return Err(Failure::new("None of these is a COBie workbook. Name one too."));
        }
        // Short names let the folder be moved as a whole.
        let here = std::env::current_dir().unwrap_or_default();
        for path in all.paths_mut() {
            if let Ok(below) = path.strip_prefix(&here) {
                *path = if below == "" { ".".into() } else { below.to_owned() };
            }
        }
        target.write(all.to_toml()?.as_bytes())?;
        console::print(
            text + "\nOpen it in a text editor to set options. In this folder, run cobie check, cobie update or cobie plan.\n",
        )?;
        Ok(Done::Clean)
    }
}

fn roles_of(path: &Path) -> Result<Vec<InputRole>> {
    if path.is_dir() {
        return estate::workbooks(&[path.to_owned()], &[], &[]).map(|_| vec![InputRole::Workbook]);
    }
    Ok(InputRole::of(&files::name(path), &files::read(path)?)?)
}

/// Puts a file where its role belongs, and gives the role's word, unless the file is there already.
fn add(all: &mut InputFiles, role: InputRole, path: &Path) -> Result<Option<&'static str>> {
    let (word, list) = match role {
        InputRole::Workbook => ("workbook", &mut all.workbooks),
        InputRole::Catalogue => ("catalogue", &mut all.catalogues),
        InputRole::Overrides => ("overrides", &mut all.overrides),
        InputRole::Survey => ("survey", &mut all.surveys),
        InputRole::Grades => ("grades", &mut all.grades),
        InputRole::History => ("history", &mut all.histories),
        InputRole::Requirements => ("requirements", &mut all.requirements),
        InputRole::Scenarios => ("scenarios", &mut all.scenarios),
        InputRole::Budget => {
            return match all.budget.replace(path.to_owned()) {
                Some(first) if first != path => Err(Failure::of_file(
                    path,
                    format!("It is a second budget, after {}. Name one of them.", first.display()),
                )),
                first => Ok(first.is_none().then_some("budget")),
            };
        }
        other => {
            let name = path.display();
            return Err(Failure::new(format!(
                "{name}: Add it to {FILE_NAME} by hand, as {other:?}."
            )));
        }
    };
    let is_new = !list.iter().any(|known| known == path);
    list.extend(is_new.then(|| path.to_owned()));
    Ok(is_new.then_some(word))
}
