//! A plan's tables. A column that is empty throughout is left out, and so is a table without rows.

use super::live::Stream;
use super::words::indicator_name;
use crate::calc::plan::{Activity, COST};
use crate::jobs::plan::{Breakdown, DrivenTotal, FacilityPlan, Percentiles, Plan, PlanGroup};
use crate::jobs::typical_report;
use crate::report::{Cell, Style, Table, TableBuilder, with_unit};
use crate::value::readable;

pub(super) const RESERVE: &str = "Reserve at year end";
pub(super) const UNPRICED: Cell = Cell::Lacking("unpriced");

/// Where all that is due lacks a price, it is not shown as free.
pub(super) fn cost<'a>(cost: f64, unpriced: u64) -> Cell<'a> {
    if cost == 0.0 && unpriced > 0 { UNPRICED } else { Cell::amount(cost) }
}

impl<R: Copy> TableBuilder<'_, R> {
    /// Adds columns for the percentiles, if they differ anywhere.
    pub(super) fn range(
        self,
        title: &str,
        style: Style,
        range: impl Fn(R) -> Option<Percentiles>,
    ) -> Self {
        let title = |percentile: &str| format!("{title} {percentile}").trim().to_owned();
        let varies = self.records().filter_map(&range).any(|range| range.p10 != range.p90);
        let range = |record| range(record).filter(|_| varies);
        self.column(title("P10"), |record| range(record).map(|of| Cell::Number(of.p10, style)))
            .column(title("P50"), |record| range(record).map(|of| Cell::Number(of.p50, style)))
            .column(title("P90"), |record| range(record).map(|of| Cell::Number(of.p90, style)))
    }
}

impl Plan {
    /// A row's facility, where there are several.
    pub(super) fn facility(&self, index: impl Into<Option<usize>>) -> Option<&String> {
        let index = index.into().filter(|_| self.facilities.len() > 1)?;
        Some(&self.facilities.get(index)?.label)
    }

    pub(super) fn carbon_title(&self) -> String {
        with_unit("Carbon", self.carbon().map_or("", |(_, carbon)| &carbon.unit))
    }

    pub(super) fn prices(&self) -> String {
        format!("Costs are at {} prices ({}).", self.assumptions.start, self.money_unit())
    }

