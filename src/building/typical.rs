//! What follows from the kinds: typical prices, and lives that are far from the typical one.

use foldhash::HashSet;

use super::rules::{MISSING_QUANTITY, UNUSUAL_LIFE};
use super::{Building, ComponentId, Indicative, InputId, Origin, TakenFor, TypeId};
use crate::diagnostics::finding::Finding;
use crate::kinds::Kind;
use crate::kinds::typical::{Life, Price, Size};
use crate::text::{count_of, quote};
use crate::value::unit::Dimension;
use crate::value::years_text;

/// A life this many times under or over the typical one is worth a look.
const UNUSUAL_RATIO: f64 = 2.0;
/// A life outside these years, from a month, is more likely a slip than meant.
const CREDIBLE_YEARS: std::ops::RangeInclusive<f64> = 0.08..=200.0;

/// How a life stands to the `usual` one, if it is far from it and the owner has not chosen it.
fn how_unusual(years: f64, origin: &Origin, usual: f64) -> Option<&'static str> {
    let is_settled = matches!(origin, Origin::Override { .. } | Origin::Typical { .. });
    how_far(years, usual).filter(|_| !is_settled)
}

fn how_far(years: f64, usual: f64) -> Option<&'static str> {
    match years / usual {
        ratio if ratio < 1.0 / UNUSUAL_RATIO => Some("under half"),
        ratio if ratio > UNUSUAL_RATIO => Some("over twice"),
        _ => None,
    }
}

/// The components of one type, or of one stand-in for a missing type.
#[derive(Clone, Debug)]
pub(crate) struct Alike<'b> {
    pub name: &'b str,
    pub components: Vec<ComponentId>,
    pub kind: Option<Kind>,
}

