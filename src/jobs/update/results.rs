//! The rows for calculated lives and totals.

use std::sync::Arc;

use foldhash::HashMap;

use super::ledger::Ledger;
use super::row::{LIFE_SET, Measured, NOT_GIVEN, Rows, Wanted};
use super::rules::RESULT_NOT_WRITTEN;
use crate::building::{Estimate, RecipeId};
use crate::building::{Group, Level, SubjectId, Timing};
use crate::calc::counts::in_life;
use crate::calc::{GroupTotal, ResultKey, Results, Total};
use crate::diagnostics::finding::Finding;
use crate::schema::Col;
use crate::schema::terms::{LifeKind, Stage};
use crate::text::{count_of, fold, grouped, is_placeholder, quote};
use crate::value::Value;
use crate::workbook::stamp::Maker::Calculation;
use crate::workbook::stamp::wording::*;

/// Gives the form in which a result is written.
pub(super) type Form<'f> = dyn FnMut(ResultKey, Estimate) -> Value + 'f;

pub(super) struct ResultRows<'r, 's, 'a> {
    pub rows: &'r mut Rows<'s, 'a>,
    pub results: &'r Results,
    pub form: &'r mut Form<'r>,
    pub findings: &'r mut Vec<Finding>,
    pub wanted: &'r mut Vec<Wanted>,
}

const ON_TYPICAL_LIFE: &str = " Indicative: it rests on a typical life.";
const ON_TYPICAL_VALUES: &str = " Indicative: it rests on typical values.";

fn remarks(complete: bool, indicative: Option<&str>) -> String {
    let incomplete = if complete { "" } else { " Incomplete: a value or the life is missing." };
    format!("{incomplete}{}", indicative.unwrap_or_default())
}

