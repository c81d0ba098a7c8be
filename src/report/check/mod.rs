//! The results of `check` and `fix`, for a terminal, a browser and a spreadsheet.

mod fix;
mod html;
mod spreadsheet;
mod terminal;

use crate::check::{Check, CheckSummary, RuleSet};
use crate::text::count_of;

/// A report on one deliverable or several.
#[derive(Clone, Copy, Debug)]
pub struct CheckReport<'a> {
    checks: &'a [Check],
}

impl<'a> CheckReport<'a> {
    /// A report on these results, in this order.
    pub fn new(checks: &'a [Check]) -> Self {
        Self { checks }
    }
}

impl CheckSummary {
    /// `Failed: 3 errors, 1 warning`.
    fn verdict(&self) -> String {
        let verdict = if self.passed { "Passed" } else { "Failed" };
        match (self.errors, self.warnings) {
            (0, 0) => format!("{verdict}: no findings"),
            (0, warnings) => format!("{verdict}: no errors, {}", count_of(warnings, "warning")),
            (errors, 0) => format!("{verdict}: {}", count_of(errors, "error")),
            (errors, warnings) => {
                format!(
                    "{verdict}: {}, {}",
                    count_of(errors, "error"),
                    count_of(warnings, "warning")
                )
            }
        }
    }

    /// What the verdict rests on.
    fn terms(&self) -> String {
        let rules =
            if self.rules == RuleSet::Nbims { "the NBIMS-US V3 rules" } else { "all rules" };
        let mut terms = format!("{} phase, {rules}", self.phase);
        if !self.passed && self.errors == 0 {
            terms += ", strict";
        }
        if self.ignored > 0 {
            terms += &format!(", {} ignored", count_of(self.ignored, "finding"));
        }
        terms
    }
}

/// A share as a whole percentage that is 0 or 100 only if it is exactly that.
fn percent(share: f64) -> u32 {
    let whole = (share * 100.0).round() as u32;
    if share > 0.0 && share < 1.0 { whole.clamp(1, 99) } else { whole }
}

/// The first few of a list, and how many more there are.
fn first_of(items: &[String], shown: usize) -> String {
    match items.len().saturating_sub(shown) {
        0 => items.join(", "),
        more => format!("{} and {more} more", items[..shown].join(", ")),
    }
}
