//! A plan as a page.

use askama::Template;

use super::chart::Chart;
use super::table::{Entry, Table};
use super::words::Headline;
use crate::plan::Plan;
use crate::text::grouped;

/// Past these, a page is slow to open and no longer read.
const MOST_DUE: usize = 5_000;
const MOST_FINDINGS: usize = 50;
/// The rows of a long list that are printed.
const PRINTED_ROWS: usize = 70;

enum Block {
    Chart(Chart),
    Table(Table),
}

struct Part<'p> {
    plan: &'p Plan,
    headlines: Vec<Headline>,
    /// How many of the components have a price, in words.
    priced: String,
    gaps: Vec<(String, &'static str)>,
    blocks: Vec<Block>,
    assumptions: Vec<(&'static str, String)>,
    /// The tables after the assumptions.
    appendix: Vec<Table>,
}

#[derive(Template)]
#[template(path = "plan_body.html")]
struct Body<'p> {
    parts: Vec<Part<'p>>,
}

#[derive(Template)]
#[template(path = "plan_table.html")]
struct Listing<'t> {
    table: &'t Table,
    printed: usize,
}

#[derive(Template)]
#[template(path = "plan.html")]
struct Page<'p> {
    name: &'p str,
    body: String,
}

impl Table {
    fn html(&self) -> String {
        let printed = if self.name == "Years" { self.rows } else { PRINTED_ROWS };
        Listing { table: self, printed }.to_string()
    }

    /// Says so if it holds only some of `all` rows.
    fn out_of(mut self, all: usize) -> Self {
        if all > self.rows {
            let (rows, all) = (grouped(self.rows), grouped(all));
            self.note +=
                &format!(" These are the first {rows} of {all}; the Excel report has all.");
        }
        self
    }
}

impl Entry {
    fn is_lacking(&self) -> bool {
        matches!(self, Self::Lacking(_))
    }
}

fn part(plan: &Plan) -> Part<'_> {
    let tables = [
        plan.facilities_table(),
        plan.largest_table(),
        plan.drivers_table(),
        plan.groups_table(false),
        plan.due_table(MOST_DUE).map(|table| table.out_of(plan.due.len())),
        plan.years_table(false),
        plan.indicators_table(),
        plan.apart_table(),
        plan.warranties_table(),
        plan.jobs_table(),
        plan.lives_table(),
    ];
    let mut blocks: Vec<Block> = plan.charts().into_iter().map(Block::Chart).collect();
    blocks.extend(tables.into_iter().flatten().map(Block::Table));
    let findings =
        plan.findings_table(MOST_FINDINGS).map(|table| table.out_of(plan.findings.len()));
    Part {
        plan,
        headlines: plan.headlines(),
        priced: plan.covers(plan.coverage.priced),
        gaps: plan.gaps(),
        blocks,
        assumptions: plan.all_assumptions(),
        appendix: plan.sources_table().into_iter().chain(findings).collect(),
    }
}

pub(super) fn body(plans: &[Plan]) -> String {
    Body { parts: plans.iter().map(part).collect() }.to_string()
}

pub(super) fn page(plans: &[Plan]) -> String {
    let name = if let [only] = plans { &only.name } else { "portfolio" };
    Page { name, body: body(plans) }.to_string()
}
