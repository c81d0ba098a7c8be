//! What components' events add up to, year by year, for one value of each input.

use crate::schema::terms::Stage;

/// The account of the indicator Cost, which every plan has.
pub(crate) const COST: usize = 0;

/// What an amount in a plan's year is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Activity {
    Renewal,
    /// Parts that are replaced in a cycle.
    Parts,
    Maintenance,
    Use,
}

impl Activity {
    pub(crate) const ALL: [Self; 4] = [Self::Renewal, Self::Parts, Self::Maintenance, Self::Use];

    /// The activity of a value that recurs within a life.
    pub(crate) fn within_life(stage: Stage) -> Self {
        match stage {
            Stage::Replacement => Self::Parts,
            Stage::Use => Self::Use,
            _ => Self::Maintenance,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        ["Renewal", "Parts", "Maintenance", "Use"][self as usize]
    }
}

fn add_slots(sums: &mut [f64], slots: &[f64]) {
    sums.iter_mut().zip(slots).for_each(|(sum, slot)| *sum += slot);
}

/// One indicator's amounts, at the first year's prices.
#[derive(Clone, Debug)]
pub(crate) struct Account {
    /// For each [`Activity`], the calendar's slots.
    pub slots: [Vec<f64>; 4],
    /// The renewals that were due before the start.
    pub backlog: f64,
    /// The renewal amounts times the shares of life left at the period's end.
    pub unused: f64,
    /// First installations within the period; in no slot, like the next two.
    pub installation: f64,
    pub end_of_life: f64,
    pub beyond: f64,
}

impl Account {
    pub(crate) fn new(period: usize) -> Self {
        let slots = std::array::from_fn(|_| vec![0.0; period + 1]);
        Self { slots, backlog: 0.0, unused: 0.0, installation: 0.0, end_of_life: 0.0, beyond: 0.0 }
    }

    /// Each slot's amount, of all activities.
    pub(crate) fn sums(&self) -> impl Iterator<Item = f64> {
        (0..self.slots[0].len()).map(|slot| self.slots.iter().map(|slots| slots[slot]).sum())
    }

    pub(crate) fn add(&mut self, other: &Self) {
        for (sums, slots) in self.slots.iter_mut().zip(&other.slots) {
            add_slots(sums, slots);
        }
        self.backlog += other.backlog;
        self.unused += other.unused;
        self.installation += other.installation;
        self.end_of_life += other.end_of_life;
        self.beyond += other.beyond;
    }
}

/// What some components come to.
#[derive(Clone, Debug)]
pub(crate) struct Tally {
    /// How many are renewed in each slot.
    pub renewals: Vec<f64>,
    /// How many of those have no price.
    pub unpriced: Vec<f64>,
    pub backlog: f64,
    pub unpriced_backlog: f64,
    /// The part of each slot's cost that is for backlog.
    pub backlog_costs: Vec<f64>,
    pub accounts: Vec<Account>,
}

impl Tally {
    /// Sets every figure to zero.
    pub(super) fn clear(&mut self) {
        let Self { renewals, unpriced, backlog, unpriced_backlog, backlog_costs, accounts } = self;
        [renewals, unpriced, backlog_costs].into_iter().for_each(|slots| slots.fill(0.0));
        (*backlog, *unpriced_backlog) = (0.0, 0.0);
        for Account { slots, backlog, unused, installation, end_of_life, beyond } in accounts {
            slots.iter_mut().for_each(|slots| slots.fill(0.0));
            [*backlog, *unused, *installation, *end_of_life, *beyond] = [0.0; 5];
        }
    }

    /// Adds another's counts, but not its accounts, which may be of other indicators.
    pub(crate) fn add_counts(&mut self, other: &Self) {
        add_slots(&mut self.renewals, &other.renewals);
        add_slots(&mut self.unpriced, &other.unpriced);
        add_slots(&mut self.backlog_costs, &other.backlog_costs);
        self.backlog += other.backlog;
        self.unpriced_backlog += other.unpriced_backlog;
    }
}
