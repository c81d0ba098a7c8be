//! What changed between two deliveries.

pub(crate) mod align;
mod effects;
pub(crate) mod pairing;
pub(crate) mod queues;
mod report;
mod rows;

use std::collections::BTreeSet;

use serde::Serialize;

use crate::building::settings::Settings;
use crate::calc::figure::IndicatorTotal;
use crate::diagnostics::error::Result;
use crate::diagnostics::finding::Finding;
use crate::jobs::plan::{PlanChange, PlanOptions, plan_change};
use crate::schema::{Col, Table};
use crate::text::fold;
use crate::value::Figure;
use crate::workbook::Workbook;
use align::SheetKey;
use effects::Side;

/// What changed between two deliveries. It displays as a summary for a terminal.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diff {
    /// The earlier file's name.
    pub old: String,
    /// The later file's name.
    pub new: String,
    /// The study period of the totals, in years.
    pub period: u32,
    /// Whether the two seem to be of different buildings: their facilities have other names, and
    /// most of their components too.
    pub different_buildings: bool,
    /// The sheets that differ, in COBie's order.
    pub sheets: Vec<SheetDiff>,
    /// The expected lives that differ, of the components that both files have.
    pub lives: Vec<LifeChange>,
    /// The facility's totals that differ. They take every component as new at the period's start.
    pub totals: Vec<TotalChange>,
    /// How the plan moved, if that was asked for.
    pub plan: Option<PlanChange>,
    /// What reading either file had to assume, and the values that are left out of its totals.
    pub findings: Vec<Finding>,
}

/// The differences in one sheet.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SheetDiff {
    /// The sheet's name.
    pub sheet: String,
    /// How many rows only the new file has.
    pub added: usize,
    /// How many rows only the old file has.
    pub removed: usize,
    /// How many rows have another name, and maybe other changes.
    pub renamed: usize,
    /// How many rows have their name and other changes.
    pub changed: usize,
    /// How many rows are the same.
    pub unchanged: usize,
    /// The columns that only the new file has.
    pub added_columns: Vec<String>,
    /// The columns that only the old file has.
    pub removed_columns: Vec<String>,
    /// The rows that differ, by kind of change and then by row.
    pub rows: Vec<RowChange>,
}

/// What became of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the old file has it.
    Removed,
    /// Only the new file has it.
    Added,
    /// It has another name, and is known by its `ExtIdentifier`.
    Renamed,
    /// Some of its other cells differ.
    Changed,
}

/// One row that differs.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RowChange {
    /// What became of it.
    pub change: ChangeKind,
    /// Its latest name, with the row that it belongs to in brackets.
    pub name: String,
    /// Its number in the old file.
    pub old_row: Option<u32>,
    /// Its number in the new file.
    pub new_row: Option<u32>,
    /// The cells that differ; of an added or removed row, those that give a value.
    pub cells: Vec<CellChange>,
}

/// One cell that differs.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CellChange {
    /// The column's COBie name, or else its header.
    pub column: String,
    /// What it held; `None` if nothing.
    pub old: Option<String>,
    /// What it holds.
    pub new: Option<String>,
}

/// The components of one type whose expected life changed alike.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LifeChange {
    /// Their type in the new file, if that is known.
    #[serde(rename = "type")]
    pub type_name: Option<String>,
    /// The life that they had, in years; `None` if they had none.
    pub old: Option<Figure>,
    /// The life that they have.
    pub new: Option<Figure>,
    /// Whether the old life is only a typical one, which the delivery did not give.
    pub old_indicative: bool,
    /// The same for the new life.
    pub new_indicative: bool,
    /// Their names.
    pub components: Vec<String>,
}

/// An indicator whose total over the study period changed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TotalChange {
    /// The indicator, such as `Cost`.
    pub indicator: String,
    /// The old total; `None` if the old file does not have the indicator.
    pub old: Option<IndicatorTotal>,
    /// The new total.
    pub new: Option<IndicatorTotal>,
}

impl SheetDiff {
    fn new(sheet: &str, mut rows: Vec<RowChange>, unchanged: usize) -> Self {
        rows.sort_by_key(|row| (row.change, row.new_row, row.old_row));
        let count = |kind| rows.iter().filter(|row| row.change == kind).count();
        Self {
            sheet: sheet.to_owned(),
            added: count(ChangeKind::Added),
            removed: count(ChangeKind::Removed),
            renamed: count(ChangeKind::Renamed),
            changed: count(ChangeKind::Changed),
            unchanged,
            added_columns: Vec::new(),
            removed_columns: Vec::new(),
            rows,
        }
    }

    fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.added_columns.is_empty() && self.removed_columns.is_empty()
    }
}

impl Diff {
    /// Whether the two files say the same.
    pub fn is_empty(&self) -> bool {
        let has_same_plan = self.plan.as_ref().is_none_or(|plan| plan.by_type.is_empty());
        self.sheets.is_empty() && self.lives.is_empty() && self.totals.is_empty() && has_same_plan
    }
}

/// The sheets that differ, and the numbers of the Component rows that are paired.
fn compare(books: [&Workbook; 2]) -> (Vec<SheetDiff>, Vec<[u32; 2]>) {
    let sheets = books.map(align::sheets);
    let (mut diffs, mut components) = (Vec::new(), Vec::new());
    let mut renames = rows::Renames::default();
    for key in sheets.iter().flat_map(|sheets| sheets.keys()).collect::<BTreeSet<_>>() {
        let pair = sheets.each_ref().map(|sheets| sheets.get(key).copied());
        match key {
            // These two come with the template, and many a format or exporter has neither.
            SheetKey::Instruction | SheetKey::PickLists if pair.iter().any(Option::is_none) => {}
            SheetKey::PickLists => {
                if let [Some(old), Some(new)] = books.map(Workbook::pick_lists) {
                    diffs.push(rows::compare_lists([old, new]));
                }
            }
            _ => {
                let (diff, pairs) = rows::compare(books, pair, &mut renames);
                diffs.push(diff);
                if *key == SheetKey::Cobie(Table::Component) {
                    components = pairs;
                }
            }
        }
    }
    diffs.retain(|diff| !diff.is_empty());
    (diffs, components)
}

/// A facility may be renamed, and a design's components may all be replaced, but hardly both at once.
fn are_different_buildings(books: [&Workbook; 2], shared_components: usize) -> bool {
    let name = |book: &Workbook| Some(fold(&book.rows(Table::Facility).next()?.given(Col::Name)?));
    let [old, new] = books.map(|book| book.rows(Table::Component).count());
    let [old_name, new_name] = books.map(name);
    (old_name.is_none() || old_name != new_name) && shared_components * 2 < old.min(new)
}

/// Compares two deliveries cell by cell, and works out what that does to lives and totals.
/// The order of rows and columns, the file format, and `20` against `"20"` are no change.
///
/// ```
/// use cobie::{Region, Settings, Workbook};
///
/// let (old, new) = (Workbook::example(Region::Us), Workbook::example(Region::Uk));
/// let diff = cobie::diff(&old, &new, &Settings::default())?;
/// let facility = diff.sheets.iter().find(|sheet| sheet.sheet == "Facility").unwrap();
/// assert_eq!(facility.rows[0].cells[0].new.as_deref(), Some("Pounds"));
/// # Ok::<(), cobie::Error>(())
/// ```
///
/// # Errors
///
/// The settings are impossible.
pub fn diff(old: &Workbook, new: &Workbook, settings: &Settings) -> Result<Diff> {
    diff_by(old, new, settings, None)
}

/// As [`diff()`], and plans both with the same options to say why the plan moved. Nothing is sampled.
///
/// # Errors
///
/// As for [`plan`](crate::plan()), or the two are in different currencies.
pub fn diff_with_plan(old: &Workbook, new: &Workbook, options: &PlanOptions) -> Result<Diff> {
    diff_by(old, new, &options.settings, Some(options))
}

fn diff_by(
    old: &Workbook,
    new: &Workbook,
    settings: &Settings,
    plan: Option<&PlanOptions>,
) -> Result<Diff> {
    let ((sheets, components), (before, after)) = rayon::join(
        || compare([old, new]),
        || rayon::join(|| Side::new(old, settings), || Side::new(new, settings)),
    );
    let sides = [before?, after?];
    let pairs = effects::components(&sides, &components);
    let buildings = sides.each_ref().map(|side| &side.building);
    let planned = plan.map(|options| plan_change(buildings, &pairs, options)).transpose()?;
    let (plan, warnings) = planned.unzip();
    let mut findings = warnings.unwrap_or_default();
    findings.extend(sides.iter().flat_map(|side| side.findings(plan.is_some())));
    Ok(Diff {
        old: old.name().to_owned(),
        new: new.name().to_owned(),
        period: settings.period,
        different_buildings: are_different_buildings([old, new], components.len()),
        sheets,
        lives: effects::lives(&sides, &pairs),
        totals: effects::totals(&sides),
        plan,
        findings,
    })
}
