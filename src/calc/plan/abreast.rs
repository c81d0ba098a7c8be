//! Several samples side by side, for components that are just renewed at the end of each life.
//!
//! Nearly all the time of sampling goes into those. Side by side, a recipe is looked up once, and
//! the processor seldom has to guess how many renewals there are. The sums are those of
//! [`Model::tally`] but for the order of adding, and the tests hold the two against each other.

use std::array::from_fn;
use std::ops::{Add, Div, Mul};

use super::due::Lives;
use super::model::Batch;
use super::{Activity, Cohort, Model, Tally};
use crate::building::{Amount, InputId};
use crate::value::TOLERANCE;
use crate::value::unit::MONTH;

/// How many samples go side by side.
pub(super) const LANES: usize = 4;

/// A number in each of those samples.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Abreast(pub [f64; LANES]);

impl From<f64> for Abreast {
    fn from(number: f64) -> Self {
        Self([number; LANES])
    }
}

impl Add for Abreast {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane] + other.0[lane]))
    }
}

impl Mul for Abreast {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane] * other.0[lane]))
    }
}

impl Div for Abreast {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane] / other.0[lane]))
    }
}

impl Amount for Abreast {
    fn count(self, _: f64, _: Option<f64>, count: impl Fn(f64) -> f64) -> Self {
        Self(self.0.map(count))
    }
}

/// One renewal of a cohort, in each lane.
struct Step {
    slots: [u32; LANES],
    /// The cohort's components; zero in a lane where the period has ended.
    counts: Abreast,
}

/// The renewals of one batch, in each lane.
#[derive(Default)]
struct Renewals {
    steps: Vec<Step>,
    backlog: [f64; LANES],
    /// The shares of life that are left at the period's end.
    life_left: [f64; LANES],
}

/// Unlike `f64::min`, this is one instruction.
fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// As `number as u32`, from 0 to 2³¹. That cast is made one number at a time, and this for all lanes at once.
#[inline(always)]
fn whole_part(number: f64) -> u32 {
    /// From here on a number has no fraction, and its lowest bits count the ones.
    const ROUNDS: f64 = (1_u64 << 52) as f64;
    let nearest = number + ROUNDS;
    (nearest.to_bits() - u64::from(nearest - ROUNDS > number)) as u32
}

impl Renewals {
    /// Starts anew with these cohorts, whose lives are a month or more.
    fn count(&mut self, cohorts: &[Cohort], life: [f64; LANES], period: usize) {
        let (end, mut backlog, mut life_left) = (period as f64, [0.0; LANES], [0.0; LANES]);
        // The lane with the shortest life has the most renewals.
        let shortest = life.into_iter().fold(f64::INFINITY, least);
        self.steps.clear();
        for &Cohort { installed, count, .. } in cohorts {
            // Backlog is renewed at the start.
            let anchor_of = |life: f64| if installed + life > 0.0 { installed + life } else { 0.0 };
            let (anchor, earliest) = (life.map(anchor_of), anchor_of(shortest));
            let (mut step, mut made) = (0.0, [0.0; LANES]);
            while earliest + step * shortest + TOLERANCE < end {
                let due: [f64; LANES] =
                    from_fn(|lane| anchor[lane] + step * life[lane] + TOLERANCE);
                let is_made = due.map(|due| if due < end { 1.0 } else { 0.0 });
                made = from_fn(|lane| made[lane] + is_made[lane]);
                let slots = due.map(|due| whole_part(least(due, end)));
                self.steps.push(Step { slots, counts: Abreast(is_made) * count.into() });
                step += 1.0;
            }
            let standing = if installed < end - TOLERANCE { count } else { 0.0 };
            for lane in 0..LANES {
                backlog[lane] += if installed + life[lane] < -TOLERANCE { count } else { 0.0 };
                let left = anchor[lane] + made[lane] * life[lane] - end;
                let left = if left > TOLERANCE { left } else { 0.0 };
                life_left[lane] += least(left / life[lane], 1.0) * standing;
            }
        }
        (self.backlog, self.life_left) = (backlog, life_left);
    }

    /// Adds an amount for each renewal to each lane's sums.
    #[inline(always)]
    fn add_to(&self, sums: [&mut [f64]; LANES], amount: Abreast) {
        for Step { slots, counts } in &self.steps {
            let Abreast(amounts) = *counts * amount;
            (0..LANES).for_each(|lane| sums[lane][slots[lane] as usize] += amounts[lane]);
        }
    }
}

