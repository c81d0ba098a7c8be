//! Bringing one sheet's rows in line with those wanted: adding, refreshing and
//! clearing ours, and leaving everything else.

use foldhash::{HashMap, HashSet};

use super::Written;
use super::row::{Key, NOT_GIVEN, Wanted};
use super::rules::{EDITED_TOTAL, RESULT_NOT_WRITTEN, STALE_ROW_KEPT};
use super::spelling::{Spelling, list_of};
use crate::finding::Finding;
use crate::schema::{Col, Edition, Table};
use crate::store::stamp::{Maker, Stamp};
use crate::store::{FILLED_COST, FILLED_LIFE};
use crate::text::{fold, quote, same_name};
use crate::workbook::{At, Cell, Content, Edits, Row, Sheet, SheetEdits, Workbook};

/// The names of our Attribute rows that hold a life, as opposed to a total.
pub(super) const LIFE_NAMES: [&str; 3] =
    ["ServiceLifeType", "ServiceLifeDuration", "ExpectedServiceLife"];

struct Ours<'a> {
    row: Row<'a>,
    stamp: Stamp,
    wanted: bool,
}

/// What a sheet holds before the run.
pub(super) struct Ledger<'a> {
    book: &'a Workbook,
    table: Table,
    ours: Vec<Ours<'a>>,
    by_key: HashMap<Key, usize>,
    /// The keys of the user's rows whose names we might want.
    taken: HashSet<Key>,
}

/// Where the edits go, and who signs them.
pub(super) struct Pen<'p, 'a> {
    pub edits: &'p mut Edits,
    pub spelling: &'p mut Spelling<'a>,
    pub author: &'p str,
    pub now: &'p str,
    pub written: &'p mut Written,
    pub findings: &'p mut Vec<Finding>,
}

impl<'a> Ledger<'a> {
    /// `names` are those, folded, that wanted rows may have.
    pub fn read(book: &'a Workbook, table: Table, names: &HashSet<String>) -> Self {
        let mut ledger = Self {
            book,
            table,
            ours: Vec::new(),
            by_key: HashMap::default(),
            taken: HashSet::default(),
        };
        let mut relevant: HashMap<&str, bool> = HashMap::default();
        for row in book.rows(table) {
            let key = || Key::of(|col| row.get(col));
            if let Some(stamp) = Stamp::of(row) {
                // Of two rows with one key, an edited one is the one to respect.
                let first = ledger.by_key.entry(key()).or_insert(ledger.ours.len());
                if !stamp.intact && ledger.ours.get(*first).is_some_and(|first| first.stamp.intact)
                {
                    *first = ledger.ours.len();
                }
                ledger.ours.push(Ours { row, stamp, wanted: false });
            } else if let Cell::Text(name) = row.get(Col::Name)
                && *relevant.entry(name).or_insert_with(|| names.contains(&fold(name)))
            {
                ledger.taken.insert(key());
            }
        }
        ledger
    }

    /// Whether the user has a row of this key, or has edited ours.
    pub fn is_users(&self, key: &Key) -> bool {
        self.taken.contains(key) || self.is_edited(key)
    }

    pub fn is_edited(&self, key: &Key) -> bool {
        self.by_key.get(key).is_some_and(|&index| !self.ours[index].stamp.intact)
    }

    /// Leaves a row of ours as it is, if there is one of this key.
    pub fn keep(&mut self, key: &Key) {
        if let Some(&index) = self.by_key.get(key) {
            self.ours[index].wanted = true;
        }
    }

    pub fn keep_row(&mut self, at: At) {
        let sheet = self.book.row_at(at).sheet;
        if let Ok(index) = self.ours.binary_search_by_key(&at.row, |ours| ours.row.number) {
            self.ours[index].wanted |= sheet.table() == Some(self.table);
        }
    }

    pub fn settle(mut self, wanted: Vec<Wanted>, pen: &mut Pen<'_, 'a>) {
        let (mut refresh, mut add) = (Vec::new(), Vec::new());
        for row in wanted {
            let key = row.key();
            if self.taken.contains(&key) {
                let message = format!(
                    "{} of {} is not written, since a row of yours has that name.",
                    quote(&row.get(Col::Name).text()),
                    quote(&row.get(Col::RowName).text())
                );
                let finding =
                    RESULT_NOT_WRITTEN.at(self.book.sheet_place(self.table.name()), message);
                pen.findings.push(finding.with_remedy("Rename your row to have it written."));
                continue;
            }
            let Some(ours) = self.by_key.get(&key).map(|&index| &mut self.ours[index]) else {
                add.push(row);
                continue;
            };
            ours.wanted = true;
            if !ours.stamp.intact {
                pen.findings.extend(edited_total(self.book, ours, Some(&row)));
            } else if ours.row.text(Col::ExtIdentifier) != row.fingerprint()
                || ours.stamp.maker != row.maker
            {
                refresh.push((ours.row.number, row));
            }
        }
        let stale = self.stale(pen);
        if refresh.is_empty() && add.is_empty() && stale.is_empty() {
            return;
        }
        let mut writer = Writer::new(self.book, self.table, pen.edits);
        pen.written.rows_refreshed += refresh.len();
        pen.written.rows_added += add.len();
        pen.written.rows_cleared += stale.len();
        for (number, row) in refresh {
            writer.write(number, row, false, pen);
        }
        let mut stale = stale.into_iter();
        for row in add {
            let number = stale.next().map_or_else(|| writer.next_row(), |stale| stale.number);
            writer.write(number, row, true, pen);
        }
        for row in stale {
            row.cells().for_each(|(index, _)| {
                writer.edits(pen.edits).set(row.number, index, Content::Empty)
            });
        }
    }

