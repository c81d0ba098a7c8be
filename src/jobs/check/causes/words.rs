//! A root cause's title and remedy.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::revit;
use super::trace::{Fault, Key, MissingNames};
use crate::diagnostics::finding::{Finding, Rule};
use crate::diagnostics::hint::Hint;
use crate::jobs::check::deliverable::Deliverable;
use crate::jobs::check::model::{plural, remedy_in_model};
use crate::jobs::check::registry::by_name;
use crate::jobs::check::rules::*;
use crate::schema::{Col, Table};
use crate::text::{count_of, fold, grouped, listed, quote};
use crate::workbook::At;

pub(super) struct Words<'d, 'a> {
    deliverable: &'d Deliverable<'a>,
    missing_names: MissingNames,
    rules: BTreeMap<&'static str, &'static Rule>,
    is_from_revit: bool,
}

fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// Each file once, as many rows may name it.
fn missing_files(findings: &[&Finding]) -> Vec<String> {
    let names = findings.iter().rev().filter_map(|finding| finding.value.as_deref());
    let distinct: BTreeMap<String, &str> = names.map(|name| (fold(name), name)).collect();
    distinct.into_values().map(str::to_owned).collect()
}

impl<'d, 'a> Words<'d, 'a> {
    pub fn new(deliverable: &'d Deliverable<'a>, missing_names: MissingNames) -> Self {
        Self {
            deliverable,
            missing_names,
            rules: by_name(),
            is_from_revit: revit::made(deliverable),
        }
    }

    pub fn title(&self, key: &Key, findings: &[&Finding]) -> String {
        let place = key.place();
        let within = if place.is_empty() { String::new() } else { format!(", in {place}") };
        let rows = key.table.map_or("rows".to_owned(), plural);
        match (key.fault, &key.requirement) {
            (Fault::Rule(name), Some(requirement)) if name == REQUIREMENT_NOT_CHECKED.name => {
                format!("Not checked, as a class was left out: {requirement}")
            }
            (Fault::Rule(name), None)
                if name == REQUIREMENT_NOT_CHECKED.name && self.deliverable.is_model() =>
            {
                "A requirement asks for what this check does not read from a model".to_owned()
            }
            (_, Some(requirement)) if findings[0].asset.is_none() => {
                format!("No asset is delivered for {requirement}")
            }
            (Fault::Rule(name), Some(requirement)) if name == REQUIREMENT_MISSING.name => {
                format!("Not given: {requirement}")
            }
            (_, Some(requirement)) => format!("Not met: {requirement}"),
            (Fault::RepeatedNames, _) if key.table == Some(Table::Contact) => {
                "Contacts share their addresses".to_owned()
            }
            (Fault::RepeatedNames, _) => format!("{} share their names", capitalised(&rows)),
            (Fault::MissingRows, _) => self.missing_rows(key.table, &rows, findings),
            (Fault::MissingValues, _) if key.col.is_some() => format!("{place} is not given"),
            (Fault::MissingValues, _) => format!("Required values are not given{within}"),
            (Fault::Placeholders, _) if key.col.is_some() => format!("{place} holds a placeholder"),
            (Fault::Placeholders, _) => format!("Placeholders stand for values{within}"),
            (Fault::EmptyCells, _) => "Cells are empty, and do not say n/a".to_owned(),
            (Fault::ListGaps, _) => "Lists have a piece that names nothing".to_owned(),
            (Fault::MisplacedFiles, _) => "Files lie elsewhere than their rows say".to_owned(),
            (Fault::Rule(name), _) if name == MISSING_DOCUMENT.name => {
                let files = count_of(missing_files(findings).len(), "file");
                format!("The documents folder lacks {files}")
            }
            (Fault::Rule(name), _) if name == DUPLICATE_KEY.name && key.table.is_some() => {
                format!("{place} rows repeat")
            }
            (Fault::Rule(name), _) if name == EMPTY_SHEET.name => {
                let sheets =
                    findings.iter().filter_map(|finding| self.deliverable.table_of(finding));
                format!("There are no {}", listed(&sheets.map(plural).collect::<Vec<_>>(), "or"))
            }
            (Fault::Rule(name), _) => {
                format!("{}{within}", self.rules.get(name).map_or(name, |rule| rule.title))
            }
        }
    }

    /// The names that a cause's findings refer to in vain.
    pub fn missing_names(&self, key: &Key, findings: &[&Finding]) -> Vec<String> {
        if key.fault == Fault::Rule(MISSING_DOCUMENT.name) {
            return missing_files(findings);
        }
        let table = key.table.filter(|_| key.fault == Fault::MissingRows);
        let names = table.and_then(|table| self.missing_names.get(&table));
        let mut names: Vec<String> =
            names.into_iter().flat_map(|it| it.values().cloned()).collect();
        names.sort();
        names
    }

