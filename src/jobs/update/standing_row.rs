//! A row of an earlier run, and which of its cells a refresh may change.

use super::row::Wanted;
use crate::building::meaningful_name;
use crate::schema::Col;
use crate::value::Written;
use crate::value::currency::Currency;
use crate::workbook::stamp::{
    Amount, Edit, Fingerprint, Maker, Stamp, has_fingerprint, name_hash, wording,
};
use crate::workbook::{Cell, Content, Row};

const TIMES: [Col; 3] = [Col::LeadInTime, Col::Duration, Col::LeadOutTime];

pub(super) struct StandingRow<'a> {
    pub row: Row<'a>,
    pub stamp: Stamp,
    pub is_wanted: bool,
}

/// The cells to set in a standing row.
#[derive(Default)]
pub(super) struct Refresh {
    pub figures: Vec<(Col, Content)>,
    pub marks: Vec<(Col, Content)>,
}

impl StandingRow<'_> {
    /// Whether an edited row holds the wanted amount, and so is ours again. A life or a
    /// catalogue's value that the user certainly typed stays theirs, as it is input.
    pub fn may_be_taken_back(&self, wanted: &Wanted, currency: Option<&Currency>) -> bool {
        let (row, fingerprint) = (self.row, wanted.fingerprint);
        let cells = |col| row.get(col);
        let is_input =
            self.stamp.maker.is_copy() || wording::is_life(&meaningful_name(row, &self.stamp));
        let is_formula = row.sheet.column(Col::Value).is_some_and(|index| row.is_formula(index));
        !is_formula
            && (self.stamp.edit == Edit::Unknown || !is_input)
            && Amount::of(cells).matches(fingerprint.amount, currency).is_some()
            && (!is_input || fingerprint.has_times_of(cells))
    }

    /// What brings the row up to date, and keeps all that the user typed into it.
    /// With `respell`, a value that is text takes the wanted decimal mark.
    pub fn refreshed(
        &self,
        wanted: &Wanted,
        currency: Option<&Currency>,
        respell: bool,
    ) -> Refresh {
        let (row, mut fingerprint) = (self.row, wanted.fingerprint);
        let cells = |col| row.get(col);
        let (old, new) = (Amount::of(cells), Amount::of(|col| wanted.get(col)));
        let is_current =
            |amount: Amount| amount.matches(wanted.fingerprint.amount, currency).is_some();
        let is_as_written =
            self.stamp.fingerprint == Some(fingerprint) && self.stamp.mark.is_some();
        let mut columns = Vec::new();
        let changes_mark = respell && matches!(new.value, Cell::Text(_)) && new.value != old.value;
        let amount_changes = changes_mark || !(is_as_written || is_current(old));
        if amount_changes {
            columns.push(Col::Value);
            let form_changes = form(old.value) != form(new.value);
            if form_changes || !is_current(new.in_unit(old.unit)) {
                columns.extend([Col::Unit, Col::ImpactUnit]);
            }
            columns.extend(form_changes.then_some(Col::ExtObject));
        }
        if !is_as_written && self.has_our_times() && !fingerprint.has_times_of(cells) {
            columns.extend(TIMES);
        }
        let is_outdated =
            amount_changes || !(is_as_written || fingerprint.has_description_of(cells));
        let fills_gap = amount_changes && cells(Col::Description).is_placeholder();
        if fills_gap || (is_outdated && self.has_our_description(wanted)) {
            columns.push(Col::Description);
        } else if let Some(stored) = self.stamp.fingerprint {
            fingerprint.description = stored.description;
        }
        let content =
            |col| Some((col, wanted.get(col).to_content())).filter(|it| it.1 != Content::Empty);
        Refresh {
            figures: columns.into_iter().filter_map(content).collect(),
            ..self.marks(fingerprint)
        }
    }

    /// The marks of today for a row whose figures stay.
    pub fn marked(&self) -> Refresh {
        let cells = |col| self.row.get(col);
        self.marks(self.stamp.fingerprint.unwrap_or_else(|| self.stamp.renewed(cells, cells)))
    }

    /// What the user typed over a mark stays.
    fn marks(&self, fingerprint: Fingerprint) -> Refresh {
        let (row, mut marks) = (self.row, Vec::new());
        let is_free = |col| row.get(col).is_placeholder();
        let (system, stored) =
            (row.text(Col::ExtSystem), Fingerprint::stored_in(|col| row.get(col)));
        let has_other_maker =
            Maker::named(&system).is_some_and(|maker| maker.name() != fingerprint.maker.name());
        if is_free(Col::ExtSystem) || has_other_maker {
            marks.push((Col::ExtSystem, fingerprint.maker.name().into()));
        }
        if stored != Some(fingerprint) && (is_free(Col::ExtIdentifier) || has_fingerprint(row)) {
            marks.push((Col::ExtIdentifier, fingerprint.to_string().into()));
        }
        Refresh { figures: Vec::new(), marks }
    }

    fn has_our_times(&self) -> bool {
        let cells = |col| self.row.get(col);
        self.stamp.fingerprint.is_none_or(|stored| stored.has_times_of(cells))
            || TIMES.iter().all(|&col| cells(col).is_placeholder())
    }

    fn has_our_description(&self, wanted: &Wanted) -> bool {
        let (old, new) = (self.row.text(Col::Description), wanted.get(Col::Description).text());
        let (own, new) =
            (wording::without_repeated_value(&old), wording::without_repeated_value(&new));
        // Without a fingerprint, a note typed after a source looks like part of the source.
        let has_note_added = self.stamp.fingerprint.is_none()
            && self.stamp.maker.is_copy()
            && own.len() > new.len()
            && own.starts_with(new);
        self.stamp.has_our_description(|col| self.row.get(col)) && !has_note_added
    }

    /// The first cell that holds words of the user's, which clearing the row would lose.
    pub fn note(&self) -> Option<u16> {
        let row = self.row;
        let is_note = |&(index, cell): &(u16, Cell)| match row.sheet.col_at(index) {
            _ if row.is_formula(index) => true,
            Some(Col::AllowedValues) => !cell.is_placeholder(),
            Some(Col::Name) => self.stamp.fingerprint.is_some_and(|it| it.name != name_hash(cell)),
            Some(Col::Description) => {
                !cell.is_placeholder() && !self.stamp.has_our_description(|col| row.get(col))
            }
            Some(_) => false,
            None => !cell.is_blank(),
        };
        row.cells().find(is_note).map(|(index, _)| index)
    }
}

/// Whether a value is single, and whether it is a table.
fn form(value: Cell) -> (bool, bool) {
    let text = value.text();
    Written::parse(&text).map_or((true, false), |written| (written.is_single(), written.is_table()))
}
