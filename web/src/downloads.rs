//! The files that the page offers, each as the command line writes it.

use std::collections::BTreeMap;

use cobie::{
    CatalogueSheet, Changes, CheckReport, Finding, Fix, FixSummary, Format, Hinted, Merge, Output,
    Report, Update, Workbook, Written,
};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::notes::{Note, notes};
use crate::store::File;
use crate::work::Work;
use crate::{Result, entries, hints, project_file, views};

const MOST_OF_A_NAME: usize = 40;

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum FileKind {
    Project,
    Letter,
    Findings,
    Issues,
    Marked,
    Fixed,
    Mends,
    Merged,
    Conflicts,
    ChangesPage,
    ChangesWorkbook,
    PriceList,
    SurveySheet,
    Updated,
    BoardReport,
    PlanWorkbook,
    PlanEvents,
    Register,
    RegisterCsv,
    AsXlsx,
    AsCsv,
    AsJson,
    AsIfc,
}

#[derive(Deserialize, Tsify)]
pub struct Wanted {
    kind: FileKind,
    /// Which of the workbooks, for a file that is about one.
    building: usize,
}

/// What the user is told about a download.
#[derive(Default, Serialize, Tsify)]
struct Receipt {
    name: String,
    /// What it holds, in a sentence or two.
    summary: Option<String>,
    /// What was done, and how often.
    counts: Vec<(String, usize)>,
    /// Whether a merge dropped values, which `FileKind::Conflicts` then lists.
    has_conflicts: bool,
    /// A report of each change.
    html: Option<String>,
    /// What the file loses, or could not take.
    losses: Vec<Note>,
    /// About the values behind it.
    notes: Vec<Note>,
}

#[wasm_bindgen]
pub struct Download {
    receipt: Receipt,
    bytes: Vec<u8>,
}

