//! The list of what `fix` changes.

use std::collections::BTreeMap;
use std::fmt;

use crate::check::FixSummary;
use crate::report::terminal::table;
use crate::text::{count_of, grouped, printable, quote};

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

impl fmt::Display for FixSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.changes.is_empty() {
            return writeln!(f, "Nothing has a safe remedy, so no cell changes.");
        }
        let mut kinds = BTreeMap::new();
        for mend in &self.changes {
            let address = format!("{}!{}", mend.sheet, mend.cell);
            let [before, after] = around_change(&mend.before, &mend.after);
            let line = format!("{address:<17} {:<16} {before} → {after}", mend.column);
            writeln!(f, "{}", printable(&line))?;
            *kinds.entry(mend.kind).or_insert(0_usize) += 1;
        }
        writeln!(f, "\n{} mended", count_of(self.changes.len(), "cell"))?;
        let rows: Vec<_> =
            kinds.iter().map(|(kind, count)| vec![grouped(count), kind.to_string()]).collect();
        table(f, "><", &rows)
    }
}
