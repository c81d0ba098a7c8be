//! `cobie check`.

use std::path::{Path, PathBuf};

use cobie::{
    Check, CheckBy, CheckReport, CheckSummary, DecimalMark, Finding, Format, Hinted, Phase,
    RuleDescription, RuleSet,
};
use serde::Serialize;

use super::console::{self, Progress};
use super::files::{self, Target};
use super::flags::{choice, set, set_list};
use super::project::ProjectArgs;
use super::reports::{self, Medium, Reports};
use super::{Done, Failure, Result, clock, wording};

const EXAMPLES: &str = "\
Examples:
  cobie check handover.xlsx                         the verdict and the largest causes
  cobie check handover.xlsx --report marked.xlsx    a copy with the faulty cells tinted
  cobie check design.xlsx --phase design --rules nbims --report check.html
  cobie check handover.xlsx --require requirements.csv --documents manuals
  cobie check model.ifc --require client.ids --report issues.bcf
  cobie check april.xlsx --since march.xlsx --by trade --report letter.html
  cobie check --explain broken-reference";

/// Validate a deliverable
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The COBie workbooks, each checked on its own [default: from cobie.toml]
    #[arg(value_name = "IN")]
    inputs: Vec<PathBuf>,
    /// In a design, products, dates and files may still be n/a
    #[arg(long, default_value = "construction", ignore_case = true, value_parser = choice::<Phase>())]
    phase: Option<Phase>,
    /// All rules, or only those of the NBIMS-US V3 quality check
    #[arg(long, default_value = "all", ignore_case = true, value_parser = choice::<RuleSet>())]
    rules: Option<RuleSet>,
    /// Leave out a rule's findings; repeat it, or give a comma list
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    ignore: Vec<String>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// The client's own requirements: a table (xlsx or CSV), an IDS, or data templates in IFC
    #[arg(long, value_name = "FILE")]
    require: Vec<PathBuf>,
    /// The folder of the files that the Document sheet names
    #[arg(long, value_name = "DIR")]
    documents: Option<PathBuf>,
    /// Give each author, or else each discipline, its own findings and its own page
    #[arg(long, value_name = "WHAT", ignore_case = true, value_parser = choice::<CheckBy>())]
    by: Option<CheckBy>,
    /// An earlier delivery: say what was mended, what remains and what is new
    #[arg(long, value_name = "OLD")]
    since: Option<PathBuf>,
    /// The decimal mark of text such as 2,000: with comma it is two, with point two thousand
    #[arg(long, value_name = "MARK", ignore_case = true, value_parser = choice::<DecimalMark>())]
    decimal: Option<DecimalMark>,
    /// Write a notice with every finding (.html), a marked copy of the workbook (.xlsx), a table (.csv) or BCF topics (.bcf)
    #[arg(long, value_name = "FILE")]
    report: Vec<PathBuf>,
    /// Replace the marked workbook if it exists
    #[arg(long)]
    force: bool,
    /// Print the verdict and every finding as JSON
    #[arg(long)]
    json: bool,
    /// Describe a rule; without a name, list them all
    #[arg(long, value_name = "RULE", conflicts_with_all = ["inputs", "report"])]
    explain: Option<Option<String>>,
    #[command(flatten)]
    project: ProjectArgs,
}

