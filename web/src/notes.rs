//! Findings as the page shows them outside a report: as notes, or beside the entry that caused them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use cobie::{Finding, Hint, RuleDescription, Severity};
use serde::Serialize;
use tsify::Tsify;

use crate::draft::Assembled;
use crate::entries::EntryTable;
use crate::hints;

const CASES_SHOWN: usize = 25;
const STRAYS: [&str; 3] = ["unknown-asset", "unknown-type-or-place", "ambiguous-asset"];

/// The findings of one rule in one file.
#[derive(Serialize, Tsify)]
pub struct Note {
    severity: Severity,
    file: String,
    rule: &'static str,
    title: String,
    /// The first of them, each with its own message and remedy.
    cases: Vec<Case>,
    count: usize,
}

#[derive(Serialize, Tsify)]
struct Case {
    place: String,
    text: String,
}

/// What is wrong with something that was typed.
#[derive(Serialize, Tsify)]
pub struct EntryFault {
    table: EntryTable,
    /// An index into that table's entries.
    row: usize,
    column: Option<String>,
    severity: Severity,
    text: String,
    /// Whether the answer about the comma mends it.
    awaits_answer: bool,
    /// Whether the entry finds no type or component, and so has no field in which to show.
    is_stray: bool,
}

fn told(finding: &Finding) -> String {
    format!("{} {}", finding.message, finding.hint.map_or(finding.remedy.clone(), hints::of))
}

/// An estate's buildings each report the faults of the tables that they share.
fn distinct<'f>(all: impl IntoIterator<Item = &'f Finding>) -> impl Iterator<Item = &'f Finding> {
    let mut seen = HashSet::new();
    all.into_iter().filter(move |it| seen.insert((&it.file, &it.sheet, it.row, &it.message)))
}

/// Errors first, and the largest group first.
pub fn notes<'f>(findings: impl IntoIterator<Item = &'f Finding>) -> Vec<Note> {
    let mut kinds = BTreeMap::new();
    for finding in distinct(findings) {
        let title = || RuleDescription::named(finding.rule).map_or(finding.rule, |rule| rule.title);
        let note =
            kinds.entry((finding.severity, finding.rule, &finding.file)).or_insert_with(|| Note {
                severity: finding.severity,
                file: finding.file.to_string(),
                rule: finding.rule,
                title: title().to_owned(),
                cases: Vec::new(),
                count: 0,
            });
        note.count += 1;
        if note.cases.len() < CASES_SHOWN {
            note.cases.push(Case { place: finding.address(), text: told(finding) });
        }
    }
    let mut notes: Vec<Note> = kinds.into_values().collect();
    notes.sort_by_key(|note| (note.severity, Reverse(note.count)));
    notes
}

impl Assembled {
    /// The table and the index of the entry that a finding is about.
    pub fn entry_at(&self, finding: &Finding) -> Option<(EntryTable, usize)> {
        Some((*self.entry_tables.get(&*finding.file)?, finding.row.checked_sub(2)? as usize))
    }

    pub fn entry_faults<'f>(&self, all: impl IntoIterator<Item = &'f Finding>) -> Vec<EntryFault> {
        let fault = |finding: &Finding| {
            let (table, row) = self.entry_at(finding)?;
            let column = finding.column.as_deref().map(str::to_owned);
            let awaits_answer = finding.hint == Some(Hint::ChooseDecimalMark);
            let text = if awaits_answer { finding.message.clone() } else { told(finding) };
            Some(EntryFault {
                table,
                row,
                column,
                severity: finding.severity,
                text,
                awaits_answer,
                is_stray: STRAYS.contains(&finding.rule),
            })
        };
        distinct(all).filter_map(fault).collect()
    }
}
