//! One facility, ready to be planned, and the plan that is made of it.

use super::dates::{self, Dates};
use super::figures::Basis;
use super::terms::Terms;
use super::{
    Breakdown, FacilityPlan, Plan, PlanAssumptions, PlanCoverage, PlanIndicator, PlanSource,
    breakdown, coverage, jobs, lives, rules, warranties,
};
use crate::building::{Building, ComponentId, Group, SubjectId};
use crate::calc::Results;
use crate::calc::apart::CountedApart;
use crate::calc::plan::{Cohort, Model, SampleSize, Seat, Seeds, Span, Stock, Tally};
use crate::diagnostics::finding::Finding;
use crate::schema::terms::CLIMATE_CHANGE;

/// What the parts of one facility's plan are made from. Its assets are its components, and then
/// its places and systems that have amounts of their own.
pub(super) struct Planner<'s> {
    pub building: &'s Building,
    pub terms: &'s Terms<'s>,
    pub model: Model<'s>,
    /// For each component.
    pub dates: Vec<Dates>,
    /// The assets that are no components.
    pub others: Vec<SubjectId>,
    /// The account of `ClimateChange`.
    pub carbon: Option<usize>,
    pub coverage: PlanCoverage,
    pub indicators: Vec<PlanIndicator>,
    sources: Vec<PlanSource>,
    results: Results,
}

/// What happens to a facility's assets at the likely values.
#[derive(Clone, Debug)]
pub(super) struct Course {
    pub stock: Stock,
    /// For each cohort, its lives.
    pub spans: Vec<Vec<Span>>,
}

impl Course {
    /// The seats of some assets, sorted.
    pub fn seats(&self, assets: impl Iterator<Item = usize>) -> Vec<Seat> {
        let mut seats: Vec<Seat> = assets.map(|asset| self.stock.seats[asset]).collect();
        seats.sort_unstable();
        seats
    }

    /// The lives of the assets in these sorted seats, each with those that live it.
    pub fn lives<'c>(
        &'c self,
        seats: &'c [Seat],
    ) -> impl Iterator<Item = (&'c Cohort, &'c Span, &'c [Seat])> {
        let of_cohort = move |seats: &'c [Seat]| {
            let (cohort, spans) =
                (&self.stock.cohorts[seats[0].cohort], &self.spans[seats[0].cohort]);
            spans.iter().map(move |span| (cohort, span, span.among(seats)))
        };
        seats
            .chunk_by(|a, b| a.cohort == b.cohort)
            .flat_map(of_cohort)
            .filter(|it| !it.2.is_empty())
    }

    pub fn asset(&self, seat: Seat) -> usize {
        self.stock.members[seat.cohort][seat.position as usize] as usize
    }
}

impl<'s> Planner<'s> {
    pub fn new(building: &'s Building, terms: &'s Terms<'s>) -> Self {
        let period = terms.fund.period();
        let results = Results::new(building, period as u32);
        let mut coverage = PlanCoverage {
            apart: CountedApart::of(building),
            excluded: building.excluded.len(),
            added: building.added_count(),
            ..PlanCoverage::default()
        };
        let dates = dates::of_components(building, terms.installed, &mut coverage);
        let (mut indicators, account_of) = coverage::indicators(building, &results);
        let model = Model {
            building,
            period,
            account_of,
            accounts: indicators.len(),
            calendar: terms.calendar,
            on_cost: 1.0 + terms.options.on_cost / 100.0,
        };
        let sources = coverage::count(&model, &mut coverage, &mut indicators);
        let carbon = indicators.iter().position(|about| about.indicator == CLIMATE_CHANGE);
        let others = building.other_subjects().filter(|&id| building.recipe_of_other(id).is_some());
        let others = others.collect();
        Self {
            building,
            terms,
            model,
            dates,
            others,
            carbon,
            coverage,
            indicators,
            sources,
            results,
        }
    }

    pub fn cohort(&self, id: ComponentId) -> Cohort {
        let (component, installed) = (&self.building[id], self.dates[id.0 as usize].installed);
        let [installed, surveyed] = [installed, component.surveyed]
            .map(|day| day.map_or(0.0, |day| self.terms.calendar.time_of(day)));
        Cohort {
            installed,
            surveyed,
            priority: self.building.priority(id),
            ..Cohort::one(component.recipe)
        }
    }

