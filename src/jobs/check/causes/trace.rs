//! From a finding to its narrow cause, by what the workbook's rows refer to and hold.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use foldhash::quality::FixedState;
use foldhash::{HashMap, HashSet};

use crate::diagnostics::finding::{Finding, Rule};
use crate::diagnostics::hint::Hint;
use crate::jobs::check::deliverable::Deliverable;
use crate::jobs::check::documents::is_misplaced;
use crate::jobs::check::forms::{date_of, is_null};
use crate::jobs::check::references::{Referent, is_gap};
use crate::jobs::check::rules::*;
use crate::schema::checks::{NOT_NULL, REFERS};
use crate::schema::{Col, Column, Table};
use crate::text::{fold, trim};
use crate::workbook::reader::rules::{CONFLICTING_VALUES, UNKNOWN_UNIT, UNREADABLE_VALUE};
use crate::workbook::{Cell, Row};

/// A kind of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::jobs::check) enum Fault {
    /// Rows share a name, and so the rows about them seem to repeat too.
    RepeatedNames,
    /// Rows are referred to that a sheet does not have.
    MissingRows,
    MissingValues,
    Placeholders,
    /// Cells are empty that may be `n/a`.
    EmptyCells,
    /// Lists have pieces that name nothing.
    ListGaps,
    /// Documents were handed over, but lie elsewhere than their rows say.
    MisplacedFiles,
    /// What the rule of this name finds.
    Rule(&'static str),
}

/// A cause. What is `None` it has in common with any.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::jobs::check) struct Key {
    pub fault: Fault,
    pub table: Option<Table>,
    pub col: Option<Col>,
    pub requirement: Option<Arc<str>>,
}

impl Key {
    fn new(fault: Fault, table: Option<Table>, col: Option<Col>) -> Self {
        // One setting of the exporter's fills these on every sheet.
        let is_everywhere = matches!(col, Some(Col::CreatedBy | Col::CreatedOn));
        Self { fault, table: table.filter(|_| !is_everywhere), col, requirement: None }
    }

    /// The same work in every column of its sheet.
    pub fn for_sheet(&self) -> Self {
        if self.table.is_some() { Self::new(self.fault, self.table, None) } else { self.clone() }
    }

    /// The same work everywhere.
    pub fn for_all(&self) -> Self {
        Self::new(self.fault, None, None)
    }

    pub(super) fn holds(&self, other: &Self) -> bool {
        self.fault == other.fault
            && self.table.is_none_or(|table| other.table == Some(table))
            && self.col.is_none_or(|col| other.col == Some(col))
            && (self.requirement.is_none() || self.requirement == other.requirement)
    }

    pub(super) fn id(&self) -> String {
        let fault = match self.fault {
            Fault::RepeatedNames => "repeated-names",
            Fault::MissingRows => "missing-rows",
            Fault::MissingValues => "missing-values",
            Fault::Placeholders => "placeholders",
            Fault::EmptyCells => "empty-cells",
            Fault::ListGaps => "list-gaps",
            Fault::MisplacedFiles => "misplaced-files",
            Fault::Rule(name) => name,
        };
        let place = self.requirement.as_deref().map_or_else(|| self.place(), str::to_owned);
        if place.is_empty() { fault.to_owned() } else { format!("{fault}:{place}") }
    }

    /// `Type.Manufacturer`, `Type`, `CreatedBy` or nothing.
    pub(super) fn place(&self) -> String {
        let names = [self.table.map(Table::name), self.col.map(Col::name)];
        names.into_iter().flatten().collect::<Vec<_>>().join(".")
    }
}

/// For each sheet, the names that are referred to and that it lacks, folded and as first spelt.
pub(super) type MissingNames = HashMap<Table, HashMap<String, String>>;

pub(super) struct Tracer<'d, 'a> {
    deliverable: &'d Deliverable<'a>,
    pub missing_names: MissingNames,
    /// For each sheet that was asked about, [`Self::repeats_of_their_own`].
    own_repeats: HashMap<Table, BTreeSet<u32>>,
}

