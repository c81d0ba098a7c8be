//! The report of a plan: which figures, charts and tables each medium gets.

mod board;
mod budget;
mod charts;
mod excerpt;
mod headlines;
mod live;
mod scenarios;
mod tables;
mod words;
mod years;

use std::slice;

pub use excerpt::PlanExcerpt;

use super::{Decision, Plan, PlanIndicator, Portfolio, events};
use crate::building::rules::CURRENCY_ASSUMED;
use crate::diagnostics::error::Result;
use crate::diagnostics::hint::Hint;
use crate::report::{Medium, Part, Prose, Report, Table, Tone, display_as_report, with_unit};
use crate::schema::terms::CLIMATE_CHANGE;
use crate::text::shorten;

/// The rows of a long list on a page, past which it is slow to open.
const PAGE_ROWS: usize = 50_000;

/// A part for each plan, as each is in another currency.
fn report(plans: &[Plan]) -> Report<'_> {
    let name = if let [only] = plans { &only.name } else { "portfolio" };
    Report::new("plan", format!("Replacement plan: {name}"), move |medium| {
        let part = |(index, plan): (usize, _)| {
            let mut part = Plan::heading(plan, medium, (plans.len() > 1).then_some(index + 1));
            match medium {
                Medium::Terminal => plan.fill_screen(&mut part),
                Medium::Page => plan.fill_page(&mut part),
                Medium::Workbook => plan.fill_workbook(&mut part),
            }
            part
        };
        plans.iter().enumerate().map(part).collect()
    })
}

