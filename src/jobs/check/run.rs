//! The steps of a check, from the rules on each sheet to the root causes.

use foldhash::HashMap;
use rayon::prelude::*;

use super::causes::Traced;
use super::completeness::{Completeness, GivenColumns};
use super::deliverable::Deliverable;
use super::since::{self, Delivery};
use super::*;
use crate::building::settings::Settings;
use crate::building::{Building, Extras, Recognise};
use crate::schema::Table;

/// A deliverable that was checked, with what a comparison needs of it.
struct Checked<'a> {
    deliverable: Deliverable<'a>,
    traced: Traced,
    findings: Vec<Finding>,
    summary: CheckSummary,
}

/// What the rules on cells and keys give, by sheet in the order of [`Table::ALL`].
#[derive(Default)]
struct Scanned {
    sheets: Vec<Option<SheetSummary>>,
    given: Vec<GivenColumns>,
    findings: Vec<Vec<Finding>>,
}

pub(super) fn check(book: &Workbook, options: &CheckOptions) -> Result<Check> {
    let check_earlier =
        |earlier| check_alone(earlier, &CheckOptions { by: None, ..options.clone() });
    let (checked, (checksum, earlier)) = rayon::join(
        || check_alone(book, options),
        || (book.checksum(), options.since.as_deref().map(check_earlier)),
    );
    let Checked { deliverable, traced, mut findings, mut summary } = checked?;
    if let Some(earlier) = earlier.transpose()? {
        let before = Delivery { deliverable: &earlier.deliverable, traced: &earlier.traced };
        let now = Delivery { deliverable: &deliverable, traced: &traced };
        summary.since = Some(since::compare(before, earlier.findings, now, &mut findings));
    }
    summary.trades = trades::summarise(&findings, &traced.causes);
    (summary.root_causes, summary.checksum) = (traced.causes, checksum);
    Ok(Check { summary, findings })
}

fn check_alone<'a>(book: &'a Workbook, options: &CheckOptions) -> Result<Checked<'a>> {
    let (ignored, scope, pass_mark) =
        (options.ignored_rules()?, options.scope()?, options.highest_pass_mark()?);
    let mut deliverable = Deliverable::new(book, options.phase, options.rules);
    let resolve = || resolve(book, options, &scope);
    // The scope decides which rows count, so the sheets wait for it.
    let (building, mut scanned, left_out) = if scope.is_whole() {
        let (building, scanned) = rayon::join(resolve, || scan_sheets(&deliverable));
        (building?, scanned, Vec::new())
    } else {
        let building = resolve()?;
        let (rows, left_out) = scope::rows(&building, &scope);
        deliverable.out_of_scope = rows;
        (building, scan_sheets(&deliverable), left_out)
    };

    let mut audit =
        requirements::scan(&deliverable, &building, &options.requirements, options.decimal);
    let specified = specifications::scan(&deliverable, options, &mut audit)?;
    let mut parts = std::mem::take(&mut scanned.findings);
    parts.extend([structure::scan(&deliverable), relations::scan(&deliverable), audit.findings]);
    parts.extend(options.documents.iter().map(|files| documents::scan(&deliverable, files)));
    parts.extend(deliverable.beyond.then(|| serials::scan(book)));
    let (mut findings, mut calculated) = (joined(parts), lives::scan(&deliverable, &building));
    calculated.retain(|finding| !as_read::is_found_by_check(book, finding));
    lives::add_new(&mut findings, calculated);

    let left_out = deliverable.apply_scope(&scope, left_out, &mut findings);
    let before = findings.len();
    findings.retain(|finding| !ignored.contains(&finding.rule));
    sort(book, &mut findings);
    deliverable.name_assets(&mut findings);
    if deliverable.is_model() {
        model::reword(&deliverable, &mut findings);
    }
    if options.by.is_some() {
        trades::assign(&deliverable, &building, &mut findings);
    }

    let standing = || {
        let fitness = fitness::of(&deliverable, &building, pass_mark);
        drop(building);
        (Completeness::of(&deliverable, &scanned.sheets, &scanned.given), fitness)
    };
    let (traced, (completeness, fitness)) =
        rayon::join(|| Traced::of(&deliverable, &mut findings), standing);
    let sheets = scanned.sheets.into_iter().flatten().collect();
    let mut summary = CheckSummary::new(book.name(), options, sheets, &findings);
    if let Some(mark) = pass_mark {
        let score = completeness.score(&deliverable, &findings, audit.met);
        summary.hold_to(mark, score, &findings, &audit.tallies);
    }
    summary.facility = deliverable.facility();
    summary.ignored = before - findings.len();
    summary.fitness = fitness;
    (summary.completeness, summary.out_of_scope, summary.specifications) =
        (completeness, left_out, specified);
    Ok(Checked { deliverable, traced, findings, summary })
}

/// The building, with no more products recognised than the check needs, since that takes time.
fn resolve(book: &Workbook, options: &CheckOptions, scope: &Scope) -> Result<Building> {
    let mut rows = options.requirements.iter().flat_map(|file| &file.rows);
    let needs_kinds = scope.needs_kinds()
        || options.by.is_some()
        || rows.any(|it| it.products.selector.kind.is_some());
    let kinds = if options.rules == RuleSet::All { Recognise::WithLife } else { Recognise::None };
    let extras = Extras { kinds, ..Extras::default() };
    let settings = Settings { decimal: options.decimal, ..Settings::default() };
    Building::for_job(book, &settings, if needs_kinds { extras.with_all_kinds() } else { extras })
}

fn scan_sheets(deliverable: &Deliverable) -> Scanned {
    let sheet = |&table: &Table| {
        rayon::join(|| cells::scan(deliverable, table), || keys::scan(deliverable, table))
    };
    let mut all = Scanned::default();
    for (of_cells, of_keys) in Table::ALL.par_iter().with_max_len(1).map(sheet).collect::<Vec<_>>()
    {
        all.sheets.push(of_cells.summary);
        all.given.push(of_cells.given);
        all.findings.extend([of_cells.findings, of_keys]);
    }
    all
}

/// Appends to the largest part, which may be too large to copy.
fn joined(mut parts: Vec<Vec<Finding>>) -> Vec<Finding> {
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let append = |mut all: Vec<Finding>, part| {
        all.extend(part);
        all
    };
    parts.into_iter().reduce(append).unwrap_or_default()
}

fn sort(book: &Workbook, findings: &mut [Finding]) {
    let tab = |table: Table| book.sheet(table).map_or(table.name(), |sheet| &sheet.name);
    let names = std::iter::once("").chain(Table::ALL.iter().map(|&table| tab(table)));
    let order: HashMap<&str, u8> = names.zip(0..).collect();
    findings.sort_by_cached_key(|finding| {
        let sheet = order.get(&*finding.sheet).filter(|_| *finding.file == *book.name());
        (sheet.copied().unwrap_or(u8::MAX), finding.row, finding.index, finding.rule)
    });
}