    /// Our rows that are no longer wanted, and that nobody has touched.
    fn stale(&self, pen: &mut Pen) -> Vec<Row<'a>> {
        let mut stale = Vec::new();
        for ours in &self.ours {
            pen.written.rows_edited += usize::from(!ours.stamp.intact);
            if ours.wanted {
                continue;
            }
            if !ours.stamp.intact {
                pen.findings.extend(edited_total(self.book, ours, None));
            } else if let Some(note) = note(ours.row) {
                let message = format!(
                    "This row is out of date, but is kept for the note in {}.",
                    self.book.place(ours.row.at_index(note))
                );
                pen.findings
                    .push(STALE_ROW_KEPT.at(self.book.place(ours.row.at(Col::Value)), message));
            } else {
                stale.push(ours.row);
            }
        }
        stale
    }
}

/// The first cell of a row of ours that we did not write.
fn note(row: Row) -> Option<u16> {
    let foreign = |&(index, cell): &(u16, Cell)| match row.sheet.col_at(index) {
        _ if row.is_formula(index) => true,
        Some(Col::AllowedValues) => !cell.is_blank() && cell != Cell::Text(NOT_GIVEN),
        Some(_) => false,
        None => !cell.is_blank(),
    };
    row.cells().find(foreign).map(|(index, _)| index)
}

fn edited_total(book: &Workbook, ours: &Ours, wanted: Option<&Wanted>) -> Option<Finding> {
    let name = ours.row.text(Col::Name);
    let is_input =
        LIFE_NAMES.iter().chain(&[FILLED_LIFE, FILLED_COST]).any(|life| same_name(life, &name));
    if ours.stamp.maker != Maker::Calculation || is_input {
        return None;
    }
    let held = ours.row.text(Col::Value);
    let calculated = wanted.map_or("no such total".into(), |row| row.get(Col::Value).text());
    let message = format!(
        "This total was edited, and is kept but not counted. It holds {}; the calculation gives {calculated}.",
        quote(&held)
    );
    Some(EDITED_TOTAL.at(book.place(ours.row.at(Col::Value)), message).with_value(&held))
}

/// Writes rows into a sheet, which gets the columns that it lacks.
struct Writer<'a> {
    sheet: Option<&'a Sheet>,
    name: String,
    columns: Vec<(Col, u16)>,
    last_row: u32,
}

impl<'a> Writer<'a> {
    fn new(book: &'a Workbook, table: Table, edits: &mut Edits) -> Self {
        let sheet = book.sheet(table);
        // A tab of this name that has no header is empty, or holds a title at most.
        let tab =
            sheet.or_else(|| book.sheets().iter().find(|tab| same_name(&tab.name, table.name())));
        let name = tab.map_or(table.name(), |tab| &tab.name).to_owned();
        let mut last_row = tab.map_or(0, Sheet::last_row);
        let header = sheet.and_then(Sheet::header).map_or(last_row + 1, |header| header.number);
        last_row = last_row.max(header);
        let (mut columns, mut width) = (Vec::new(), None);
        for col in table.columns().iter().map(|column| column.col) {
            let dropped =
                book.edition == Edition::V3 && matches!(col, Col::CreatedBy | Col::CreatedOn);
            match sheet.and_then(|sheet| sheet.column(col)) {
                Some(index) => columns.push((col, index)),
                None if dropped || (sheet.is_some() && col == Col::AllowedValues) => {}
                None => {
                    let next = width.get_or_insert_with(|| sheet.map_or(0, Sheet::width));
                    edits.sheet(&name).set(header, *next, col.name().into());
                    columns.push((col, *next));
                    *next = next.saturating_add(1);
                }
            }
        }
        Self { sheet, name, columns, last_row }
    }

    fn edits<'e>(&self, edits: &'e mut Edits) -> &'e mut SheetEdits {
        edits.sheet(&self.name)
    }

    fn next_row(&mut self) -> u32 {
        self.last_row += 1;
        self.last_row
    }

    fn write(&mut self, number: u32, mut row: Wanted, is_new: bool, pen: &mut Pen) {
        row.set(Col::ExtIdentifier, row.fingerprint());
        row.set(Col::ExtSystem, row.maker.name());
        row.set(Col::CreatedBy, pen.author);
        row.set(Col::CreatedOn, pen.now);
        if is_new {
            row.set(Col::AllowedValues, NOT_GIVEN);
        }
        let old = self.sheet.map(|sheet| sheet.row(number));
        let edits = self.edits(pen.edits);
        for (col, content) in row.cells {
            let Some(&(_, index)) = self.columns.iter().find(|column| column.0 == col) else {
                continue;
            };
            if let (Some(list), Content::Text(value)) = (list_of(row.table, col), &content) {
                pen.spelling.note_use(list, value);
            }
            if old.is_none_or(|old| old.cell(index) != content.as_cell() && !old.is_formula(index))
            {
                edits.set(number, index, content);
            }
        }
    }
}
