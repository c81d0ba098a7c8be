//! The question about the comma, with all that its answer changes.

use std::collections::BTreeMap;

use cobie::{Address, Building, DecimalMark, Fact, Figure, Finding, Origin};
use serde::Serialize;
use tsify::Tsify;

use crate::Result;
use crate::work::Work;

const MARKS: [DecimalMark; 2] = [DecimalMark::Comma, DecimalMark::Point];
const DOUBTS_SHOWN: usize = 500;

/// A cell with two readings. A reading is `None` where the cell then holds no value.
#[derive(Serialize, Tsify)]
struct Doubt {
    /// Its file and cell, unless it was typed into the page.
    place: Option<String>,
    /// What the cell is, such as `ExpectedLife`.
    about: String,
    text: Option<String>,
    comma: Option<String>,
    point: Option<String>,
    is_left_out: bool,
    /// Which reading is taken for now, and why.
    assumed: Option<String>,
}

#[derive(Serialize, Tsify)]
pub struct Question {
    /// The cells that are left out come before those that have a reading already.
    doubts: Vec<Doubt>,
    count: usize,
    left_out: usize,
}

/// A file's name and a cell's address.
type Cell = (String, String);

pub fn of<'f>(
    work: &Work,
    findings: impl Iterator<Item = &'f Finding>,
) -> Result<Option<Question>> {
    let place = |(file, cell): &Cell| {
        (!work.assembled.entry_tables.contains_key(file)).then(|| format!("{file} {cell}"))
    };
    let mut doubts = BTreeMap::new();
    for finding in findings {
        let [comma, point] = MARKS.map(|mark| finding.reading(mark));
        if comma != point {
            let cell = (finding.file.to_string(), finding.address());
            let (place, text) = (place(&cell), finding.value.clone());
            let about = finding.column.as_deref().unwrap_or_default().to_owned();
            let is_left_out = finding.is_error();
            let assumed = (!is_left_out).then(|| finding.message.clone());
            let doubt = Doubt { place, about, text, comma, point, is_left_out, assumed };
            doubts.entry(cell).or_insert(doubt);
        }
    }
    if doubts.is_empty() {
        return Ok(None);
    }
    // An answer also changes cells that are in no doubt without one.
    let [with_comma, with_point] = MARKS.map(|mark| readings(work, mark).unwrap_or_default());
    for (cell, fact) in with_comma.iter().chain(&with_point) {
        let [comma, point] = [&with_comma, &with_point].map(|all| all.get(cell).map(shown));
        if comma != point && !doubts.contains_key(cell) {
            let (place, about) = (place(cell), format!("{} {}", fact.name, fact.kind));
            let doubt =
                Doubt { place, about, text: None, comma, point, is_left_out: false, assumed: None };
            doubts.insert(cell.clone(), doubt);
        }
    }
    let mut doubts = Vec::from_iter(doubts.into_values());
    let (count, left_out) = (doubts.len(), doubts.iter().filter(|it| it.is_left_out).count());
    doubts.sort_by_key(|doubt| !doubt.is_left_out);
    doubts.truncate(DOUBTS_SHOWN);
    Ok(Some(Question { doubts, count, left_out }))
}

/// Every value that a cell gives, if this mark is the decimal one.
fn readings(work: &Work, mark: DecimalMark) -> Result<BTreeMap<Cell, Fact>> {
    let project = work.variant(|options| {
        options.settings.decimal = Some(mark);
        options.files.catalogues.retain(|name| name.as_os_str() != "typical");
    });
    let mut all = BTreeMap::new();
    for index in 0..work.buildings() {
        let building = Building::new(project.workbook(index)?, project.settings()?)?;
        let of_types = building.types().flat_map(|it| it.facts);
        let of_groups = building.groups().flat_map(|it| it.facts);
        let of_components =
            building.components().flat_map(|it| it.facts.into_iter().chain(it.reference_life));
        for fact in of_types.chain(of_groups).chain(of_components) {
            if let Some(cell) = cell_of(&fact.origin) {
                all.entry((cell.file().to_owned(), cell.to_string())).or_insert(fact);
            }
        }
    }
    Ok(all)
}

fn cell_of(origin: &Origin) -> Option<&Address> {
    match origin {
        Origin::Workbook { cell, .. }
        | Origin::Catalogue { cell, .. }
        | Origin::Override { cell, .. }
        | Origin::Survey { cell, .. } => Some(cell),
        _ => None,
    }
}

fn shown(Fact { value: Figure { lower, likely, upper, .. }, unit, .. }: &Fact) -> String {
    let unit = if unit == "year" { "years" } else { unit };
    match lower == upper {
        true => format!("{likely} {unit}"),
        false => format!("{lower}; {likely}; {upper} {unit}"),
    }
}
