//! The figures that a board decides on, which open every report of a plan.

use super::headlines::headline;
use super::words::many;
use crate::jobs::plan::{Plan, PlanCoverage, PlanTotals};
use crate::report::{Cell, Headline, Style, amount};
use crate::text::{count_of, grouped};

pub(super) const UNKNOWN: Cell = Cell::Lacking("unknown");

fn noted<'a>(label: &str, value: impl Into<Cell<'a>>, note: String) -> Headline<'a> {
    Headline { note: note.into(), ..Headline::new(label, value) }
}

/// Why a backlog of nothing would be no good news: what is not known.
pub(super) fn backlog_doubt(coverage: &PlanCoverage, totals: &PlanTotals) -> Option<&'static str> {
    let undated = coverage.dated_by_start.saturating_sub(coverage.surveyed);
    match () {
        () if totals.backlog.renewals > 0 => None,
        () if coverage.with_life == 0 => Some("No life is known"),
        () if undated * 2 > coverage.components => {
            Some("Most components have no installation date")
        }
        () => None,
    }
}

pub(super) fn backlog_cost(coverage: &PlanCoverage, totals: &PlanTotals) -> Cell<'static> {
    let backlog = &totals.backlog;
    match backlog_doubt(coverage, totals) {
        Some(_) => UNKNOWN,
        None if backlog.renewals > 0 && backlog.unpriced == backlog.renewals => {
            Cell::Lacking("unpriced")
        }
        None => Cell::amount(backlog.cost),
    }
}

pub(super) fn condition_index(coverage: &PlanCoverage, totals: &PlanTotals) -> Cell<'static> {
    let is_known = matches!(backlog_cost(coverage, totals), Cell::Number(..));
    totals
        .condition_index
        .filter(|_| is_known)
        .map_or(UNKNOWN, |it| Cell::Number(it, Style::Percent))
}

pub(super) fn replacement_value(totals: &PlanTotals) -> Cell<'static> {
    let value = totals.replacement_value;
    if value.components == 0 { UNKNOWN } else { Cell::amount(value.cost) }
}

/// A share that is not whole shows as neither 0 % nor 100 %.
fn share(share: f64) -> String {
    Style::Progress.show(share).replace('%', " %")
}

