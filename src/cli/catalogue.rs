//! `cobie catalogue`.

use std::path::PathBuf;

use cobie::{CatalogueDraft, Declaration, Finding, Hinted, LearntLives, ListedType, TypeList};
use serde::Serialize;

use super::console::{self, Progress};
use super::files::{self, Target};
use super::flags::{OwnerArgs, ValueArgs, set};
use super::project::ProjectArgs;
use super::reports::{self, Medium};
use super::{Done, Failure, Result, clock, wording};

const EXAMPLES: &str = "\
Examples:
  cobie catalogue handover.xlsx -o catalogue.xlsx
      every type, with what is known and what is typical, the largest money first
  cobie catalogue handover.xlsx --catalogue ours.xlsx --catalogue typical -o gaps.xlsx
      only the types that these catalogues leave without a life
  cobie catalogue handover.xlsx --history replacements.xlsx -o ours.xlsx
      with the lives that your own replacements show
  cobie catalogue --epd paving.json --type \"Paving*\" -o paving.xlsx
      a product declaration as catalogue rows";

/// Write a catalogue to fill in: a workbook's types, or product declarations
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The COBie workbooks whose types to list [default: from cobie.toml]
    #[arg(value_name = "IN")]
    inputs: Vec<PathBuf>,
    /// The catalogue to write: .xlsx or .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Replace FILE if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    values: ValueArgs,
    #[command(flatten)]
    owner: OwnerArgs,
    /// List every type, even those to which a catalogue gives a life
    #[arg(long)]
    all: bool,
    /// For learning lives: the day up to which the replacements are complete [default: today]
    #[arg(long, value_name = "DATE")]
    as_of: Option<String>,
    /// For learning lives: the day from which they are on record. Lives that began earlier are left out
    #[arg(long, value_name = "DATE")]
    history_from: Option<String>,
    /// Product declarations (ILCD+EPD in JSON) to turn into rows
    #[arg(long, value_name = "FILE", num_args = 1..)]
    epd: Vec<PathBuf>,
    /// The types that a declaration is for, with * and ?; once for each [default: the product's name]
    #[arg(long = "type", value_name = "NAME", requires = "epd")]
    types: Vec<String>,
    /// Print what was listed as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    project: ProjectArgs,
}

#[derive(Serialize)]
struct Json<'a> {
    output: &'a str,
    types: &'a [ListedType],
    declarations: &'a [Declaration],
    learnt: Option<&'a LearntLives>,
    findings: &'a [Finding],
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let medium = reports::sheet_medium(&self.output, "catalogue")?;
        if !self.types.is_empty() && self.types.len() != self.epd.len() {
            let remedy = "Give --type once for each declaration, in the same order, or not at all.";
            return Err(Failure::new(remedy.to_owned()));
        }
        let lists_types = !self.inputs.is_empty() || self.epd.is_empty();
        let mut setup =
            if lists_types { self.project.setup(self.inputs) } else { self.project.start() }?;
        setup.options.files.workbooks.retain(|_| lists_types);
        self.values.apply(&mut setup.options);
        self.owner.apply(&mut setup.options);
        setup.options.catalogue.all |= self.all;
        let history = &mut setup.options.history;
        set(&mut history.as_of, self.as_of);
        set(&mut history.history_from, self.history_from);
        let (project, inputs) = setup.open()?;
        let target = Target::new(&self.output, self.force, &[&inputs[..], &self.epd].concat())?;

        let (now, progress) = (clock::now()?, Progress::new(2));
        let mut draft = progress.step("reading", || project.draft_catalogue(now))?;
        for (index, path) in self.epd.iter().enumerate() {
            let type_name = self.types.get(index).map(String::as_str);
            draft.add_declaration(&files::name(path), &files::read(path)?, type_name)?;
        }
        let sheet = &draft.sheet;
        progress.step("writing", || {
            target.write(&if medium == Medium::Csv { sheet.to_csv() } else { sheet.to_xlsx()? })
        })?;
        drop(progress);

        let draft = draft.worded(wording::of);
        let findings = Vec::from_iter(draft.findings().cloned());
        let CatalogueDraft { list, only_gaps, learnt, declarations, .. } = draft;
        console::warn(&findings);
        if self.json {
            console::print_json(&Json {
                output: &files::name(&self.output),
                types: &list.types,
                declarations: &declarations,
                learnt: learnt.as_ref(),
                findings: &findings,
            })?;
        } else {
            let listed = if lists_types { listed(&list, only_gaps) } else { String::new() };
            let declared: String = declarations.iter().map(|it| format!("\n{it}")).collect();
            let task = match (lists_types, self.types.is_empty()) {
                (true, _) if list.types.is_empty() => "Add rows of your own, then give",
                (true, _) => "Fill in Life and ReplacementCost, then give",
                (false, true) => "Put your own types' names under Type, then give",
                (false, false) => "Give",
            };
            let wrote = console::wrote(&self.output);
            let flag = match &learnt {
                Some(_) => {
                    "--override to put its values before the workbook's, or with --catalogue to fill gaps"
                }
                None => "--catalogue",
            };
            let learnt = learnt.map_or(String::new(), |learnt| format!("\n{learnt}"));
            console::print(format!(
                "{wrote}{listed}{learnt}{declared}\n{task} it to cobie update with {flag}.\n"
            ))?;
        }
        Ok(Done::after(&findings))
    }
}

fn listed(list: &TypeList, only_gaps: bool) -> String {
    match only_gaps {
        true if list.types.is_empty() => "\nEvery type has a life, so none is listed.\n".to_owned(),
        true => format!("\nThe types that the catalogues leave without a life\n{list}"),
        false => format!("\n{list}"),
    }
}
