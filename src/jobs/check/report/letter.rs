//! The notice that a report opens with, which fills one printed page and can be sent as it is.

use super::tables::FINDINGS;
use crate::diagnostics::finding::{Finding, Severity};
use crate::jobs::check::assets::is_detail;
use crate::jobs::check::causes::LEADING;
use crate::jobs::check::model::plural;
use crate::jobs::check::{CheckSummary, RootCause, Trade};
use crate::report::{Cell, Link, Medium, Part, Table, Tone};
use crate::text::{count_of, grouped, quote, shorten};

/// The lines of small print that a page has for its causes, and the characters of such a line.
const PAGE_LINES: usize = 51;
const LINE: usize = 122;
/// However long their examples are, so many causes are listed.
const LEAST_CAUSES: usize = 3;
const BLANK: &str = "________________________________";

/// Causes with their positions.
pub(super) type Listed<'a> = Vec<(usize, &'a RootCause)>;

/// The `room` largest causes, and the others. Errors decide the verdict, so the largest three of
/// their causes are among the first, however many warnings there are.
pub(super) fn leading(causes: &[RootCause], room: usize) -> (Listed<'_>, Listed<'_>) {
    let errors = causes.iter().enumerate().filter(|(_, cause)| cause.severity == Severity::Error);
    let mut chosen: Vec<usize> = errors.map(|(position, _)| position).take(3.min(room)).collect();
    let others: Vec<usize> =
        (0..causes.len()).filter(|at| !chosen.contains(at)).take(room - chosen.len()).collect();
    chosen.extend(others);
    causes.iter().enumerate().partition(|(position, _)| chosen.contains(position))
}

/// `… and 12 findings with 3 other causes`, if there are any.
pub(super) fn the_others(others: &Listed) -> Option<String> {
    let findings = count_of(others.iter().map(|(_, cause)| cause.count).sum(), "finding");
    (!others.is_empty())
        .then(|| format!("… and {findings} with {}", count_of(others.len(), "other cause")))
}

/// One finding in a line: its asset, its identifier and cell, and what is wrong.
pub(super) fn example(finding: &Finding) -> String {
    let Some(asset) = finding.asset.as_deref() else {
        return shorten(&finding.message, 200).into_owned();
    };
    let cell = (!asset.is_in_model).then(|| finding.address());
    let known_by = [asset.identifier.as_deref().map(|it| shorten(it, 48).into_owned()), cell];
    let known_by = known_by.into_iter().flatten().collect::<Vec<_>>().join(", ");
    let known_by = if known_by.is_empty() { known_by } else { format!(" ({known_by})") };
    format!(
        "{} {}{known_by}: {}",
        asset.sheet,
        quote(&shorten(&asset.name, 60)),
        shorten(&finding.message, 200)
    )
}

/// An example for print. Its cell finds it, and the list of findings has its identifier.
fn printed_example(finding: &Finding) -> String {
    let Some(asset) = finding.asset.as_deref().filter(|asset| !asset.is_in_model) else {
        return example(finding);
    };
    let sheet = if asset.sheet == &*finding.sheet { "" } else { asset.sheet };
    let line = format!("{sheet} \"{}\" ({}): {}", asset.name, finding.address(), finding.message);
    shorten(line.trim_start(), 4 * LINE).into_owned()
}

/// The names that must be added, where the title cannot name them all.
fn missing_names(cause: &RootCause) -> Option<String> {
    let names: Vec<String> = cause.missing.iter().map(|name| quote(name)).collect();
    let is_in_title = matches!(&names[..], [only] if cause.title.contains(only));
    (!names.is_empty() && !is_in_title)
        .then(|| format!("Missing: {}.", super::first_of(&names, 10)))
}

fn printed_lines(cause: &RootCause) -> usize {
    let lines = |text: &str, width| text.chars().count().div_ceil(width);
    let small = cause.examples.iter().map(printed_example).chain(missing_names(cause));
    let small: usize = small.map(|text| lines(&text, LINE)).sum();
    lines(&headline(cause), LINE * 4 / 5) + lines(&cause.remedy, LINE) + small
}

impl CheckSummary {
    /// How many causes fit the page whole.
    fn room(&self, causes: &[RootCause]) -> usize {
        let above = self.verdict().len() / 70 * 2 + self.standing().len() / LINE;
        let fits = |&room: &usize| {
            let lines = leading(causes, room).0.into_iter().map(|(_, cause)| printed_lines(cause));
            above + lines.sum::<usize>() <= PAGE_LINES
        };
        (LEAST_CAUSES..=LEADING).rev().find(fits).unwrap_or(LEAST_CAUSES)
    }

