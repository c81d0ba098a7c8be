//! The list of what `fix` changes.

use std::collections::BTreeMap;
use std::fmt;

use crate::check::FixSummary;
use crate::report::terminal::table;
use crate::text::{count_of, grouped, printable, quote};

impl fmt::Display for FixSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.changes.is_empty() {
            return writeln!(f, "Nothing has a safe remedy, so no cell changes.");
        }
        let mut kinds = BTreeMap::new();
        for mend in &self.changes {
            let address = format!("{}!{}", mend.sheet, mend.cell);
            let line = format!(
                "{address:<17} {:<14} {} → {}",
                mend.column,
                quote(&mend.before),
                quote(&mend.after)
            );
            writeln!(f, "{}", printable(&line))?;
            *kinds.entry(mend.kind).or_insert(0_usize) += 1;
        }
        writeln!(f, "\n{} mended", count_of(self.changes.len(), "cell"))?;
        let rows: Vec<_> =
            kinds.iter().map(|(kind, count)| vec![grouped(count), kind.to_string()]).collect();
        table(f, "><", &rows)
    }
}
