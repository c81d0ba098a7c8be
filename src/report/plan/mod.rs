//! A plan for the terminal, and as a page, a workbook and a list of events.

mod chart;
mod charts;
mod csv;
mod html;
mod table;
mod tables;
mod text;
mod words;
mod xlsx;

use std::slice;

use crate::error::Result;
use crate::plan::{Plan, PlanIndicator, Portfolio};
use crate::store::terms::CLIMATE_CHANGE;

impl Plan {
    /// The report as one self-contained page.
    pub fn to_html(&self) -> String {
        html::page(slice::from_ref(self))
    }

    /// The report's content with its charts, for a page that has its styles and script.
    pub fn to_html_body(&self) -> String {
        html::body(slice::from_ref(self))
    }

    /// The report as an Excel workbook, with charts.
    ///
    /// # Errors
    ///
    /// A table is past a limit of Excel's.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        xlsx::workbook(slice::from_ref(self))
    }

    /// One CSV row for each event of each component, by date.
    ///
    /// # Errors
    ///
    /// The plan was made without `keep_events`, or has more events than a sheet has rows.
    pub fn to_csv(&self) -> Result<Vec<u8>> {
        csv::events(slice::from_ref(self))
    }

    /// `ClimateChange` and its index among the indicators, if anything gives it.
    fn carbon(&self) -> Option<(usize, &PlanIndicator)> {
        self.totals.indicators.iter().enumerate().find(|(_, of)| of.indicator == CLIMATE_CHANGE)
    }

    /// Whether any cost is known, so that a sum of zero means something.
    fn has_costs(&self) -> bool {
        self.totals.cost != 0.0 || self.coverage.priced > 0
    }

    /// Whether the costs are of so few components that they must not come first.
    fn is_mostly_unpriced(&self) -> bool {
        self.coverage.priced * 2 < self.coverage.components
    }

    fn money_unit(&self) -> &str {
        self.currency.as_deref().unwrap_or("currency not stated")
    }
}

impl Portfolio {
    /// Like [`Plan::to_html`], with a part for each currency.
    pub fn to_html(&self) -> String {
        html::page(self.plans())
    }

    /// Like [`Plan::to_xlsx`], with sheets for each currency.
    ///
    /// # Errors
    ///
    /// A table is past a limit of Excel's.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        xlsx::workbook(self.plans())
    }

    /// Like [`Plan::to_csv`], for all facilities.
    ///
    /// # Errors
    ///
    /// A plan was made without `keep_events`, or there are more events than a sheet has rows.
    pub fn to_csv(&self) -> Result<Vec<u8>> {
        csv::events(self.plans())
    }
}
