//! Parts of a plan's report that answer one question, to stand beside a front end's controls.

use super::tables::UNPRICED;
use crate::building::rules::UNUSUAL_LIFE;
use crate::jobs::plan::{Plan, Portfolio};
use crate::report::{Cell, Chart, Medium, Part, Report, Series, Table, Tone, with_unit};
use crate::text::count_of;

/// For the plan as it is, and then for each scenario in turn.
const COLOURS: [u32; 6] = [0x1c2630, 0x3d7fb8, 0xc9731a, 0x1b7340, 0x7b5ea7, 0xb3261e];

/// Which part of a plan [`Portfolio::excerpt`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanExcerpt {
    /// The warnings, figures and charts that follow the budget.
    Budget,
    /// What is renewed in this year, and what waits at its end.
    Year(i32),
    /// Each scenario beside the plan as it is.
    Scenarios,
}

impl Portfolio {
    /// A part of the [report](Self::report), for each currency.
    pub fn excerpt(&self, which: PlanExcerpt) -> Report<'_> {
        let plans = self.plans();
        Report::new("plan", "Replacement plan".to_owned(), move |_| {
            let numbers = (1..).map(|number| (plans.len() > 1).then_some(number));
            plans.iter().zip(numbers).map(|(plan, number)| plan.excerpt(which, number)).collect()
        })
    }
}

impl Plan {
    /// `number` is the plan's among several.
    fn excerpt(&self, which: PlanExcerpt, number: Option<usize>) -> Part<'_> {
        let mut part = Part::default();
        match which {
            PlanExcerpt::Budget => {
                part = self.heading_at_any_budget(Medium::Page, number);
                self.fill_budget(&mut part);
            }
            PlanExcerpt::Year(year) => self.fill_year(&mut part, year),
            PlanExcerpt::Scenarios => {
                self.fill_scenarios(&mut part);
                part.paragraph(self.prices());
                part.charts(self.scenarios_chart());
                part.tables(self.scenario_tables());
            }
        }
        part
    }

    fn fill_budget<'a>(&'a self, part: &mut Part<'a>) {
        if self.has_years() {
            part.warnings("Check first", self.weak_spots());
            let total = self.headlines().into_iter().take(1);
            part.headlines("", Vec::from_iter(self.budget_headlines().into_iter().chain(total)));
            part.chart_row([self.budget_chart(), self.condition_chart()].into_iter().flatten());
        }
        if let Some(warning) = self.budget_warning() {
            part.notice(Tone::Warning, warning);
        }
        let gaps = self.gaps().into_iter().map(|(gap, remedy)| remedy.after(&gap));
        part.warnings("What these figures lack", gaps);
    }

    /// The inputs that can move the needed budget most, and are soonest put right.
    fn weak_spots(&self) -> Vec<String> {
        // The dearest a year comes first.
        let mut lives = self.findings.iter().filter(|it| it.rule == UNUSUAL_LIFE.name);
        let life = lives.next().map(|first| match lives.count() {
            0 => first.message.clone(),
            more => format!("{} So far off too: {}.", first.message, count_of(more, "other type")),
        });
        let (undated, start) = (self.coverage.dated_by_start, self.assumptions.start);
        let undated = (undated * 2 > self.coverage.components).then(|| {
            format!(
                "{} have no installation date, and are taken as new in {start}.",
                self.covers(undated)
            )
        });
        let thin = self.facilities.iter().filter(|it| it.coverage.is_mostly_unpriced());
        let thin = Vec::from_iter(thin.filter(|_| !self.is_mostly_unpriced()).map(|it| &*it.label));
        let thin = (!thin.is_empty())
            .then(|| format!("Most components have no price in {}.", thin.join(", ")));
        [life, undated, thin].into_iter().flatten().collect()
    }

    fn fill_year<'a>(&'a self, part: &mut Part<'a>, year: i32) {
        let renewed = self.due.iter().filter(|due| due.year == year);
        let renewed = Table::of(renewed, "Renewed", format!("Renewed in {year}"))
            .column("Facility", |due| self.facility(due.facility))
            .column("Type", |due| &*due.name)
            .column("Due", |due| Cell::plain(due.overdue_since.unwrap_or(year)))
            .summed("Renewals", |due| due.renewals)
            .summed("Cost", |due| due.cost.map_or(UNPRICED, Cell::amount))
            .note(self.prices());
        let mut waits = Vec::from_iter(self.waits.iter().filter(|it| it.goes_on_after(year)));
        waits.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        let waiting = Table::of(waits, "Waiting", format!("Waiting at the end of {year}"))
            .column("Facility", |wait| self.facility(wait.facility))
            .column("Type", |wait| &*wait.name)
            .column("Due", |wait| Cell::plain(wait.year_due))
            .column("Paid", |wait| wait.year_paid.map_or(Cell::Lacking("never"), Cell::plain))
            .summed("Renewals", |wait| wait.renewals)
            .summed("Cost", |wait| Cell::amount(wait.cost))
            .note(self.prices());
        for (table, nothing) in [(renewed, "is renewed in"), (waiting, "waits at the end of")] {
            match table.rows {
                0 => part.paragraph(format!("Nothing {nothing} {year}.")),
                _ => part.tables([table]),
            }
        }
    }

    fn scenarios_chart(&self) -> Option<Chart> {
        let others = self.scenarios.iter().map(|of| (&*of.name, &of.years));
        let all = [("As it is", &self.years)].into_iter().chain(others);
        let lines = all.zip(COLOURS.into_iter().cycle()).map(|((name, years), colour)| {
            let to_date = years.iter().scan(0.0, |sum, year| {
                *sum += year.present_value;
                Some(*sum)
            });
            Series { name: name.to_owned(), colour, values: to_date.collect() }
        });
        let under = if self.assumptions.has_budget() { " under the budget" } else { "" };
        (!self.scenarios.is_empty()).then(|| Chart {
            title: "Cost to date",
            note: format!("All that is paid{under} up to each year, before the residual value.")
                .into(),
            unit: with_unit("present value", self.money_unit()),
            start: self.assumptions.start,
            lines: lines.collect(),
            ..Chart::default()
        })
    }
}
