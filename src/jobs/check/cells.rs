//! The rules on a single cell, driven by the schema table.

use std::cell::OnceCell;

use foldhash::HashSet;

use super::completeness::GivenColumns;
use super::deliverable::{Deliverable, IF_GIVEN};
use super::forms::{date_of, is_email, is_na, is_null, plain_number};
use super::picks::is_allowed;
use super::rules::*;
use super::summary::{ColumnSummary, SheetSummary};
use crate::diagnostics::finding::{Finding, Rule};
use crate::schema::checks::*;
use crate::schema::{Col, Column, Link, List, Table};
use crate::text::{fold, is_placeholder, name_key, quote, same_name, trim};
use crate::value::Written;
use crate::value::date::{self, DateError};
use crate::workbook::stamp::{Maker, is_written_by_us};
use crate::workbook::{Cell, Row};

/// One column of the sheet that is being scanned.
struct ColumnScan<'a> {
    column: &'static Column,
    index: Option<u16>,
    checks: Checks,
    /// Whether its rules look at no other cell of the row.
    stands_alone: bool,
    /// The last cell without a fault, and whether it gives a value. Most columns repeat themselves.
    last_passed: Option<(Cell<'a>, bool)>,
    /// How many cells give a value.
    given: usize,
}

struct SheetScan<'d, 'a> {
    deliverable: &'d Deliverable<'a>,
    table: Table,
    used_types: OnceCell<HashSet<String>>,
    findings: Vec<Finding>,
}

/// What the cells of one sheet give.
#[derive(Default)]
pub(super) struct ScannedCells {
    pub summary: Option<SheetSummary>,
    /// Only for types and components.
    pub given: GivenColumns,
    pub findings: Vec<Finding>,
}

pub(super) fn scan(deliverable: &Deliverable, table: Table) -> ScannedCells {
    let Some(sheet) = deliverable.book.sheet(table).filter(|_| deliverable.covers(table)) else {
        return ScannedCells::default();
    };
    let scanned = |column: &'static Column| {
        let checks = deliverable.checks(table, column);
        let needs_other_cells = matches!(column.link, Link::NamedRow(_) | Link::NamedRows(_))
            || matches!(column.col, Col::Space | Col::Value);
        let index = sheet.column(column.col);
        ColumnScan {
            column,
            index,
            checks,
            stands_alone: !needs_other_cells,
            last_passed: None,
            given: 0,
        }
    };
    let mut columns: Vec<ColumnScan> = table.columns().iter().map(scanned).collect();
    let mut scan =
        SheetScan { deliverable, table, used_types: OnceCell::new(), findings: Vec::new() };
    // A missing column is one finding, unless each row's must be counted as NBIMS does.
    let counts_absent = !deliverable.beyond && !deliverable.is_v3();
    let (mut rows, mut given_columns) = (0, GivenColumns::new());
    for row in deliverable.rows(table) {
        let (is_in_scope, mut bits) = (deliverable.excluded_by(row).is_none(), 0);
        rows += usize::from(is_in_scope);
        let columns = columns.iter_mut().enumerate();
        for (position, scanned) in columns.filter(|(_, it)| it.index.is_some() || counts_absent) {
            let cell = scanned.index.map_or(Cell::Empty, |index| row.cell(index));
            let given = match scanned.last_passed {
                Some((last_passed, given)) if last_passed == cell => given,
                _ => scan.cell(row, scanned, cell),
            };
            scanned.given += usize::from(given && is_in_scope);
            bits |= u64::from(given) << position;
        }
        given_columns.extend(matches!(table, Table::Type | Table::Component).then_some(bits));
    }
    let shown = columns.iter().filter(|scanned| scanned.index.is_some() || !deliverable.is_v3());
    let column = |scanned: &ColumnScan| {
        ColumnSummary::new(scanned.column.col, scanned.checks & NOT_NULL != 0, scanned.given)
    };
    let summary = Some(SheetSummary::new(&sheet.name, rows, shown.map(column).collect()));
    ScannedCells { summary, given: given_columns, findings: scan.findings }
}

/// Whether a placeholder says that a value is still owed, as `TBC` does and `None` does not.
fn is_still_owed(text: &str) -> bool {
    let key = name_key(text);
    ["tb", "cic", "user"].iter().any(|start| key.starts_with(start))
}