fn is(finding: &Finding, rules: &[&Rule]) -> bool {
    rules.iter().any(|rule| rule.name == finding.rule)
}

impl<'d, 'a> Tracer<'d, 'a> {
    pub fn new(deliverable: &'d Deliverable<'a>) -> Self {
        Self { deliverable, missing_names: HashMap::default(), own_repeats: HashMap::default() }
    }

    pub fn trace(&mut self, finding: &Finding) -> Key {
        let by_rule = Fault::Rule(finding.rule);
        if finding.requirement.is_some() {
            // What could not be checked is no work for the contractor, so it is one cause,
            // but for the classes that only have to be included.
            let is_open = is(finding, &[&REQUIREMENT_NOT_CHECKED])
                && finding.hint != Some(Hint::IncludeClass);
            let requirement = finding.requirement.clone().filter(|_| !is_open);
            return Key { requirement, ..Key::new(by_rule, None, None) };
        }
        let Some(table) = self.deliverable.table_of(finding) else {
            return Key::new(by_rule, None, None);
        };
        let column =
            table.columns().iter().find(|it| Some(it.col.name()) == finding.column.as_deref());
        let Some(row) = self.deliverable.row_of(finding) else {
            let is_missing = is(finding, &[&ROW_COUNT]) && self.is_empty(table);
            let fault = if is_missing { Fault::MissingRows } else { by_rule };
            return Key::new(fault, Some(table).filter(|_| is(finding, &[&ROW_COUNT])), None);
        };
        let traced = column.and_then(|column| {
            self.lacking_value(finding, table, row, column)
                .or_else(|| self.relation(finding, table, row, column))
        });
        traced.unwrap_or_else(|| match () {
            // One run of fixing mends all of these.
            () if is(finding, &[&STRAY_SPACE, &INEXACT_REFERENCE, &BARE_DATE_SERIAL]) => {
                Key::new(by_rule, None, None)
            }
            () if is_misplaced(finding) => Key::new(Fault::MisplacedFiles, None, None),
            () if is(finding, &[&DUPLICATE_KEY]) => Key::new(by_rule, Some(table), None),
            () if is(finding, &[&MISSING_VALUE]) => {
                Key::new(Fault::Rule(INVALID_DATE.name), Some(table), Some(Col::CreatedOn))
            }
            () => Key::new(by_rule, Some(table), column.map(|column| column.col)),
        })
    }

    fn is_empty(&self, table: Table) -> bool {
        self.deliverable.target(table).rows.is_empty()
    }

    /// Whatever rule a cell breaks by holding no real value, the work is to enter one.
    fn lacking_value(
        &self,
        finding: &Finding,
        table: Table,
        row: Row,
        column: &Column,
    ) -> Option<Key> {
        #[rustfmt::skip]
        let of_values = [
            &EMPTY_CELL, &MISSING_VALUE, &PLACEHOLDER, &INVALID_NUMBER, &INVALID_DATE, &INVALID_EMAIL,
            &BROKEN_REFERENCE, &WRONG_SHEET_NAME, &DUPLICATE_KEY, &UNUSED_TYPE, &UNKNOWN_UNIT, &UNREADABLE_VALUE,
        ];
        let (col, cell) = (column.col, row.get(column.col));
        let is_stand_in =
            || row.given(col).is_none() || (is(finding, &[&PLACEHOLDER]) && date_of(cell).is_ok());
        if !is(finding, &of_values)
            || (row.has_formula(col) && cell == Cell::Empty)
            || !is_stand_in()
        {
            return None;
        }
        let is_required = self.deliverable.checks(table, column) & (NOT_NULL | REFERS) != 0;
        if let Some(Referent::Row(target) | Referent::List(target)) =
            self.deliverable.referent(row, column)
            && is_required
            && self.is_empty(target)
        {
            return Some(Key::new(Fault::MissingRows, Some(target), None));
        }
        Some(match () {
            () if cell.is_blank() && !is_required => Key::new(Fault::EmptyCells, None, None),
            () if is_null(cell) => Key::new(Fault::MissingValues, Some(table), Some(col)),
            () => Key::new(Fault::Placeholders, Some(table), Some(col)),
        })
    }

