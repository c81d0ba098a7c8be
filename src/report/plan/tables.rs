//! A plan's tables. Each is `None` where it has no rows.

use super::table::{Builder, Entry, Table};
use super::words::{indicator_name, with_unit};
use crate::calc::plan::Activity;
use crate::plan::{Breakdown, DrivenTotal, Plan, PlanGroup, PlanYear};
use crate::value::readable;

const COST: &str = "Cost";
pub(super) const RESERVE: &str = "Reserve at year end";

fn nonzero(number: f64) -> Option<f64> {
    (number != 0.0).then_some(number)
}

impl Plan {
    /// A row's facility, where there are several.
    fn facility(&self, index: impl Into<Option<usize>>) -> Option<Entry> {
        let index = index.into().filter(|_| self.facilities.len() > 1)?;
        Some(Entry::text(&self.facilities.get(index)?.name))
    }

    fn carbon_title(&self) -> String {
        with_unit("Carbon", self.carbon().map_or("", |(_, carbon)| &carbon.unit))
    }

    fn prices(&self) -> String {
        format!("Costs are at {} prices ({}).", self.assumptions.start, self.money_unit())
    }

    /// `full` adds the ranges of counts and indicators, and all indicators beside carbon.
    pub(super) fn years_table(&self, full: bool) -> Option<Table> {
        let (terms, cost) = (&self.assumptions, self.totals.indicators[0].amount.by_activity());
        let costs = self.has_costs();
        let mut table = Table::of(&self.years, "Years", "Year by year")
            .column("Year", |year| Entry::Year(year.year))
            .column("Renewals", |year| year.renewals as f64)
            .when(full, |table| table.range("Renewals", Entry::Number, |year| year.renewals_range))
            .column("Of which unpriced", |year| Entry::count(year.unpriced));
        let is_split = cost.iter().filter(|&&part| part != 0.0).count() > 1;
        for (activity, _) in
            Activity::ALL.into_iter().zip(cost).filter(|of| of.1 != 0.0 && (full || is_split))
        {
            table = table.column(format!("{} cost", activity.name()), |year| {
                let unpriced =
                    if activity == Activity::Renewal && !full { year.unpriced } else { 0 };
                Entry::cost(year.indicators[0].by_activity()[activity as usize], unpriced)
            });
        }
        table = table.when(costs, |table| {
            let money = |of: fn(&PlanYear) -> f64| {
                move |year: &PlanYear| Entry::cost(of(year), year.unpriced)
            };
            table
                .column(COST, money(|year| year.cost))
                .range(COST, Entry::Money, |year| year.cost_range)
                .when(terms.escalation != 0.0, |t| {
                    t.column("Escalated cost", money(|y| y.escalated_cost))
                })
                .when(full || terms.discount != 0.0, |t| {
                    t.column("Present value", money(|y| y.present_value))
                })
                .column(RESERVE, |year| Entry::Money(year.reserve_balance))
        });
        for (index, of) in self.totals.indicators.iter().enumerate().skip(1) {
            let name = indicator_name(of);
            table = table.when(of.covered > 0 || of.amount.total != 0.0, |table| {
                let shown = full || self.carbon().is_some_and(|carbon| carbon.0 == index);
                table
                    .when(shown, |t| {
                        t.column(with_unit(&name, &of.unit), |y| y.indicators[index].total)
                    })
                    .when(full, |t| {
                        t.range(&name, Entry::Number, |y| y.indicators[index].total_range)
                    })
            });
        }
        table.note(format!("{} The first year includes the backlog.", self.prices()))
    }

    pub(super) fn indicators_table(&self) -> Option<Table> {
        let all = self.totals.indicators.iter().enumerate();
        let given: Vec<_> =
            all.filter(|(index, _)| *index > 0 || self.has_costs()).map(|of| of.1).collect();
        let mut table = Table::of(&given, "Indicators", "Totals by indicator")
            .column("Indicator", |of| Entry::Text(with_unit(&indicator_name(of), &of.unit)))
            .column("Total", |of| match of.amount.total {
                0.0 if of.covered == 0 => Entry::Lacking("unknown"),
                total => total.into(),
            })
            .range("", Entry::Number, |of| of.amount.total_range);
        for activity in Activity::ALL {
            table = table
                .column(activity.name(), |of| nonzero(of.amount.by_activity()[activity as usize]));
        }
        table
            .column("Components covered", |of| of.covered as f64)
            .column("Incomplete", |of| Entry::count(of.incomplete as u64))
            .note("Over the whole period, not discounted. Incomplete counts the components that lack their life or a value.")
    }

