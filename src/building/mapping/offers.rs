//! What the user's catalogues say about one type, earlier ones first.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Mapper;
use super::conflicts::Conflicts;
use crate::building::{Address, FactKind, Facts, Gap, InputId, Origin, TakenFor, TypeId};
use crate::kinds::typical::Life;
use crate::schema::terms::{LifeKind, Stage};
use crate::tables::catalogue::choose::{Chooser, Verdict};
use crate::tables::catalogue::rows::{Amount, Entry, Given, Topic};
use crate::tables::catalogue::{Catalogue, CatalogueRow, Contents};
use crate::tables::selector::index::{Product, Rank};

/// The catalogue's position, and how well its row matched; the greater wins.
type Precedence = (Reverse<usize>, Rank);

pub(super) struct Offers<'e> {
    /// One for each catalogue; a built-in one has no rows.
    choosers: Vec<Chooser<'e>>,
    /// The starter's position among them.
    starter: Option<usize>,
    names_kinds: bool,
    pub conflicts: Conflicts<'e>,
}

/// What the catalogues say about one type.
#[derive(Default)]
pub(super) struct Offer<'e> {
    verdicts: BTreeMap<&'e Topic, (Precedence, Verdict<'e>)>,
    /// Whether the starter has a life for it, and no earlier catalogue does.
    pub starter_goes_first: bool,
}

impl<'e> Offers<'e> {
    pub fn new(catalogues: &[Catalogue], entries: &'e [Vec<Entry>]) -> Self {
        let mut values = entries.iter().flatten().flat_map(|entry| &entry.values);
        Self {
            choosers: entries.iter().map(|entries| Chooser::new(entries)).collect(),
            starter: catalogues.iter().position(|it| matches!(it.0, Contents::Starter)),
            names_kinds: values.any(|given| given.topic == Topic::Kind),
            conflicts: Conflicts::default(),
        }
    }

    pub fn idle_rows(&self) -> Vec<CatalogueRow> {
        self.choosers.iter().flat_map(Chooser::idle_rows).collect()
    }

    /// What a `TreatAs` cell says, if any matches.
    pub fn treat_as(&mut self, product: Product) -> Option<TakenFor> {
        let offer = self.names_kinds.then(|| self.choose(product, |_| true, false))?;
        let given = match &offer.verdicts.get(&Topic::Kind)?.1 {
            Verdict::Values(values) => values[0],
            Verdict::Unreadable(given) => given,
            Verdict::Conflict(first, second) => {
                self.conflicts.add(first, second, product.name);
                return Some(TakenFor::unreadable(origin(first)));
            }
        };
        Some(match given.amount {
            Amount::Kind(kind) => TakenFor::given(kind, origin(given)),
            _ => TakenFor::unreadable(origin(given)),
        })
    }

    /// Takes only the matches that `counts`.
    pub fn choose(
        &mut self,
        product: Product,
        counts: fn(Rank) -> bool,
        with_starter: bool,
    ) -> Offer<'e> {
        let mut offer = Offer::default();
        for (position, chooser) in self.choosers.iter_mut().enumerate() {
            if with_starter && self.starter == Some(position) {
                offer.starter_goes_first = !offer.verdicts.contains_key(&Topic::Life)
                    && product.kind.and_then(Life::of).is_some();
            }
            if chooser.is_empty() {
                continue;
            }
            for (&topic, (rank, verdict)) in chooser.choose(product).iter() {
                if counts(*rank) && !(*topic == Topic::Life && offer.starter_goes_first) {
                    let first = || ((Reverse(position), *rank), verdict.clone());
                    offer.verdicts.entry(topic).or_insert_with(first);
                }
            }
        }
        offer
    }
}

impl<'e> Offer<'e> {
    /// Rows that disagree are no matter where the type gives the value itself.
    pub fn to_facts(
        &self,
        mapper: &mut Mapper,
        id: Option<TypeId>,
        name: &str,
        conflicts: &mut Conflicts<'e>,
    ) -> Facts {
        let mut facts = Facts::default();
        for (&topic, (precedence, verdict)) in &self.verdicts {
            match verdict {
                _ if self.is_outranked_whole(topic, *precedence) => {}
                Verdict::Values(values) => {
                    for given in values {
                        let input = add_given(mapper, &mut facts, given, origin(given));
                        mapper.exact_offers.extend(input.filter(|_| precedence.1.names_type()));
                    }
                }
                Verdict::Unreadable(given) => {
                    facts.gaps.extend(fact_kind(mapper, given).map(|kind| Gap::new(kind, None)))
                }
                Verdict::Conflict(first, second) => {
                    let Some(kind) = fact_kind(mapper, first) else { continue };
                    if id.is_none_or(|id| !mapper.gives(mapper.type_facts(id), &kind)) {
                        conflicts.add(first, second, name);
                    }
                }
            }
        }
        facts
    }

    /// A whole-life figure keeps stages out, unless a better match gives those.
    fn is_outranked_whole(&self, topic: &Topic, own: Precedence) -> bool {
        let Topic::Impact { indicator: whole, stage: Some(Stage::WholeLifeCycle), .. } = topic
        else {
            return false;
        };
        self.verdicts.iter().any(|(topic, (precedence, _))| {
            let staged = matches!(topic, Topic::Impact { indicator, stage, renewal: false }
                if indicator == whole && *stage != Some(Stage::BeyondLifeCycle));
            staged && *precedence > own
        })
    }
}

/// Each type gets inputs of its own, as it has once they are written to the workbook.
pub(super) fn add_given(
    mapper: &mut Mapper,
    facts: &mut Facts,
    given: &Given,
    origin: Origin,
) -> Option<InputId> {
    match &given.amount {
        Amount::Impact(impact) => {
            let flow = mapper.add_impact(&given.name, impact.clone(), origin);
            facts.flows.push(flow);
            Some(mapper[flow].value)
        }
        Amount::Plain(value) => {
            let input = mapper.building.add_input(value.clone(), origin);
            match given.topic {
                Topic::Life => facts.lives.push((LifeKind::Reference, input)),
                Topic::Utilization => facts.utilization = Some(input),
                _ => facts.factors.push((given.factor(), input)),
            }
            Some(input)
        }
        _ => None,
    }
}

fn origin(given: &Given) -> Origin {
    Origin::Catalogue {
        cell: Address::elsewhere(given.place.clone()),
        source: given.source.clone(),
    }
}

fn fact_kind(mapper: &mut Mapper, given: &Given) -> Option<FactKind> {
    Some(match given.topic {
        Topic::Kind
        | Topic::Installed
        | Topic::Priority
        | Topic::Exclude
        | Topic::RenewIn
        | Topic::By => {
            return None;
        }
        Topic::Life => FactKind::Life,
        Topic::Factor(_) => FactKind::Factor(given.factor()),
        Topic::Utilization => FactKind::Utilization,
        Topic::Impact { stage, .. } => FactKind::Flow(mapper.indicator(&given.name), stage),
    })
}
