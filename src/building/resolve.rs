//! Finding each component's recipe: the nearest life, factor, grade, utilization and impact.

use foldhash::{HashMap, HashSet};

use super::precedence::{Layer, Rank, Winners};
use super::recipe::{AppliedFactor, LifeRecipe, Recipe};
use super::rules::{KEPT_LIFE, UTILIZATION_ASSUMED};
use super::scenario::Successor;
use super::{Building, ComponentId, FactKind, Facts, FlowId, Gap, InputId, SubjectId, TypeId};
use super::{Estimate, FactorGrade, Overrides};
use crate::diagnostics::finding::{Finding, Place, Rule};
use crate::kinds::{Kind, Role};
use crate::schema::terms::{COST, Factor, Grade, LifeKind};
use crate::text::quote;
use crate::value::{DecimalMark, readable};
use crate::workbook::At;
use crate::workbook::reader::rules::VALUE_NOT_USED;
use crate::workbook::stamp::{Edit, Maker};

static NO_FACTS: Facts = Facts {
    lives: Vec::new(),
    factors: Vec::new(),
    grades: Vec::new(),
    utilization: None,
    quantities: Vec::new(),
    flows: Vec::new(),
    gaps: Vec::new(),
};

impl Building {
    /// Gives each component, and each place or system with impacts of its own, its recipe.
    pub(super) fn resolve_recipes(&mut self, is_traceable: bool) {
        let mut resolver = Resolver::new(self);
        let (mut recipes, mut ids) = (Vec::new(), HashMap::default());
        let mut intern = |recipe: Recipe| {
            *ids.entry(recipe).or_insert_with_key(|recipe| {
                recipes.push(recipe.clone());
                recipes.len() - 1
            })
        };
        let mut known = HashMap::default();
        let mut of_components = Vec::with_capacity(self.components.len());
        for id in self.component_ids() {
            let recipe = known.entry(self.likeness(id));
            of_components.push(*recipe.or_insert_with(|| intern(resolver.component(id))));
        }
        let of_others = self.other_subjects().map(|id| (id, intern(resolver.other(id)))).collect();
        resolver.warn_of_idle_grades();
        drop(known);
        let Resolver { reclaimed, findings, .. } = resolver;
        (self.recipes, self.other_recipes) = (recipes, of_others);
        (self.findings.recipes, self.earlier_run.reclaimed) = (findings, reclaimed);
        self.components.iter_mut().zip(of_components).for_each(|(it, recipe)| it.recipe = recipe);
        self.weigh_evidence(is_traceable);
        let mut missing = self.missing_quantities();
        self.findings.recipes.append(&mut missing);
    }

    /// Components with nothing of their own, of one type and in like places, are resolved once.
    pub(super) fn likeness(&self, id: ComponentId) -> impl Eq + std::hash::Hash {
        let component = &self[id];
        let own = (!self[component.subject].facts.is_empty()).then_some(component.subject);
        let spaces = if self.places_matter { &component.spaces[..] } else { &[] };
        let measured = self.measured.contains_key(&id).then_some(id);
        let overrides = component.known.overrides.as_ref().and_then(|it| it.facts);
        (own, overrides, measured, component.type_id, component.stand_in, spaces)
    }

    /// The recipe of a component of this type that has nothing of its own and is in no space.
    pub(crate) fn type_recipe(&self, id: TypeId) -> Recipe {
        let mut resolver = Resolver::new(self);
        resolver.recipe(&resolver.sources(None, Some(id)))
    }

    pub(super) fn overridden_facts(&self, overrides: Option<&Overrides>) -> &Facts {
        overrides.and_then(|it| it.facts).map_or(&NO_FACTS, |id| &self[id])
    }

    /// A component's expected life in years.
    pub(crate) fn expected_life(&self, id: ComponentId) -> Option<Estimate> {
        Some(self.recipe_of(id).life.as_ref()?.expected(self, &|input| Estimate::of(self, input)))
    }
}

/// The facts that bear on one component.
#[derive(Clone)]
pub(super) struct Sources<'s> {
    pub name: &'s str,
    successor: &'s Facts,
    pub own_overrides: &'s Facts,
    type_overrides: &'s Facts,
    pub own: &'s Facts,
    pub of_type: &'s Facts,
    catalogue: &'s Facts,
    kind: Option<Kind>,
    pub component: Option<ComponentId>,
    /// Its spaces, zones, floors and facility.
    places: [Vec<&'s Facts>; 4],
}

