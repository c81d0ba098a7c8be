//! From a building's recipes to what its components ask for, and from their lives to a tally.

use super::calendar::Calendar;
use super::due::{Due, Lives};
use super::lives::years_between;
use super::{Account, Activity, COST, Cohort, Demand, Seat, Span, Stock, Tally, Timeline};
use crate::building::{Building, FlowId, InputId, Recipe, ScaledFlow, Timing};
use crate::schema::terms::Stage;

/// All that a tally needs, but for the components and the inputs' values.
pub(crate) struct Model<'s> {
    pub building: &'s Building,
    pub period: usize,
    /// Each indicator's account. One that only a successor has is past the last, and is left out.
    pub account_of: Vec<usize>,
    pub accounts: usize,
    pub calendar: Calendar,
    /// What the cost of each renewal is multiplied by, for removal, fees and tax.
    pub on_cost: f64,
}

/// Cohorts with the same recipes, and what holds for them in every sample.
#[derive(Clone, Copy, Debug)]
pub(super) struct Batch<'c> {
    pub cohorts: &'c [Cohort],
    /// Whether the renewals have a price.
    is_priced: bool,
    has_amounts_within_life: bool,
    /// Whether any cohort's amounts are multiplied by more or less than its count.
    is_pooled: bool,
    /// Whether nothing but the life says when they are renewed, and nothing happens in between.
    pub is_regular: bool,
}

