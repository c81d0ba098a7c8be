//! A plan's charts, tables and sentences about its budget and its decisions.

use super::board;
use super::words::many;
use crate::jobs::plan::decisions::YEARS;
use crate::jobs::plan::{BudgetLevel, Decision, Plan};
use crate::report::{Cell, Chart, Series, Style, Table, amount};
use crate::text::{count_of, shorten};
use crate::value::years_text;

const SPENT: u32 = 0x3d7fb8;
const BUDGET: u32 = 0x1c2630;
const WAITING: u32 = 0xc8452f;
/// For the levels of budget that are not the plan's own, the least first.
const LEVELS: [u32; 4] = [0xc8452f, 0xe39b2d, 0x6fa8d6, 0x1b7340];

/// Explains the mark on those decisions that rest on an unusual life, and names the first few.
fn unusual_lives(decisions: &[Decision]) -> String {
    let mut lives = Vec::new();
    for of in decisions {
        let life = of
            .unusual_life
            .map(|years| format!("{}, {}", shorten(&of.type_name, 32), years_text(years)));
        lives.extend(life.filter(|life| lives.len() < 3 && !lives.contains(life)));
    }
    if lives.is_empty() {
        return String::new();
    }
    format!(
        " * Rests on a life that is unusual for its kind ({}): check it first.",
        lives.join("; ")
    )
}

impl Plan {
    pub(super) fn budget_chart(&self) -> Option<Chart> {
        let needed = self.totals.needed_budget?;
        let (lines, note) = if self.assumptions.has_budget() {
            let budget = self.series("Budget", BUDGET, |year| year.budget.unwrap_or(0.0));
            let waiting = self.series("Waiting", WAITING, |year| year.waiting_cost);
            let draws_on_fund = self.years.iter().any(|year| Some(year.spent) > year.budget);
            let note = if draws_on_fund {
                "Waiting is what is due and not paid at the year's end. Spending above the budget comes from money saved before."
            } else {
                "Waiting is what is due and not paid at the year's end."
            };
            (vec![budget, waiting], note)
        } else {
            let values = self.basis.fund.rising(needed);
            let needed = Series { name: "Budget needed".to_owned(), colour: BUDGET, values };
            (
                vec![needed],
                "No budget is given, so each renewal is paid when due and nothing waits.",
            )
        };
        Some(Chart {
            title: "Renewals against the budget",
            note: note.into(),
            unit: format!("{}, each year's prices", self.money_unit()),
            start: self.assumptions.start,
            series: vec![self.series("Spent", SPENT, |year| year.spent)],
            lines,
            ..Chart::default()
        })
    }

    pub(super) fn condition_chart(&self) -> Option<Chart> {
        let others = self.budget_levels.iter().filter(|level| !level.is_given).count();
        let mut colours = LEVELS[LEVELS.len() - others..].iter();
        let line = |level: &BudgetLevel| {
            let role = match () {
                () if level.is_given => " (given)",
                () if level.budget == self.totals.needed_budget => " (needed)",
                () => "",
            };
            let colour = if level.is_given { None } else { colours.next() };
            Series {
                name: level.budget.map_or("By year".to_owned(), amount) + role,
                colour: colour.copied().unwrap_or(BUDGET),
                values: level.condition_index.clone(),
            }
        };
        let lines: Vec<Series> = self.budget_levels.iter().map(line).collect();
        (!lines.is_empty()).then(|| Chart {
            title: "Condition index by yearly budget",
            note:
                "What waits at each year's end, over the cost of renewing it all. Lower is better."
                    .into(),
            unit: "share that waits".to_owned(),
            start: self.assumptions.start,
            lines,
            is_share: true,
            ..Chart::default()
        })
    }

