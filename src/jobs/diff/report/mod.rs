//! The report of a diff: the words that all its tables share, and their order.

mod plan;
mod tables;
mod terminal;

use super::{ChangeKind, Diff, LifeChange, RowChange, SheetDiff, TotalChange};
use crate::calc::figure::IndicatorTotal;
use crate::diagnostics::error::Result;
use crate::diagnostics::hint::Hint;
use crate::report::{Headline, Medium, Part, Prose, Report, Style, Tone, display_as_report};
use crate::text::{count_of, grouped};
use crate::value::Figure;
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
    fn is_only_reexported(&self) -> bool {
        const OF_EXPORT: [&str; 4] = ["CreatedBy", "CreatedOn", "ExtSystem", "ExternalSystem"];
        self.is_paired() && self.cells.iter().all(|cell| OF_EXPORT.contains(&cell.column.as_str()))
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

    /// Up to `most` rows: an even share of each kind, with the merely re-exported ones last.
    fn sample(&self, most: usize) -> Vec<&RowChange> {
        let mut ranked = Vec::new();
        for of_kind in self.rows.chunk_by(|a, b| a.change == b.change) {
            for goes_last in [false, true] {
                let rows = of_kind.iter().filter(|row| row.is_only_reexported() == goes_last);
                ranked
                    .extend(rows.take(most).enumerate().map(|(rank, row)| (goes_last, rank, row)));
            }
        }
        ranked.sort_by_key(|&(goes_last, rank, _)| (goes_last, rank));
        ranked.truncate(most);
        ranked.sort_by_key(|&(goes_last, rank, row)| (goes_last, row.change, rank));
        ranked.into_iter().map(|(.., row)| row).collect()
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

fn years(life: Option<Figure>, is_typical: bool) -> String {
    match life.map(|life| life.with_unit("years")) {
        Some(years) if is_typical => format!("none given; typically {years}"),
        years => years.unwrap_or("none".to_owned()),
    }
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
    let typical = match total.details.typical_share {
        share if share > 0.0 => format!(", {} typical", Style::Share.show(share)),
        _ => String::new(),
    };
    let covered = count_of(total.covered, "component");
    format!("{} {} ({covered}{gaps}{typical})", readable(likely), total.unit)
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

display_as_report!(Diff);

impl Diff {
    /// The changed rows, and what they do to lives and totals.
    pub fn report(&self) -> Report<'_> {
        Report::new("diff", format!("Changes in {}", self.new), |medium| match medium {
            Medium::Terminal => vec![self.screen()],
            Medium::Page => vec![self.page()],
            Medium::Workbook => vec![self.workbook()],
        })
    }

    /// Short for [`Report::html`].
    pub fn to_html(&self) -> String {
        self.report().html()
    }

    /// Short for [`Report::xlsx`].
    ///
    /// # Errors
    ///
    /// A table is past a limit of Excel's.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        self.report().xlsx()
    }

    fn page(&self) -> Part<'_> {
        let mut part = Part::new(format!("Changes in {}", self.new));
        let rule = "The order of rows and columns, and the file format, are no change.";
        part.subtitle = format!("Compared with {}. {rule}", self.old).into();
        self.warn_of_other_building(&mut part);
        if self.sheets.is_empty() {
            part.verdict(self.tone(), self.verdict());
        } else {
            let count =
                |kind: ChangeKind| Headline::new(format!("Rows {}", kind.word()), self.count(kind));
            part.headlines("", ChangeKind::ALL.map(count));
        }
        self.add_effects(&mut part, usize::MAX);
        part.tables([self.findings_table(), self.sheets_table(false), self.changes_table(false)]);
        part
    }

    fn workbook(&self) -> Part<'_> {
        let mut part = Part::default();
        part.facts("", [("Before", &self.old), ("Now", &self.new)]);
        part.verdict(self.tone(), self.verdict());
        self.warn_of_other_building(&mut part);
        part.tables([self.sheets_table(true), self.changes_table(true)]);
        self.plan.iter().for_each(|plan| plan.add_to(&mut part, usize::MAX));
        part.tables([
            self.component_lives_table(),
            self.full_totals_table(),
            self.findings_table(),
        ]);
        part
    }

    fn warn_of_other_building(&self, part: &mut Part) {
        if self.different_buildings {
            part.notice(
                Tone::Warning,
                "These seem to be two different buildings: they share no facility name, and few components. Check that you chose the right files.",
            );
        }
    }

    /// The changed totals, and at most so many of the changed lives.
    fn add_effects<'a>(&'a self, part: &mut Part<'a>, most: usize) {
        self.plan.iter().for_each(|plan| plan.add_to(part, most));
        part.tables([self.totals_table(), self.lives_table().first(most, Hint::AllInResult)]);
        if !self.is_empty() && self.lives.is_empty() && self.totals.is_empty() {
            part.paragraph(self.as_new().after("No life or total changes."));
        }
    }

    /// Why the totals are not those of a plan.
    fn as_new(&self) -> Prose<'static> {
        let text = "The totals take every component as new, so dates and surveys do not move them. A plan's differ, as it starts from each component's age.";
        if self.plan.is_some() { text.into() } else { Prose::hinted(text, Hint::ComparePlans) }
    }

    fn tone(&self) -> Tone {
        if self.is_empty() { Tone::Good } else { Tone::Warning }
    }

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
