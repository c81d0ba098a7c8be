//! A plan in the terminal: the next ten years and the totals.

use std::fmt;

use super::table::{Entry, Table};
use super::words::{indicator_name, span, with_unit};
use crate::plan::{Plan, Portfolio};
use crate::report::terminal::{paragraph, table};
use crate::text::{grouped, shorten};
use crate::value::readable;

const YEARS_SHOWN: usize = 10;
const ROWS_SHOWN: usize = 5;
const GROUPS_SHOWN: usize = 20;

/// Writes the first rows of a table, without the columns that are `hidden`.
fn show(
    f: &mut fmt::Formatter<'_>,
    of: Option<Table>,
    most: usize,
    hidden: &[&str],
) -> fmt::Result {
    let Some(mut of) = of else { return Ok(()) };
    of.columns.retain(|column| !hidden.contains(&&*column.title));
    let align: String = of.columns.iter().map(|c| if c.is_numeric { '>' } else { '<' }).collect();
    let mut rows = vec![of.columns.iter().map(|column| column.title.clone()).collect()];
    let cell = |(_, entry): (_, &Entry)| shorten(&entry.to_string(), 36).into_owned();
    rows.extend((0..of.rows.min(most)).map(|row| of.row(row).map(cell).collect::<Vec<_>>()));
    writeln!(f, "\n{}", of.title)?;
    table(f, &align, &rows)?;
    if of.rows > most {
        writeln!(f, "  … and {} more; --report and --json list all.", grouped(of.rows - most))?;
    }
    Ok(())
}

impl Plan {
    fn next_years(&self) -> Option<Table> {
        let years = &self.years[..self.years.len().min(YEARS_SHOWN)];
        let title =
            if self.years.len() > YEARS_SHOWN { "The next ten years" } else { "Year by year" };
        let running = |year: &crate::PlanYear| year.cost - year.indicators[0].renewal;
        let carbon = self.carbon().filter(|(_, of)| of.amount.total != 0.0);
        Table::of(years, "", title)
            .column("Year", |year| Entry::Year(year.year))
            .column("Renewals", |year| year.renewals as f64)
            .column("Unpriced", |year| Entry::count(year.unpriced))
            .when(self.has_costs(), |table| {
                table
                    .when(years.iter().any(|year| running(year) != 0.0), |table| {
                        table
                            .column("Renewal cost", |y| {
                                Entry::cost(y.indicators[0].renewal, y.unpriced)
                            })
                            .column("Upkeep and use", |year| Entry::Money(running(year)))
                    })
                    .column("Cost", |year| Entry::cost(year.cost, year.unpriced))
                    .column("P10 to P90", |year| span(year.cost_range).map(Entry::Text))
            })
            .when(!self.has_costs(), |table| {
                table.column("P10 to P90", |year| span(year.renewals_range).map(Entry::Text))
            })
            .column(with_unit("Carbon", carbon.map_or("", |of| &of.1.unit)), |year| {
                carbon.map(|(index, _)| year.indicators[index].total)
            })
            .note("")
    }

    fn write_totals(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nTotals, {}", self.years_covered())?;
        let mut rows = Vec::new();
        for line in self.headlines() {
            let (figure, span) = (line.figure(), line.span().unwrap_or_default());
            rows.push(vec![line.label, figure, shorten(&line.unit, 16).into(), span, line.note]);
        }
        let carbon = self.carbon().map(|carbon| carbon.0);
        for (index, of) in self.totals.indicators.iter().enumerate().skip(1) {
            let range = of.amount.total_range.filter(|range| range.p10 != range.p90);
            rows.extend((Some(index) != carbon && of.amount.total != 0.0).then(|| {
                vec![
                    shorten(&indicator_name(of), 36).into(),
                    readable(of.amount.total),
                    shorten(&of.unit, 16).into(),
                    range.map_or(String::new(), |r| {
                        format!("{} to {}", readable(r.p10), readable(r.p90))
                    }),
                    format!("Covers {}", self.covers(of.covered)),
                ]
            }));
        }
        table(f, "<><<<", &rows)
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        paragraph(
            f,
            "",
            &format!("Plan for {}, {}", shorten(&self.name, 70), self.years_covered()),
        )?;
        show(f, self.next_years(), YEARS_SHOWN, &[])?;
        self.write_totals(f)?;
        let carbon = with_unit("Carbon", self.carbon().map_or("", |of| &of.1.unit));
        let of_facilities =
            ["With a life", "Priced", "P10", "P50", "P90", "Backlog", "Reserve a year", &carbon];
        show(f, self.facilities_table(), usize::MAX, &of_facilities)?;
        show(f, self.groups_table(false), GROUPS_SHOWN, &["Share", &carbon])?;
        let drivers = self.drivers_table().map(|of| Table { rows: of.rows.min(3), ..of });
        show(f, drivers, ROWS_SHOWN, &["Given in"])?;
        show(f, self.lives_table(), ROWS_SHOWN, &[])?;
        show(f, self.warranties_table(), ROWS_SHOWN, &["Guarantor"])?;
        if let Some(jobs) = self.jobs_table() {
            writeln!(f, "\n{}, from the Job sheet.", jobs.title)?;
        }
        writeln!(f, "\nAssumptions")?;
        for (label, text) in self.assumptions() {
            paragraph(f, &format!("  {label:8}"), &text)?;
        }
        let gaps = self.gaps();
        if !gaps.is_empty() {
            writeln!(f, "\nMissing")?;
        }
        gaps.iter().try_for_each(|(gap, remedy)| paragraph(f, "  - ", &format!("{gap} {remedy}")))
    }
}

impl fmt::Display for Portfolio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [only] = self.plans() {
            return only.fmt(f);
        }
        writeln!(f, "The facilities use different currencies, which are not added up.")?;
        self.plans().iter().try_for_each(|plan| {
            writeln!(f)?;
            paragraph(f, "", &format!("=== {} ===", plan.money_unit()))?;
            plan.fmt(f)
        })
    }
}
