//! A plan's scenarios, side by side.

use super::live::Stream;
use super::words::indicator_label;
use crate::calc::plan::COST;
use crate::jobs::plan::{Plan, PlanYear, ScenarioPlan};
use crate::report::{Area, Cell, Formula, Style, Table, with_unit};
use crate::text::quote;

const SCENARIOS: &str = "Scenarios";
const WHOLE: &str = "Whole-life cost";
const SAVINGS: &str = "Net savings";
const NOT_COMPARED: Cell = Cell::Lacking("not compared");

impl Plan {
    /// What a reader must know before trusting the comparison.
    pub(super) fn scenario_doubts(&self) -> Option<String> {
        let names = |is_meant: &dyn Fn(&ScenarioPlan) -> bool| {
            let meant = self.scenarios.iter().filter(|it| it.components > 0 && is_meant(it));
            Some(Vec::from_iter(meant.map(|it| quote(&it.name))).join(", "))
                .filter(|it| !it.is_empty())
        };
        let energy = names(&|it| !it.compares_energy).map(|names| {
            format!(
                " Fuel and energy in use are not compared for {names}: the savings and the carbon leave out any fuel that is saved. To compare them, give Use values both before and after."
            )
        });
        let prices = names(&|it| it.indicators[COST].one_sided > 0).map(|names| {
            format!(
                " For {names}, some renewals have a price on one side only, so the savings mislead."
            )
        });
        let carbon = self.carbon().and_then(|(at, _)| names(&|it| it.indicators[at].one_sided > 0));
        let carbon = carbon
            .map(|names| format!(" For {names}, some renewals have carbon on one side only."));
        let fuel = self.carbon().and_then(|(at, _)| {
            let of_use =
                |years: &[PlanYear]| years.iter().map(|it| it.indicators[at].r#use).sum::<f64>();
            let before = of_use(&self.years);
            names(&|it| {
                it.compares_energy && (of_use(&it.years) - before).abs() <= 1e-9 * before.abs()
            })
        });
        let fuel = fuel.map(|names| format!(" For {names}, the carbon of fuel is the same or not given, so the carbon change leaves it out."));
        let all: String = [energy, prices, carbon, fuel].into_iter().flatten().collect();
        (!all.is_empty()).then(|| all.trim_start().to_owned())
    }

    /// The base, and then each scenario.
    pub(super) fn scenarios_table(&self) -> Table<'_> {
        let base = (!self.scenarios.is_empty()).then_some(None);
        let rows = base.into_iter().chain(self.scenarios.iter().map(Some)).enumerate();
        let (carbon, bases) = (self.carbon(), Vec::from_iter(self.compared()));
        let carbon_title = with_unit("Carbon change", carbon.map_or("", |it| &it.1.unit));
        let cell = |title: &str, row| Area::cell(SCENARIOS, title, row);
        let savings = |(row, of): (usize, Option<&ScenarioPlan>)| {
            let formula = Formula::new("{0}-{1}", [cell(WHOLE, 0), cell(WHOLE, row)]);
            Some(Cell::amount(of?.net_savings).live(formula))
        };
        let per_tonne = |(row, of): (usize, Option<&ScenarioPlan>)| {
            let formula =
                Formula::new("{0}/{1}*1000", [cell(SAVINGS, row), cell(&carbon_title, row)]);
            Some(Cell::amount(of?.cost_per_tonne?).live(formula))
        };
        let payback = |of: &ScenarioPlan| match of.compares_energy {
            true => of.payback_year.map_or(Cell::Lacking("never"), Cell::plain),
            false => NOT_COMPARED,
        };
        let (totals, has_budget) = (&self.totals, self.assumptions.has_budget());
        let needed =
            |of: Option<&ScenarioPlan>| of.map_or(totals.needed_budget, |it| it.needed_budget);
        let waiting = |of: Option<&ScenarioPlan>| of.map_or(totals.waiting, |it| it.waiting);
        let without = if has_budget { ", compared without the budget" } else { "" };
        Table::of(rows, SCENARIOS, "Scenarios")
            .column("Scenario", |(_, of)| of.map_or("As it is", |it| &it.name))
            .column(WHOLE, |(row, _)| {
                Cell::amount(bases[row].life_cycle_cost())
                    .live(self.present_value_of(Stream::Compared(row)))
            })
            .column(SAVINGS, savings)
            .column("Pays back", |(_, of)| of.map(payback))
            .column(&carbon_title, |(_, of)| Some(Cell::amount(of?.indicators[carbon?.0].change)))
            .column("Cost per tonne", per_tonne)
            .column("Budget needed", |(_, of)| needed(of).map(Cell::amount))
            .column("Left waiting", |(_, of)| waiting(of).map(|it| Cell::amount(it.cost)))
            .note(format!(
                "Present values net of the residual value{without}.{}",
                self.price_bases("Budgets")
            ))
    }

    /// Each scenario's own plan, and what it does to each indicator.
    pub(super) fn scenario_tables(&self) -> [Table<'_>; 2] {
        let changes =
            self.scenarios.iter().flat_map(|of| of.indicators.iter().map(move |it| (of, it)));
        let changes = changes.filter(|(_, of)| of.change != 0.0 || of.one_sided > 0);
        let has_budget = self.assumptions.has_budget();
        let [under, without] =
            [" under the budget", " without the budget"].map(|it| if has_budget { it } else { "" });
        let why = if has_budget {
            " A budget puts work off, so the costs under it differ by another amount than those without it."
        } else {
            ""
        };
        let doubts = self.scenario_doubts().map_or(String::new(), |it| format!(" {it}"));
        [
            Table::of(&self.scenarios, "Scenario plans", format!("The scenarios' plans{under}"))
                .column("Scenario", |of| &of.name)
                .column("Components", |of| of.components)
                .column(format!("Cost{under}"), |of| Cell::amount(of.cost))
                .range(SAVINGS, Style::Amount, |of| of.net_savings_range)
                .column("Budget needed", |of| of.needed_budget.map(Cell::amount))
                .note(format!("The range of the savings is that of the difference in each sample{without}. {}{why}", self.prices())),
            Table::of(changes, "Scenario changes", format!("What the scenarios change{without}"))
                .column("Scenario", |(of, _)| &of.name)
                .column("Indicator", |(_, of)| with_unit(&indicator_label(&of.indicator), &of.unit))
                .column(format!("Change{without}"), |(_, of)| of.change)
                .column("Known on one side only", |(_, of)| Cell::nonzero(of.one_sided))
                .note(format!("Over the whole period, not discounted. {}{why} A component whose amount is known on one side only makes the change look larger than it is.{doubts}", self.prices())),
        ]
    }

    pub(super) fn scenario_years_table(&self) -> Table<'_> {
        let years =
            self.scenarios.iter().flat_map(|of| of.years.iter().map(move |year| (of, year)));
        let under = if self.assumptions.has_budget() { " under the budget" } else { "" };
        Table::of(years, "Scenario years", format!("The scenarios{under}, year by year"))
            .column("Scenario", |(of, _)| &of.name)
            .column("Year", |(_, year)| Cell::plain(year.year))
            .column("Renewals", |(_, year)| year.renewals)
            .column("Cost", |(_, year)| Cell::amount(year.cost))
            .column("Waiting cost", |(_, year)| {
                year.budget.map(|_| Cell::amount(year.waiting_cost))
            })
            .note(format!("{} What waits is in each year's own money.", self.prices()))
    }
}
