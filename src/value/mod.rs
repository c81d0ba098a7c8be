//! Numbers as people type them, the three value forms of ISO 15686-4, units and dates.

pub(crate) mod classification;
mod comma;
pub(crate) mod currency;
pub(crate) mod date;
mod duration;
mod figure;
mod forms;
pub(crate) mod global_id;
mod number;
pub(crate) mod prefix;
pub(crate) mod substance;
pub(crate) mod suggest;
#[cfg(test)]
mod tests;
pub(crate) mod unit;
mod write;

use std::hint::select_unpredictable;
use std::sync::Arc;

pub use comma::DecimalMark;
pub(crate) use comma::{Doubt, Guess, Magnitude, Votes};
pub use figure::Figure;
pub(crate) use forms::{ValueError, Written};
pub(crate) use write::{readable, significant, years_text};

/// One point of a table value: `chance` (0 to 1) of not exceeding `value`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub value: f64,
    pub chance: f64,
}

/// A life, factor, utilization, quantity or impact (ISO 15686-4, clause 9).
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Single(f64),
    /// A triangular distribution.
    Bounded {
        lower: f64,
        mode: f64,
        upper: f64,
    },
    /// A cumulative distribution, linear between its two or more points.
    Table(Arc<[Point]>),
}

impl Value {
    pub(crate) fn lower(&self) -> f64 {
        self.quantile(0.0)
    }

    pub(crate) fn upper(&self) -> f64 {
        match self {
            Self::Table(points) => points.last().map_or(0.0, |point| point.value),
            _ => self.quantile(1.0),
        }
    }

    /// The value itself, the mode, or the median.
    pub(crate) fn likely(&self) -> f64 {
        match *self {
            Self::Single(value) | Self::Bounded { mode: value, .. } => value,
            Self::Table(_) => self.quantile(0.5),
        }
    }

    pub(crate) fn is_certain(&self) -> bool {
        self.lower() == self.upper()
    }

    /// The value that is not exceeded with this chance, from 0 to 1.
    #[inline(always)]
    pub(crate) fn quantile(&self, chance: f64) -> f64 {
        match *self {
            Self::Single(value) => value,
            Self::Bounded { lower, mode, upper } => triangular([lower, mode, upper], chance),
            Self::Table(ref points) => {
                let next = points.partition_point(|point| point.chance < chance);
                match (next.checked_sub(1).map(|index| points[index]), points.get(next)) {
                    (Some(a), Some(b)) => {
                        let share = (chance - a.chance) / (b.chance - a.chance);
                        (a.value + (b.value - a.value) * share).min(b.value)
                    }
                    (None, Some(&only)) | (Some(only), None) => only.value,
                    (None, None) => 0.0,
                }
            }
        }
    }

    /// [`Self::quantile`] for several chances. The usual form is told apart once, so that the
    /// processor can work them out together.
    #[inline(always)]
    pub(crate) fn quantiles<const N: usize>(&self, mut chances: [f64; N]) -> [f64; N] {
        let Self::Bounded { lower, mode, upper } = *self else {
            return chances.map(|chance| self.quantile(chance));
        };
        for chance in &mut chances {
            *chance = triangular([lower, mode, upper], *chance);
        }
        chances
    }

    /// `slope × self + offset`, in the same form (ISO 15686-4, D.4).
    pub(crate) fn linear(&self, slope: f64, offset: f64) -> Self {
        let map = |value: f64| value * slope + offset;
        match *self {
            Self::Single(value) => Self::Single(map(value)),
            Self::Bounded { lower, mode, upper } => {
                let (a, b) = (map(lower), map(upper));
                Self::Bounded { lower: a.min(b), mode: map(mode), upper: a.max(b) }
            }
            Self::Table(ref points) if slope >= 0.0 => {
                Self::Table(points.iter().map(|p| Point { value: map(p.value), ..*p }).collect())
            }
            Self::Table(ref points) => {
                let mirror = |p: &Point| Point { value: map(p.value), chance: 1.0 - p.chance };
                let mut mirrored: Vec<Point> = points.iter().rev().map(mirror).collect();
                if let Some(&last) = mirrored.last().filter(|last| last.chance < 1.0) {
                    mirrored.push(Point { chance: 1.0, ..last });
                }
                Self::Table(mirrored.into())
            }
        }
    }

    pub(crate) fn scaled(&self, factor: f64) -> Self {
        self.linear(factor, 0.0)
    }

    /// Whether two values are the same but for rounding to six digits.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        [0.0, 0.25, 0.5, 0.75, 1.0].into_iter().all(|p| close(self.quantile(p), other.quantile(p)))
    }
}

/// Whether two numbers are the same but for rounding to six digits.
pub(crate) fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-5 * a.abs().max(b.abs())
}

/// So that a life of 17.999999999 years holds three cycles of 6.
pub(crate) const TOLERANCE: f64 = 1e-9;

/// The quantile of a triangular distribution.
#[inline(always)]
fn triangular([lower, mode, upper]: [f64; 3], chance: f64) -> f64 {
    let width = upper - lower;
    // A branch on a random chance would take most of the time.
    let is_above = chance * width > mode - lower;
    let (below, above) = (chance * width * (mode - lower), (1.0 - chance) * width * (upper - mode));
    let distance = select_unpredictable(is_above, above, below).sqrt();
    let value = select_unpredictable(is_above, upper - distance, lower + distance);
    let value = if value > lower { value } else { lower };
    if (value < upper) & (chance < 1.0) { value } else { upper }
}