impl<'a> SheetScan<'_, 'a> {
    /// Applies a column's rules to a cell, and tells whether it gives a value.
    fn cell(&mut self, row: Row<'a>, scanned: &mut ColumnScan<'a>, cell: Cell<'a>) -> bool {
        let (col, before) = (scanned.column.col, self.findings.len());
        let mut given = match cell {
            Cell::Text(text) => !is_placeholder(text) && !self.is_own_name(col, text),
            _ => !matches!(cell, Cell::Empty | Cell::Error(_)),
        };
        let beyond = self.deliverable.beyond;
        if beyond && let Cell::Error(error) = cell {
            self.report(&FORMULA_ERROR, row, col, format!("{col} holds the error {error}."));
        } else if scanned.checks & IF_GIVEN == 0 || !cell.is_blank() {
            self.apply_nbims_rules(row, scanned, cell);
        }
        if beyond && self.findings.len() == before && !is_null(cell) {
            given &= self.apply_further_rules(row, scanned, cell, given);
        }
        if beyond {
            self.findings.truncate(before + 1);
        }
        // A row of ours is spared the pick lists, so its cell says nothing of the next.
        let is_spared = || matches!(scanned.column.link, Link::Pick(_)) && Maker::of(row).is_some();
        if self.findings.len() == before && scanned.stands_alone && !is_spared() {
            scanned.last_passed = Some((cell, given));
        }
        given
    }

    fn is_own_name(&self, col: Col, text: &str) -> bool {
        // An attribute may well be named, and described as, "Description".
        let is_label =
            self.table == Table::Attribute && matches!(col, Col::Name | Col::Description);
        !is_label && same_name(text, col.name())
    }

    fn report(&mut self, rule: &Rule, row: Row, col: Col, message: String) {
        let mut finding = self.deliverable.finding(rule, row, col, message);
        let is_unsaved = |index| row.is_formula(index) && row.cell(index) == Cell::Empty;
        if finding.index.is_some_and(is_unsaved) {
            finding.message = format!("{col} has a formula, but no saved result.");
            finding = finding.with_remedy("Open the workbook in Excel and save it.");
        }
        self.findings.push(finding);
    }

    fn apply_nbims_rules(&mut self, row: Row, scanned: &ColumnScan, cell: Cell) {
        let (col, has) = (scanned.column.col, |checks: Checks| scanned.checks & checks != 0);
        let (beyond, blank, null) = (self.deliverable.beyond, cell.is_blank(), is_null(cell));
        let may_be_na = NUMBER | NOT_NEGATIVE | REFERS_OR_NA;
        if blank && (has(NOT_EMPTY) || (beyond && has(may_be_na))) {
            self.report(&EMPTY_CELL, row, col, format!("{col} is empty."));
        }
        if null && has(NOT_NULL) {
            let is = if blank { "empty" } else { "n/a" };
            self.report(&MISSING_VALUE, row, col, format!("{col} is {is}, but must be given."));
        }
        if beyond && null && has(NOT_NULL | may_be_na) {
            return;
        }
        let shown = || quote(&cell.text());
        if has(NUMBER | NOT_NEGATIVE) && (blank || !null) {
            self.number(row, col, cell, has(NOT_NEGATIVE));
        }
        if has(EMAIL) && !is_email(&cell.text()) {
            self.report(&INVALID_EMAIL, row, col, format!("{} is not an email address.", shown()));
        }
        if has(DATE) {
            self.created_on(row, col, cell);
        }
        if has(TYPE_OR_COMPONENT) && !["type", "component"].contains(&&*fold(&cell.text())) {
            let message = format!("{} is neither Type nor Component.", shown());
            self.report(&WRONG_SHEET_NAME, row, col, message);
        }
        if has(HAS_COMPONENT) && (blank || !self.used_types().contains(&fold(&cell.text()))) {
            let message = match self.used_types().is_empty() {
                true => "No component names any type.".to_owned(),
                false => format!("No component is of the type {}.", shown()),
            };
            self.report(&UNUSED_TYPE, row, col, message);
        }
        if has(REFERS) || (has(REFERS_OR_NA) && (blank || !null)) {
            self.findings.extend(self.deliverable.reference_fault(row, scanned.column));
        }
    }

    fn used_types(&self) -> &HashSet<String> {
        self.used_types.get_or_init(|| {
            let rows = self.deliverable.rows(Table::Component);
            let names: HashSet<_> = rows.map(|row| row.text(Col::TypeName)).collect();
            names.iter().map(|name| fold(name)).filter(|name| !name.is_empty()).collect()
        })
    }

    fn number(&mut self, row: Row, col: Col, cell: Cell, not_negative: bool) {
        let number = plain_number(cell);
        if number.is_some_and(|number| number >= 0.0 || !not_negative) {
            return;
        }
        let text = cell.text();
        let is = match number {
            Some(_) => "is below zero",
            None => {
                let may_vary = self.deliverable.beyond
                    && matches!(col, Col::ExpectedLife | Col::ReplacementCost);
                match Written::parse(&text).ok().filter(|_| matches!(cell, Cell::Text(_))) {
                    // The calculation reads it, and reports what is wrong with it.
                    Some(written) if may_vary && !written.is_single() => return,
                    Some(written) if !written.is_single() => "is a range, not one number",
                    Some(written) if written.unit.is_some() => "has a unit beside the number",
                    Some(_) => "is text with a decimal comma or a thousands mark",
                    None => "is not a number",
                }
            }
        };
        self.report(&INVALID_NUMBER, row, col, format!("{col} {} {is}.", quote(&text)));
    }

    fn created_on(&mut self, row: Row, col: Col, cell: Cell) {
        let error = match date_of(cell) {
            Ok(_) | Err(DateError::Ambiguous { .. }) => return,
            Err(DateError::YearOnly(_)) if matches!(cell, Cell::Number(_)) => return,
            Err(error) => error,
        };
        self.report(&INVALID_DATE, row, col, format!("{col} {} {error}.", quote(&cell.text())));
        if error == DateError::NotADate && !is_null(cell) {
            self.report(&MISSING_VALUE, row, col, format!("{col} gives no date, but must."));
        }
    }

    /// The rules beyond NBIMS, on a cell that is neither empty nor `n/a`. False if it is a stand-in.
    fn apply_further_rules(
        &mut self,
        row: Row,
        scanned: &ColumnScan,
        cell: Cell,
        given: bool,
    ) -> bool {
        let col = scanned.column.col;
        let is_date = Col::DATES.contains(&col);
        let shown = || quote(&cell.text());
        match scanned.column.link {
            // A reference that leads to a row is fine, even if that row is named `TBC`.
            Link::Row(_) | Link::Rows(_) | Link::NamedRow(_) | Link::NamedRows(_) => {}
            _ if !given => {
                let (text, required) = (cell.text(), scanned.checks & NOT_NULL != 0);
                let is = match self.is_own_name(col, &text) {
                    true => "its column's own name".to_owned(),
                    false if required || is_still_owed(&text) => {
                        format!("the placeholder {}", shown())
                    }
                    false => return false,
                };
                let finding = self.deliverable.finding(
                    &PLACEHOLDER,
                    row,
                    col,
                    format!("The cell holds {is}."),
                );
                let or_na = "Enter the real value, or n/a if there is none.";
                self.findings.push(if required { finding } else { finding.with_remedy(or_na) });
            }
            Link::Pick(list) => self.pick(row, col, list, &cell.text()),
            Link::None if is_date => match date_of(cell) {
                Ok(date) if date::is_placeholder(date) => {
                    let message = format!("{col} {} stands for a date that is not known.", shown());
                    self.report(&PLACEHOLDER, row, col, message);
                    return false;
                }
                Ok(_) => {}
                Err(error) => {
                    let harmless =
                        col == Col::CreatedOn && matches!(error, DateError::Ambiguous { .. });
                    let rule = if harmless { &AMBIGUOUS_DATE } else { &INVALID_DATE };
                    self.report(rule, row, col, format!("{col} {} {error}.", shown()));
                }
            },
            Link::None if col == Col::Value => self.allowed(row, cell),
            Link::None => {}
        }
        true
    }

    fn pick(&mut self, row: Row, col: Col, list: List, value: &str) {
        let is_sheet = list == List::SheetType;
        // A wrong sheet is reported where it breaks the reference; and `update` lists the values of its own rows.
        let Some(picks) = self.deliverable.pick_list(list).filter(|_| !is_sheet) else { return };
        if picks.has(value) || is_written_by_us(row) {
            return;
        }
        let mut message =
            format!("{} is not in the pick list {}.", quote(value), trim(&picks.title));
        if let Some(meant) = picks.suggestion(value) {
            message += &format!(" Did you mean {}?", quote(meant));
        }
        self.report(&NOT_IN_PICK_LIST, row, col, message);
    }

    fn allowed(&mut self, row: Row, cell: Cell) {
        let Cell::Text(allowed) = row.get(Col::AllowedValues) else { return };
        if !is_na(allowed)
            && row.given(Col::AllowedValues).is_some()
            && !is_allowed(&cell.text(), allowed)
        {
            let message = format!(
                "{} is not among the allowed values {}.",
                quote(&cell.text()),
                quote(allowed)
            );
            self.report(&VALUE_NOT_ALLOWED, row, Col::Value, message);
        }
    }
}
