//! `cobie plan`.

use std::path::PathBuf;

use cobie::{Breakdown, Hinted};

use super::console::{self, Progress};
use super::flags::{SettingsArgs, choice, default, set, set_list};
use super::plan_flags::PlanArgs;
use super::project::ProjectArgs;
use super::reports::{self, Medium, Reports};
use super::{Done, Result, clock, estate, files, wording};

const EXAMPLES: &str = "\
Examples:
  cobie plan handover.xlsx --catalogue typical         with typical lives, prices and carbon
  cobie plan handover.xlsx --period 30 --discount 3.5 --report plan.html
  cobie plan handover.xlsx --budget 50000              what waits, and what would be enough
  cobie plan handover.xlsx --scenario heat-pumps.xlsx  what another choice would save
  cobie plan handover.xlsx --by floor --report plan.xlsx --report events.csv
  cobie plan estate/ --json                            each workbook in a folder, and their sum";

/// Plan renewals, their cost and their carbon, year by year
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// COBie workbooks, or folders of them [default: from cobie.toml]
    #[arg(value_name = "IN")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    settings: SettingsArgs,
    #[command(flatten)]
    terms: PlanArgs,
    /// A table of other successors for some components, to compare with the plan. May be repeated
    #[arg(long = "scenario", value_name = "FILE")]
    scenarios: Vec<PathBuf>,
    /// Also break the plan down
    #[arg(long, value_name = "WHAT", ignore_case = true, value_parser = choice::<Breakdown>())]
    by: Option<Breakdown>,
    /// Monte Carlo samples of the uncertain values; 0 gives no ranges. Under a budget, the default is 1000
    #[arg(long, value_name = "N", default_value = default(|it| it.plan.samples), allow_negative_numbers = true)]
    samples: Option<u32>,
    /// The seed of the samples
    #[arg(long, value_name = "N", default_value = default(|it| it.plan.seed), allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Print the plan as JSON
    #[arg(long)]
    json: bool,
    /// Write a report: .html, .xlsx, or .csv with a row for each event. May be repeated
    #[arg(long, value_name = "FILE")]
    report: Vec<PathBuf>,
    /// Replace an existing .xlsx report
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    project: ProjectArgs,
}

impl Args {
    pub fn run(self) -> Result<Done> {
        let (mut setup, now) = (self.project.setup(self.inputs)?, clock::now()?);
        self.settings.apply(&mut setup.options);
        self.terms.apply(&mut setup.options);
        set_list(&mut setup.options.files.scenarios, self.scenarios);
        let plan = &mut setup.options.plan;
        plan.samples_are_chosen |= self.samples.is_some();
        set(&mut plan.by, self.by);
        set(&mut plan.samples, self.samples);
        set(&mut plan.seed, self.seed);
        plan.keep_events = self.report.iter().any(|path| files::extension(path) == "csv");
        let first = setup.options.files.workbooks[0].clone();
        let (project, inputs) = setup.open_estate(&self.report)?;
        let reports = Reports::new(&self.report, &["html", "xlsx", "csv"], self.force, &inputs)?;

        let progress = Progress::new(2);
        let plan = || project.plan(now, |share| progress.advance(share));
        let portfolio = progress.step("planning", plan)?;
        if portfolio.plans().is_empty() {
            return Err(estate::no_workbook(&first));
        }
        let make = |medium, _: &_| match medium {
            Medium::Csv => Ok(portfolio.to_csv()?),
            _ => reports::render(portfolio.report(), medium),
        };
        let wrote = progress.step("writing", || reports.write(make))?;
        drop(progress);

        let portfolio = portfolio.worded(wording::of);
        let findings: Vec<_> = portfolio.findings().cloned().collect();
        console::warn(&findings);
        if self.json {
            console::print_json(&portfolio)?;
        } else {
            let gap = if wrote.is_empty() { "" } else { "\n" };
            console::print(wrote + gap + &reports::text(portfolio.report()))?;
        }
        Ok(Done::after(&findings))
    }
}
