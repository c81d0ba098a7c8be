//! Which value counts where overrides, a component, its type and the catalogues each give one.

use super::{Building, FactKind, Facts, FlowId, InputId, Slot, TypeId};
use crate::schema::terms::{COST, Factor, LifeKind, Stage};

/// Who gives a value. An earlier rank goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// A scenario's rows, for what takes the component's place.
    Successor,
    /// Those of a component's overrides that are more specific than its type's.
    ComponentOverride,
    TypeOverride,
    Component,
    Type,
    Catalogue,
    /// What an earlier run copied from a catalogue.
    EarlierRun,
    /// The built-in values of today.
    Typical,
}

impl Rank {
    fn is_workbook(self) -> bool {
        matches!(self, Self::Component | Self::Type)
    }
}

/// All that is given at one rank.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layer<'f> {
    pub rank: Rank,
    pub facts: &'f Facts,
}

/// The values that count.
#[derive(Debug, Default)]
pub(super) struct Winners {
    pub reference_life: Option<InputId>,
    pub factors: Vec<(Factor, InputId)>,
    /// The utilization that the reference life assumes. A component's own is its actual one.
    pub reference_use: Option<InputId>,
    /// Sorted by indicator and stage.
    pub flows: Vec<FlowId>,
    /// The workbook's whole-life figures that gave way to figures by stage.
    pub displaced: Vec<FlowId>,
}

#[derive(Clone, Copy)]
struct RankedFlow {
    id: FlowId,
    slot: Slot,
    rank: Rank,
}

/// The layers that may give a fact. Where the type gives it in a form that cannot be read,
/// no catalogue stands in.
fn open_layers<'l, 'f>(layers: &'l [Layer<'f>], fact: &FactKind) -> &'l [Layer<'f>] {
    let blocks = |layer: &Layer| layer.rank == Rank::Type && layer.facts.lacks(fact);
    &layers[..layers.iter().position(blocks).map_or(layers.len(), |index| index + 1)]
}

fn first_given(
    layers: &[Layer],
    fact: FactKind,
    value: impl FnMut(&Layer) -> Option<InputId>,
) -> Option<InputId> {
    open_layers(layers, &fact).iter().find_map(value)
}

impl Building {
    /// The one precedence function: for each fact, the first of the layers that gives it wins.
    pub(super) fn winners(&self, layers: &[Layer]) -> Winners {
        let mut winners = Winners {
            reference_life: first_given(layers, FactKind::Life, |it| self.life_of(it, layers)),
            reference_use: first_given(layers, FactKind::Utilization, |layer| {
                layer.facts.utilization.filter(|_| layer.rank != Rank::Component)
            }),
            ..Winners::default()
        };
        for (factor, input) in layers.iter().flat_map(|layer| &layer.facts.factors) {
            let fact = FactKind::Factor(factor.clone());
            if first_given(layers, fact, |layer| layer.facts.factor(factor)) == Some(*input) {
                winners.factors.push((factor.clone(), *input));
            }
        }
        let flows = self.first_in_each_slot(layers);
        for of_indicator in flows.chunk_by(|a, b| a.slot.indicator == b.slot.indicator) {
            self.settle_whole_life(&self.without_needless_typical(of_indicator), &mut winners);
        }
        winners
    }

    fn life_of(&self, layer: &Layer, layers: &[Layer]) -> Option<InputId> {
        if layer.rank != Rank::Component {
            return layer.facts.reference_life().or(layer.facts.final_life());
        }
        // Exporters repeat `ExpectedLife` on each component, where a correction does not reach it.
        let is_cell =
            |life: InputId| self[life].origin.address().place.column.as_deref() != Some("Value");
        let type_overrules = layers.iter().filter(|it| it.rank == Rank::Type).any(|of_type| {
            of_type.facts.life(LifeKind::Reference).is_some()
                || of_type.facts.life(LifeKind::Stated).is_some_and(is_cell)
        });
        let stated = layer.facts.life(LifeKind::Stated).filter(|_| !type_overrules);
        layer.facts.life(LifeKind::Reference).or(stated)
    }

    /// One layer's flows of a slot add up, and replace those of all later layers.
    fn first_in_each_slot(&self, layers: &[Layer]) -> Vec<RankedFlow> {
        let mut flows = Vec::new();
        for (position, layer) in layers.iter().enumerate() {
            for &id in &layer.facts.flows {
                let slot = self[id].slot();
                let fact = FactKind::Flow(slot.indicator, Some(slot.stage));
                if position < open_layers(layers, &fact).len() {
                    flows.push(RankedFlow { id, slot, rank: layer.rank });
                }
            }
        }
        flows.sort_by_key(|flow| (flow.slot, flow.rank));
        let slots = flows.chunk_by(|a, b| a.slot == b.slot);
        slots
            .flat_map(|slot| slot.iter().take_while(|it| it.rank == slot[0].rank))
            .copied()
            .collect()
    }

