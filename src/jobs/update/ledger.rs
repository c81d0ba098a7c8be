//! Bringing one sheet's rows in line with those wanted: adding, refreshing and
//! clearing ours, and leaving everything else.

use foldhash::{HashMap, HashSet};

use super::row::{Key, Wanted};
use super::rules::{EDITED_TOTAL, RESULT_NOT_WRITTEN, STALE_ROW_KEPT};
use super::standing_row::StandingRow;
use super::writer::{Output, Writer};
use crate::building::{Building, Stamps, is_input, meaningful_name};
use crate::diagnostics::finding::Finding;
use crate::schema::{Col, Table};
use crate::text::{name_key, quote};
use crate::workbook::stamp::{Edit, has_anothers_fingerprint, name_hash, wording};
use crate::workbook::{At, Cell, Content, Row, Workbook};

/// What a sheet holds before the run.
pub(super) struct Ledger<'s, 'a> {
    book: &'a Workbook,
    building: &'s Building,
    table: Table,
    /// The rows of earlier runs, edited or not, in the sheet's order.
    standing: Vec<StandingRow<'a>>,
    by_key: HashMap<Key, usize>,
    /// The keys of the user's rows whose names we might want.
    taken: HashSet<Key>,
    /// The names in all those keys.
    names: HashSet<u32>,
}

impl<'s, 'a> Ledger<'s, 'a> {
    /// `names` are the keys of the names that wanted rows may have.
    pub fn read(
        book: &'a Workbook,
        building: &'s Building,
        table: Table,
        names: &HashSet<String>,
    ) -> Self {
        let (mut standing, mut by_key) = (Vec::<StandingRow>::new(), HashMap::default());
        let (mut taken, mut stamps) = (HashSet::default(), Stamps::new(building));
        let mut relevant: HashMap<&str, bool> = HashMap::default();
        for row in book.rows(table) {
            let key = |name| Key::new(name, row.get(Col::SheetName), row.get(Col::RowName));
            if let Some(stamp) = stamps.of(row) {
                let name =
                    stamp.fingerprint.map_or_else(|| name_hash(row.get(Col::Name)), |it| it.name);
                // Of two rows with one key, an edited one is the one to respect.
                let first = by_key.entry(key(name)).or_insert(standing.len());
                if !stamp.is_ours() && standing.get(*first).is_some_and(|it| it.stamp.is_ours()) {
                    *first = standing.len();
                }
                standing.push(StandingRow { row, stamp, is_wanted: false });
            } else if let Cell::Text(name) = row.get(Col::Name)
                && *relevant.entry(name).or_insert_with(|| names.contains(&name_key(name)))
            {
                taken.insert(key(name_hash(Cell::Text(name))));
            }
        }
        let names = by_key.keys().chain(&taken).map(|key| key.name).collect();
        Self { book, building, table, standing, by_key, taken, names }
    }

    /// A row's key, unless its name alone shows that the sheet has no such row.
    fn key(&self, row: &Wanted) -> Option<Key> {
        self.names.contains(&row.fingerprint.name).then(|| row.key())
    }

    fn edit(&self, key: &Key) -> Option<Edit> {
        self.by_key.get(key).map(|&index| self.standing[index].stamp.edit)
    }

    /// Whether the user has a row of this one's key, or has certainly edited ours.
    pub fn is_users(&self, row: &Wanted) -> bool {
        self.key(row)
            .is_some_and(|key| self.taken.contains(&key) || self.edit(&key) == Some(Edit::Changed))
    }

    /// Whether our row of this one's key was edited, or may have been.
    pub fn is_edited(&self, row: &Wanted) -> bool {
        self.key(row).and_then(|key| self.edit(&key)).is_some_and(|edit| edit != Edit::Unchanged)
    }

    /// Leaves a row of ours in place, if there is one of this one's key.
    pub fn keep(&mut self, row: &Wanted) {
        if let Some(&index) = self.key(row).and_then(|key| self.by_key.get(&key)) {
            self.standing[index].is_wanted = true;
        }
    }

