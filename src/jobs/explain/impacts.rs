//! The steps to a component's impact totals, and to a group's.

use std::collections::BTreeMap;

use super::{Explainer, Section, Step, step};
use crate::building::{Estimate, Recipe, ScaledFlow};
use crate::building::{Group, Timing};
use crate::calc::counts::{in_life, in_period, renewals, whole_cycles};
use crate::calc::{Outcome, Total};
use crate::report::Style;
use crate::text::{count_of, grouped, quote};
use crate::value::readable;
use crate::value::{Figure, years_text};

const TYPES_SHOWN: usize = 10;

impl Explainer<'_> {
    pub(super) fn impacts(&mut self, recipe: &Recipe, outcome: &Outcome<Estimate>) -> Vec<Section> {
        let building = self.building;
        let mut totals: Vec<_> = outcome.totals.iter().collect();
        totals.sort_by_key(|total| building.indicator_order(total.indicator));
        let section = |total: &Total<Estimate>| {
            let unit = building.unit_label(total.indicator);
            let mut steps = Vec::new();
            for scaled in recipe
                .flows
                .iter()
                .filter(|scaled| building[scaled.flow].indicator == total.indicator)
            {
                steps.extend(self.flow(scaled, &unit, outcome.life.map(|life| life.likely)));
            }
            steps.extend(self.gaps(recipe, Some(total.indicator)));
            steps.extend(self.sum_steps(total, outcome.life, &unit));
            Section { title: building[total.indicator].name.clone(), steps }
        };
        totals.into_iter().map(section).collect()
    }

    fn flow(&mut self, scaled: &ScaledFlow, unit: &str, life: Option<f64>) -> Vec<Step> {
        let (building, flow) = (self.building, &self.building[scaled.flow]);
        let per = flow.per.map_or(String::new(), |measure| format!("/{}", measure.base()));
        let mut steps = vec![self.input(
            flow.stage.name(),
            flow.value,
            self.figure(flow.value, &format!("{unit}{per}")),
        )];
        let measure = flow.per.map_or("", |measure| measure.base());
        for (label, input, unit) in [
            ("  × its years", flow.years, "years"),
            ("  × its quantity", scaled.times, measure),
            ("  / the type's", scaled.over, ""),
        ] {
            steps.extend(input.map(|input| self.input(label, input, self.figure(input, unit))));
        }
        let is_scaled = steps.len() > 1;
        steps.splice(1..1, [self.working(flow.value), self.beaten(flow.value, unit)].concat());
        if is_scaled {
            let amount =
                Figure::from(scaled.amount(building, &|input| Estimate::of(building, input)));
            steps.push(step("  each time", amount.with_unit(unit), Vec::new()));
        }
        let [lead_in, duration, lead_out] =
            [flow.cycle.lead_in, flow.cycle.duration, flow.cycle.lead_out].map(readable);
        if let Timing::Cyclic(length) = flow.timing() {
            steps.push(step(
                "  cycle",
                format!("{lead_in} + {duration} + {lead_out} = {}", years_text(length)),
                Vec::new(),
            ));
        }
        let (in_one_life, in_the_period) =
            counting(scaled, flow.timing(), life, self.results.period);
        steps.push(step("  in one life", in_one_life, Vec::new()));
        steps.push(step(&format!("  in {}", self.period_text()), in_the_period, Vec::new()));
        steps
    }

    fn period_text(&self) -> String {
        years_text(self.results.period)
    }

    fn sum_steps(&self, total: &Total<Estimate>, life: Option<Estimate>, unit: &str) -> Vec<Step> {
        let show = |amount: Estimate| Figure::from(amount).with_unit(unit);
        let incomplete = if total.complete { "" } else { "; incomplete" };
        let mut steps = Vec::new();
        if let Some(amount) = total.in_life {
            steps.push(step("Life total", show(amount) + incomplete, Vec::new()));
            let annual = |life: Estimate| {
                format!(
                    "{} / {} = {} {unit} a year",
                    readable(amount.likely),
                    readable(life.likely),
                    readable(amount.likely / life.likely)
                )
            };
            steps.extend(life.map(|life| step("Annual", annual(life), Vec::new())));
        }
        let text = total.in_period.sum().map_or("unknown".to_owned(), |sum| show(sum) + incomplete);
        steps.push(step(&format!("Over {}", self.period_text()), text, Vec::new()));
        steps
    }

    /// A group's totals, stage by stage.
    pub(super) fn sums(&self, title: &str, group: &Group) -> Section {
        let mut steps = Vec::new();
        for total in self.totals(group) {
            let sum = total.total.map_or("unknown".to_owned(), |sum| sum.with_unit(&total.unit));
            let incomplete = if total.incomplete > 0 {
                format!("; incomplete for {}", grouped(total.incomplete))
            } else {
                String::new()
            };
            let typical = match total.details.typical_share {
                0.0 => String::new(),
                share => format!("; {} rests on typical values", Style::Share.show(share)),
            };
            let text = format!(
                "{sum}, for {} of {}{incomplete}{typical}",
                grouped(total.covered),
                count_of(group.components.len(), "component")
            );
            steps.push(step(&total.indicator, text, Vec::new()));
            steps.extend(total.stages.iter().map(|part| {
                step(&format!("  {}", part.stage), part.total.to_string(), Vec::new())
            }));
        }
        Section { title: format!("{title} over {}", self.period_text()), steps }
    }

    /// For each indicator, the types that add most to a group's total.
    pub(super) fn largest_types(&mut self, group: &Group) -> Vec<Section> {
        let building = self.building;
        let mut by_type: BTreeMap<_, Group> = BTreeMap::new();
        for (id, type_id) in
            group.components.iter().filter_map(|&id| Some((id, building[id].type_id?)))
        {
            by_type.entry(type_id).or_default().components.push(id);
        }
        let mut parts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (&type_id, members) in &by_type {
            for total in self.results.totals(building, members) {
                let part = total.stages.sum().map(|sum| (sum.likely, type_id, total.covered));
                parts
                    .entry((building.indicator_order(total.indicator), total.indicator))
                    .or_default()
                    .extend(part);
            }
        }
        let mut sections = Vec::new();
        for ((_, indicator), mut parts) in parts {
            parts.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
            let title = format!(
                "{}: the largest of {}",
                building[indicator].name,
                count_of(parts.len(), "type")
            );
            let part = |&(sum, id, count): &(f64, _, usize)| {
                let text = format!(
                    "{} of {}",
                    count_of(count, "component"),
                    quote(building.type_name(id))
                );
                step(
                    &format!("{} {}", readable(sum), building.unit_label(indicator)),
                    text,
                    vec![self.cite(building[id].rows[0])],
                )
            };
            sections
                .push(Section { title, steps: parts.iter().take(TYPES_SHOWN).map(part).collect() });
        }
        sections
    }
}