impl Plan {
    /// `number` is the plan's among several.
    fn heading(&self, medium: Medium, number: Option<usize>) -> Part<'_> {
        let mut part = self.heading_at_any_budget(medium, number);
        if let Some(warning) = self.budget_warning() {
            part.notice(Tone::Warning, warning);
        }
        part
    }

    fn heading_at_any_budget(&self, medium: Medium, number: Option<usize>) -> Part<'_> {
        let (terms, years) = (&self.assumptions, self.years_covered());
        let mut part = Part::new(&self.name);
        let currency = number.map_or("", |_| self.money_unit());
        part.kind = with_unit("Replacement plan", currency);
        if medium == Medium::Terminal {
            part.title =
                with_unit(&format!("Plan for {}, {years}", shorten(&self.name, 70)), currency);
        } else {
            let facts = [
                Some(years),
                (terms.year_start != 1).then(|| format!("years from {}", self.first_day())),
                Some(format!("{} prices", terms.start)),
                (terms.on_cost != 0.0).then(|| format!("on-cost {} %", terms.on_cost)),
                // A workbook's rates are on a sheet, where they can be changed.
                (medium == Medium::Page).then(|| {
                    format!("discount {} % · escalation {} %", terms.discount, terms.escalation)
                }),
                self.budget_words().map(|budget| format!("budget {budget}")),
            ];
            part.subtitle = Vec::from_iter(facts.into_iter().flatten()).join(" · ").into();
        }
        if let Some(number) = number {
            // A currency is the user's text, which a tab's name may not be able to hold.
            let is_code = |code: &&String| code.len() < 12 && code.chars().all(char::is_alphabetic);
            let code = self.currency.as_ref().filter(is_code);
            part.sheet_suffix = format!(" {}", code.unwrap_or(&number.to_string()));
            let apart = "The facilities use different currencies, which are not added up.";
            match self.currency.as_deref() {
                Some("dollars") => part.notice(
                    Tone::Warning,
                    Prose::hinted(
                        format!("{apart} These dollars name no country."),
                        Hint::NameCurrency,
                    ),
                ),
                _ => part.notice(Tone::Warning, apart),
            }
        }
        if let Some(twins) = self.twins() {
            part.notice(Tone::Warning, twins);
        }
        if self.coverage.with_life == 0 {
            part.notice(
                Tone::Error,
                "No component has a life yet, so it is not known what falls due, or when.",
            );
        } else if !self.has_costs() {
            part.notice(Tone::Error, "This is not yet a budget: no renewal has a price.");
        } else if self.is_mostly_unpriced() {
            let priced = self.covers(self.coverage.priced);
            let warning =
                format!("This is not yet a budget: renewal costs are known for only {priced}.");
            part.notice(Tone::Error, warning);
        }
        if let Some(indicative) = self.indicative() {
            part.notice(Tone::Warning, indicative);
        }
        // A terminal prints the findings just above.
        let relabelled = self.findings.iter().find(|it| it.rule == CURRENCY_ASSUMED.name);
        if let Some(finding) = relabelled.filter(|_| medium != Medium::Terminal) {
            part.notice(Tone::Warning, finding.message.clone());
        }
        part
    }

    fn fill_screen<'a>(&'a self, part: &mut Part<'a>) {
        let short = |table: Table<'a>, most, left_out: &[&str]| {
            table.brief(left_out).first(most, Hint::AllInReport)
        };
        let carbon = &self.carbon_title();
        let mut board = self.board_headlines();
        board.retain(|line| {
            line.label != "Typical values"
                && (line.label != "Left waiting" || self.assumptions.has_budget())
        });
        let prices = self.if_escalating(format!(", at {} prices", self.assumptions.start));
        part.headlines(format!("Where things stand{prices}"), board);
        // A note is left out unless it tells price bases apart, or explains a mark.
        let noted = |table: Table<'a>, is_marked: bool| {
            if self.escalates() || is_marked { table } else { table.brief(&[]) }
        };
        let is_marked = |all: &[Decision]| all.iter().any(|it| it.unusual_life.is_some());
        part.tables(self.has_years().then(|| self.next_years_table()));
        part.tables([
            noted(self.decisions_table(), is_marked(&self.decisions)),
            noted(self.unfunded_table(), is_marked(&self.unfunded))
                .without(&["All paid"])
                .first(5, Hint::AllInReport),
        ]);
        self.fill_scenarios(part);
        let mut totals: Vec<_> =
            self.headlines().into_iter().chain(self.other_indicators()).collect();
        totals.splice(1..1, self.has_costs().then(|| self.present_value_headline()));
        part.headlines(format!("Totals, {}", self.years_covered()), totals);
        part.tables([short(self.details_table(true), usize::MAX, &[])]);
        part.tables([noted(self.buildings_table(), false)]);
        part.tables(self.groups_table(false).map(|table| short(table, 20, &["Share", carbon])));
        part.tables([short(
            self.quotations_table(),
            usize::MAX,
            &["Taken for", "Per", "Typical price"],
        )]);
        let drivers = self.drivers_table().filter(|_| self.quotations.is_empty());
        part.tables(drivers.map(|table| short(table, 3, &["Given in"])));
        part.tables(
            [self.lives_table(), self.warranties_table()].map(|of| short(of, 5, &["Guarantor"])),
        );
        if self.labour_hours > 0.0 {
            part.paragraph(format!("{}, from the Job sheet.", self.jobs_table().title));
        }
        part.facts("Assumptions", self.assumptions());
        part.warnings("Missing", self.gaps().into_iter().map(|(gap, remedy)| remedy.after(&gap)));
    }

    fn fill_scenarios<'a>(&'a self, part: &mut Part<'a>) {
        part.tables([self.scenarios_table()]);
        if let Some(doubts) = self.scenario_doubts() {
            part.notice(Tone::Warning, doubts);
        }
    }

    /// What a board decides on, for a page that stands alone.
    fn fill_front<'a>(&'a self, part: &mut Part<'a>, medium: Medium) {
        let mut lines = self.board_headlines();
        lines.push(self.present_value_headline());
        if medium == Medium::Workbook {
            lines.extend(self.rate_headlines());
        }
        part.headlines("", lines);
        part.chart_row([self.budget_chart(), self.condition_chart()].into_iter().flatten());
        part.tables([self.decisions_table()]);
        if self.decisions.is_empty() && self.coverage.priced > 0 {
            part.paragraph("No priced renewal falls due in the first five years.");
        }
        self.fill_scenarios(part);
        part.tables([self.buildings_table()]);
    }

    /// Long lists print their first rows, so that the whole has at most eight pages.
    fn fill_page<'a>(&'a self, part: &mut Part<'a>) {
        let limited = |table: Table<'a>| table.first(PAGE_ROWS, "the Excel report has all.");
        let gaps = |part: &mut Part<'a>| {
            // A page that is no budget yet says how to make it one.
            let needs_steps = self.totals.needed_budget.is_none() || self.is_mostly_unpriced();
            let worded = |(gap, remedy): (String, Prose<'static>)| {
                if needs_steps { remedy.after(&gap) } else { gap.into() }
            };
            part.warnings("What these figures lack", self.gaps().into_iter().map(worded));
        };
        self.fill_front(part, Medium::Page);
        // Where little is known, that is what the front has to say.
        let is_thin = self.totals.needed_budget.is_none();
        is_thin.then(|| gaps(part));
        part.end_front();
        if self.has_years() {
            part.paragraph(self.outlook());
        }
        part.headlines("", self.headlines());
        if self.assumptions.samples > 0 {
            part.paragraph("Large figures take each input at its likely value. 8 in 10 outcomes lie between P10 and P90, which may all be higher or lower where risks lean one way.");
        }
        (!is_thin).then(|| gaps(part));
        part.charts(self.charts());
        part.tables([self.unfunded_table().printing(8), self.facilities_table(false).printing(8)]);
        part.tables(self.scenario_tables().map(|table| table.printing(8)));
        part.tables([self.largest_table(false), self.quotations_table()]);
        part.tables(self.drivers_table());
        part.tables(self.groups_table(false).map(|table| table.printing(10)));
        part.tables([limited(self.due_table()).printing(15)]);
        part.tables(self.has_years().then(|| self.years_table(false)));
        part.tables([self.fund_table().printing(20)]);
        part.tables(
            self.side_tables()
                .into_iter()
                .zip([12, 12, 12, 5, 5, 5])
                .map(|(it, rows)| it.printing(rows)),
        );
        part.facts("Assumptions", self.all_assumptions());
        part.tables([
            self.sources_table().printing(15),
            limited(self.findings_table()).printing(5),
        ]);
    }

    fn fill_workbook<'a>(&'a self, part: &mut Part<'a>) {
        self.fill_front(part, Medium::Workbook);
        part.end_front();
        part.headlines("", self.headlines());
        part.warnings("Missing", self.gaps().into_iter().map(|(gap, remedy)| remedy.after(&gap)));
        part.facts("Assumptions", self.all_assumptions());
        part.charts(self.charts());
        part.tables([self.assumptions_table(), self.years_table(true), self.fund_table()]);
        part.tables([self.unfunded_table(), self.facilities_table(true), self.due_table()]);
        part.tables(self.scenario_tables().into_iter().chain([self.scenario_years_table()]));
        part.tables([self.largest_table(true), self.quotations_table()]);
        part.tables(self.groups_table(true).into_iter().chain(self.drivers_table()));
        part.tables(self.side_tables());
        part.tables([self.sources_table(), self.findings_table()]);
        part.tables(self.cash_flows_table());
    }

    /// Whether enough is known that a year of zeros means something.
    fn has_years(&self) -> bool {
        self.coverage.with_life > 0
            || self.totals.indicators.iter().any(|of| of.amount.total != 0.0)
    }

    fn side_tables(&self) -> [Table<'_>; 6] {
        let (warranties, jobs) = (self.warranties_table(), self.jobs_table());
        [
            self.indicators_table(),
            self.details_table(false),
            self.apart_table(),
            warranties,
            jobs,
            self.lives_table(),
        ]
    }

    /// `ClimateChange` and its index among the indicators, if anything gives it.
    pub(super) fn carbon(&self) -> Option<(usize, &PlanIndicator)> {
        self.totals.indicators.iter().enumerate().find(|(_, of)| of.indicator == CLIMATE_CHANGE)
    }

    /// Whether any cost is known, so that a sum of zero means something.
    fn has_costs(&self) -> bool {
        self.totals.cost != 0.0 || self.coverage.priced > 0
    }

    /// Whether the costs are of so few components that they must not come first.
    fn is_mostly_unpriced(&self) -> bool {
        self.coverage.is_mostly_unpriced()
    }

    fn money_unit(&self) -> &str {
        self.currency.as_deref().unwrap_or("currency not stated")
    }

    /// The headline figures, charts, tables and assumptions.
    pub fn report(&self) -> Report<'_> {
        report(slice::from_ref(self))
    }

    /// Short for [`Report::html`].
    pub fn to_html(&self) -> String {
        self.report().html()
    }

    /// Short for [`Report::html_fragment`].
    pub fn to_html_body(&self) -> String {
        self.report().html_fragment()
    }

    /// Short for [`Report::xlsx`], and fails as that does.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        self.report().xlsx()
    }

    /// One CSV row for each event of each component, by date.
    ///
    /// # Errors
    ///
    /// The plan was made without `keep_events`, or has more events than a sheet has rows.
    pub fn to_csv(&self) -> Result<Vec<u8>> {
        events::csv(slice::from_ref(self))
    }
}

impl Portfolio {
    /// Like [`Plan::report`], with a part for each currency.
    pub fn report(&self) -> Report<'_> {
        report(self.plans())
    }

    /// Short for [`Report::html`].
    pub fn to_html(&self) -> String {
        self.report().html()
    }

    /// Short for [`Report::xlsx`], and fails as that does.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        self.report().xlsx()
    }

    /// Like [`Plan::to_csv`], for all facilities, and fails as that does.
    pub fn to_csv(&self) -> Result<Vec<u8>> {
        events::csv(self.plans())
    }
}

display_as_report!(Plan, Portfolio);