    /// A cohort of one for each asset. A place's life is the period.
    pub fn assets(&self) -> Vec<Cohort> {
        let others = self.others.iter().filter_map(|&id| self.building.recipe_of_other(id));
        let others = others.map(Cohort::one);
        self.building.component_ids().map(|id| self.cohort(id)).chain(others).collect()
    }

    pub fn assets_of<'g>(&'g self, group: &'g Group) -> impl Iterator<Item = usize> {
        let others = group.others.iter().filter_map(|id| self.others.binary_search(id).ok());
        let others = others.map(|position| self.building.components.len() + position);
        group.components.iter().map(|id| id.0 as usize).chain(others)
    }

    /// What some of the assets come to.
    pub fn tally(&self, course: &Course, assets: impl Iterator<Item = usize>) -> Tally {
        let seats = course.seats(assets);
        let spans =
            course.lives(&seats).map(|(cohort, span, seats)| (cohort, span, seats.len() as f64));
        self.model.tally_spans(spans, &self.model.likely())
    }

    pub fn seeds(&self) -> Seeds {
        let facility =
            self.building.facility.subject.map_or("", |id| self.building[id].name.trim());
        Seeds::new(self.terms.options.seed, facility)
    }

    fn findings(&self) -> Vec<Finding> {
        let (building, by) = (self.building, self.terms.options.by);
        let by_place = matches!(by, Some(Breakdown::System | Breakdown::Floor | Breakdown::Space));
        let mut findings = building.result_findings(by_place);
        findings.extend(dates::too_late(building, self.terms.calendar, self.model.period));
        findings.extend_from_slice(&building.findings.schedule);
        findings.extend(building.design_life_findings(&rules::SHORT_OF_DESIGN_LIFE));
        findings.extend(building.unusual_lives());
        findings
    }

    /// The facility's plan, which still lacks what [`Plan::settle`] gives it.
    pub fn plan(&self, course: Course, mut basis: Basis, size: SampleSize) -> Plan {
        let Self { building, terms, coverage, .. } = *self;
        let in_period = self.results.parts(building, &building.everything());
        self.add_parts(&course, &in_period, &mut basis);
        let drivers;
        (drivers, basis.variances) = self.drivers(&self.model.pooled(&course.stock.cohorts));
        basis.price_ratios = building.price_ratios();

        let mut findings = [terms.findings.clone(), self.findings()].concat();
        let warranties = warranties::ending(building, &self.dates, terms.calendar, &mut findings);
        let (name, totals, types) =
            (building.name(), basis.totals(), self.members(Breakdown::Type));
        let drawn = |samples: usize| if basis.is_sampled { samples as u32 } else { 0 };
        Plan {
            name: name.to_owned(),
            currency: coverage::currency(building),
            assumptions: PlanAssumptions {
                samples: drawn(size.all),
                samples_by_year: drawn(size.by_year),
                price_factor: building.price_factor(),
                ..terms.assumptions()
            },
            coverage,
            years: Vec::new(),
            facilities: vec![FacilityPlan {
                name: name.to_owned(),
                label: name.to_owned(),
                file: building.file().to_owned(),
                coverage,
                totals: totals.clone(),
                cash_flow: basis.cash_flow(),
            }],
            totals,
            groups: terms
                .options
                .by
                .map_or(Vec::new(), |by| self.groups(&course, &self.members(by))),
            largest: breakdown::largest(self.groups(&course, &types)),
            due: self.due(&course, &types),
            waits: self.waits(&course, &types),
            decisions: self.decisions(&course, &types),
            unfunded: self.unfunded(&course, &types),
            budget_levels: Vec::new(),
            scenarios: Vec::new(),
            drivers,
            quotations: self.quotations(),
            price_level: None,
            lives: lives::compare(building),
            warranties,
            labour_hours: 0.0,
            jobs: jobs::hours(building),
            sources: self.sources.clone(),
            owner_tables: building.table_uses.clone(),
            findings,
            basis,
            unlimited: None,
            scenario_bases: Vec::new(),
            registers: terms.options.keep_events.then(|| vec![self.register(course)]),
        }
    }
}
