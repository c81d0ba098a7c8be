//! A check in one screen, and a rule's description.

use std::fmt;

use super::{first_of, percent};
use crate::check::rules::RULES_NOT_APPLIED;
use crate::check::{Cause, Check, RuleDescription, SheetSummary};
use crate::report::terminal::{paragraph, table};
use crate::text::{count_of, grouped, shorten};

/// The lines of a summary, however many findings there are.
const SCREEN: usize = 36;
/// More sheets than this stand in two columns.
const SHEETS_ABOVE_ONE_ANOTHER: usize = 6;

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (summary, mut screen) = (&self.summary, String::new());
        paragraph(&mut screen, "", &summary.file)?;
        paragraph(&mut screen, "", &format!("{} ({})", summary.verdict(), summary.terms()))?;
        let is_note = |cause: &&Cause| cause.rule == RULES_NOT_APPLIED.name;
        if let Some(note) = summary.causes.iter().find(is_note) {
            paragraph(&mut screen, "", &shorten(&note.message, 760))?;
        }
        sheets(&mut screen, &summary.sheets)?;
        let causes: Vec<&Cause> = summary.causes.iter().filter(|cause| !is_note(cause)).collect();
        let mut shown = 0;
        for cause in &causes {
            let block = block(cause)?;
            if shown > 0 && screen.lines().count() + block.lines().count() + 3 > SCREEN {
                break;
            }
            screen += if shown == 0 { "\n" } else { "" };
            screen += &block;
            shown += 1;
        }
        f.write_str(&screen)?;
        if causes.is_empty() {
            return Ok(());
        }
        writeln!(f)?;
        if let hidden @ [_, ..] = &causes[shown..] {
            let findings = count_of(hidden.iter().map(|cause| cause.count).sum(), "finding");
            writeln!(f, "… and {findings} with {}.", count_of(hidden.len(), "other cause"))?;
        }
        writeln!(
            f,
            "Every cell: --report FILE.html, FILE.xlsx or FILE.csv. A rule's reasons: --explain RULE."
        )
    }
}

fn sheets(out: &mut String, sheets: &[SheetSummary]) -> fmt::Result {
    let count = |count: usize| if count == 0 { "-".to_owned() } else { grouped(count) };
    let row = |sheet: &SheetSummary| {
        let complete =
            sheet.completeness().map_or("-".to_owned(), |share| format!("{}%", percent(share)));
        let name = shorten(&sheet.name, 12).into_owned();
        vec![name, grouped(sheet.rows), complete, count(sheet.errors), count(sheet.warnings)]
    };
    let rows: Vec<_> =
        sheets.iter().filter(|s| s.rows + s.errors + s.warnings > 0).map(row).collect();
    if rows.is_empty() {
        return Ok(());
    }
    let header = ["Sheet", "Rows", "Complete", "Errors", "Warnings"].map(str::to_owned).to_vec();
    let height =
        if rows.len() > SHEETS_ABOVE_ONE_ANOTHER { rows.len().div_ceil(2) } else { rows.len() };
    let mut lines = vec![Vec::new(); height + 1];
    for half in rows.chunks(height) {
        for (line, row) in lines.iter_mut().zip(std::iter::once(&header).chain(half)) {
            line.extend((!line.is_empty()).then(|| "|".to_owned()));
            line.extend_from_slice(row);
        }
    }
    out.push('\n');
    table(out, "<>>>><<>>>>", &lines)
}

fn block(cause: &Cause) -> Result<String, fmt::Error> {
    let mut out = String::new();
    let count = count_of(cause.count, &cause.severity.to_string());
    let place = match (cause.count, cause.cells.first()) {
        (_, Some(cell)) if cell.is_empty() => String::new(),
        (1, Some(cell)) => format!(" at {cell}"),
        (_, Some(cell)) if cell.contains('!') => {
            format!(" in {}, from {cell}", first_of(&cause.columns, 1))
        }
        _ => format!(" in {}", first_of(&cause.columns, 3)),
    };
    paragraph(&mut out, "", &format!("{count}{place} [{}]", cause.rule))?;
    let example = if cause.uniform { "" } else { "The first: " };
    let text = format!("{example}{} {}", shorten(&cause.message, 280), cause.remedy);
    paragraph(&mut out, "  ", &text)?;
    Ok(out)
}

impl fmt::Display for RuleDescription {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} ({})\n", self.name, self.severity)?;
        paragraph(f, "Finds:   ", &format!("{}.", self.title))?;
        paragraph(f, "Why:     ", self.why)?;
        paragraph(f, "Remedy:  ", self.remedy)?;
        if let Some(name) = self.nbims {
            writeln!(f, "\nThe NBIMS check calls it {name}, and applies it to")?;
        }
        self.applies_to.iter().try_for_each(|line| paragraph(f, "  ", line))
    }
}
