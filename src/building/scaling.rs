//! Making a flow one component's: the quantity that it is multiplied by, and whether renewals repeat it.

use super::precedence::Winners;
use super::resolve::{Resolver, Sources};
use super::rules::MISSING_QUANTITY;
use super::{FactKind, Facts, FlowId, Gap, InputId, Recipe, ScaledFlow, Timing};
use crate::text::quote;
use crate::value::unit::Dimension;
use crate::workbook::reader::rules::VALUE_NOT_USED;

impl Resolver<'_> {
    pub(super) fn add_flows(&mut self, sources: &Sources, winners: &Winners, recipe: &mut Recipe) {
        let building = self.building;
        for &flow in &winners.displaced {
            let name = &building[building[flow].indicator].name;
            self.warn(&VALUE_NOT_USED, building[flow].value, || {
                format!("This whole-life {name} is not counted, since other rows give {name} stage by stage.")
            });
        }
        for flows in winners.flows.chunk_by(|&a, &b| building[a].indicator == building[b].indicator)
        {
            let priced = flows.iter().any(|&flow| building[flow].timing() == Timing::Renewal);
            for &flow in flows {
                let (times, over) = match building[flow].per {
                    None => self.share_of_type(sources, flow).unzip(),
                    Some(measure) => match self.quantity(sources, flow, measure) {
                        None => {
                            self.leave_out(sources, flow, measure, recipe);
                            continue;
                        }
                        quantity => (quantity, None),
                    },
                };
                let repeats =
                    !priced && matches!(building[flow].timing(), Timing::Start | Timing::End);
                recipe.flows.push(ScaledFlow { flow, times, over, repeats });
            }
        }
    }

    /// The component's quantity, else its type's.
    fn quantity(&self, sources: &Sources, flow: FlowId, measure: Dimension) -> Option<InputId> {
        let origin = &self.building[self.building[flow].value].origin;
        let given = |facts: &Facts| facts.quantity(measure).map(|it| it.input);
        let measured = sources.component.and_then(|id| self.building.measured(id, measure));
        let own = match origin.source() {
            None => given(sources.own),
            Some(_) if origin.is_typical() => measured.or(given(sources.own)),
            Some(_) => given(sources.own).or(measured),
        };
        own.or(given(sources.of_type))
    }

    /// The base quantities of the component and of its type, by which a type's value is scaled.
    fn share_of_type(&self, sources: &Sources, flow: FlowId) -> Option<(InputId, InputId)> {
        let base = |facts: &Facts, measure| {
            facts.quantity(measure).filter(|it| it.base).map(|it| it.input)
        };
        let both = |measure| base(sources.own, measure).zip(base(sources.of_type, measure));
        Dimension::MEASURES.into_iter().find_map(both).filter(|_| {
            ![sources.own, sources.own_overrides].iter().any(|it| it.flows.contains(&flow))
        })
    }

    fn leave_out(
        &mut self,
        sources: &Sources,
        flow: FlowId,
        measure: Dimension,
        recipe: &mut Recipe,
    ) {
        let flow = &self.building[flow];
        let origin = &self.building[flow.value].origin;
        let needs = Some(measure);
        if origin.is_typical() {
            // A type has dozens of typical values, which get one warning between them.
            recipe.needs = needs;
            let gap = Gap { kind: FactKind::Flow(flow.indicator, None), cell: None, needs };
            recipe.gaps.extend((!recipe.gaps.contains(&gap)).then_some(gap));
            return;
        }
        let kind = FactKind::Flow(flow.indicator, Some(flow.stage));
        recipe.gaps.push(Gap { needs, ..Gap::of(kind, origin) });
        self.warn(&MISSING_QUANTITY, flow.value, || {
            format!(
                "The value is per {}, but {} has no {measure:?}. It is left out for every component that has none.",
                measure.base(),
                quote(sources.name)
            )
        });
    }
}