    fn standing(&self) -> String {
        let sentences = [
            self.completeness_sentence(),
            self.fitness_sentence(),
            self.scope_sentence(),
            self.since_sentence(),
        ];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// Ends a notice with its request, and with lines to fill in.
    fn close(&self, part: &mut Part) {
        part.paragraph(match self.passed {
            true => "Please mend these findings with your next delivery. The full list gives each with its identifier.",
            false => "Please mend these findings, and deliver the file again. The full list gives each with its identifier.",
        });
        part.paragraph(format!("From: {BLANK} Please reply by: {BLANK}"));
    }

    fn notice(&self, title: String, is_addressed: bool) -> Part<'_> {
        let mut part = Part::new(title);
        part.kind = "Notice of a COBie check".to_owned();
        part.subtitle = format!("{}: {}", self.file, self.terms()).into();
        if let Some(checksum) = &self.checksum {
            part.paragraph(format!("SHA-256 of the file: {checksum}"));
        }
        if is_addressed {
            part.paragraph(format!("To: {BLANK}{BLANK}"));
        }
        part
    }

    fn building(&self) -> String {
        shorten(self.facility.as_ref().unwrap_or(&self.file), 100).into_owned()
    }

    pub(super) fn letter(&self, medium: Medium) -> Part<'_> {
        let is_addressed = medium == Medium::Page && !self.root_causes.is_empty();
        let mut part = self.notice(self.building(), is_addressed);
        part.verdict(self.tone(), self.verdict());
        let standing = self.standing();
        if !standing.is_empty() {
            part.paragraph(standing);
        }
        part.tables([self.leading_causes(&self.root_causes, None)]);
        if is_addressed {
            self.close(&mut part);
        }
        part
    }

    pub(super) fn trade_letter<'a>(&'a self, trade: &'a Trade) -> Part<'a> {
        let mut part = self.notice(format!("{}: {}", self.building(), trade.name), true);
        let tone = if trade.errors > 0 { Tone::Error } else { Tone::Warning };
        let (errors, warnings) =
            (count_of(trade.errors, "error"), count_of(trade.warnings, "warning"));
        part.notice(
            tone,
            format!("{}. Of those, {errors} and {warnings} are this trade's.", self.verdict()),
        );
        part.tables([self.leading_causes(&trade.root_causes, Some(trade))]);
        self.close(&mut part);
        part
    }

    fn leading_causes<'a>(&'a self, causes: &'a [RootCause], trade: Option<&Trade>) -> Table<'a> {
        let (first, others) = leading(causes, self.room(causes));
        let mut table =
            self.causes_table(first, "Causes", "What to mend, the largest cause first", trade);
        let others = the_others(&others).map(|text| text + ", which the full list has. ");
        table.footer = (others.unwrap_or_default() + self.severities()).into();
        table
    }

    /// The causes that the letter has no room for.
    pub(super) fn smaller_causes(&self) -> Table<'_> {
        self.causes_table(
            leading(&self.root_causes, self.room(&self.root_causes)).1,
            "Smaller causes",
            "Smaller causes",
            None,
        )
    }

    fn causes_table<'a>(
        &'a self,
        causes: Listed<'a>,
        name: &'static str,
        title: &str,
        trade: Option<&Trade>,
    ) -> Table<'a> {
        let link = |cause: &RootCause| {
            let mut filter = vec![("Deliverable", self.file.clone()), ("Cause", cause.id.clone())];
            filter.extend(trade.map(|trade| ("Trade", trade.name.clone())));
            Link { table: FINDINGS, filter, label: " of this cause".to_owned() }
        };
        let mut table = Table::of(causes, name, title)
            .column("Findings", |(_, cause)| Cell::from(cause.count).linked(link(cause)))
            .column("Severity", |(_, cause)| cause.severity)
            .below()
            .column("Cause", |(_, cause)| Cell::prose(headline(cause)))
            .column("Remedy", |(_, cause)| Cell::prose(&cause.remedy))
            .below()
            .column("Missing", |(_, cause)| missing_names(cause).map(Cell::prose))
            .below();
        for number in 0..3 {
            let text = |(_, cause): (usize, &RootCause)| {
                cause.examples.get(number).map(|it| Cell::prose(printed_example(it)))
            };
            table = table.column(format!("Example {}", number + 1), text).below();
        }
        let mut table = table.finish();
        table.noun = "cause";
        table
    }
}

/// A cause's title, with its columns where the title does not name them.
fn headline(cause: &RootCause) -> String {
    let is_named = cause.columns.iter().any(|column| cause.title.contains(column.as_str()));
    let columns = Some(super::first_of(&cause.columns, 2))
        .filter(|_| !is_named && !cause.subjects.is_empty());
    let counted = |(&sheet, &count): (&&str, &usize)| match crate::schema::Table::named(sheet) {
        _ if is_detail(sheet) => count_of(count, &format!("{} row", sheet.to_lowercase())),
        Some(table) if count > 1 => format!("{} {}", grouped(count), plural(table)),
        _ => count_of(count, &sheet.to_lowercase()),
    };
    let subjects: Vec<String> = cause.subjects.iter().map(counted).collect();
    let assets = (cause.count > 1 && !subjects.is_empty()).then(|| super::first_of(&subjects, 3));
    match [assets, columns].into_iter().flatten().collect::<Vec<_>>()[..] {
        [] => cause.title.clone(),
        ref details => format!("{} ({})", cause.title, details.join("; ")),
    }
}
