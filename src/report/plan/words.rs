//! What every report of a plan says in words: its headline figures, gaps and assumptions.

use crate::plan::{Percentiles, Plan, PlanIndicator};
use crate::store::terms::CLIMATE_CHANGE;
use crate::text::{count_of, grouped};
use crate::value::readable;

/// An amount in whole units, unless it is so small that this would hide it.
pub(super) fn amount(number: f64) -> String {
    readable(if number.abs() < 10.0 { (number * 100.0).round() / 100.0 } else { number.round() })
}

/// A count that may be past `usize`.
pub(super) fn many(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// An indicator as people call it: `Carbon`, `Water consumption`.
pub(super) fn indicator_name(of: &PlanIndicator) -> String {
    if of.indicator == CLIMATE_CHANGE {
        return "Carbon".to_owned();
    }
    if crate::store::terms::Standard::named(&of.indicator).is_none() {
        return of.indicator.clone();
    }
    let mut name = String::new();
    for c in of.indicator.chars() {
        let begins_word = c.is_ascii_uppercase() && !name.is_empty();
        name.extend(begins_word.then_some(' '));
        name.push(if begins_word { c.to_ascii_lowercase() } else { c });
    }
    name
}

pub(super) fn with_unit(name: &str, unit: &str) -> String {
    if unit.is_empty() { name.to_owned() } else { format!("{name} ({unit})") }
}

/// `1,200 to 1,900`; nothing where the samples agree.
pub(super) fn span(range: Option<Percentiles>) -> Option<String> {
    let range = range.filter(|range| range.p10 != range.p90)?;
    Some(format!("{} to {}", amount(range.p10), amount(range.p90)))
}

/// One of the figures that a report opens with.
pub(super) struct Headline {
    pub label: String,
    /// `None` if nothing is given to calculate it from.
    pub value: Option<f64>,
    pub unit: String,
    pub range: Option<Percentiles>,
    pub note: String,
}

impl Headline {
    pub fn figure(&self) -> String {
        self.value.map_or("unpriced".to_owned(), amount)
    }

    pub fn span(&self) -> Option<String> {
        span(self.range)
    }
}

impl Plan {
    pub(super) fn last_year(&self) -> i32 {
        self.assumptions.start + self.assumptions.period as i32 - 1
    }

    pub(super) fn years_covered(&self) -> String {
        format!("{} to {}", self.assumptions.start, self.last_year())
    }

    pub(super) fn covers(&self, count: usize) -> String {
        format!("{} of {}", grouped(count), count_of(self.coverage.components, "component"))
    }

    /// The first ten years, in a sentence or two.
    pub(super) fn outlook(&self) -> String {
        let years = &self.years[..self.years.len().min(10)];
        let due = years.iter().fold(0, |sum: u64, year| sum.saturating_add(year.renewals));
        let end = self.assumptions.start + years.len() as i32 - 1;
        let verb = if due == 1 { "falls" } else { "fall" };
        let mut text = format!("Up to the end of {end}, {} {verb} due.", many(due, "renewal"));
        let peak = years.iter().rev().max_by(|a, b| a.cost.total_cmp(&b.cost));
        if let Some(peak) = peak.filter(|peak| peak.cost > 0.0) {
            let sum = amount(years.iter().map(|year| year.cost).sum());
            let sum =
                self.currency.as_ref().map_or(sum.clone(), |currency| format!("{sum} {currency}"));
            text += &format!(
                " The priced work of those years comes to {sum}, and is highest in {}, at {}.",
                peak.year,
                amount(peak.cost)
            );
        }
        text
    }

    pub(super) fn headlines(&self) -> Vec<Headline> {
        let (totals, backlog, terms) = (&self.totals, &self.totals.backlog, &self.assumptions);
        let money = |label: &str, value: f64, range, note: String| Headline {
            label: label.to_owned(),
            value: Some(value).filter(|_| self.has_costs()),
            unit: self.currency.clone().filter(|_| self.has_costs()).unwrap_or_default(),
            range,
            note,
        };
        let unpriced = |count: u64| match count {
            0 => String::new(),
            all if all == backlog.renewals => String::new(),
            count => format!(", {} unpriced", grouped(count)),
        };
        let covered = format!("Covers {}", self.covers(totals.indicators[0].covered));
        let reserve = match totals.reserve_contribution_without_backlog {
            rest if rest < totals.reserve_contribution => {
                format!("A year; {} without the backlog", amount(rest))
            }
            _ => "A year, to keep the fund solvent".to_owned(),
        };
        let mut overdue = money(
            "Backlog",
            backlog.cost,
            backlog.cost_range,
            format!(
                "{} overdue{}",
                many(backlog.renewals, "component"),
                unpriced(backlog.unpriced)
            ),
        );
        if backlog.renewals > 0 && backlog.unpriced == backlog.renewals {
            (overdue.value, overdue.unit) = (None, String::new());
        }
        let mut headlines = vec![money("Total cost", totals.cost, totals.cost_range, covered)];
        if self.has_costs() {
            headlines.extend([
                money(
                    "Present value",
                    totals.present_value,
                    totals.present_value_range,
                    format!("Discounted at {} % a year", terms.discount),
                ),
                money(
                    "Annual equivalent",
                    totals.annual_equivalent,
                    totals.annual_equivalent_range,
                    "A year, of equal present value".to_owned(),
                ),
                money(
                    "Reserve contribution",
                    totals.reserve_contribution,
                    totals.reserve_contribution_range,
                    reserve,
                ),
                money(
                    "Residual value",
                    totals.residual_value,
                    totals.residual_value_range,
                    format!("Life left after {}, discounted", self.last_year()),
                ),
            ]);
        }
        headlines.extend((self.has_costs() || backlog.renewals > 0).then_some(overdue));
        headlines.push(Headline {
            label: "Renewals".to_owned(),
            value: Some(totals.renewals as f64),
            unit: String::new(),
            range: totals.renewals_range,
            note: format!("Covers {}", self.covers(self.coverage.with_life)),
        });
        headlines.extend(
            self.carbon().filter(|(_, of)| of.covered > 0 || of.amount.total != 0.0).map(
                |(_, carbon)| Headline {
                    label: "Carbon".to_owned(),
                    value: Some(carbon.amount.total),
                    unit: carbon.unit.clone(),
                    range: carbon.amount.total_range,
                    note: format!("Covers {}", self.covers(carbon.covered)),
                },
            ),
        );
        headlines
    }

    /// What the figures leave out or rest on weakly, each with its remedy.
    pub(super) fn gaps(&self) -> Vec<(String, &'static str)> {
        let of = &self.coverage;
        let errors = self.findings.iter().filter(|finding| finding.is_error()).count();
        let lifeless = of.components - of.with_life;
        let mut gaps = Vec::new();
        let mut add =
            |count: usize, gap: String, remedy| gaps.extend((count > 0).then_some((gap, remedy)));
        add(
            usize::from(of.components == 0),
            "No component is listed, so there is nothing to renew.".to_owned(),
            "Fill in the Component sheet.",
        );
        add(
            lifeless,
            format!("No life is known for {}, whose renewals are left out.", self.covers(lifeless)),
            if of.indicative == 0 {
                "Enter Type.ExpectedLife, or add --catalogue starter for typical lives."
            } else {
                "Enter Type.ExpectedLife, or fill in the sheet that `cobie catalogue` writes."
            },
        );
        let unpriced = of.with_life - of.priced;
        add(
            unpriced,
            format!(
                "No price is known for {} with a life, so the costs leave out {}.",
                count_of(unpriced, "component"),
                many(self.totals.unpriced, "unpriced renewal")
            ),
            "Enter Type.ReplacementCost, or use a catalogue.",
        );
        add(
            of.indicative,
            format!(
                "The life of {} is only a typical one for its kind.",
                count_of(of.indicative, "component")
            ),
            "Replace it with the maker's figure or a survey's.",
        );
        add(
            of.dated_by_start,
            format!(
                "No installation date is known for {}, taken as new in {}.",
                count_of(of.dated_by_start, "component"),
                self.assumptions.start
            ),
            "Enter Component.InstallationDate, or give --installed.",
        );
        add(
            errors,
            format!("{} could not be used.", count_of(errors, "cell")),
            "The errors name each one.",
        );
        gaps
    }

    fn dates(&self) -> String {
        let (of, terms) = (&self.coverage, &self.assumptions);
        let given = terms.installed.as_deref().unwrap_or("a given date");
        let kinds = [
            (of.dated_by_installation, "from InstallationDate".to_owned()),
            (of.dated_by_warranty, "from WarrantyStartDate".to_owned()),
            (of.dated_by_option, format!("assumed to be {given}")),
            (of.dated_by_start, format!("assumed to be 1 January {}", terms.start)),
        ];
        let kinds = kinds.iter().filter(|kind| kind.0 > 0);
        let kinds: Vec<String> =
            kinds.map(|(count, how)| format!("{} {how}", grouped(count))).collect();
        let mut text = if kinds.is_empty() { "None.".to_owned() } else { kinds.join("; ") + "." };
        if of.unreadable_dates > 0 {
            text +=
                &format!(" Of those assumed, {} could not be read.", grouped(of.unreadable_dates));
        }
        if of.surveyed > 0 {
            let surveyed = count_of(of.surveyed, "component");
            text += &format!(" A surveyed residual life sets the first renewal of {surveyed}.");
        }
        text
    }

    fn ranges(&self) -> String {
        let terms = &self.assumptions;
        if self.coverage.uncertain == 0 && terms.samples == 0 {
            return "None: every input is a single value.".to_owned();
        } else if terms.samples == 0 {
            return "Not calculated: no samples were drawn.".to_owned();
        }
        let samples = many(terms.samples.into(), "sample");
        let mut text =
            format!("P10 to P90, which holds 8 in 10 of {samples} (seed {}).", terms.seed);
        if terms.samples_by_year < terms.samples {
            text +=
                &format!(" Single years and the reserve use {}.", grouped(terms.samples_by_year));
        }
        if self.facilities.len() > 1 {
            text += " Facilities are taken to be independent.";
        }
        text
    }

    /// The assumptions of this run.
    pub(super) fn assumptions(&self) -> Vec<(&'static str, String)> {
        let terms = &self.assumptions;
        let money = format!(
            "Discount {} % and escalation {} % a year. Costs are at {} prices{}.",
            terms.discount,
            terms.escalation,
            terms.start,
            self.currency
                .as_ref()
                .map_or("; no currency is stated".to_owned(), |c| format!(", in {c}")),
        );
        let period = format!(
            "{}, {}. Backlog is renewed in {}, and is part of that year.",
            many(terms.period.into(), "year"),
            self.years_covered(),
            terms.start
        );
        vec![
            ("Period", period),
            ("Money", money),
            ("Dates", self.dates()),
            ("Ranges", self.ranges()),
        ]
    }

    /// Those, and what the method always assumes.
    pub(super) fn all_assumptions(&self) -> Vec<(&'static str, String)> {
        let always = [
            (
                "Figures",
                "Each figure is the result at every input's likely value. It may lie outside its range where lives or costs are skewed.",
            ),
            (
                "Reserve",
                "It starts empty, is paid into at each year's start, earns no interest, and pays the escalated costs.",
            ),
            (
                "Scope",
                "Renewal, maintenance and use of the listed assets. First installation and final disposal are in no total. This is not a whole-building assessment.",
            ),
            (
                "Method",
                "Service lives follow ISO 15686-4; present values follow ISO 15686-5 and NIST Handbook 135.",
            ),
        ];
        let mut all = self.assumptions();
        all.extend(always.map(|(label, text)| (label, text.to_owned())));
        all
    }
}
