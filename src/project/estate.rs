//! The plans of a project: of all its workbooks, of one for a database, and of two to compare.

use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use rayon::prelude::*;

use super::{Project, Source};
use crate::jobs::plan::{plan_together, resolve};
use crate::{
    Budget, Building, Diff, Error, ErrorKind, Format, Output, PlanOptions, Portfolio, Settings,
};

/// The most workbooks that are in memory at once.
pub(super) const AT_ONCE: usize = 4;

enum Outcome<T, E> {
    Done(T),
    Unread(E),
    Refused(E),
}

impl<S: Source> Project<S> {
    /// The options of a plan that is made at this time, with the files that they name.
    /// With [`Building::plan`], they give one plan after another of a building that is resolved once.
    pub fn plan_options(&self, now: SystemTime) -> Result<PlanOptions, S::Error> {
        let mut options = self.plan_options_with(self.estate_settings()?, now)?;
        for name in &self.options.files.scenarios {
            options.settings.scenarios.add(&name.to_string_lossy(), self.source.bytes(name)?)?;
        }
        Ok(options)
    }

    /// Without the scenarios.
    fn plan_options_with(
        &self,
        settings: &Settings,
        now: SystemTime,
    ) -> Result<PlanOptions, S::Error> {
        let mut options = self.options.plan.dated(now);
        options.settings = settings.at(now);
        if let Some(name) = &self.options.files.budget {
            if options.budget.is_some() {
                let message = "The project has a budget both as this file and as an amount. Keep one of them.";
                return Err(Error::new(ErrorKind::InvalidOption, message)
                    .in_file(&name.to_string_lossy())
                    .into());
            }
            options.budget = Some(Budget::read(&name.to_string_lossy(), self.source.bytes(name)?)?);
        }
        options.validate()?;
        Ok(options)
    }

    /// Plans each workbook as [`plan`](crate::plan()) does, and adds the plans up. All share one
    /// budget. Unless the options give a start, it is the year of `now`. Calls `progress` with the
    /// share that is done, from 0 to 1.
    pub fn plan(
        &self,
        now: SystemTime,
        progress: impl Fn(f64) + Sync,
    ) -> Result<Portfolio, S::Error> {
        let options = self.plan_options(now)?;
        self.workbook_count()?;
        let mut failure = None;
        if options.budget.is_none() {
            // No facility waits for another, so none is kept.
            let plan = |building, advance: &mut dyn FnMut(f64)| {
                plan_together(&[&building], &options, advance)
            };
            let sum = Portfolio::join(
                self.each_building(&options, &progress, &plan, &mut failure).flatten(),
            )?;
            return failure.map_or(Ok(sum), Err);
        }
        // Of the whole work, reading takes most where nothing is sampled.
        let reading = if options.samples == 0 { 0.8 } else { 0.2 };
        let buildings = self.read_buildings(&options, &|share| progress(share * reading))?;
        let sample = |share| progress(reading + share * (1.0 - reading));
        let sum = Portfolio::of(&buildings, &options, sample)?;
        progress(1.0);
        Ok(sum)
    }

    /// Each workbook's building, for [`Portfolio::of`] to plan at one budget after another.
    /// The `options` are those of [`Self::plan_options`].
    pub fn buildings(&self, options: &PlanOptions) -> Result<Vec<Building>, S::Error> {
        self.workbook_count()?;
        self.read_buildings(options, &|_| {})
    }

    fn read_buildings(
        &self,
        options: &PlanOptions,
        progress: &(impl Fn(f64) + Sync),
    ) -> Result<Vec<Building>, S::Error> {
        let (keep, mut failure) = (|it, _: &mut dyn FnMut(f64)| Ok(it), None);
        let buildings = self.each_building(options, progress, &keep, &mut failure).collect();
        failure.map_or(Ok(buildings), Err)
    }

    /// What `work` makes of each workbook's building, a few at a time. It ends at the first `failure`.
    fn each_building<'a, T: Send + 'a>(
        &'a self,
        options: &'a PlanOptions,
        progress: &'a (impl Fn(f64) + Sync),
        work: &'a (impl Fn(Building, &mut dyn FnMut(f64)) -> crate::Result<T> + Sync),
        failure: &'a mut Option<S::Error>,
    ) -> impl Iterator<Item = T> + 'a {
        let (count, workbooks_done) = (self.workbooks.len(), Mutex::new(0.0));
        let outcome = move |index: usize| {
            let mut own_share = 0.0;
            let mut advance = |share: f64| {
                let mut done = workbooks_done.lock().unwrap_or_else(PoisonError::into_inner);
                *done += share - std::mem::replace(&mut own_share, share);
                progress((*done / count as f64).min(1.0));
            };
            let outcome = match self.one_of_all(index).map(|book| resolve(&book, options)) {
                Err(error) => Outcome::Unread(error),
                Ok(building) => match building.and_then(|it| work(it, &mut advance)) {
                    Ok(made) => Outcome::Done(made),
                    Err(error) => Outcome::Refused(error.into()),
                },
            };
            advance(1.0);
            outcome
        };
        let round = rayon::current_num_threads().min(AT_ONCE);
        let outcomes = (0..count).step_by(round).flat_map(move |first| {
            (first..count.min(first + round)).into_par_iter().map(&outcome).collect::<Vec<_>>()
        });
        let named = outcomes.zip(&self.options.files.workbooks);
        let made = named.map_while(move |(outcome, name)| match outcome {
            Outcome::Done(made) => Some(Some(made)),
            Outcome::Unread(_) if self.source.leaves_out(name) => Some(None),
            Outcome::Unread(error) | Outcome::Refused(error) => {
                *failure = Some(error);
                None
            }
        });
        made.flatten()
    }

    /// As [`Self::diff`], and how the plan moved, as [`diff_with_plan`](crate::diff_with_plan()) gives it.
    pub fn diff_with_plan(&self, now: SystemTime) -> Result<Diff, S::Error> {
        // The two are one building, so each of the owner's rows is for both.
        let options = self.plan_options_with(self.settings()?, now)?;
        let [old, new] = self.deliveries()?;
        Ok(crate::diff_with_plan(&old, &new, &options)?)
    }

    /// A workbook as an SQLite database, as [`Self::convert`] gives it, with its plan's years and events.
    pub fn database(&self, index: usize, now: SystemTime) -> Result<Output, S::Error> {
        let mut options = self.plan_options_with(self.estate_settings()?, now)?;
        (options.samples, options.keep_events, options.by) = (0, true, None);
        let output = self.convert(index, Format::Sqlite)?;
        Ok(crate::plan(self.workbook(index)?, &options)?.add_to_database(output)?)
    }
}