    /// An indicator's typical figures belong together: timber gives back at disposal what it stored
    /// in production. So all of them give way to the user's figure for the product or its renewal.
    fn without_needless_typical(&self, flows: &[RankedFlow]) -> Vec<RankedFlow> {
        let is_typical = |flow: &RankedFlow| self[self[flow.id].value].origin.is_typical();
        let is_main = |slot: Slot| match slot.stage {
            Stage::Production | Stage::WholeLifeCycle => true,
            Stage::Installation => self[slot.indicator].name == COST,
            _ => slot.renewal,
        };
        let is_given = flows.iter().any(|flow| !is_typical(flow) && is_main(flow.slot));
        flows.iter().filter(|flow| !(is_given && is_typical(flow))).copied().collect()
    }

    /// A whole-life figure stands for all stages but the price of a renewal and module D.
    /// It gives way to stages that go before it; the workbook's, to any that the workbook gives.
    fn settle_whole_life(&self, flows: &[RankedFlow], winners: &mut Winners) {
        let is_whole = |flow: &RankedFlow| flow.slot.stage == Stage::WholeLifeCycle;
        let is_stage = |flow: &RankedFlow| {
            let is_price = if flow.rank.is_workbook() {
                self[flow.id].is_cost_cell
            } else {
                flow.slot.renewal
            };
            !is_price && !is_whole(flow) && flow.slot.stage != Stage::BeyondLifeCycle
        };
        let whole = flows.iter().find(|flow| is_whole(flow));
        let whole_counts = whole.is_some_and(|whole| {
            let goes_first = |flow: &RankedFlow| {
                flow.rank < whole.rank || (flow.rank.is_workbook() && whole.rank.is_workbook())
            };
            !flows.iter().any(|flow| is_stage(flow) && goes_first(flow))
        });
        for flow in flows {
            if is_whole(flow) && !whole_counts {
                winners.displaced.extend(flow.rank.is_workbook().then_some(flow.id));
            } else if !(whole_counts && is_stage(flow)) {
                winners.flows.push(flow.id);
            }
        }
    }

    pub(super) fn type_winners(&self, id: TypeId) -> Winners {
        self.winners(&[
            Layer { rank: Rank::Type, facts: self.type_facts(id) },
            Layer { rank: Rank::Catalogue, facts: &self[id].catalogue },
        ])
    }

    /// The reference life that counts for a type.
    pub(crate) fn type_life(&self, id: TypeId) -> Option<InputId> {
        self.type_winners(id).reference_life
    }

    /// The flows that are the price of renewing one of a type's components.
    pub(crate) fn type_prices(&self, id: TypeId) -> Vec<FlowId> {
        self.prices_among(self.type_winners(id).flows)
    }

    /// A type's reference life and price as the plan takes them, which is with its overrides.
    pub(crate) fn overridden_life_and_price(
        &self,
        id: TypeId,
    ) -> (Option<InputId>, Option<FlowId>) {
        let overrides = self.overridden_facts(self[id].overrides.as_deref());
        let winners = self.winners(&[
            Layer { rank: Rank::TypeOverride, facts: overrides },
            Layer { rank: Rank::Type, facts: self.type_facts(id) },
            Layer { rank: Rank::Catalogue, facts: &self[id].catalogue },
        ]);
        (winners.reference_life, self.prices_among(winners.flows).first().copied())
    }

    fn prices_among(&self, mut flows: Vec<FlowId>) -> Vec<FlowId> {
        flows.retain(|&it| self[it].slot().renewal && self[self[it].indicator].name == COST);
        flows
    }

    /// The residual life that counts: a component's own, unless its type's was surveyed later.
    pub(super) fn latest_residual(&self, own: &Facts, of_type: &Facts) -> Option<InputId> {
        let [own, of_type] = [own, of_type].map(|facts| facts.life(LifeKind::Residual));
        let days = [own, of_type].map(|life| self[life?].surveyed);
        if matches!(days, [Some(own), Some(of_type)] if of_type > own) {
            of_type
        } else {
            own.or(of_type)
        }
    }
}

impl Winners {
    /// The winners as facts, without those that `except` gives.
    pub fn into_facts(mut self, except: &Facts) -> Facts {
        let is_other = |input: &InputId| !except.lives.iter().any(|life| life.1 == *input);
        self.factors.retain(|(factor, input)| except.factor(factor) != Some(*input));
        self.flows.retain(|flow| !except.flows.contains(flow));
        Facts {
            lives: self
                .reference_life
                .filter(is_other)
                .map(|it| (LifeKind::Reference, it))
                .into_iter()
                .collect(),
            factors: self.factors,
            utilization: self.reference_use.filter(|&input| except.utilization != Some(input)),
            flows: self.flows,
            ..Facts::default()
        }
    }
}