    pub(super) fn indicators_table(&self) -> Table<'_> {
        let given = self.totals.indicators.iter().skip(usize::from(!self.has_costs()));
        let mut table = Table::of(given, "Indicators", "Totals by indicator")
            .column("Indicator", |of| with_unit(&indicator_name(of), &of.unit))
            .column("Total", |of| match of.amount.total {
                0.0 if of.covered == 0 => Cell::Lacking("unknown"),
                total => total.into(),
            })
            .range("", Style::Rounded, |of| of.amount.total_range);
        for (index, activity) in Activity::ALL.into_iter().enumerate() {
            table =
                table.column(activity.name(), |of| Cell::nonzero(of.amount.by_activity()[index]));
        }
        table
            .column("Components covered", |of| of.covered)
            .column("Incomplete", |of| Cell::nonzero(of.incomplete))
            .note("Over the whole period, not discounted. Incomplete counts the components that lack their life or a value.")
    }

    /// With `brief`, of cost and carbon alone.
    pub(super) fn details_table(&self, brief: bool) -> Table<'_> {
        let carbon = self.carbon().map(|(index, _)| index);
        let all = self.totals.indicators.iter().enumerate();
        let shown = all.filter(|(index, _)| !brief || *index == COST || Some(*index) == carbon);
        let totals = shown.map(|(_, of)| (with_unit(&indicator_name(of), &of.unit), of.details));
        typical_report::details_table(totals, self.totals.floor_area)
    }

    pub(super) fn quotations_table(&self) -> Table<'_> {
        typical_report::quotations_table(&self.quotations, "Present value", |it| self.facility(it))
    }

    pub(super) fn apart_table(&self) -> Table<'_> {
        let all = self.totals.indicators.iter();
        let given =
            all.filter(|of| [of.first_installation, of.final_disposal, of.beyond] != [0.0; 3]);
        Table::of(given, "Apart", "Amounts that are in no total")
            .column("Indicator", |of| with_unit(&indicator_name(of), &of.unit))
            .column("First installation", |of| Cell::nonzero(of.first_installation))
            .column("Disposal at the period's end", |of| Cell::nonzero(of.final_disposal))
            .column("Beyond the building (D)", |of| Cell::nonzero(of.beyond))
            .note("A life-cycle assessment counts the first installation and the last disposal too. They are shown apart, as they are no work to plan for.")
    }

    /// A workbook's present values are those of the groups' `streams`.
    fn group_columns<'a>(
        &'a self,
        table: TableBuilder<'a, (usize, &'a PlanGroup)>,
        kind: &str,
        streams: Option<fn(usize) -> Stream>,
    ) -> TableBuilder<'a, (usize, &'a PlanGroup)> {
        let total = self.totals.cost;
        let money = |group: &PlanGroup, amount: f64| {
            let is_shown = self.has_costs() && (amount != 0.0 || group.next_due.is_some());
            is_shown.then(|| cost(amount, group.unpriced))
        };
        let share = |cost: f64| {
            (cost > 0.0 && total > 0.0).then(|| Cell::Number(cost / total, Style::Share))
        };
        let discounts = self.totals.present_value != total;
        table
            .column("Facility", |(_, group)| {
                self.facility(group.facility).filter(|_| kind != "Facility")
            })
            .column(kind, |(_, group)| &group.name)
            .summed("Components", |(_, group)| group.components)
            .column("Next due", |(_, group)| group.next_due.map(Cell::plain))
            .summed("Renewals", |(_, group)| group.renewals)
            .summed("Unpriced", |(_, group)| Cell::nonzero(group.unpriced))
            .summed("Cost", |(_, group)| money(group, group.cost))
            .summed("Share", |(_, group)| share(group.cost))
            .summed("Present value", |(at, group)| {
                let value = money(group, group.present_value);
                match streams {
                    Some(stream) => value.map(|it| it.live(self.present_value_of(stream(at)))),
                    None => value.filter(|_| discounts),
                }
            })
            .summed(self.carbon_title(), |(_, group)| group.carbon)
    }

    pub(super) fn largest_table(&self, full: bool) -> Table<'_> {
        let order = if self.has_costs() { "cost most" } else { "are renewed most" };
        let table = Table::of(self.largest.iter().enumerate(), "Largest items", "Largest items");
        self.group_columns(table, "Type", full.then_some(Stream::Largest)).note(format!(
            "The types that {order} over the period. The total is of these alone. {}",
            self.prices()
        ))
    }

    /// `full` adds the cost of each year.
    pub(super) fn groups_table(&self, full: bool) -> Option<Table<'_>> {
        let by = self.assumptions.by?;
        let kind = format!("{by:?}");
        let title = format!("By {}", kind.to_lowercase());
        let table = Table::of(self.groups.iter().enumerate(), "Breakdown", title);
        let mut table = self.group_columns(table, &kind, full.then_some(Stream::Group));
        for (t, year) in self.years.iter().enumerate().filter(|_| full) {
            table =
                table.summed(year.year, |(_, group)| Cell::nonzero(Cell::amount(group.costs[t])));
        }
        let note = format!("Over the whole period. {}", self.prices());
        Some(match by {
            Breakdown::System | Breakdown::Floor | Breakdown::Space => table
                .note(
                    note + " A component that is in several counts in each, so there is no total.",
                )
                .without_total(),
            _ => table.note(note),
        })
    }

    pub(super) fn facilities_table(&self, full: bool) -> Table<'_> {
        let facilities = self.facilities.iter().enumerate().filter(|_| self.facilities.len() > 1);
        let money = |of: &FacilityPlan, amount: f64| match of.coverage.priced {
            0 if of.totals.cost == 0.0 => UNPRICED,
            _ => Cell::amount(amount),
        };
        let carbon = |of: &FacilityPlan| {
            let name = &self.carbon()?.1.indicator;
            let own = of.totals.indicators.iter().find(|own| own.indicator == *name)?;
            Some(Cell::nonzero(own.amount.total))
        };
        let present_value = |(at, of): (usize, &FacilityPlan)| {
            let value = money(of, of.totals.present_value);
            if full { value.live(self.present_value_of(Stream::Facility(at))) } else { value }
        };
        Table::of(facilities, "Facilities", "Facilities")
            .column("Facility", |(_, of)| &of.name)
            .column("File", |(_, of)| &of.file)
            .summed("Components", |(_, of)| of.coverage.components)
            .summed("With a life", |(_, of)| of.coverage.with_life)
            .summed("Priced", |(_, of)| of.coverage.priced)
            .summed("Renewals", |(_, of)| of.totals.renewals)
            .summed("Present value", present_value)
            .range("", Style::Amount, |(_, of)| {
                of.totals.present_value_range.filter(|r| r.p90 != 0.0)
            })
            .summed(self.carbon_title(), |(_, of)| carbon(of))
            .note(format!(
                "Each facility's part of the plan. Ranges do not add up. {}",
                self.prices()
            ))
    }

    pub(super) fn due_table(&self) -> Table<'_> {
        let paid = if self.assumptions.has_budget() { ", as the budget pays for them" } else { "" };
        Table::of(&self.due, "Due", "What falls due")
            .column("Year", |due| Cell::plain(due.year))
            .column("Facility", |due| self.facility(due.facility))
            .column("Type", |due| &*due.name)
            .column("Overdue since", |due| due.overdue_since.map(Cell::plain))
            .summed("Renewals", |due| due.renewals)
            .column("Of which unpriced", |due| due.cost.map(|_| Cell::nonzero(due.unpriced)))
            .summed("Cost", |due| due.cost.map_or(UNPRICED, Cell::amount))
            .summed(self.carbon_title(), |due| due.carbon)
            .note(format!("Renewals of each type in each year{paid}. {}", self.prices()))
    }

    /// For the first of present value, carbon and renewals that is uncertain.
    pub(super) fn drivers_table(&self) -> Option<Table<'_>> {
        let drivers = self.drivers.chunk_by(|a, b| a.total == b.total).next()?;
        let (total, style) = match drivers[0].total {
            DrivenTotal::PresentValue => {
                (with_unit("the present value", self.money_unit()), Style::Amount)
            }
            DrivenTotal::Carbon => (self.carbon_title().replacen('C', "c", 1), Style::Rounded),
            DrivenTotal::Renewals => ("the number of renewals".to_owned(), Style::Rounded),
        };
        let table = Table::of(drivers, "Drivers", format!("What drives the spread of {total}"))
            .column("Facility", |driver| self.facility(driver.facility))
            .column("Item", |driver| &driver.name)
            .column("Input", |driver| &driver.input)
            .column("Share", |driver| Cell::Number(driver.share, Style::Share))
            .column("Down by", |driver| Cell::Number(driver.down.abs(), style))
            .column("Up by", |driver| Cell::Number(driver.up, style))
            .column("Given in", |driver| &driver.cell);
        Some(table.note("Each input is moved from its P10 to its P90, with all others at their likely values. Firming up the first ones narrows the range most."))
    }

    pub(super) fn lives_table(&self) -> Table<'_> {
        Table::of(&self.lives, "Lives", "Design lives, and lives of systems")
            .column("Facility", |life| self.facility(life.facility))
            .column("Given on", |life| format!("{} {}", life.sheet, life.name))
            .column("Kind", |life| life.kind)
            .column("Life", |life| life.life)
            .column("Components", |life| life.components)
            .column("Shortest", |life| life.shortest)
            .column("Longest", |life| life.longest)
            .column("With a shorter life", |life| life.shorter)
            .note("Each beside the expected lives of its components, in years.")
    }

    pub(super) fn warranties_table(&self) -> Table<'_> {
        let start = self.assumptions.start;
        Table::of(&self.warranties, "Warranties", format!("Warranties that end in {start} or {}", start + 1))
            .column("Ends", |warranty| warranty.ends.parse().ok().map(Cell::Date))
            .column("Facility", |warranty| self.facility(warranty.facility))
            .column("Type", |warranty| &warranty.name)
            .column("Covers", |warranty| warranty.covers)
            .column("Components", |warranty| warranty.components)
            .column("Guarantor", |warranty| warranty.guarantor.as_ref())
            .note("Inspect these while a claim can still be made. Those of one type that end in one month share a row, under the earliest date.")
    }

    pub(super) fn jobs_table(&self) -> Table<'_> {
        let jobs = self.jobs.iter().filter(|_| self.labour_hours > 0.0);
        let unscheduled = || Cell::Lacking("not scheduled");
        Table::of(jobs, "Labour", format!("Labour: {} hours a year", readable(self.labour_hours)))
            .column("Facility", |job| self.facility(job.facility))
            .column("Job", |job| &job.name)
            .column("Type", |job| &job.type_name)
            .column("Components", |job| job.components)
            .column("Hours each", |job| job.hours_each)
            .column("Times a year", |job| job.times_a_year.map_or_else(unscheduled, Cell::from))
            .summed("Hours a year", |job| job.hours_a_year)
            .note("From the Job sheet, in an average year. These hours are in no cost.")
    }

    pub(super) fn sources_table(&self) -> Table<'_> {
        let own = match &self.facilities[..] {
            [only] => format!("The workbook {}", only.file),
            _ => "The workbooks".to_owned(),
        };
        Table::of(&self.sources, "Sources", "Sources")
            .column("Source", |of| match of.source.as_deref() {
                Some("") => Cell::prose("A catalogue that names no source"),
                source => Cell::prose(source.unwrap_or(&own).to_owned()),
            })
            .column("Components", |of| of.components)
            .note("Where the lives, costs and impacts come from.")
    }

    /// Errors first.
    pub(super) fn findings_table(&self) -> Table<'_> {
        let mut findings: Vec<_> = self.findings.iter().collect();
        findings.sort_by_key(|finding| finding.severity);
        Table::of(findings, "Findings", "Faults in the data")
            .column("Severity", |finding| finding.severity)
            .column("File", |finding| (self.facilities.len() > 1).then_some(&*finding.file))
            .column("Cell", |finding| finding.address())
            .column("Finding", |of| Cell::prose(format!("{} {}", of.message, of.remedy)))
            .note("A value with an error is left out of the figures.")
    }
}