    fn decision_table<'a>(
        &'a self,
        of: &'a [Decision],
        name: &'static str,
        title: String,
        note: &str,
    ) -> Table<'a> {
        let place = |of: &Decision| {
            let parts = [self.facility(of.facility).map_or("", |it| it), &of.place];
            Vec::from_iter(parts.into_iter().filter(|it| !it.is_empty())).join(": ")
        };
        let paid = |of: &Decision| of.year_paid.map_or(Cell::Lacking("never"), Cell::plain);
        let has_priorities = of.iter().any(|other| other.priority != of[0].priority);
        let what = |of: &Decision| match of.unusual_life {
            Some(_) => format!("{} *", shorten(&of.name, 44)),
            None => of.name.clone(),
        };
        Table::of(of, name, title)
            .column("What", what)
            .column("How many", |of| of.components)
            .column("Due", |of| Cell::plain(of.year_due))
            .column("All paid", |of| self.assumptions.has_budget().then(|| paid(of)))
            .column("Priority", |of| has_priorities.then(|| Cell::plain(of.priority)))
            .summed("Cost", |of| Cell::amount(of.cost))
            .column("Where", place)
            .note(format!("{note} {}{}", self.prices(), unusual_lives(of)).trim_start().to_owned())
    }

    pub(super) fn decisions_table(&self) -> Table<'_> {
        let last = self.last_year().min(self.assumptions.start + YEARS as i32 - 1);
        self.decision_table(
            &self.decisions,
            "Decisions",
            format!("The largest decisions up to {last}"),
            "",
        )
    }

    pub(super) fn unfunded_table(&self) -> Table<'_> {
        let why = match self.assumptions.lapse {
            true => {
                "Unspent budget lapses, so nothing is saved up for these, and they are never paid for."
            }
            false => {
                "Each costs more than five years' budgets, so it is passed over, and is never paid for."
            }
        };
        self.decision_table(
            &self.unfunded,
            "Unfunded",
            "What needs funds of its own".to_owned(),
            why,
        )
    }

    /// A row for each building of an estate.
    pub(super) fn buildings_table(&self) -> Table<'_> {
        let facilities = self.facilities.iter().filter(|_| self.facilities.len() > 1);
        let title = count_of(self.facilities.len(), "building");
        Table::of(facilities, "Buildings", title)
            .column("Building", |of| &of.label)
            .summed("Components", |of| of.coverage.components)
            .summed("Renewing it all", |of| board::replacement_value(&of.totals))
            .summed("Backlog", |of| board::backlog_cost(&of.coverage, &of.totals))
            .column("Condition index", |of| board::condition_index(&of.coverage, &of.totals))
            .column("Needed alone", |of| of.totals.needed_budget.map_or(board::UNKNOWN, Cell::amount))
            .summed("Left waiting", |of| of.totals.waiting.map(|it| Cell::amount(it.cost)))
            .note(format!("Needed alone is a building's yearly budget on its own. These do not add up, as a shared fund needs less.{}", self.price_bases("Amounts")))
            .printing(self.facilities.len())
    }

    pub(super) fn fund_table(&self) -> Table<'_> {
        let years = self.years.iter().filter(|year| year.budget.is_some());
        let some =
            |amount: Option<f64>, is_used: bool| amount.filter(|_| is_used).map(Cell::amount);
        let terms = &self.assumptions;
        Table::of(years, "Budget", "The budget, year by year")
            .column("Year", |year| Cell::plain(year.year))
            .summed("Budget", |year| some(year.budget, true))
            .summed("Interest", |year| some(year.interest, terms.interest != 0.0))
            .summed("Spent", |year| Cell::amount(year.spent))
            .summed("Lapsed", |year| some(year.lapsed, terms.lapse))
            .column("Balance", |year| some(year.balance, true))
            .column("Waiting", |year| year.waiting)
            .column("Waiting cost", |year| Cell::amount(year.waiting_cost))
            .column("Condition index", |year| year.condition_index.map(|it| Cell::Number(it, Style::Percent)))
            .note(format!(
                "In each year's own money ({}), and at its end. Parts, maintenance and use are not paid from the budget.",
                self.money_unit()
            ))
    }

    /// Why the dearest of the decisions that are not saved up for waits so long.
    fn passed_over(&self) -> Option<String> {
        let mut all = self.decisions.iter().filter(|it| it.is_too_dear);
        let dearest = all.next()?;
        let wait = match dearest.year_paid {
            Some(year) => format!("waits from {} to {year}", dearest.year_due),
            None => format!("waits from {} on", dearest.year_due),
        };
        let others = match all.count() {
            0 => String::new(),
            count => format!(" The same holds for {count} more of the largest decisions."),
        };
        Some(format!(
            "{} {wait}: {} costs more than five years' budgets, so it is passed over and nothing is saved up for it.{others}",
            shorten(&dearest.name, 48),
            if dearest.components == 1 { "it" } else { "one" }
        ))
    }

    /// What the budget cannot do, or does not know of.
    pub(super) fn budget_warning(&self) -> Option<String> {
        let mut sentences = Vec::new();
        if let Some(dearest) = self.unfunded.first() {
            let count = self.unfunded.iter().map(|it| it.components).sum();
            sentences.push(format!(
                "The budget never pays for {}, which would need {} of other funds{}; the dearest is {}.",
                count_of(count, "component"),
                amount(self.unfunded.iter().map(|it| it.cost).sum()),
                self.if_escalating(format!(" at {} prices", self.assumptions.start)),
                shorten(&dearest.name, 48)
            ));
        }
        sentences.extend(self.passed_over());
        if self.assumptions.has_budget() && self.totals.unpriced > 0 {
            sentences.push(format!(
                "The budget leaves out {}.",
                many(self.totals.unpriced, "unpriced renewal")
            ));
        }
        if self.assumptions.lapse && self.totals.needed_budget.is_some() {
            sentences.push(
                "As unspent budget lapses, the budget needed must cover the dearest year."
                    .to_owned(),
            );
        }
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    /// The budget in a few words, if there is one.
    pub(super) fn budget_words(&self) -> Option<String> {
        let of_file = self
            .assumptions
            .budget_file
            .as_ref()
            .map(|file| format!("as in {}", shorten(file, 60)));
        self.assumptions.budget.map(|budget| format!("{} a year", amount(budget))).or(of_file)
    }

    /// What the fund assumes, if anything is given.
    pub(super) fn fund_assumption(&self) -> Option<String> {
        let terms = &self.assumptions;
        let rises = if terms.budget.is_some() && terms.escalation != 0.0 {
            ", rising with prices"
        } else {
            ""
        };
        let sentences = [
            self.budget_words().map(|budget| {
                format!(
                    "For renewals, {budget}{rises}. They are paid by priority, then by due date."
                )
            }),
            (terms.reserve != 0.0)
                .then(|| format!("The fund starts with {}.", amount(terms.reserve))),
            (terms.interest != 0.0).then(|| format!("The fund earns {} % a year.", terms.interest)),
            terms.lapse.then(|| "Unspent budget lapses at each year's end.".to_owned()),
        ];
        Some(Vec::from_iter(sentences.into_iter().flatten()).join(" "))
            .filter(|text| !text.is_empty())
    }
}