/// How often a flow counts in one life and in the period, at the likely life, in words.
fn counting(
    scaled: &ScaledFlow,
    timing: Timing,
    life: Option<f64>,
    period: f64,
) -> (String, String) {
    let unknown = || "not counted, since the life is unknown".to_owned();
    let times = |count: Option<f64>| match count {
        Some(1.0) => "1 time".to_owned(),
        count => format!("{} times", readable(count.unwrap_or(0.0))),
    };
    let (once, all) = (times(in_life(timing, life)), times(in_period(timing, life, period)));
    let renewed = life.map(|life| {
        let count = renewals(life, period);
        format!(
            "{} ({period} / {} = {}, so {} begun)",
            count_of(count as usize, "renewal"),
            readable(life),
            readable(period / life),
            if count == 0.0 {
                "1 life is".into()
            } else {
                format!("{} lives are", readable(count + 1.0))
            },
        )
    });
    let again = renewed.as_ref().filter(|_| scaled.repeats).map_or(String::new(), |renewed| {
        format!(", and again under Replacement at each of {renewed}")
    });
    match (timing, life) {
        (Timing::Start, _) => ("once, at the start".to_owned(), format!("once{again}")),
        (Timing::End, _) => {
            ("once, at the end".to_owned(), format!("once, at the period's end{again}"))
        }
        (Timing::EachLife, _) => {
            ("once, as it has no cycle".to_owned(), format!("{all}: once in each life begun"))
        }
        (Timing::Apart, _) => {
            ("once, shown apart and in no total".to_owned(), format!("{all}, shown apart"))
        }
        (Timing::Renewal, _) => {
            ("not at all: it is the price of a renewal".to_owned(), renewed.unwrap_or_else(unknown))
        }
        (_, None) => (unknown(), unknown()),
        (Timing::Continuous(cycle), Some(life)) => (
            format!("{} / {} = {once}, as continuous use", readable(life), readable(cycle)),
            format!("{period} / {} = {all}", readable(cycle)),
        ),
        (Timing::Cyclic(cycle), Some(life)) => {
            let lives = renewals(life, period);
            let whole = if lives == 1.0 { "whole life" } else { "whole lives" };
            let rest = period - lives * life;
            let [each, last, lives] =
                [whole_cycles(life, cycle), whole_cycles(rest, cycle), lives].map(readable);
            (
                format!("{once} ({} / {}, rounded down)", readable(life), readable(cycle)),
                format!(
                    "{lives} {whole} × {each} + {last} in the last {} = {all}",
                    years_text(rest)
                ),
            )
        }
    }
}