    /// The findings' cells that name no row, which adding rows does not mend.
    fn naming_none(&self, findings: &[&Finding]) -> BTreeMap<At, Col> {
        let empty_cell = |finding: &&Finding| {
            let col =
                self.deliverable.table_of(finding)?.column_named(finding.column.as_deref()?)?;
            let row = self.deliverable.row_of(finding)?;
            row.given(col).is_none().then(|| (row.at(col), col))
        };
        findings.iter().filter_map(empty_cell).collect()
    }

    fn missing_rows(&self, table: Option<Table>, rows: &str, findings: &[&Finding]) -> String {
        let Some(table) = table else { return "Rows are referred to, but missing".to_owned() };
        if self.deliverable.target(table).rows.is_empty() {
            let cells = self.naming_none(findings);
            let further = match cells.len() {
                0 => return format!("There are no {rows}"),
                count if cells.values().all(|&col| col == Col::Space) => {
                    format!("give {} a space", count_of(count, "component"))
                }
                count => format!("name one in {}", count_of(count, "more cell")),
            };
            return format!("There are no {rows}: add them, and {further}");
        }
        let names = self.missing_names.get(&table).into_iter().flat_map(|names| names.values());
        match names.collect::<Vec<_>>()[..] {
            [only] => format!(
                "The {} {} is referred to, but missing",
                table.name().to_lowercase(),
                quote(only)
            ),
            ref names => format!("{} {rows} are referred to, but missing", grouped(names.len())),
        }
    }

    /// The remedy's own words, and the hint that follows them.
    pub fn remedy(&self, key: &Key, findings: &[&Finding]) -> (Cow<'static, str>, Option<Hint>) {
        let is_model = self.deliverable.is_model();
        let (advice, hint) = self.general_remedy(key, findings);
        // No parameter mends a finding on a whole specification.
        let is_whole = key.requirement.is_some() && findings[0].asset.is_none();
        let in_revit = (self.is_from_revit && !is_whole)
            .then(|| revit::remedy(key, &advice, is_model))
            .flatten();
        (in_revit.map_or(advice, Cow::Owned), hint)
    }

    fn general_remedy(
        &self,
        key: &Key,
        findings: &[&Finding],
    ) -> (Cow<'static, str>, Option<Hint>) {
        let (first, is_model) = (findings[0], self.deliverable.is_model());
        let is_uniform = findings.iter().all(|finding| finding.remedy == first.remedy);
        let advice: Cow<str> = match (key.fault, key.table) {
            (Fault::RepeatedNames, Some(Table::Component)) => return ("".into(), Some(Hint::NumberComponents)),
            (Fault::RepeatedNames, _) => {
                "Delete the rows that are copies. Give each other its own name, also in the rows that refer to it.".into()
            }
            (Fault::MissingRows, Some(Table::Contact)) if is_model => remedy_in_model(Table::Contact, Col::Email).into(),
            (Fault::MissingRows, Some(table)) if is_model => {
                format!("Add the {} to the model, and assign its objects to them.", plural(table)).into()
            }
            (Fault::MissingRows, Some(table)) if self.deliverable.target(table).rows.is_empty() => {
                format!("Fill in the {} sheet, and name its rows wherever one is asked for.", self.deliverable.tab(table)).into()
            }
            (Fault::MissingRows, Some(Table::Contact)) => {
                "Add a Contact row for each, and refer to it by its email address.".into()
            }
            (Fault::MissingRows, _) => "Add a row for each, or correct the name where it is misspelt.".into(),
            (Fault::EmptyCells, _) => return ("".into(), Some(Hint::EnterValue)),
            (Fault::MissingValues | Fault::Placeholders, _) if is_model => match key.col {
                Some(col) => remedy_in_model(key.table.unwrap_or(Table::Facility), col).into(),
                None => "Give the real values in the model.".into(),
            },
            (Fault::MissingValues, _) => MISSING_VALUE.remedy.into(),
            (Fault::Placeholders, _) => "Enter the real value, or n/a where COBie requires none.".into(),
            _ if is_uniform && first.hint.is_some() => return ("".into(), first.hint),
            _ if is_uniform => first.remedy.clone(),
            _ if key.requirement.is_some() => {
                let remedies: BTreeSet<&str> = findings.iter().map(|it| &*it.remedy).collect();
                Vec::from_iter(remedies).join(" Or: ").into()
            }
            _ => match Hint::of_rule(first.rule) {
                Some(hint) => return ("".into(), Some(hint)),
                None => self.rules.get(first.rule).map_or(first.remedy.clone(), |rule| rule.remedy.into()),
            },
        };
        (advice, None)
    }
}