#[derive(Serialize)]
struct Json<'a> {
    passed: bool,
    files: Vec<&'a CheckSummary>,
    findings: Vec<&'a Finding>,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        if let Some(rule) = &self.explain {
            return explain(rule.as_deref(), self.json);
        }
        let mut setup = self.project.setup(self.inputs)?;
        let options = &mut setup.options;
        set(&mut options.check.phase, self.phase);
        set(&mut options.check.rules, self.rules);
        set_list(&mut options.check.ignore, self.ignore);
        options.check.strict |= self.strict;
        set(&mut options.settings.decimal, self.decimal);
        set_list(&mut options.files.requirements, self.require);
        set(&mut options.check.by, self.by);
        set(&mut options.files.since, self.since);
        set(&mut options.files.documents, self.documents);
        let (project, inputs) = setup.open()?;
        let named = &project.options().files;
        let reports = Reports::new(
            &self.report,
            &["html", "xlsx", "xlsm", "csv", "bcf"],
            self.force,
            &inputs,
        )?;
        if let (Some(marked), 2..) = (reports.find(Medium::Xlsx), named.workbooks.len()) {
            let why = "A marked workbook is a copy of one input. Check one at a time, or end the name in .html or .csv.";
            return Err(files::not_written(&marked.path, why));
        }

        let progress = Progress::new(2);
        let check = || project.check(|share| progress.advance(share));
        let checks = progress.step("checking", check)?;
        let failures: Vec<Failure> = checks.iter().filter_map(why_unread).collect();
        let (report, mut notes) = (CheckReport::new(&checks), Vec::new());
        let make = |medium, target: &Target| {
            let bytes = match medium {
                Medium::Html => reports::render(report.report(), medium)?,
                Medium::Csv => report.csv(),
                Medium::Bcf => report.bcf(clock::now()?)?,
                Medium::Xlsx => {
                    let book = project.workbook(0)?;
                    files::check_excel_name(&target.path, book)?;
                    let marked = checks[0].marked(book).save(Format::Xlsx)?;
                    notes.extend(marked.findings);
                    marked.bytes
                }
            };
            spare_documents(named.documents.as_deref(), target, &bytes).map(|()| bytes)
        };
        let any_read = failures.len() < checks.len();
        let wrote = if any_read {
            progress.step("writing", || reports.write(make))?
        } else {
            String::new()
        };
        drop(progress);

        let checks = checks.worded(wording::of);
        console::warn(&notes);
        let printed = print(&checks, &wrote, self.json);
        if !failures.is_empty() {
            failures.iter().chain(printed.as_ref().err()).for_each(console::fail);
            let (unread, all) = (failures.len(), checks.len());
            console::fail(&Failure::new(format!(
                "{unread} of the {all} files could not be checked."
            )));
            return Ok(Done::Partly);
        }
        super::caller::leave_behind((checks, project));
        printed
    }
}

fn why_unread(check: &Check) -> Option<Failure> {
    let finding = check.findings.first().filter(|finding| finding.rule == "unreadable-file")?;
    Some(Failure::of_file(&*finding.file, &finding.message))
}

/// Refuses a report that would replace one of the deliverable's documents.
fn spare_documents(folder: Option<&Path>, target: &Target, bytes: &[u8]) -> Result<()> {
    let path = &target.path;
    let is_among_them = path.exists() && folder.is_some_and(|all| files::is_inside(path, all));
    // An earlier page or list may lie there, but all workbooks begin alike.
    if is_among_them && (files::extension(path).starts_with("xls") || !target.begins_like(bytes)) {
        let why = "It is an input of this run, among the documents. Choose another name.";
        return Err(files::not_written(path, why));
    }
    Ok(())
}

fn print(checks: &[Check], wrote: &str, json: bool) -> Result<Done> {
    let (passed, all) = (checks.iter().filter(|check| check.summary.passed).count(), checks.len());
    if json {
        console::print_json(&Json {
            passed: passed == all,
            files: checks.iter().map(|check| &check.summary).collect(),
            findings: checks.iter().flat_map(|check| &check.findings).collect(),
        })?;
    } else {
        let mut parts = Vec::from_iter(checks.iter().map(|check| reports::text(check.report())));
        parts.extend((all > 1).then(|| format!("{passed} of the {all} files passed.\n")));
        console::print(parts.join("\n") + wrote)?;
    }
    Ok(if passed == all { Done::Clean } else { Done::Flagged })
}

fn explain(name: Option<&str>, json: bool) -> Result<Done> {
    #[derive(Serialize)]
    struct Json {
        rules: Vec<RuleDescription>,
    }
    let rules = match name {
        Some(name) => vec![RuleDescription::named(name)?],
        None => RuleDescription::all(),
    }
    .worded(wording::of);
    let line =
        |rule: &RuleDescription| format!("{:<24} {:<8} {}\n", rule.name, rule.severity, rule.title);
    match &rules[..] {
        _ if json => console::print_json(&Json { rules })?,
        [only] => console::print(only)?,
        all => console::print(all.iter().map(line).collect::<String>())?,
    }
    Ok(Done::Clean)
}
