//! References from one row to another.

use std::borrow::Cow;
use std::sync::{Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use super::deliverable::Deliverable;
use super::forms::{is_na, is_null, tidy_name};
use super::rules::{BROKEN_REFERENCE, INEXACT_REFERENCE};
use crate::diagnostics::finding::Finding;
use crate::diagnostics::hint::Hint;
use crate::schema::{Col, Column, Link, Table};
use crate::text::{count_of, quote, trim};
use crate::value::suggest::{Suggester, meant};
use crate::workbook::stamp::Maker;
use crate::workbook::{NameIndex, Row};

/// The names of one sheet's rows.
pub(crate) struct Target<'a> {
    pub index: NameIndex<'a>,
    /// By the positions that `index` gives.
    pub names: Vec<Cow<'a, str>>,
    pub rows: Vec<Row<'a>>,
    /// For a contact, its company: what people enter in place of the address.
    companies: Vec<(Cow<'a, str>, usize)>,
    suggester: OnceLock<Suggester>,
    /// What it has said of each wrong name, since many rows repeat one.
    suggested: Mutex<HashMap<String, Option<usize>>>,
}

impl<'a> Target<'a> {
    pub fn new(deliverable: &Deliverable<'a>, table: Table) -> Self {
        let all: Vec<Row> = deliverable.rows(table).collect();
        let rows = || all.iter().copied();
        let mut names: Vec<_> = rows().map(|row| row.text(table.name_column())).collect();
        let mut companies = Vec::new();
        if table == Table::Contact {
            companies
                .extend(rows().zip(0..).filter_map(|(r, at)| Some((r.given(Col::Company)?, at))));
            // COBie V3 refers to a company by its name.
            let sheet = deliverable.book.sheet(table).filter(|_| deliverable.is_v3());
            if let Some(index) = sheet.and_then(|sheet| sheet.column_headed("Name")) {
                names.extend(rows().map(|row| row.cell(index).text()));
            }
        }
        Self {
            index: names.iter().cloned().collect(),
            names,
            rows: all,
            companies,
            suggester: OnceLock::new(),
            suggested: Mutex::default(),
        }
    }

    /// The row at a position that `index` gives. A company of COBie V3 has two positions.
    pub fn row(&self, position: u32) -> Row<'a> {
        self.rows[position as usize % self.rows.len()]
    }

    fn suggestion(&self, wrong: &str) -> Option<&str> {
        let suggester = self.suggester.get_or_init(|| {
            let companies = self.companies.iter().map(|(company, at)| (&**company, *at));
            Suggester::new(self.names.iter().map(|name| &**name).zip(0..).chain(companies))
        });
        let suggested = || self.suggested.lock().unwrap_or_else(PoisonError::into_inner);
        let known = suggested().get(wrong).copied();
        let nearest = known.unwrap_or_else(|| {
            let nearest = suggester.nearest(wrong);
            suggested().insert(wrong.to_owned(), nearest);
            nearest
        });
        nearest.map(|at| &*self.names[at]).filter(|name| !is_na(name))
    }
}

/// Where a column's cell points in this row.
#[derive(Clone, Copy)]
pub(crate) enum Referent {
    Row(Table),
    List(Table),
    /// This other column names no sheet.
    NoSheet(Col),
}