impl Sources<'_> {
    fn overrides_life(&self) -> bool {
        [self.successor, self.own_overrides, self.type_overrides]
            .iter()
            .any(|it| !it.lives.is_empty())
    }

    fn winners(&self, building: &Building) -> Winners {
        building.winners(&[
            Layer { rank: Rank::Successor, facts: self.successor },
            Layer { rank: Rank::ComponentOverride, facts: self.own_overrides },
            Layer { rank: Rank::TypeOverride, facts: self.type_overrides },
            Layer { rank: Rank::Component, facts: self.own },
            Layer { rank: Rank::Type, facts: self.of_type },
            Layer { rank: Rank::Catalogue, facts: self.catalogue },
        ])
    }
}

pub(super) struct Resolver<'s> {
    pub building: &'s Building,
    warned: HashSet<(&'static str, InputId)>,
    used_grades: HashSet<At>,
    /// The rows that may have been edited, but hold the calculated life.
    reclaimed: Vec<At>,
    findings: Vec<Finding>,
}

impl<'s> Resolver<'s> {
    pub fn new(building: &'s Building) -> Self {
        Self {
            building,
            warned: HashSet::default(),
            used_grades: HashSet::default(),
            reclaimed: Vec::new(),
            findings: Vec::new(),
        }
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }

