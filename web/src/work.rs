//! A draft as a `Project`, and the results that are kept from one request to the next.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{SystemTime, UNIX_EPOCH};

use cobie::{Building, Check, Options, PlanOptions, Portfolio, Project};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::Result;
use crate::draft::{Assembled, Draft};
use crate::store::{Inputs, Store};

const SECONDS_A_DAY: u64 = 86_400;

#[wasm_bindgen]
extern "C" {
    /// The worker's `progress.report`, which takes the share of a job that is done.
    #[wasm_bindgen(js_namespace = progress, js_name = report)]
    fn report_progress(share: f64);
}

/// The latest result of one kind, with all that it was made from.
struct Kept<T>(RefCell<Option<(Value, Rc<T>)>>);

impl<T> Default for Kept<T> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

impl<T> Kept<T> {
    fn of(&self, inputs: Value, make: impl FnOnce() -> Result<T>) -> Result<Rc<T>> {
        let earlier = self.0.take().filter(|(earlier, _)| *earlier == inputs);
        let result = match earlier {
            Some((_, result)) => result,
            None => Rc::new(make()?),
        };
        self.0.replace(Some((inputs, result.clone())));
        Ok(result)
    }
}

/// They are in the library's own words, as files are.
#[derive(Default)]
pub struct Results {
    checks: Kept<Vec<Check>>,
    estate: Kept<Estate>,
    unlimited: Kept<Portfolio>,
    budgeted: Kept<Portfolio>,
    whole: Kept<Portfolio>,
}

/// The buildings, resolved once for every budget.
struct Estate {
    buildings: Vec<Building>,
    options: PlanOptions,
}

pub struct Work<'s> {
    pub project: Project<Inputs>,
    pub assembled: Assembled,
    pub now: SystemTime,
    draft: Draft,
    results: &'s Results,
}

impl<'s> Work<'s> {
    pub fn new(draft: Draft, store: &Store, results: &'s Results, now: SystemTime) -> Result<Self> {
        let assembled = draft.assemble(store)?;
        let mut options = assembled.options()?;
        (options.plan.keep_events, options.settings.today) = (false, Some(now));
        let project = Project::new(options, assembled.inputs.clone());
        Ok(Self { project, assembled, now, draft, results })
    }

    /// The project with some other options.
    pub fn variant(&self, change: impl FnOnce(&mut Options)) -> Project<Inputs> {
        let mut options = self.project.options().clone();
        change(&mut options);
        Project::new(options, self.assembled.inputs.clone())
    }

    pub fn buildings(&self) -> usize {
        self.project.options().files.workbooks.len()
    }

    pub fn checks(&self) -> Result<Rc<Vec<Check>>> {
        let (options, files) = (&self.draft.options, &self.draft.files);
        let decimal = &options["settings"]["decimal"];
        let read =
            ["workbooks", "requirements", "since", "documents"].map(|list| &options["files"][list]);
        let inputs = json!([files, read, decimal, options["check"], options["ifc"]]);
        self.results.checks.of(inputs, || self.project.check(report_progress))
    }

    /// The plan without a budget, scenarios or ranges.
    pub fn unlimited_plan(&self) -> Result<Rc<Portfolio>> {
        self.results.unlimited.of(self.without_budget(), || {
            let estate = self.estate()?;
            let mut options = estate.options.clone();
            (options.budget, options.samples) = (None, 0);
            Ok(Portfolio::of(&estate.buildings, &options, |_| {})?)
        })
    }

    /// The plan without scenarios. Another budget needs no new reading.
    pub fn budgeted_plan(&self, has_ranges: bool) -> Result<Rc<Portfolio>> {
        self.results.budgeted.of(json!([self.everything(), has_ranges]), || {
            let estate = self.estate()?;
            let mut options = estate.options.clone();
            options.budget = options.budget.or_else(|| self.project.options().plan.budget.clone());
            options.samples *= u32::from(has_ranges);
            Ok(Portfolio::of(&estate.buildings, &options, report_progress)?)
        })
    }

    pub fn whole_plan(&self, has_ranges: bool) -> Result<Rc<Portfolio>> {
        self.results.whole.of(json!([self.everything(), has_ranges]), || {
            let project = self.variant(|options| options.plan.samples *= u32::from(has_ranges));
            project.plan(self.now, report_progress)
        })
    }

    /// Only their list needs the events, which are many.
    pub fn plan_with_events(&self) -> Result<Portfolio> {
        let change = |options: &mut Options| {
            (options.plan.keep_events, options.plan.samples) = (true, 0);
        };
        self.variant(change).plan(self.now, report_progress)
    }

    fn estate(&self) -> Result<Rc<Estate>> {
        self.results.estate.of(self.without_budget(), || {
            let project = self.variant(|options| {
                options.plan.budget = None;
                options.files.scenarios.clear();
            });
            let options = project.plan_options(self.now)?;
            Ok(Estate { buildings: project.buildings(&options)?, options })
        })
    }

    /// All that a result may depend on.
    fn everything(&self) -> Value {
        let seconds = self.now.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        json!({ "draft": self.draft, "day": seconds / SECONDS_A_DAY })
    }

    fn without_budget(&self) -> Value {
        let mut inputs = self.everything();
        inputs["draft"]["options"]["plan"]["budget"] = Value::Null;
        inputs
    }
}