    fn row_at(&mut self, at: At) -> Option<&mut StandingRow<'a>> {
        let index = self.standing.binary_search_by_key(&at.row, |it| it.row.number).ok()?;
        Some(&mut self.standing[index]).filter(|it| it.row.at(Col::Name).sheet == at.sheet)
    }

    pub fn keep_row(&mut self, at: At) {
        self.row_at(at).into_iter().for_each(|it| it.is_wanted = true);
    }

    /// Takes a row as ours that may have been edited, but holds what is calculated.
    pub fn reclaim_row(&mut self, at: At) {
        self.row_at(at).into_iter().for_each(|it| it.stamp.edit = Edit::Unchanged);
    }

    /// Gives the sheet's writer, for further rows.
    pub fn settle(mut self, wanted: Vec<Wanted>, output: &mut Output<'_, 'a>) -> Writer<'a> {
        let (book, currency) = (self.book, self.building.currency.as_ref());
        let mut writer = Writer::new(book, self.table);
        let (mut new_rows, mut is_settled) = (Vec::new(), vec![false; self.standing.len()]);
        for row in wanted {
            let key = self.key(&row);
            if key.as_ref().is_some_and(|key| self.taken.contains(key)) {
                output.findings.push(self.name_is_taken(&row));
                continue;
            }
            let Some(&index) = key.and_then(|key| self.by_key.get(&key)) else {
                new_rows.push(row);
                continue;
            };
            let standing = &mut self.standing[index];
            (standing.is_wanted, is_settled[index]) = (true, true);
            // Nothing is lost by taking back a row that holds just what we would write.
            if !standing.stamp.is_ours() && standing.may_be_taken_back(&row, currency) {
                standing.stamp.edit = Edit::Unchanged;
            }
            if standing.stamp.is_ours() {
                writer.refresh(
                    standing,
                    standing.refreshed(&row, currency, output.respell),
                    output,
                );
            } else {
                output.findings.extend(edited_total(self.building, standing, Some(&row)));
            }
        }
        let mut stale = Vec::new();
        for (standing, is_settled) in self.standing.iter().zip(is_settled) {
            output.written.rows_edited += usize::from(!standing.stamp.is_ours());
            match (standing.stamp.is_ours(), standing.is_wanted) {
                (false, false) => {
                    output.findings.extend(edited_total(self.building, standing, None))
                }
                (true, false) => stale.extend(self.stale(standing, &mut writer, output)),
                (true, true) if !is_settled => writer.refresh(standing, standing.marked(), output),
                _ => {}
            }
        }
        writer.replace(stale, &new_rows, output);
        writer
    }

    /// A row that no longer applies, unless it must stay for a note.
    fn stale(
        &self,
        standing: &StandingRow<'a>,
        writer: &mut Writer<'a>,
        output: &mut Output<'_, 'a>,
    ) -> Option<Row<'a>> {
        let (book, row) = (self.book, standing.row);
        let Some(note) = standing.note() else { return Some(row) };
        let note = book.place(row.at_index(note));
        let message = if self.building.earlier_run.withdrawn.contains(&row.at(Col::Value)) {
            // With its value, the next run would count it again.
            writer.set(row.number, Col::Value, Content::Empty, output);
            format!("This row's value is withdrawn, but the row is kept for the note in {note}.")
        } else {
            format!("This row is out of date, but is kept for the note in {note}.")
        };
        output.findings.push(STALE_ROW_KEPT.at(book.place(row.at(Col::Value)), message));
        None
    }

    fn name_is_taken(&self, row: &Wanted) -> Finding {
        let [name, subject] = [Col::Name, Col::RowName].map(|col| quote(&row.get(col).text()));
        let message =
            format!("{name} of {subject} is not written, since a row of yours has that name.");
        let finding = RESULT_NOT_WRITTEN.at(self.book.sheet_place(self.table.name()), message);
        finding.with_remedy("Rename your row to have it written.")
    }
}

fn edited_total(
    building: &Building,
    standing: &StandingRow,
    wanted: Option<&Wanted>,
) -> Option<Finding> {
    let StandingRow { row, stamp, .. } = standing;
    let name = meaningful_name(*row, stamp);
    if stamp.maker.is_copy() || wording::is_record(&name) || is_input(*row, &name) {
        return None;
    }
    // Another warning says of such a row that it is not counted.
    if has_anothers_fingerprint(*row) {
        return None;
    }
    let held = row.text(Col::Value);
    let calculated = wanted.map_or("no such total".into(), |row| row.get(Col::Value).text());
    let was = if stamp.edit == Edit::Changed { "was" } else { "may have been" };
    let message = format!(
        "This total {was} edited, and is kept but not counted. It holds {}; the calculation gives {calculated}.",
        quote(&held)
    );
    Some(EDITED_TOTAL.at(building.place(row.at(Col::Value)), message).with_value(&held))
}