impl Deliverable<'_> {
    /// `None` if the column is no reference.
    pub(crate) fn referent(&self, row: Row, column: &Column) -> Option<Referent> {
        let named = |col: Col, referent: fn(Table) -> Referent| {
            self.table_named(&row.text(col)).map_or(Referent::NoSheet(col), referent)
        };
        Some(match column.link {
            Link::Row(table) => Referent::Row(table),
            Link::Rows(table) => Referent::List(table),
            Link::NamedRow(col) => named(col, Referent::Row),
            Link::NamedRows(col) => named(col, Referent::List),
            Link::None | Link::Pick(_) => return None,
        })
    }

    /// The fault of a reference, if it has one.
    pub(crate) fn reference_fault(&self, row: Row, column: &Column) -> Option<Finding> {
        let (col, text) = (column.col, row.text(column.col));
        let broken = |message| self.finding(&BROKEN_REFERENCE, row, col, message);
        let (table, is_list) = match self.referent(row, column)? {
            Referent::Row(table) => (table, false),
            Referent::List(table) => (table, true),
            Referent::NoSheet(sheet) => return Some(self.no_sheet(row, col, sheet)),
        };
        let (target, tab) = (self.target(table), self.tab(table));
        if is_null(row.get(col)) {
            let finding = broken(format!("{col} names no {tab}."));
            return Some(
                finding.with_remedy(format!("Enter the {} of a {tab}.", table.name_column())),
            );
        }
        if !target.index.find_exact(&text).is_empty() {
            return None;
        }
        if target.names.is_empty() {
            let finding =
                broken(format!("The {tab} sheet has no rows, so no reference to it holds."));
            return Some(finding.with_remedy(format!("Fill in the {tab} sheet.")));
        }
        let pieces = if is_list {
            target.index.split(&text)
        } else {
            vec![(&*text, target.index.find(&text))]
        };
        let mut unknown = pieces.iter().filter(|(piece, rows)| rows.is_empty() || is_na(piece));
        if let Some((first, _)) = unknown.clone().find(|piece| !is_gap(piece.0)) {
            let others = unknown.filter(|piece| !is_gap(piece.0)).count() - 1;
            return Some(self.unknown_name(row, col, table, trim(first), others));
        }
        if unknown.next().is_some() {
            let finding = broken(format!("The list in {col} has a piece that is empty or n/a."));
            return Some(finding.with_hint(Hint::RemoveListPiece));
        }
        if col == Col::Space && pieces.len() > 1 && !may_span_spaces(row) {
            let finding = broken("Only a door or a window may be in more than one space.".into());
            return Some(finding.with_remedy("Name the one space from which it is maintained."));
        }
        let is_alone = pieces.len() == 1;
        pieces.iter().filter(|_| self.beyond).find_map(|&(piece, rows)| {
            let (piece, name) =
                (if is_alone { piece } else { piece.trim() }, &target.names[rows[0] as usize]);
            // A stray space in the name itself is reported there, once.
            (piece != name && piece != trim(name) && piece != tidy_name(name)).then(|| {
                let message =
                    format!("{} is spelt {} on the {tab} sheet.", quote(piece), quote(name));
                self.finding(&INEXACT_REFERENCE, row, col, message)
            })
        })
    }

    fn no_sheet(&self, row: Row, col: Col, sheet: Col) -> Finding {
        let text = row.text(sheet);
        let message =
            format!("{sheet} {} is no COBie sheet, so {col} leads nowhere.", quote(&text));
        let remedy = match meant(&text, Table::ALL.iter().map(|table| table.name())) {
            Some(name) => format!("Did you mean \"{name}\"? Correct {sheet}."),
            None => format!("Enter a sheet such as Type, Component or Space in {sheet}."),
        };
        self.finding(&BROKEN_REFERENCE, row, col, message).with_remedy(remedy)
    }

    fn unknown_name(&self, row: Row, col: Col, table: Table, name: &str, others: usize) -> Finding {
        let tab = self.tab(table);
        let is =
            if table == Table::Contact && !self.is_v3() { "has the Email" } else { "is named" };
        let mut message = format!("No {tab} {is} {}", quote(name));
        if others > 0 {
            message += &format!("; likewise {} in this list", count_of(others, "more name"));
        }
        message.push('.');
        let mistaken = match table {
            Table::Space => Some(Table::Floor),
            Table::Component => Some(Table::Type),
            Table::Type => Some(Table::Component),
            _ => None,
        };
        if let Some(meant) = self.target(table).suggestion(name) {
            message += &format!(" Did you mean {}?", quote(meant));
        } else if let Some(other) =
            mistaken.filter(|&t| !self.target(t).index.find(name).is_empty())
        {
            message += &format!(" That is the name of a {}.", self.tab(other));
        }
        let finding = self.finding(&BROKEN_REFERENCE, row, col, message);
        match Maker::of(row).filter(|_| col == Col::RowName) {
            Some(_) => finding.with_hint(Hint::ClearOutdatedRows),
            None => finding,
        }
    }
}

/// Whether a piece of a list names nothing.
pub(crate) fn is_gap(piece: &str) -> bool {
    trim(piece).is_empty() || is_na(piece)
}

/// Whether a component is a door or a window, or does not say what it is.
fn may_span_spaces(row: Row) -> bool {
    let says_so = |col: Col| {
        let text = row.text(col).to_lowercase();
        text.contains("door") || text.contains("window")
    };
    is_null(row.get(Col::ExtObject))
        || [Col::ExtObject, Col::Name, Col::Description, Col::TypeName].into_iter().any(says_so)
}