impl Plan {
    pub(super) fn board_headlines(&self) -> Vec<Headline<'static>> {
        let mut lines =
            vec![self.owned(), self.in_money(self.worth()), self.in_money(self.backlog())];
        lines.extend([
            self.condition(),
            self.in_money(self.needed()),
            self.in_money(self.waiting()),
        ]);
        lines.push(self.typical_share());
        lines
    }

    /// The figures that move with the budget, and the one to hold it against.
    pub(super) fn budget_headlines(&self) -> Vec<Headline<'static>> {
        let waiting = if self.assumptions.has_budget() { self.waiting() } else { self.backlog() };
        vec![self.in_money(self.needed()), self.in_money(waiting), self.worst_condition()]
    }

    fn worst_condition(&self) -> Headline<'static> {
        let indexes = self.years.iter().filter_map(|it| Some((it.condition_index?, it.year)));
        let worst = indexes.rev().max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((index, year)) = worst.filter(|_| self.assumptions.has_budget()) else {
            return self.condition();
        };
        let when = if index > 0.0 { format!("After {year}") } else { "In every year".to_owned() };
        let note = format!("{when}. What waits, over the cost of renewing it all");
        noted("Worst condition index", Cell::Number(index, Style::Percent), note)
    }

    /// Gives a figure that is known the currency.
    pub(super) fn in_money<'a>(&self, line: Headline<'a>) -> Headline<'a> {
        match line.value {
            Cell::Lacking(_) => Headline { range: None, ..line },
            _ => Headline { unit: self.currency.clone().unwrap_or_default(), ..line },
        }
    }

    fn owned(&self) -> Headline<'static> {
        let of = &self.coverage;
        let floor = self
            .totals
            .floor_area
            .map_or(String::new(), |area| format!("On {} m² of floor. ", amount(area)));
        let known = format!(
            "{} with a life, {} with a price too",
            grouped(of.with_life),
            grouped(of.priced)
        );
        Headline {
            unit: "components".to_owned(),
            ..noted("What we own", of.components, floor + &known)
        }
    }

    fn worth(&self) -> Headline<'static> {
        let value = self.totals.replacement_value;
        let note = match (value.components, value.per_m2) {
            (0, _) => "No price is known".to_owned(),
            (count, Some(each)) => {
                format!("{} per m². Covers {}", amount(each), self.covers(count))
            }
            (count, None) => format!("Covers {}; no floor area is known", self.covers(count)),
        };
        noted("Renewing it all", replacement_value(&self.totals), note)
    }

    fn backlog(&self) -> Headline<'static> {
        let (backlog, value) = (&self.totals.backlog, backlog_cost(&self.coverage, &self.totals));
        let mut note = many(backlog.renewals, "component") + " overdue";
        if (1..backlog.renewals).contains(&backlog.unpriced) {
            note += &format!(", {} unpriced", grouped(backlog.unpriced));
        }
        let note = backlog_doubt(&self.coverage, &self.totals).map_or(note, str::to_owned);
        Headline { value, ..headline("Backlog", backlog.cost, backlog.cost_range, note) }
    }

    fn condition(&self) -> Headline<'static> {
        let note = "The backlog over the cost of renewing it all".to_owned();
        noted("Condition index", condition_index(&self.coverage, &self.totals), note)
    }

    fn needed(&self) -> Headline<'static> {
        let Some(needed) = self.totals.needed_budget else {
            return noted(
                "Budget needed",
                UNKNOWN,
                "No component has a life and a price".to_owned(),
            );
        };
        let terms = &self.assumptions;
        let moving = if terms.escalation < 0.0 { "falling" } else { "rising" };
        let fund = [
            (terms.reserve != 0.0).then(|| format!("the reserve of {}", amount(terms.reserve))),
            (terms.interest != 0.0).then(|| format!("{} % interest", terms.interest)),
        ];
        let fund = Vec::from_iter(fund.into_iter().flatten()).join(" and ");
        let note = format!(
            "A year{}, so that no renewal waits from the end of {} on{}",
            self.if_escalating(format!(
                ", {moving} {} % yearly after {}",
                terms.escalation.abs(),
                terms.start
            )),
            terms.catch_up_year(),
            if fund.is_empty() { fund } else { format!(". Assumes {fund}") }
        );
        noted("Budget needed", Cell::amount(needed), note)
    }

    fn waiting(&self) -> Headline<'static> {
        let Some(waiting) = self.totals.waiting else {
            let note = "Every renewal is taken as paid when due".to_owned();
            return noted("Left waiting", Cell::Lacking("no budget given"), note);
        };
        let mut note = format!("For {} after {}", many(waiting.renewals, "renewal"), waiting.year);
        let later =
            self.years.iter().filter(|it| it.year > waiting.year && it.waiting_cost > waiting.cost);
        let mut shown = waiting.cost;
        match later.rev().max_by(|a, b| a.waiting_cost.total_cmp(&b.waiting_cost)) {
            // A zero would say that the budget is enough.
            Some(most) if waiting.renewals == 0 => {
                shown = most.waiting_cost;
                note = format!("At its most, after {}. Nothing after {}", most.year, waiting.year);
            }
            Some(most) => {
                note += &format!(", rising to {} after {}", amount(most.waiting_cost), most.year)
            }
            None => {}
        }
        note += &self.if_escalating(", in each year's own money".to_owned());
        if let Some(suffices) = self.totals.budget_suffices.filter(|_| self.assumptions.samples > 0)
        {
            note += &format!(". Enough in {} of samples", share(suffices));
        }
        noted("Left waiting", Cell::amount(shown), note)
    }

    fn typical_share(&self) -> Headline<'static> {
        let label = "Typical values";
        if !self.has_costs() {
            let lives = count_of(self.coverage.indicative, "component");
            return noted(label, UNKNOWN, format!("No cost is known; {lives} with a typical life"));
        }
        let of_cost = self.totals.indicators[0].details.typical_share;
        let note = match self.totals.replacement_value.typical_share {
            0.0 if of_cost == 0.0 => {
                return noted(label, "none", "No cost rests on them".to_owned());
            }
            of_worth => {
                format!("Of the cost rests on them, and {} of renewing it all", share(of_worth))
            }
        };
        noted(label, Cell::Number(of_cost, Style::Share), note)
    }
}