impl Building {
    pub(crate) fn alike(&self) -> impl Iterator<Item = Alike<'_>> {
        let types = self.types.iter().map(|it| Alike {
            name: &self[it.subject].name,
            components: it
                .components
                .iter()
                .copied()
                .filter(|&id| self[id].stand_in.is_none())
                .collect(),
            kind: it.taken_for.kind,
        });
        types.chain(self.stand_ins.iter().map(|it| Alike {
            name: &it.name,
            components: it.components.clone(),
            kind: it.taken_for.kind,
        }))
    }

    pub(crate) fn taken_for(&self, id: ComponentId) -> Option<&TakenFor> {
        let of_type = self[id].type_id.map(|it| &self[it].taken_for);
        self[id].stand_in.map(|it| &self[it].taken_for).or(of_type)
    }

    /// A quantity of a component's that an exporter gives in a column or an attribute of its own.
    pub(super) fn measured(&self, id: ComponentId, measure: Dimension) -> Option<InputId> {
        self.measured.get(&id)?.iter().find(|it| it.measure == measure).map(|it| it.input)
    }

    /// How many pieces, metres or m² a type's components come to, as far as they say.
    pub(crate) fn total_quantity(&self, id: TypeId, per: Option<Dimension>) -> f64 {
        let Some(measure) = per else { return self[id].components.len() as f64 };
        let quantity = |&component: &ComponentId| {
            let own = self[self[component].subject].facts.quantity(measure);
            let given = own.or(self.type_facts(id).quantity(measure)).map(|it| it.input);
            Some(self[self.measured(component, measure).or(given)?].value.likely())
        };
        self[id].components.iter().filter_map(quantity).sum()
    }

    /// The typical price of a type, whether or not it counts.
    pub(crate) fn typical_price(&self, id: TypeId) -> Option<Price> {
        Price::of(self[id].taken_for.kind?, &self[id].size, self.market?).ok()
    }

    /// The price factor in the typical prices, which an earlier run may have stored.
    pub(crate) fn price_factor(&self) -> f64 {
        let catalogues = self
            .types
            .iter()
            .map(|it| &it.catalogue)
            .chain(self.stand_ins.iter().map(|it| &it.catalogue));
        let mut origins =
            catalogues.flat_map(|facts| &facts.flows).map(|&id| &self[self[id].value].origin);
        origins
            .find(|origin| origin.is(Indicative::Price))
            .map_or(1.0, |origin| Price::factor_in(origin.working()))
    }

    /// For each type with a price of the user's: its kind, and that price over the typical one
    /// before any price factor.
    pub(crate) fn price_ratios(&self) -> Vec<(Kind, f64)> {
        let ratio = |id: TypeId| {
            let [own] = self.type_prices(id)[..] else { return None };
            let (own, typical) = (&self[own], self.typical_price(id)?);
            let is_comparable = !self[own.value].origin.is_typical()
                && own.per == typical.per.measure()
                && self[own.indicator].is_money();
            let unscaled = typical.amount.likely / self.market?.price_factor;
            let ratio = self[own.value].value.likely() / unscaled;
            self[id].taken_for.kind.zip((is_comparable && ratio > 0.0).then_some(ratio))
        };
        self.type_ids().filter(|_| self.uses_typical).filter_map(ratio).collect()
    }

    /// A component's given life in years, if it is far from the typical one of its kind.
    pub(crate) fn unusual_life(&self, id: ComponentId) -> Option<f64> {
        let usual = Life::of(self.taken_for(id)?.kind?)?.years.likely;
        let life = &self[self.recipe_of(id).life.as_ref()?.base];
        let years = life.value.likely();
        how_unusual(years, &life.origin, usual).map(|_| years)
    }

    /// Why a life may be a slip, even if the owner has chosen it.
    pub(crate) fn life_doubt(&self, life: InputId, kind: Option<Kind>) -> Option<String> {
        let years = self[life].value.likely();
        let usual = kind.and_then(Life::of).map(|it| it.years.likely);
        match usual.and_then(|usual| Some((how_far(years, usual)?, years_text(usual)))) {
            Some((how, usual)) => Some(format!("That is {how} the typical {usual}.")),
            None if usual.is_some() || CREDIBLE_YEARS.contains(&years) => None,
            None => Some(format!(
                "A life of {} is unlikely. Lives are in years, not dates.",
                years_text(years)
            )),
        }
    }

    /// A warning for each given life that is far from the typical one of its kind, the dearest a year first.
    pub(crate) fn unusual_lives(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        for alike in self.alike() {
            let Some((kind, typical)) = alike.kind.and_then(|it| Some((it, Life::of(it)?))) else {
                continue;
            };
            let price =
                self.market.and_then(|market| Price::of(kind, &Size::default(), market).ok());
            let price_of_all =
                price.map_or(0.0, |it| it.amount.likely) * alike.components.len() as f64;
            let mut seen = HashSet::default();
            for life in alike.components.iter().filter_map(|&id| self.recipe_of(id).life.as_ref()) {
                let (life, usual) = (&self[life.base], typical.years.likely);
                let years = life.value.likely();
                let Some(how) = how_unusual(years, &life.origin, usual) else { continue };
                if seen.insert(years.to_bits()) {
                    let message = format!(
                        "The life of {} is {}, {how} the {} that {} gives for its kind, {}.",
                        quote(alike.name),
                        years_text(years),
                        years_text(usual),
                        typical.source.key,
                        kind.name()
                    );
                    findings.push((
                        price_of_all / years,
                        life.origin.address().finding(&UNUSUAL_LIFE, message),
                    ));
                }
            }
        }
        findings.sort_by(|a, b| b.0.total_cmp(&a.0));
        findings.into_iter().map(|(_, finding)| finding).collect()
    }

    /// One warning for each type whose typical values wait for a length, an area or a volume.
    pub(super) fn missing_quantities(&self) -> Vec<Finding> {
        let warning = |alike: Alike| {
            let lacking =
                alike.components.iter().filter_map(|&id| Some((id, self.recipe_of(id).needs?)));
            let (first, measure) = lacking.clone().next()?;
            let message = format!(
                "The typical values of {} are per {}, but no {measure:?} is given for {}, so they are left out there.",
                quote(alike.name),
                measure.base(),
                count_of(lacking.count(), "component"),
            );
            let remedy = format!(
                "Give each component its {measure:?}, as an attribute or in a column of that name."
            );
            Some(MISSING_QUANTITY.at(self.place(self[first].at), message).with_remedy(remedy))
        };
        self.alike().filter_map(warning).collect()
    }
}