impl ResultRows<'_, '_, '_> {
    /// Each component's expected life, and with `totals` its life totals.
    pub fn components(&mut self, totals: bool, attributes: &mut Ledger) {
        let building = self.rows.building;
        let mut namesakes: Vec<Vec<_>> = Vec::new();
        let mut positions: HashMap<String, usize> = HashMap::default();
        for id in building.component_ids().filter(|&id| !building[id].is_added()) {
            let position =
                *positions.entry(fold(building.component_name(id))).or_insert(namesakes.len());
            namesakes.resize_with(namesakes.len().max(position + 1), Vec::new);
            namesakes[position].push(id);
        }
        let mut templates: HashMap<RecipeId, Vec<Wanted>> = HashMap::default();
        for ids in namesakes {
            let subject = building[ids[0]].subject;
            let mut recipes: Vec<RecipeId> =
                ids.iter().map(|&id| self.rows.building[id].recipe).collect();
            recipes.dedup();
            for &recipe in &recipes {
                templates.entry(recipe).or_insert_with(|| self.template(recipe, subject, totals));
            }
            let (first, name) = (&templates[&recipes[0]], &building[subject].name);
            let agrees = |other: &RecipeId| same_figures(first, &templates[other]);
            let problem = if !recipes[1..].iter().all(agrees) {
                format!(
                    "{} are named {}, and their results differ, so none is written.",
                    count_of(ids.len(), "component"),
                    quote(name)
                )
            } else if !first.is_empty()
                && (name.trim().is_empty() || name.trim().eq_ignore_ascii_case(NOT_GIVEN))
            {
                "The component has no name, so its results are not written.".to_owned()
            } else {
                let life = self.rows.building.recipes[recipes[0]].life.as_ref();
                self.name_rows(
                    first.clone(),
                    subject,
                    life.is_some_and(|it| it.is_given),
                    attributes,
                );
                continue;
            };
            self.findings.push(
                RESULT_NOT_WRITTEN
                    .at(building.place(building[ids[0]].at), problem)
                    .with_value(name),
            );
        }
    }

    /// Addresses a recipe's rows to a component, under the names that are free there.
    fn name_rows(
        &mut self,
        mut rows: Vec<Wanted>,
        subject: SubjectId,
        life_is_given: bool,
        attributes: &mut Ledger,
    ) {
        let of = &self.rows.building[subject];
        let name = Arc::<str>::from(&*of.name);
        rows.iter_mut().for_each(|row| row.row_name = name.clone());
        if rows.first().is_some_and(|row| row.get(Col::Name).text() == LIFE_TYPE) {
            let (kind, duration) = (&rows[0], &rows[1]);
            let [kind_is_edited, duration_is_edited] =
                [kind, duration].map(|row| attributes.is_edited(row));
            if duration_is_edited {
                attributes.keep(kind);
            }
            if kind_is_edited {
                attributes.keep(duration);
            }
            let is_adopted = kind_is_edited || duration_is_edited;
            if life_is_given && (is_adopted || of.facts.life(LifeKind::Expected).is_some()) {
                rows.drain(..2);
            } else if is_adopted || attributes.is_users(kind) || attributes.is_users(duration) {
                rows.remove(0);
                rows[0].rename(EXPECTED_LIFE);
            }
        }
        self.wanted.append(&mut rows);
    }

    fn template(&mut self, id: RecipeId, subject: SubjectId, totals: bool) -> Vec<Wanted> {
        let (building, recipe, outcome) =
            (self.rows.building, &self.rows.building.recipes[id], &self.results.outcomes[id]);
        let (mut rows, indicative) =
            (Vec::new(), recipe.is_indicative(building).then_some(ON_TYPICAL_LIFE));
        let life = outcome.life.filter(|life| life.is_finite());
        if let Some(life) = life {
            let years = (self.form)(ResultKey::Life(id), life);
            let kind = self.rows.life_type(subject);
            let about = format!(
                "{ABOUT_LIFE}{}",
                remarks(recipe.gaps_of(None).next().is_none(), indicative)
            );
            rows = vec![
                kind,
                self.rows.attribute(
                    Calculation,
                    subject,
                    LIFE_DURATION,
                    (&years, "year", LIFE_SET),
                    &about,
                ),
            ];
        }
        let counts = |total: &&Total<Estimate>| {
            let flows = recipe
                .flows
                .iter()
                .map(|scaled| &building[scaled.flow])
                .filter(|flow| flow.indicator == total.indicator);
            let timings = flows.map(|flow| flow.timing()).filter(|&timing| timing != Timing::Apart);
            timings.filter_map(|timing| in_life(timing, life)).any(|times| times.upper > 0.0)
        };
        let mut in_order: Vec<_> =
            outcome.totals.iter().filter(|_| totals).filter(counts).collect();
        in_order.sort_by_key(|total| building.indicator_order(total.indicator));
        for total in in_order {
            let Some(amount) = total.in_life.filter(|amount| amount.is_finite()) else { continue };
            let annual = life.map_or(String::new(), |life| {
                let figure = format!(
                    "{} {}",
                    self.rows.figure(amount.likely / life.likely),
                    building.unit_label(total.indicator)
                );
                format!(": {} a year", figure.trim_end())
            });
            let indicative =
                recipe.rests_on_typical(building, total.indicator).then_some(ON_TYPICAL_VALUES);
            let about =
                format!("{ABOUT_LIFE_TOTAL}{annual}.{}", remarks(total.complete, indicative));
            let value = (self.form)(ResultKey::LifeTotal(id, total.indicator), amount);
            let times = [None, life.map(|life| life.likely), None];
            let what = Measured {
                indicator: total.indicator,
                stage: Stage::WholeLifeCycle,
                value: &value,
                unit: None,
                per: None,
                times,
            };
            rows.push(self.rows.impact(Calculation, subject, what, LIFE_TOTAL, &about));
        }
        rows
    }

    /// The totals over the study period of each group of a level.
    pub fn groups(&mut self, level: Level) {
        let building = self.rows.building;
        for group in building.groups_of(level) {
            let totals = self.results.totals(building, &group);
            if totals.iter().all(|total| total.stages.iter().next().is_none()) {
                continue;
            }
            let Some(subject) = group.subject else {
                let message = "There is no Facility row, so the building's totals are not written.";
                let finding =
                    RESULT_NOT_WRITTEN.at(self.rows.book.sheet_place("Facility"), message);
                self.findings.push(finding.with_remedy("Add a row to the Facility sheet."));
                continue;
            };
            let of = &building[subject];
            let unnamed =
                is_placeholder(&of.name) && (of.name.trim().is_empty() || of.name.contains('/'));
            if unnamed
                || (level != Level::Facility && building.namesakes(of.table, &of.name).count() > 1)
            {
                let message = format!(
                    "{} does not tell this {} from others, so its totals are not written.",
                    quote(&of.name),
                    of.table
                );
                self.findings.push(RESULT_NOT_WRITTEN.at(building.place(of.at), message));
                continue;
            }
            for total in &totals {
                self.group_rows(&group, subject, total);
            }
        }
    }

    fn group_rows(&mut self, group: &Group, subject: SubjectId, total: &GroupTotal<Estimate>) {
        let period = self.results.period;
        let mut coverage = format!(
            "{period} years, for {} of {}.",
            grouped(total.covered),
            count_of(group.components.len(), "component")
        );
        if total.incomplete > 0 {
            coverage += &format!(
                " Incomplete: a value or the life is missing for {}.",
                grouped(total.incomplete)
            );
        }
        coverage += &remarks(true, total.indicative.then_some(ON_TYPICAL_VALUES));
        // Whole-life figures that were given have no stage of their own, and are in the sum.
        let stages = total.stages.iter().filter(|stage| stage.0 != Stage::WholeLifeCycle);
        for (stage, amount) in stages
            .map(|(stage, amount)| (Some(stage), amount))
            .chain(total.stages.sum().map(|sum| (None, sum)))
        {
            if !amount.is_finite() {
                continue;
            }
            let (label, about) = match stage {
                None => (PERIOD_TOTAL.to_owned(), ABOUT_PERIOD_TOTAL),
                Some(Stage::BeyondLifeCycle) => (BEYOND_TOTAL.to_owned(), ABOUT_BEYOND_TOTAL),
                Some(stage) => (format!("{} total", stage.name()), ABOUT_STAGE_TOTAL),
            };
            let value = (self.form)(ResultKey::PeriodTotal(group, total.indicator, stage), amount);
            let stage = stage.unwrap_or(Stage::WholeLifeCycle);
            let what = Measured {
                indicator: total.indicator,
                stage,
                value: &value,
                unit: None,
                per: None,
                times: [None, Some(period), None],
            };
            self.wanted.push(self.rows.impact(
                Calculation,
                subject,
                what,
                &label,
                &format!("{about} {coverage}"),
            ));
        }
    }
}

/// Whether two subjects' rows state the same figures.
pub(super) fn same_figures(a: &[Wanted], b: &[Wanted]) -> bool {
    let same = |(a, b): (&Wanted, &Wanted)| {
        [Col::Name, Col::Value, Col::Unit, Col::Duration]
            .iter()
            .all(|&col| a.get(col) == b.get(col))
    };
    a.len() == b.len() && a.iter().zip(b).all(same)
}
