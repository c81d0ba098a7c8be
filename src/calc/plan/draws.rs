//! Which uncertain inputs are drawn together, because their errors are one.

use crate::building::{Building, Indicative, Input, InputId, Recipe};
use crate::value::Value;

/// What one random number is drawn for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Draw<'b> {
    /// An input. The first of a type's typical impacts stands for all, as one data set and one size give them.
    Own(InputId),
    /// The level of a price book, which is out by the same for all its kinds.
    Book(&'b str),
}

/// A recipe's inputs, some perhaps twice, each with its draw.
pub(super) fn draws<'b>(
    building: &'b Building,
    recipe: &Recipe,
) -> impl Iterator<Item = (InputId, Draw<'b>)> {
    let mut first_impact = None;
    recipe.inputs(building).chain(recipe.residual).map(move |input| {
        let origin = &building[input].origin;
        let draw = if origin.is(Indicative::Price) {
            Draw::Book(origin.publication().unwrap_or_default())
        } else if origin.is(Indicative::Impact) || origin.is(Indicative::Spend) {
            Draw::Own(*first_impact.get_or_insert(input))
        } else {
            Draw::Own(input)
        };
        (input, draw)
    })
}

/// All of an input that a draw needs. Thousands fit a processor's cache, which whole inputs do not.
pub(super) struct Spread {
    value: Value,
    /// A typical amount below zero grows in size with the others.
    is_mirrored: bool,
}

impl Spread {
    pub fn of(building: &Building, input: InputId) -> Self {
        let Input { value, origin, .. } = &building[input];
        Self { value: value.clone(), is_mirrored: origin.is_typical() && value.likely() < 0.0 }
    }

    #[inline(always)]
    pub fn values_at<const N: usize>(&self, chances: [f64; N]) -> [f64; N] {
        self.value.quantiles(if self.is_mirrored { chances.map(|it| 1.0 - it) } else { chances })
    }

    #[inline(always)]
    pub fn value_at(&self, chance: f64) -> f64 {
        self.values_at([chance])[0]
    }
}