impl Model<'_> {
    pub(crate) fn likely(&self) -> impl Fn(InputId) -> f64 {
        |input| self.building[input].value.likely()
    }

    pub(crate) fn recipe(&self, cohort: Cohort) -> &Recipe {
        &self.building.recipes[cohort.recipe]
    }

    pub(crate) fn next_recipe(&self, cohort: Cohort) -> &Recipe {
        &self.building.recipes[cohort.next_recipe()]
    }

    pub(crate) fn account(&self, flow: FlowId) -> usize {
        self.account_of[self.building[flow].indicator.0 as usize]
    }

    /// The uncertain inputs of a recipe, some perhaps twice.
    pub(crate) fn uncertain(&self, recipe: &Recipe) -> impl Iterator<Item = InputId> {
        let inputs = recipe.inputs(self.building).chain(recipe.residual);
        inputs.filter(|&input| !self.building[input].value.is_certain())
    }

    /// Whether no input of a cohort or of its successor is uncertain.
    pub(crate) fn is_certain(&self, cohort: Cohort) -> bool {
        [self.recipe(cohort), self.next_recipe(cohort)]
            .iter()
            .all(|it| self.uncertain(it).next().is_none())
    }

    fn renewed<'r>(
        &self,
        recipe: &'r Recipe,
        account: usize,
    ) -> impl Iterator<Item = &'r ScaledFlow> {
        let flows = recipe.flows.iter();
        flows.filter(move |it| self.account(it.flow) == account && it.is_renewed(self.building))
    }

    /// Whether a renewal has a price. The cost of carrying the new product or of disposing
    /// of the old one is none, and nor is a cost of zero.
    pub(crate) fn is_priced(&self, recipe: &Recipe) -> bool {
        self.renewed(recipe, COST).map(|scaled| &self.building[scaled.flow]).any(|flow| {
            !matches!(flow.stage, Stage::Transportation | Stage::Disposal)
                && self.building[flow.value].value.upper() > 0.0
        })
    }

    /// What an amount of this account is multiplied by in a renewal.
    pub(crate) fn markup(&self, account: usize) -> f64 {
        if account == COST { self.on_cost } else { 1.0 }
    }

    /// What one renewal adds to an account.
    pub(crate) fn renewal_amount(
        &self,
        recipe: &Recipe,
        account: usize,
        draw: &impl Fn(InputId) -> f64,
    ) -> f64 {
        let amounts = self.renewed(recipe, account).map(|it| it.amount(self.building, draw));
        amounts.sum::<f64>() * self.markup(account)
    }

    /// What one renewal costs at the first year's prices, if it is priced. A place is never renewed.
    pub(crate) fn price(&self, recipe: &Recipe, draw: &impl Fn(InputId) -> f64) -> Option<f64> {
        let is_priced = !recipe.lasts_the_period && self.is_priced(recipe);
        is_priced.then(|| self.renewal_amount(recipe, COST, draw))
    }

    /// Gives the timeline of each cohort of the batch that `of` is in.
    pub(crate) fn timelines<D: Fn(InputId) -> f64>(
        &self,
        of: Cohort,
        draw: &D,
    ) -> impl Fn(&Cohort) -> Timeline + use<D> {
        let life_of = |recipe: &Recipe| recipe.life(self.building, self.period as f64, draw);
        let (recipe, life) = (self.recipe(of), life_of(self.recipe(of)));
        let whole = if recipe.residual_is_share { life } else { Some(1.0) };
        let left = recipe.residual.zip(whole).map(|(residual, whole)| draw(residual) * whole);
        let fixed_due = recipe.renew_in.map(|year| f64::from(year - self.calendar.start));
        let next_life = of.successor.and_then(|_| life_of(self.next_recipe(of)));
        move |cohort| {
            let surveyed_end = left.map(|left| cohort.surveyed + left);
            let timeline =
                Timeline { fixed_due, ..Timeline::new(cohort.installed, life, surveyed_end) };
            cohort.successor.map_or(timeline, |it| Timeline {
                next_life,
                by: it.by,
                fixed_due: it.due.or(fixed_due),
                ..timeline
            })
        }
    }

    /// Adds a need for each of a facility's cohorts.
    pub(crate) fn add_demand(
        &self,
        stock: &Stock,
        draw: &impl Fn(InputId) -> f64,
        to: &mut Demand,
    ) {
        let (offset, mut members) = (to.members(), stock.members.iter());
        for batch in Cohort::batches(&stock.cohorts) {
            let timeline = self.timelines(batch[0], draw);
            let price = self.price(self.next_recipe(batch[0]), draw);
            for (cohort, members) in batch.iter().zip(&mut members) {
                let ranks = members.iter().map(|asset| offset + asset);
                to.add(timeline(cohort), price, cohort.priority, ranks);
            }
        }
    }

    pub(crate) fn empty(&self) -> Tally {
        let slots = vec![0.0; self.period + 1];
        Tally {
            renewals: slots.clone(),
            unpriced: slots.clone(),
            backlog: 0.0,
            unpriced_backlog: 0.0,
            backlog_costs: slots,
            accounts: vec![Account::new(self.period); self.accounts],
        }
    }

    /// Adds batches of cohorts to a tally, with each input's value given by `draw` and money no object.
    pub(crate) fn tally<'c>(
        &self,
        mut tally: Tally,
        batches: impl Iterator<Item = &'c [Cohort]>,
        draw: &impl Fn(InputId) -> f64,
    ) -> Tally {
        let mut lives = Lives::new(self.period);
        batches.for_each(|it| self.add_batch(&mut tally, &self.batch(it), &mut lives, draw));
        tally
    }

    pub(super) fn batch<'c>(&self, cohorts: &'c [Cohort]) -> Batch<'c> {
        let (recipe, next) = (self.recipe(cohorts[0]), self.next_recipe(cohorts[0]));
        let flows = recipe.flows.iter().chain(&next.flows);
        let mut timings = flows.map(|scaled| self.building[scaled.flow].timing());
        let within_life =
            |it| matches!(it, Timing::EachLife | Timing::Cyclic(_) | Timing::Continuous(_));
        let has_amounts_within_life = timings.any(within_life);
        let is_pooled = cohorts.iter().any(|it| it.size != it.count);
        let has_other_due = recipe.residual.is_some()
            || recipe.renew_in.is_some()
            || cohorts[0].successor.is_some();
        Batch {
            cohorts,
            is_priced: self.is_priced(next),
            has_amounts_within_life,
            is_pooled,
            is_regular: !has_amounts_within_life && !is_pooled && !has_other_due,
        }
    }

    /// One step of [`Self::tally`]. `lives` is only room to work in.
    pub(super) fn add_batch(
        &self,
        tally: &mut Tally,
        batch: &Batch,
        lives: &mut Lives,
        draw: &impl Fn(InputId) -> f64,
    ) {
        let timeline = self.timelines(batch.cohorts[0], draw);
        let fill = |lives: &mut Lives, weight: fn(&Cohort) -> f64| {
            batch.begin(lives);
            for cohort in batch.cohorts {
                let weight = weight(cohort);
                timeline(cohort).on_time(self.period, |span| lives.add(&span, weight));
            }
        };
        fill(lives, |cohort| cohort.count);
        batch.add_counts(tally, lives);
        if batch.is_pooled {
            fill(lives, |cohort| cohort.size);
        }
        self.add_amounts(tally, batch.cohorts[0], lives, draw);
    }

    /// The tally of lives that are known, each with its weight, in runs of one batch.
    pub(crate) fn tally_spans<'l>(
        &self,
        spans: impl Iterator<Item = (&'l Cohort, &'l Span, f64)>,
        draw: &impl Fn(InputId) -> f64,
    ) -> Tally {
        let (mut tally, mut lives, mut spans) =
            (self.empty(), Lives::new(self.period), spans.peekable());
        while let Some(&(first, ..)) = spans.peek() {
            let batch = self.batch(std::slice::from_ref(first));
            batch.begin(&mut lives);
            while let Some((_, span, weight)) = spans.next_if(|it| it.0.is_of_batch(first)) {
                lives.add(span, weight);
            }
            batch.add_counts(&mut tally, &lives);
            self.add_amounts(&mut tally, *first, &lives, draw);
        }
        tally
    }

    /// The tally of a whole stock, whose cohorts have these lives.
    pub(crate) fn tally_all(
        &self,
        stock: &Stock,
        spans: &[Vec<Span>],
        draw: &impl Fn(InputId) -> f64,
    ) -> Tally {
        let all = stock.cohorts.iter().zip(spans).flat_map(|(cohort, spans)| {
            spans.iter().map(move |span| (cohort, span, f64::from(span.count)))
        });
        self.tally_spans(all, draw)
    }

    fn add_amounts(
        &self,
        tally: &mut Tally,
        batch: Cohort,
        lives: &Lives,
        draw: &impl Fn(InputId) -> f64,
    ) {
        self.add_flows(tally, self.next_recipe(batch), &lives.next, draw);
        if batch.successor.is_some() {
            self.add_flows(tally, self.recipe(batch), &lives.present, draw);
        }
    }

    fn add_flows(
        &self,
        tally: &mut Tally,
        recipe: &Recipe,
        due: &Due,
        draw: &impl Fn(InputId) -> f64,
    ) {
        for scaled in &recipe.flows {
            let (flow, amount) = (&self.building[scaled.flow], scaled.amount(self.building, draw));
            let index = self.account(scaled.flow);
            let Some(account) = tally.accounts.get_mut(index) else { continue };
            if scaled.is_renewed(self.building) {
                let amount = amount * self.markup(index);
                due.add_to(&mut account.slots[Activity::Renewal as usize], amount);
                account.backlog += due.backlog * amount;
                account.unused += due.life_left * amount;
                for &(slot, count) in due.backlog_renewed.iter().filter(|_| index == COST) {
                    tally.backlog_costs[slot] += count * amount;
                }
            }
            let slots = &mut account.slots[Activity::within_life(flow.stage) as usize];
            match flow.timing() {
                Timing::Renewal => {}
                Timing::Start => account.installation += due.installed * amount,
                Timing::End => account.end_of_life += due.standing * amount,
                Timing::Apart => account.beyond += (due.installed + due.renewed) * amount,
                Timing::EachLife => {
                    due.add_to(slots, amount);
                    for (span, count) in &due.lives {
                        span.installation().spread(count * amount, slots);
                    }
                }
                Timing::Cyclic(_) => due.lives.iter().for_each(|(span, count)| {
                    span.cycles(flow.cycle, |run| run.spread(count * amount, slots));
                }),
                Timing::Continuous(years) => due.in_use.iter().for_each(|&(times, count)| {
                    let yearly = count * amount / years;
                    years_between(times, self.period, |year, _, share| {
                        slots[year] += yearly * share
                    });
                }),
            }
        }
    }
}

impl Batch<'_> {
    fn begin(&self, lives: &mut Lives) {
        lives.clear(self.cohorts[0].successor.is_some(), self.has_amounts_within_life);
    }

    fn add_counts(&self, tally: &mut Tally, Lives { next: due, .. }: &Lives) {
        if self.cohorts[0].successor.is_some_and(|it| it.is_removal) {
            return;
        }
        due.add_to(&mut tally.renewals, 1.0);
        tally.backlog += due.backlog;
        if !self.is_priced {
            due.add_to(&mut tally.unpriced, 1.0);
            tally.unpriced_backlog += due.backlog;
        }
    }
}

impl Span {
    /// Those of some sorted seats of its cohort that it is a life of.
    pub(crate) fn among<'s>(&self, seats: &'s [Seat]) -> &'s [Seat] {
        let before = |position: u32| seats.partition_point(|seat| seat.position < position);
        &seats[before(self.first)..before(self.first + self.count)]
    }
}