#[wasm_bindgen]
impl Download {
    /// A `Receipt`, as JSON.
    pub fn receipt(&self) -> Result<String> {
        Ok(serde_json::to_string(&self.receipt)?)
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

/// A file's name without its folder and extension.
fn stem(path: &str) -> &str {
    let name = path.rsplit('/').next().unwrap_or_default();
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The first words of a name, without the signs that some system forbids in a file's.
fn fit_for_file_name(name: &str) -> String {
    let words = name.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ").chars().take(MOST_OF_A_NAME).collect()
}

impl Download {
    fn of(stem: &str, ending: &str, bytes: impl Into<Vec<u8>>) -> Self {
        let receipt = Receipt { name: format!("{stem}.{ending}"), ..Receipt::default() };
        Self { receipt, bytes: bytes.into() }
    }

    fn of_output(book: &Workbook, ending: &str, output: Output) -> Self {
        let mut download = Self::of(stem(book.name()), ending, output.bytes);
        download.receipt.losses = notes(&output.findings);
        download
    }

    /// A changed copy of a workbook, which keeps its macros.
    fn changed(book: &Workbook, suffix: &str, changes: &Changes) -> Result<Self> {
        let extension = if book.has_macros() { "xlsm" } else { "xlsx" };
        Ok(Self::of_output(book, &format!("{suffix}.{extension}"), changes.save(Format::Xlsx)?))
    }

    /// A product declaration's figures as a catalogue, for the type of this name.
    pub fn of_declaration(file: &File, type_name: &str) -> Result<Self> {
        let mut sheet = CatalogueSheet::new();
        let pattern = entries::escape(type_name);
        let declared = sheet.add_declaration(&file.name, &file.bytes, Some(&pattern))?;
        let name = format!("{} for {}", stem(&file.name), fit_for_file_name(type_name));
        let mut download = Self::of(&name, "catalogue.xlsx", sheet.to_xlsx()?);
        download.receipt.summary = Some(declared.to_string());
        download.receipt.losses = notes(&declared.findings);
        Ok(download)
    }

    fn noting(mut self, findings: &[Finding]) -> Self {
        self.receipt.notes = notes(findings);
        self
    }
}

impl Wanted {
    pub fn make(&self, work: &Work) -> Result<Download> {
        use FileKind::*;
        let (project, now, index) = (&work.project, work.now, self.building);
        let book = project.workbook(index)?;
        let whole = if work.buildings() == 1 { stem(book.name()) } else { "estate" };
        let page =
            |ending, report: Report| Download::of(whole, ending, report.prepared_on(now).html());
        let xlsx = |ending, report: Report| -> Result<Download> {
            Ok(Download::of(whole, ending, report.prepared_on(now).xlsx()?))
        };
        let converted = |ending, format| -> Result<Download> {
            Ok(Download::of_output(book, ending, project.convert(index, format)?))
        };
        Ok(match self.kind {
            Project => Download::of(whole, "cobie", project_file::write(&work.assembled)?),
            Letter => page("check.html", CheckReport::new(&work.checks()?).report()),
            Findings => {
                Download::of(whole, "findings.csv", CheckReport::new(&work.checks()?).csv())
            }
            Issues => Download::of(whole, "bcf", CheckReport::new(&work.checks()?).bcf(now)?),
            Marked => Download::changed(book, "marked", &work.checks()?[index].marked(book))?,
            Fixed => fixed(book, project.fix(index)?)?,
            Mends => {
                let summary = project.fix(index)?.summary;
                Download::of(
                    stem(book.name()),
                    "mends.xlsx",
                    summary.report().prepared_on(now).xlsx()?,
                )
            }
            Merged => merged(book, project.merge()?)?,
            Conflicts => {
                let list = project.merge()?.summary.report().prepared_on(now).xlsx()?;
                Download::of(stem(book.name()), "conflicts.xlsx", list)
            }
            ChangesPage => page("changes.html", project.diff_with_plan(now)?.report()),
            ChangesWorkbook => xlsx("changes.xlsx", project.diff_with_plan(now)?.report())?,
            PriceList => {
                let draft = project.draft_catalogue(now)?;
                let mut download = Download::of(whole, "catalogue.xlsx", draft.sheet.to_xlsx()?);
                let learnt = draft
                    .learnt
                    .iter()
                    .map(|it| ("Lives learnt from replacements", it.lives.len()));
                let counts = [("Types listed", draft.list.types.len())].into_iter().chain(learnt);
                download.receipt.counts =
                    counts.map(|(label, count)| (label.into(), count)).collect();
                download
            }
            SurveySheet => {
                let sheet = project.survey_sheet(now)?;
                let mut download = Download::of(whole, "survey.xlsx", sheet.to_xlsx()?);
                download.receipt.counts =
                    vec![("Components listed".to_owned(), sheet.assets.len())];
                download.noting(&sheet.findings)
            }
            Updated => updated(book, project.update(index, now)?)?,
            BoardReport => page("plan.html", work.whole_plan(true)?.report()),
            PlanWorkbook => xlsx("plan.xlsx", work.whole_plan(true)?.report())?,
            PlanEvents => Download::of(whole, "events.csv", work.plan_with_events()?.to_csv()?),
            Register => register(book, "register.xlsx", project.export(index, now)?.to_xlsx()?),
            RegisterCsv => register(book, "register.zip", project.export(index, now)?.to_zip()?),
            AsXlsx => converted("converted.xlsx", Format::Xlsx)?,
            AsCsv => converted("converted.zip", Format::Csv)?,
            AsJson => converted("converted.json", Format::Json)?,
            AsIfc => converted("converted.ifc", Format::Ifc)?,
        })
    }
}

fn fixed(book: &Workbook, Fix { changes, summary, .. }: Fix) -> Result<Download> {
    let mut download = Download::changed(book, "fixed", &changes)?.noting(&summary.findings);
    download.receipt.counts = mended(&summary);
    download.receipt.html =
        (!changes.is_empty()).then(|| views::html(summary.worded(hints::of).report()));
    Ok(download)
}

fn merged(first: &Workbook, Merge { changes, summary, .. }: Merge) -> Result<Download> {
    let mut download = Download::changed(first, "merged", &changes)?.noting(&summary.findings);
    download.receipt.counts = vec![
        ("Rows added".to_owned(), summary.sheets.iter().map(|sheet| sheet.added).sum()),
        ("Rows joined".to_owned(), summary.sheets.iter().map(|sheet| sheet.joined).sum()),
        ("Values in conflict".to_owned(), summary.conflicts.len()),
    ];
    download.receipt.has_conflicts = !summary.conflicts.is_empty();
    download.receipt.html = Some(views::html(summary.worded(hints::of).report()));
    Ok(download)
}

/// A model stays a model.
fn updated(book: &Workbook, Update { changes, summary, .. }: Update) -> Result<Download> {
    let model = |ending, format| -> Result<Download> {
        Ok(Download::of_output(book, ending, changes.save(format)?))
    };
    let mut download = match book.format() {
        Format::IfcXml => model("updated.ifcxml", Format::IfcXml),
        Format::Ifc if book.name().to_lowercase().ends_with(".ifczip") => {
            model("updated.ifczip", Format::IfcZip)
        }
        Format::Ifc => model("updated.ifc", Format::Ifc),
        _ => Download::changed(book, "updated", &changes),
    }?;
    download.receipt.counts = written(&summary.written);
    Ok(download.noting(&summary.findings))
}

fn register(book: &Workbook, ending: &str, mut exported: cobie::Exported) -> Download {
    let mut download = Download::of(stem(book.name()), ending, exported.files.remove(0).1);
    download.receipt.notes = notes(&exported.summary.findings);
    download.receipt.html = Some(views::html(exported.summary.worded(hints::of).report()));
    download
}

fn mended(summary: &FixSummary) -> Vec<(String, usize)> {
    let mut kinds = BTreeMap::new();
    summary.changes.iter().for_each(|mend| *kinds.entry(mend.kind).or_default() += 1);
    let kinds = kinds.into_iter().map(|(kind, count)| (format!("… for {kind}"), count));
    [("Cells mended".to_owned(), summary.changes.len())].into_iter().chain(kinds).collect()
}

fn written(written: &Written) -> Vec<(String, usize)> {
    let parts = [
        ("Types given a life", written.type_lives),
        ("Types given a cost", written.type_costs),
        ("Rows added", written.rows_added),
        ("Rows refreshed", written.rows_refreshed),
        ("Outdated rows cleared", written.rows_cleared),
        ("Rows kept as you edited them", written.rows_edited),
        ("Pick-list values added", written.pick_list_values),
    ];
    let done = parts.into_iter().filter(|part| part.1 > 0);
    let nothing = parts.iter().all(|part| part.1 == 0).then_some(("Cells changed", written.cells));
    done.chain(nothing).map(|(label, count)| (label.to_owned(), count)).collect()
}