impl Model<'_> {
    /// Adds batches to each lane's tally, with money no object. `values` has each input's.
    /// Only the figures that samples keep are complete.
    pub(super) fn tally_abreast(
        &self,
        tallies: &mut [Tally; LANES],
        batches: &[Batch],
        values: &[Abreast],
    ) {
        let draw = |input: InputId| values[input.0 as usize];
        let (mut renewals, mut lives) = (Renewals::default(), Lives::new(self.period));
        for batch in batches {
            let recipe = self.recipe(batch.cohorts[0]);
            let life = recipe.life.as_ref().filter(|_| batch.is_regular);
            let life = life.map(|life| life.expected(self.building, &draw).0);
            let is_usual = |life: &f64| (MONTH..f64::INFINITY).contains(life);
            let Some(life) = life.filter(|life| life.iter().all(is_usual)) else {
                for (lane, tally) in tallies.iter_mut().enumerate() {
                    self.add_batch(tally, batch, &mut lives, &|input| draw(input).0[lane]);
                }
                continue;
            };
            renewals.count(batch.cohorts, life, self.period);
            renewals.add_to(tallies.each_mut().map(|it| &mut it.renewals[..]), 1.0.into());
            for scaled in recipe.flows.iter().filter(|it| it.is_renewed(self.building)) {
                let index = self.account(scaled.flow);
                if index >= self.accounts {
                    continue;
                }
                let amount = scaled.amount(self.building, &draw) * self.markup(index).into();
                let mut accounts = tallies.each_mut().map(|it| &mut it.accounts[index]);
                for (lane, account) in accounts.iter_mut().enumerate() {
                    account.backlog += renewals.backlog[lane] * amount.0[lane];
                    account.unused += renewals.life_left[lane] * amount.0[lane];
                }
                let slots = accounts.map(|it| &mut it.slots[Activity::Renewal as usize][..]);
                renewals.add_to(slots, amount);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::calc::plan::Timeline;

    /// Whole years, which fall on the edges of slots, and any time between.
    fn years(from: i32, to: i32) -> impl Strategy<Value = f64> {
        prop_oneof![(from..to).prop_map(f64::from), f64::from(from)..f64::from(to)]
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(2_000))]

        #[test]
        fn the_whole_part_is_that_of_the_cast(whole in 0..1_000_u32, fraction in 0.0..1.0) {
            let whole = f64::from(whole);
            for number in [whole, whole.next_up(), whole + fraction, whole + 0.5, (whole + 1.0).next_down()] {
                prop_assert_eq!(whole_part(number), number as u32);
            }
        }

        #[test]
        fn each_lane_counts_as_the_spans_of_its_life_do(
            period in 1..40_usize,
            cohorts in prop::collection::vec((years(-50, 50), 1..9_u8), 1..4),
            life in prop::array::uniform4(years(1, 30)),
            per_year in prop::sample::select(vec![1.0, 11.0]),
        ) {
            let life = life.map(|life| life / per_year);
            let cohort =
                |&(installed, count): &(f64, u8)| Cohort { installed, count: count.into(), ..Cohort::one(0) };
            let cohorts: Vec<_> = cohorts.iter().map(cohort).collect();
            let (mut renewals, mut sums) = (Renewals::default(), from_fn(|_| vec![0.5; period + 1]));
            // What an earlier batch counted must be gone.
            renewals.count(&[Cohort::one(0)], [1.5; LANES], period);
            renewals.count(&cohorts, life, period);
            // These amounts add up exactly, in any order.
            renewals.add_to(sums.each_mut().map(|sums| &mut sums[..]), 0.75.into());
            for lane in 0..LANES {
                let (mut lives, mut expected) = (Lives::new(period), vec![0.5; period + 1]);
                for cohort in &cohorts {
                    let timeline = Timeline::new(cohort.installed, Some(life[lane]), None);
                    timeline.on_time(period, |span| lives.add(&span, cohort.count));
                }
                lives.next.add_to(&mut expected, 0.75);
                prop_assert_eq!(&sums[lane], &expected);
                prop_assert_eq!(renewals.backlog[lane], lives.next.backlog);
                prop_assert_eq!(renewals.life_left[lane], lives.next.life_left);
            }
        }
    }
}