    fn sources_of(&self, id: ComponentId) -> Sources<'s> {
        let (building, component) = (self.building, &self.building[id]);
        let mut sources = self.sources(Some(component.subject), component.type_id);
        sources.component = Some(id);
        sources.own_overrides = building.overridden_facts(component.known.overrides.as_deref());
        if let Some(stand_in) = component.stand_in.map(|it| &building[it]) {
            (sources.catalogue, sources.kind) = (&stand_in.catalogue, stand_in.taken_for.kind);
        }
        let facts = |subject: &SubjectId| &building[*subject].facts;
        for space in component
            .spaces
            .iter()
            .map(|&space| &building[space])
            .filter(|_| building.places_matter)
        {
            sources.places[0].push(facts(&space.subject));
            sources.places[1].extend(space.zones.iter().map(facts));
            sources.places[2].extend(space.floor.iter().map(facts));
        }
        sources
    }

    /// The recipe of what takes a component's place. No survey is of it.
    pub fn successor(&mut self, id: ComponentId, of: &Successor) -> Recipe {
        let building = self.building;
        let successor = of.facts.map_or(&NO_FACTS, |it| &building[it]);
        let sources = Sources { successor, ..self.sources_of(id) };
        let Some(typical) = of.typical else {
            return Recipe { residual: None, ..self.recipe(&sources) };
        };
        // Of another kind, it keeps only the size.
        let [own, of_type] = [sources.own, sources.of_type]
            .map(|facts| Facts { quantities: facts.quantities.clone(), ..Facts::default() });
        self.recipe(&Sources {
            own_overrides: &NO_FACTS,
            type_overrides: &NO_FACTS,
            own: &own,
            of_type: &of_type,
            catalogue: &building[typical],
            kind: None,
            ..sources
        })
    }

    pub fn component(&mut self, id: ComponentId) -> Recipe {
        let (building, sources) = (self.building, self.sources_of(id));
        if let Some(kept) = sources.own.final_life().filter(|_| !sources.overrides_life())
            && let Some(stamp) = building[kept].stamp.filter(|it| it.maker == Maker::Calculation)
        {
            let mut unedited = sources.own.clone();
            unedited.lives.retain(|&(_, life)| life != kept);
            let unedited = Sources { own: &unedited, ..sources.clone() };
            if self.is_as_calculated(kept, stamp.edit, &unedited) && stamp.edit == Edit::Unknown {
                self.reclaimed.extend(building[kept].origin.at());
                return self.recipe(&unedited);
            }
        }
        self.recipe(&sources)
    }

    /// Whether the life in an edited row of ours is the one that `sources` give. If not, it warns.
    fn is_as_calculated(&mut self, kept: InputId, edit: Edit, sources: &Sources) -> bool {
        let building = self.building;
        let draw = |input| Estimate::of(building, input);
        let life = Resolver::new(building)
            .life(sources, &sources.winners(building))
            .map(|life| life.expected(building, &draw));
        if life.is_some_and(|life| life.to_value(building).agrees_with(&building[kept].value)) {
            return true;
        }
        self.warn(&KEPT_LIFE, kept, || {
            let was = if edit == Edit::Unknown { "may have been" } else { "was" };
            let years = |life: Estimate| {
                format!("{} years", life.to_value(building).to_text(DecimalMark::Point))
            };
            format!(
                "The life of {} {was} edited, so {} counts; the calculation gives {}.",
                quote(sources.name),
                years(draw(kept)),
                life.map_or("none".to_owned(), years)
            )
        });
        false
    }

    /// A space, system or other subject that has impacts of its own.
    pub fn other(&mut self, subject: SubjectId) -> Recipe {
        let sources = self.sources(Some(subject), None);
        let mut recipe = Recipe { lasts_the_period: true, ..Recipe::default() };
        recipe.gaps.extend(
            sources.own.gaps.iter().filter(|gap| matches!(gap.kind, FactKind::Flow(..))).cloned(),
        );
        self.add_flows(&sources, &sources.winners(self.building), &mut recipe);
        self.keep_in_range(sources.name, &mut recipe);
        recipe
    }

    fn sources(&self, own: Option<SubjectId>, type_id: Option<TypeId>) -> Sources<'s> {
        let building = self.building;
        let named = own.or(type_id.map(|id| building[id].subject));
        Sources {
            name: named.map_or("", |subject| &building[subject].name),
            successor: &NO_FACTS,
            own_overrides: &NO_FACTS,
            type_overrides: building
                .overridden_facts(type_id.and_then(|id| building[id].overrides.as_deref())),
            own: own.map_or(&NO_FACTS, |subject| &building[subject].facts),
            of_type: type_id.map_or(&NO_FACTS, |id| building.type_facts(id)),
            catalogue: type_id.map_or(&NO_FACTS, |id| &building[id].catalogue),
            kind: type_id.and_then(|id| building[id].taken_for.kind),
            component: None,
            places: [
                vec![],
                vec![],
                vec![],
                building.facility.subject.iter().map(|&f| &building[f].facts).collect(),
            ],
        }
    }

    fn recipe(&mut self, sources: &Sources) -> Recipe {
        let winners = sources.winners(self.building);
        let mut recipe = Recipe {
            life: self.life(sources, &winners),
            residual: self.building.latest_residual(sources.own, sources.of_type),
            design: sources.own.life(LifeKind::Design).or(sources.of_type.life(LifeKind::Design)),
            gaps: self.gaps(sources, &winners),
            ..Recipe::default()
        };
        self.add_flows(sources, &winners, &mut recipe);
        self.keep_in_range(sources.name, &mut recipe);
        let building = self.building;
        let is_cost = |flow: FlowId| building[building[flow].indicator].name == COST;
        let is_apart = |role: &Role| match role {
            Role::Renewed => false,
            Role::Building => recipe.life.is_none() && recipe.residual.is_none(),
            Role::Part => !recipe.flows.iter().any(|scaled| is_cost(scaled.flow)),
        };
        recipe.apart =
            sources.kind.filter(|_| building.uses_typical).map(Kind::role).filter(is_apart);
        recipe
    }

    fn life(&mut self, sources: &Sources, winners: &Winners) -> Option<LifeRecipe> {
        let own = sources.own;
        let plain = |base, is_given| LifeRecipe {
            base,
            is_given,
            factors: Vec::new(),
            reference_use: None,
            actual_use: None,
        };
        let factors = self.factors(sources, winners);
        if let Some(given) = own.final_life().filter(|_| !sources.overrides_life()) {
            return Some(plain(given, true));
        }
        let base = winners.reference_life?;
        if !sources.overrides_life() {
            self.warn_if_overruled(own, base);
        }
        let reference_use = winners.reference_use;
        // A half-empty building does not double its roof's life.
        let inherited = || reference_use.and_then(|_| self.highest_use(sources));
        let actual_use = own.utilization.or_else(inherited);
        if let (Some(reference), None) = (reference_use, actual_use)
            && self.building[reference].value.lower() < 1.0
        {
            let percent = readable(self.building[reference].value.likely() * 100.0);
            let name = quote(sources.name);
            self.warn(&UTILIZATION_ASSUMED, reference, || {
                format!("The life assumes {percent} % use, but {name} has no actual utilization, so it counts as always in use and its life shrinks to {percent} %.")
            });
        }
        Some(LifeRecipe { factors, reference_use, actual_use, ..plain(base, false) })
    }

    /// Warns of a component's `ExpectedLife` that differs from the type's life, which counts.
    fn warn_if_overruled(&mut self, own: &Facts, life: InputId) {
        let building = self.building;
        if let (None, Some(stated)) = (own.life(LifeKind::Reference), own.life(LifeKind::Stated))
            && !building[stated].value.agrees_with(&building[life].value)
        {
            self.warn(&VALUE_NOT_USED, stated, || {
                format!("The type's life in {} counts instead. Name this attribute ReferenceServiceLife to overrule it.", building.place_of(life))
            });
        }
    }

    fn highest_use(&self, sources: &Sources) -> Option<InputId> {
        let likely = |input: &InputId| self.building[*input].value.likely();
        let highest = |places: &Vec<&Facts>| {
            places
                .iter()
                .filter_map(|place| place.utilization)
                .max_by(|a, b| likely(a).total_cmp(&likely(b)))
        };
        sources.places.iter().find_map(highest)
    }

    fn factors(&mut self, sources: &Sources, winners: &Winners) -> Vec<AppliedFactor> {
        let mut applied = Vec::new();
        for (factor, input) in &winners.factors {
            let grade =
                self.grade(sources, factor).filter(|_| !self.building[*input].value.is_certain());
            applied.push(AppliedFactor { factor: factor.clone(), input: *input, grade });
        }
        applied.sort_by(|a, b| a.factor.cmp(&b.factor));
        applied
    }

    /// The nearest grade; of equally near ones, the least favourable.
    fn grade(&mut self, sources: &Sources, factor: &Factor) -> Option<(Grade, At)> {
        let near = [sources.own, sources.of_type];
        let levels = near.chunks(1).chain(sources.places.iter().map(Vec::as_slice));
        let mut nearest = None;
        for level in levels {
            let grades = level
                .iter()
                .flat_map(|facts| &facts.grades)
                .filter(|given| given.factor.is(factor));
            self.used_grades.extend(grades.clone().map(|given| given.at));
            nearest = nearest.or(grades.map(|given| (given.grade, given.at)).min());
        }
        nearest
    }

    /// The unreadable values that nothing nearer replaces.
    fn gaps(&self, sources: &Sources, winners: &Winners) -> Vec<Gap> {
        let (building, own) = (self.building, sources.own);
        let replaced = |gap: &&Gap| match &gap.kind {
            FactKind::Life => own.reference_life().is_some(),
            FactKind::Factor(factor) => own.factor(factor).is_some(),
            FactKind::Flow(indicator, stage) => own.flows.iter().any(|&flow| {
                building[flow].indicator == *indicator && Some(building[flow].stage) == *stage
            }),
            FactKind::Grade | FactKind::Utilization | FactKind::Quantity => false,
        };
        let (has_use, has_factors) = (winners.reference_use.is_some(), !winners.factors.is_empty());
        let of_places =
            sources.places.iter().flatten().flat_map(|place| &place.gaps).filter(|gap| {
                match gap.kind {
                    FactKind::Utilization => has_use && own.utilization.is_none(),
                    FactKind::Grade => has_factors,
                    _ => false,
                }
            });
        let inherited =
            sources.of_type.gaps.iter().chain(&sources.catalogue.gaps).filter(|gap| !replaced(gap));
        let is_overridden = |gap: &&Gap| {
            [sources.own_overrides, sources.type_overrides]
                .iter()
                .any(|it| building.gives(it, &gap.kind))
        };
        let all =
            own.gaps.iter().chain(inherited).chain(of_places).filter(|gap| !is_overridden(gap));
        all.filter(|gap| {
            own.final_life().is_none()
                || sources.overrides_life()
                || matches!(gap.kind, FactKind::Flow(..) | FactKind::Quantity)
        })
        .cloned()
        .collect()
    }

    /// Reports once for each rule and input.
    pub fn warn(&mut self, rule: &'static Rule, input: InputId, message: impl FnOnce() -> String) {
        if self.warned.insert((rule.name, input)) {
            self.findings.push(rule.at(self.building.place_of(input), message()));
        }
    }

    /// Warns once for each factor that is graded somewhere, but given for no component there.
    pub fn warn_of_idle_grades(&mut self) {
        let mut idle: Vec<(&Factor, Place)> = Vec::new();
        for FactorGrade { factor, at, .. } in
            self.building.subjects.iter().flat_map(|subject| &subject.facts.grades)
        {
            // A product's `SteelGrade` may well be `High`.
            let ours = matches!(factor, Factor::Standard(_));
            if ours
                && !self.used_grades.contains(at)
                && !idle.iter().any(|earlier| earlier.0.is(factor))
            {
                idle.push((factor, self.building.place(*at)));
            }
        }
        for (factor, place) in idle {
            let message = format!(
                "This grade changes nothing, since no component under it has the factor {}.",
                factor.name()
            );
            let remedy = "Give the factor with its bounds, such as 0.9; 1; 1.2, on the type or the component.";
            self.findings.push(VALUE_NOT_USED.at(place, message).with_remedy(remedy));
        }
    }
}
