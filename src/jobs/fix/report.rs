//! The list of what `fix` changes.

use std::collections::BTreeMap;

use super::{FixSummary, Mend, MendKind};
use crate::diagnostics::hint::Hint;
use crate::report::{Cell, Medium, Part, Prose, Report, Table, display_as_report};
use crate::text::{count_of, grouped, quote};

/// More changes than this are shown by a few examples of each kind.
const LISTED: usize = 14;
const EXAMPLES: usize = 2;

/// Both texts in quotes; long ones from shortly before their first difference.
fn around_change(before: &str, after: &str) -> [String; 2] {
    const FITTING: usize = 50;
    const LEAD: usize = 20;
    let common = before.chars().zip(after.chars()).take_while(|(a, b)| a == b).count();
    [before, after].map(|text| match common > FITTING {
        true => {
            quote(&std::iter::once('…').chain(text.chars().skip(common - LEAD)).collect::<String>())
        }
        false => quote(text),
    })
}

impl FixSummary {
    /// The changes, with their counts. A terminal gets examples if they are many.
    pub fn report(&self) -> Report<'_> {
        Report::new("fix", "Fix".to_owned(), |medium| vec![self.part(medium)])
    }

    fn fill_examples<'a>(&'a self, part: &mut Part<'a>, kinds: &BTreeMap<MendKind, Vec<&'a Mend>>) {
        let shown: Vec<&Mend> = match self.changes.len() <= LISTED {
            true => self.changes.iter().collect(),
            false => {
                kinds.values().flat_map(|mends| mends.iter().take(EXAMPLES).copied()).collect()
            }
        };
        let more = self.changes.len() - shown.len();
        let changes = Table::of(shown, "Changes", "")
            .column("", |mend| format!("{}!{}", mend.sheet, mend.cell))
            .column("", |mend| mend.column.to_string())
            .column("", |mend| Cell::prose(around_change(&mend.before, &mend.after).join(" → ")));
        part.tables([changes.finish()]);
        if more > 0 {
            part.paragraph(Prose::hinted(
                format!("… and {} more;", grouped(more)),
                Hint::AllInResult,
            ));
        }
    }

    fn every_change(&self) -> Table<'_> {
        Table::of(&self.changes, "Changes", "Every change")
            .column("Cell", |mend| format!("{}!{}", mend.sheet, mend.cell))
            .column("Column", |mend| mend.column.to_string())
            .column("Before", |mend| &mend.before)
            .column("After", |mend| &mend.after)
            .column("Why", |mend| mend.kind.to_string())
            .finish()
    }

    fn part(&self, medium: Medium) -> Part<'_> {
        let (mut part, mut kinds) = (Part::default(), BTreeMap::<_, Vec<&Mend>>::new());
        if self.changes.is_empty() {
            part.paragraph("Nothing has a safe remedy, so no cell changes.");
        }
        self.changes.iter().for_each(|mend| kinds.entry(mend.kind).or_default().push(mend));
        match medium {
            Medium::Terminal => self.fill_examples(&mut part, &kinds),
            _ => part.tables([self.every_change()]),
        }
        let titled = |title| if medium == Medium::Terminal { "" } else { title };
        let counts = kinds.iter().map(|(&kind, mends)| (kind, mends.len()));
        let counts = Table::of(counts, "Kinds", count_of(self.changes.len(), "cell") + " mended")
            .column(titled("Cells"), |(_, count)| count)
            .column(titled("Why"), |(kind, _)| Cell::prose(kind.to_string()));
        part.tables([counts.finish()]);
        let is_respelt = |mend: &&Mend| !mend.had_finding && mend.kind != MendKind::Numbering;
        match self.changes.iter().filter(is_respelt).count() {
            0 => {}
            1 => part.paragraph("1 of these cells is only respelt, and was no finding."),
            count => part.paragraph(format!(
                "{} of these cells are only respelt, and were no findings.",
                grouped(count)
            )),
        }
        let [gone, remaining] = [self.findings_gone, self.findings_remaining].map(grouped);
        let (all, errors) = (
            count_of(self.findings_gone + self.findings_remaining, "finding"),
            count_of(self.errors_remaining, "error"),
        );
        part.paragraph(format!("Of {all}: {gone} gone, {remaining} remaining ({errors})."));
        part
    }
}

display_as_report!(FixSummary);
