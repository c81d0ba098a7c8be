//! A [`Diff`] for a terminal, a browser and Excel: the words that the three share.

mod html;
mod terminal;
mod xlsx;

use crate::diff::{ChangeKind, Diff, LifeChange, RowChange, SheetDiff, TotalChange};
use crate::report::{Figure, IndicatorTotal};
use crate::text::{count_of, grouped};
use crate::value::readable;

impl ChangeKind {
    const ALL: [Self; 4] = [Self::Added, Self::Removed, Self::Renamed, Self::Changed];

    fn word(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Renamed => "renamed",
            Self::Changed => "changed",
        }
    }
}

impl RowChange {
    /// Whether both files have the row, so that its cells have an old and a new value.
    fn is_paired(&self) -> bool {
        self.old_row.is_some() && self.new_row.is_some()
    }

    /// Whether it differs only in who exported it and when, as every row of a new export may.
    fn is_restamped(&self) -> bool {
        const STAMPS: [&str; 4] = ["CreatedBy", "CreatedOn", "ExtSystem", "ExternalSystem"];
        self.is_paired() && self.cells.iter().all(|cell| STAMPS.contains(&cell.column.as_str()))
    }

    /// Its row in the new file; in the old one if it was removed.
    fn number(&self) -> u32 {
        self.new_row.or(self.old_row).unwrap_or(0)
    }
}

impl SheetDiff {
    fn count(&self, kind: ChangeKind) -> usize {
        match kind {
            ChangeKind::Added => self.added,
            ChangeKind::Removed => self.removed,
            ChangeKind::Renamed => self.renamed,
            ChangeKind::Changed => self.changed,
        }
    }

    /// Up to `most` rows: an even share of each kind, with the merely restamped ones last.
    fn sample(&self, most: usize) -> Vec<&RowChange> {
        let kinds = self.rows.chunk_by(|a, b| a.change == b.change);
        let ranked = kinds.flat_map(|rows| {
            let (restamped, others): (Vec<_>, Vec<_>) = rows.iter().partition(|r| r.is_restamped());
            let ranks = |rows: Vec<_>, last| (0usize..).map(move |rank| (last, rank)).zip(rows);
            ranks(others, false).take(most).chain(ranks(restamped, true).take(most))
        });
        let mut ranked: Vec<(_, &RowChange)> = ranked.collect();
        ranked.sort_by_key(|row| row.0);
        ranked.truncate(most);
        ranked.sort_by_key(|(rank, row)| (rank.0, row.change, rank.1));
        ranked.into_iter().map(|row| row.1).collect()
    }

    /// The added and removed columns as sentences, or nothing.
    fn column_note(&self) -> String {
        let lists = [("added", &self.added_columns), ("removed", &self.removed_columns)];
        let lists = lists.into_iter().filter(|(_, columns)| !columns.is_empty());
        let sentences =
            lists.map(|(word, columns)| format!("Columns {word}: {}.", columns.join(", ")));
        sentences.collect::<Vec<_>>().join(" ")
    }
}

fn years(life: Option<Figure>) -> String {
    life.map_or("none".to_owned(), |life| life.with_unit("years"))
}

impl LifeChange {
    fn subject(&self) -> &str {
        self.type_name.as_deref().unwrap_or("(no type)")
    }

    /// The one component's name, or how many there are.
    fn who(&self) -> String {
        match self.components.as_slice() {
            [only] => only.clone(),
            all => count_of(all.len(), "component"),
        }
    }
}

fn likely(total: Option<&IndicatorTotal>) -> Option<f64> {
    total?.total.map(|figure| figure.likely)
}

/// A total with its unit and what it covers.
fn amount(total: Option<&IndicatorTotal>) -> String {
    let Some((total, likely)) = total.zip(likely(total)) else { return "none".to_owned() };
    let gaps = if total.incomplete > 0 { ", incomplete" } else { "" };
    format!("{} {} ({}{gaps})", readable(likely), total.unit, count_of(total.covered, "component"))
}

impl TotalChange {
    /// New less old, where both are known and in one unit.
    fn difference(&self) -> Option<f64> {
        let (old, new) =
            self.old.as_ref().zip(self.new.as_ref()).filter(|(a, b)| a.unit == b.unit)?;
        Some(likely(Some(new))? - likely(Some(old))?)
    }

    fn signed_difference(&self) -> String {
        let signed = |by: f64| format!("{}{}", if by > 0.0 { "+" } else { "" }, readable(by));
        self.difference().map(signed).unwrap_or_default()
    }
}

impl Diff {
    fn count(&self, kind: ChangeKind) -> usize {
        self.sheets.iter().map(|sheet| sheet.count(kind)).sum()
    }

    /// The whole in one sentence.
    fn verdict(&self) -> String {
        let counts = ChangeKind::ALL.map(|kind| (self.count(kind), kind.word()));
        let parts: Vec<_> = counts
            .iter()
            .filter(|c| c.0 > 0)
            .map(|(n, word)| format!("{} {word}", grouped(n)))
            .collect();
        match () {
            () if self.is_empty() => "No changes.".to_owned(),
            () if !parts.is_empty() => format!("Rows: {}.", parts.join(", ")),
            () if !self.sheets.is_empty() => "Only columns were added or removed.".to_owned(),
            () => "The cells are the same, but they give other results.".to_owned(),
        }
    }
}
