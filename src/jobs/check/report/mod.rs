//! The report of a check.

mod bcf;
mod letter;
mod sentences;
mod spreadsheet;
mod standing;
mod tables;
mod terminal;

use super::{Check, CheckSummary};
use crate::report::{Medium, Part, Report, display_as_report};

/// A report on one deliverable or several.
#[derive(Clone, Copy, Debug)]
pub struct CheckReport<'a> {
    checks: &'a [Check],
}

impl<'a> CheckReport<'a> {
    /// The same as [`Report::STYLE`].
    pub const STYLE: &'static str = Report::STYLE;

    /// [`Report::SCRIPT`], with the name `showCheckReport` for its function.
    pub const SCRIPT: &'static str = concat!(
        include_str!("../../../../templates/report.js"),
        "var showCheckReport = showReport;"
    );

    /// A report on these results, in this order.
    pub fn new(checks: &'a [Check]) -> Self {
        Self { checks }
    }

    /// For each deliverable a notice with its verdict and root causes, one for each of its trades,
    /// and its completeness; then all findings.
    pub fn report(&self) -> Report<'a> {
        let checks = self.checks;
        let title = match checks {
            [only] => format!("COBie check of {}", only.summary.file),
            all => format!("COBie check of {} files", all.len()),
        };
        Report::new("check", title, move |medium| {
            if medium == Medium::Terminal {
                return checks.iter().map(|check| check.summary.screen()).collect();
            }
            let mut parts: Vec<_> =
                checks.iter().flat_map(|check| check.summary.parts(medium)).collect();
            if let Some(last) = parts.last_mut() {
                last.tables([tables::findings(checks)]);
            }
            parts
        })
    }

    /// Short for [`Report::html`].
    pub fn html(&self) -> String {
        self.report().html()
    }

    /// Short for [`Report::html_fragment`]: one element of the class `check-report`.
    pub fn html_body(&self) -> String {
        self.report().html_fragment()
    }
}

impl Check {
    /// The report on this deliverable alone.
    pub fn report(&self) -> Report<'_> {
        CheckReport::new(std::slice::from_ref(self)).report()
    }
}

display_as_report!(Check);

impl CheckSummary {
    fn parts(&self, medium: Medium) -> Vec<Part<'_>> {
        let mut parts = vec![self.letter(medium)];
        // In print, each part starts a page, so that a notice can be sent on its own.
        if medium == Medium::Page && !self.sheets.is_empty() {
            parts.extend(self.trades.iter().map(|trade| self.trade_letter(trade)));
            parts.push(Part::default());
        }
        if let Some(part) = parts.last_mut().filter(|_| !self.sheets.is_empty()) {
            part.headlines("", self.headlines());
            part.facts("What the words mean", self.glossary());
            part.tables([
                self.shortfalls_table(),
                self.smaller_causes(),
                self.progress_table(),
                self.mended_table(),
                self.trades_table(),
            ]);
            part.tables([self.fitness_table(), self.specifications_table(), self.scope_table()]);
            part.tables([self.sheets_table(), self.columns_table(), self.assets_table()]);
        }
        parts
    }
}

/// The first few of a list, and how many more there are.
fn first_of(items: &[String], shown: usize) -> String {
    match items.len().saturating_sub(shown) {
        0 => items.join(", "),
        more => format!("{} and {more} more", items[..shown].join(", ")),
    }
}