    pub(super) fn apart_table(&self) -> Option<Table> {
        let all = self.totals.indicators.iter();
        let given: Vec<_> = all
            .filter(|of| [of.first_installation, of.final_disposal, of.beyond] != [0.0; 3])
            .collect();
        Table::of(&given, "Apart", "Amounts that are in no total")
.column("Indicator", |of| Entry::Text(with_unit(&indicator_name(of), &of.unit)))
.column("First installation", |of| nonzero(of.first_installation))
.column("Disposal at the period's end", |of| nonzero(of.final_disposal))
.column("Beyond the building (D)", |of| nonzero(of.beyond))
.note("A life-cycle assessment counts the first installation and the last disposal too. They are shown apart, as they are no work to plan for.")
    }

    fn group_columns<'r>(
        &self,
        table: Builder<'r, PlanGroup>,
        kind: &str,
    ) -> Builder<'r, PlanGroup> {
        let cost = |group: &PlanGroup, cost: f64| match group.next_due {
            None if cost == 0.0 => Entry::Empty,
            _ => Entry::cost(cost, group.unpriced),
        };
        table
            .when(kind != "Facility", |t| {
                t.column("Facility", |group| self.facility(group.facility))
            })
            .column(kind, |group| Entry::text(&group.name))
            .column("Components", |group| group.components as f64)
            .column("Next due", |group| group.next_due.map(Entry::Year))
            .column("Renewals", |group| group.renewals as f64)
            .column("Unpriced", |group| Entry::count(group.unpriced))
            .when(self.has_costs(), |table| {
                table
                    .column(COST, |group| cost(group, group.cost))
                    .column("Share", |group| {
                        (group.cost > 0.0 && self.totals.cost > 0.0)
                            .then(|| Entry::Share(group.cost / self.totals.cost))
                    })
                    .when(self.totals.present_value != self.totals.cost, |table| {
                        table.column("Present value", |group| cost(group, group.present_value))
                    })
            })
            .column(self.carbon_title(), |group| group.carbon)
    }

    pub(super) fn largest_table(&self) -> Option<Table> {
        let order = if self.has_costs() { "cost most" } else { "are renewed most" };
        self.group_columns(Table::of(&self.largest, "Largest items", "Largest items"), "Type")
            .note(format!("The types that {order} over the period. {}", self.prices()))
    }

    /// `full` adds the cost of each year.
    pub(super) fn groups_table(&self, full: bool) -> Option<Table> {
        let by = self.assumptions.by?;
        let kind = format!("{by:?}");
        let title = format!("By {}", kind.to_lowercase());
        let mut table = self.group_columns(Table::of(&self.groups, "Breakdown", title), &kind);
        for (t, year) in self.years.iter().enumerate().filter(|_| full) {
            table = table.column(year.year, |group| nonzero(group.costs[t]).map(Entry::Money));
        }
        let shared = matches!(by, Breakdown::System | Breakdown::Floor | Breakdown::Space);
        let shared = if shared { " A component that is in several counts in each." } else { "" };
        table.note(format!("Over the whole period. {}{shared}", self.prices()))
    }

    pub(super) fn facilities_table(&self) -> Option<Table> {
        let facilities = if self.facilities.len() > 1 { &self.facilities[..] } else { &[] };
        let money = |of: &crate::FacilityPlan, amount: f64| match of.coverage.priced {
            0 if of.totals.cost == 0.0 => Entry::Lacking("unpriced"),
            _ => Entry::Money(amount),
        };
        Table::of(facilities, "Facilities", "Facilities")
            .column("Facility", |of| Entry::text(&of.name))
            .column("File", |of| Entry::text(&of.file))
            .column("Components", |of| of.coverage.components as f64)
            .column("With a life", |of| of.coverage.with_life as f64)
            .column("Priced", |of| of.coverage.priced as f64)
            .column("Renewals", |of| of.totals.renewals as f64)
            .column("Present value", |of| money(of, of.totals.present_value))
            .range("", Entry::Money, |of| of.totals.present_value_range.filter(|r| r.p90 != 0.0))
            .column("Backlog", |of| Entry::cost(of.totals.backlog.cost, of.totals.backlog.unpriced))
            .column("Reserve a year", |of| money(of, of.totals.reserve_contribution))
            .column(self.carbon_title(), |of| {
                let name = &self.carbon()?.1.indicator;
                nonzero(of.totals.indicators.iter().find(|own| own.indicator == *name)?.amount.total)
            })
            .note("Each facility on its own. Ranges and reserves do not add up: a shared fund needs less.")
    }

    /// Of at most `most` rows.
    pub(super) fn due_table(&self, most: usize) -> Option<Table> {
        Table::of(&self.due[..self.due.len().min(most)], "Due", "What falls due")
            .column("Year", |due| Entry::Year(due.year))
            .column("Facility", |due| self.facility(due.facility))
            .column("Type", |due| Entry::text(&due.name))
            .column("Overdue since", |due| due.overdue_since.map(Entry::Year))
            .column("Renewals", |due| due.renewals as f64)
            .column("Of which unpriced", |due| due.cost.map(|_| Entry::count(due.unpriced)))
            .column(COST, |due| due.cost.map_or(Entry::Lacking("unpriced"), Entry::Money))
            .column(self.carbon_title(), |due| due.carbon)
            .note(format!("Renewals of each type in each year. {}", self.prices()))
    }

    /// For the first of present value, carbon and renewals that is uncertain.
    pub(super) fn drivers_table(&self) -> Option<Table> {
        let drivers = self.drivers.chunk_by(|a, b| a.total == b.total).next()?;
        let (total, entry): (_, fn(f64) -> Entry) = match drivers[0].total {
            DrivenTotal::PresentValue => ("the present value", Entry::Money),
            DrivenTotal::Carbon => ("carbon", Entry::Number),
            DrivenTotal::Renewals => ("the number of renewals", Entry::Number),
        };
        Table::of(drivers, "Drivers", format!("What drives the spread of {total}"))
            .column("Facility", |driver| self.facility(driver.facility))
            .column("Item", |driver| Entry::text(&driver.name))
            .column("Input", |driver| Entry::text(&driver.input))
            .column("Share", |driver| Entry::Share(driver.share))
            .column("Down by", |driver| entry(driver.down.abs()))
            .column("Up by", |driver| entry(driver.up))
            .column("Given in", |driver| Entry::text(&driver.cell))
            .note("Each input is moved from its P10 to its P90, with all others at their likely values. Firming up the first ones narrows the range most.")
    }

    pub(super) fn lives_table(&self) -> Option<Table> {
        Table::of(&self.lives, "Lives", "Design lives, and lives of systems")
            .column("Facility", |life| self.facility(life.facility))
            .column("Given on", |life| Entry::Text(format!("{} {}", life.sheet, life.name)))
            .column("Kind", |life| Entry::text(life.kind))
            .column("Life", |life| life.life)
            .column("Components", |life| life.components as f64)
            .column("Shortest", |life| life.shortest)
            .column("Longest", |life| life.longest)
            .column("With a shorter life", |life| life.shorter as f64)
            .note("Each beside the expected lives of its components, in years.")
    }

    pub(super) fn warranties_table(&self) -> Option<Table> {
        let start = self.assumptions.start;
        Table::of(&self.warranties, "Warranties", format!("Warranties that end in {start} or {}", start + 1))
            .column("Ends", |warranty| warranty.ends.parse().ok().map(Entry::Date))
            .column("Facility", |warranty| self.facility(warranty.facility))
            .column("Type", |warranty| Entry::text(&warranty.name))
            .column("Covers", |warranty| Entry::text(warranty.covers))
            .column("Components", |warranty| warranty.components as f64)
            .column("Guarantor", |warranty| warranty.guarantor.as_ref().map(Entry::text))
            .note("Inspect these while a claim can still be made. Those of one type that end in one month share a row, under the earliest date.")
    }

    pub(super) fn jobs_table(&self) -> Option<Table> {
        let jobs = if self.labour_hours > 0.0 { &self.jobs[..] } else { &[] };
        Table::of(jobs, "Labour", format!("Labour: {} hours a year", readable(self.labour_hours)))
            .column("Facility", |job| self.facility(job.facility))
            .column("Job", |job| Entry::text(&job.name))
            .column("Type", |job| Entry::text(&job.type_name))
            .column("Components", |job| job.components as f64)
            .column("Hours each", |job| job.hours_each)
            .column("Times a year", |job| {
                job.times_a_year.map_or(Entry::Lacking("not scheduled"), Entry::Number)
            })
            .column("Hours a year", |job| job.hours_a_year)
            .note("From the Job sheet, in an average year. These hours are in no cost.")
    }

    pub(super) fn sources_table(&self) -> Option<Table> {
        let own = match &self.facilities[..] {
            [only] => format!("The workbook {}", only.file),
            _ => "The workbooks".to_owned(),
        };
        Table::of(&self.sources, "Sources", "Sources")
            .column("Source", |of| match of.source.as_deref() {
                Some("") => Entry::text("A catalogue that names no source"),
                source => Entry::text(source.unwrap_or(&own)),
            })
            .column("Components", |of| of.components as f64)
            .note("Where the lives, costs and impacts come from.")
    }

    /// Of at most `most` rows, errors first.
    pub(super) fn findings_table(&self, most: usize) -> Option<Table> {
        let mut findings: Vec<_> = self.findings.iter().collect();
        findings.sort_by_key(|finding| finding.severity);
        findings.truncate(most);
        Table::of(&findings, "Findings", "Faults in the data")
            .column("Severity", |finding| Entry::text(finding.severity))
            .column("File", |finding| {
                (self.facilities.len() > 1).then(|| Entry::text(&finding.file))
            })
            .column("Cell", |finding| Entry::Text(finding.address()))
            .column("Finding", |finding| {
                Entry::Text(format!("{} {}", finding.message, finding.remedy))
            })
            .note("A value with an error is left out of the figures.")
    }
}