    /// The causes that lie in another row than the finding.
    fn relation(
        &mut self,
        finding: &Finding,
        table: Table,
        row: Row<'a>,
        column: &Column,
    ) -> Option<Key> {
        let on = |fault, table| Some(Key::new(fault, Some(table), None));
        if is(finding, &[&BROKEN_REFERENCE]) {
            if finding.hint == Some(Hint::RemoveListPiece) {
                return Some(Key::new(Fault::ListGaps, None, None));
            }
            return on(Fault::MissingRows, self.note_missing_names(row, column)?);
        }
        if is(finding, &[&UNUSED_TYPE]) && self.is_empty(Table::Component) {
            return on(Fault::MissingRows, Table::Component);
        }
        if !is(finding, &[&DUPLICATE_KEY, &CONFLICTING_VALUES]) {
            return None;
        }
        let key = table.definition().key;
        if let Some(owners) = self.deliverable.owners(row).filter(|it| it.positions.len() > 1) {
            // Exporters also build a connection's name from those of its components.
            let is_in_key =
                key.contains(&owners.col) || row.text(key[0]).contains(&*row.text(owners.col));
            if is_in_key && !self.repeats_of_their_own(table).contains(&row.number) {
                return on(Fault::RepeatedNames, owners.table);
            }
        }
        let has_namesake =
            || self.deliverable.target(table).index.find(&row.text(key[0])).len() > 1;
        on(Fault::RepeatedNames, table)
            .filter(|_| key.len() == 1 && (is(finding, &[&DUPLICATE_KEY]) || has_namesake()))
    }

    /// The sheet that lacks a row which a cell names, if one does.
    fn note_missing_names(&mut self, row: Row, column: &Column) -> Option<Table> {
        let text = row.text(column.col);
        let (table, pieces) = match self.deliverable.referent(row, column)? {
            Referent::Row(table) => {
                (table, vec![(&*text, self.deliverable.target(table).index.find(&text))])
            }
            Referent::List(table) => (table, self.deliverable.target(table).index.split(&text)),
            Referent::NoSheet(_) => return None,
        };
        let mut missing =
            pieces.iter().filter(|(piece, rows)| rows.is_empty() && !is_gap(piece)).peekable();
        missing.peek()?;
        let names = self.missing_names.entry(table).or_default();
        missing.for_each(|(name, _)| {
            _ = names.entry(fold(name)).or_insert_with(|| trim(name).to_owned())
        });
        Some(table)
    }

    /// The rows about namesakes that would still repeat if each of those had a name of its own.
    fn repeats_of_their_own(&mut self, table: Table) -> &BTreeSet<u32> {
        let deliverable = self.deliverable;
        self.own_repeats.entry(table).or_insert_with(|| {
            let (mut seen, mut counts) = (HashSet::default(), HashMap::<u64, usize>::default());
            let repeats = |&row: &Row| {
                let Some(owners) = deliverable.owners(row).filter(|it| it.positions.len() > 1)
                else {
                    return false;
                };
                let mut hasher = FixedState::default().build_hasher();
                table
                    .definition()
                    .key
                    .iter()
                    .for_each(|&col| trim(&row.text(col)).hash(&mut hasher));
                let count = counts.entry(hasher.finish()).or_default();
                *count += 1;
                match deliverable.owner(row, owners) {
                    Some(owner) => !seen.insert((hasher.finish(), owner)),
                    None => *count > owners.positions.len(),
                }
            };
            deliverable.rows(table).filter(repeats).map(|row| row.number).collect()
        })
    }
}
