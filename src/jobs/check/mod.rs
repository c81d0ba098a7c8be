//! Accepting or rejecting a deliverable: the rules and the client's requirements.

mod amounts;
mod as_read;
mod assets;
mod causes;
mod cells;
mod completeness;
pub(super) mod deliverable;
mod documents;
mod fitness;
pub(super) mod forms;
mod keys;
mod lives;
mod model;
pub(super) mod namesakes;
mod pass_mark;
mod picks;
pub(super) mod references;
pub(crate) mod registry;
mod relations;
mod report;
mod requirements;
pub(crate) mod rules;
mod run;
mod scope;
pub(super) mod serials;
mod since;
mod specifications;
pub(super) mod structure;
pub(crate) mod summary;
mod trades;

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

pub(crate) use as_read::structural_faults;
pub use causes::RootCause;
pub use completeness::{AssetCompleteness, Completeness};
pub use fitness::{Fitness, FitnessGap, Purpose};
pub use registry::RuleDescription;
pub use report::CheckReport;
pub use scope::LeftOut;
pub use since::{CauseProgress, Since};
pub use specifications::{SpecificationResult, SpecificationStatus};
pub use summary::{Cause, CheckSummary, ColumnSummary, SheetSummary};
pub use trades::{CheckBy, Trade};

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::{Finding, Place};
use crate::schema::Column;
use crate::schema::checks::Checks;
use crate::tables::requirements::{Requirements, Scope, is_pass_mark};
use crate::value::DecimalMark;
use crate::workbook::Workbook;

/// How far the project is. A design need not name products and dates yet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// Manufacturers, models, warranties, dates and files may be `n/a`.
    Design,
    /// The handover.
    #[default]
    Construction,
}

impl Phase {
    /// The NBIMS checks on a column in this phase.
    fn checks(self, column: &Column) -> Checks {
        match self {
            Self::Design => column.design,
            Self::Construction => column.construction,
        }
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Design { "design" } else { "construction" })
    }
}

/// Which rules are applied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RuleSet {
    /// Every rule. A fault is reported once, even if it breaks several.
    #[default]
    All,
    /// Only the NBIMS-US V3 quality check, with a finding for each rule that a cell breaks.
    Nbims,
}

/// What [`check`] looks for.
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct CheckOptions {
    /// The phase; construction by default.
    pub phase: Phase,
    /// The rules; all by default.
    pub rules: RuleSet,
    /// The names of rules whose findings are left out.
    pub ignore: Vec<String>,
    /// Whether a warning fails the deliverable too.
    pub strict: bool,
    /// The kinds of product, such as `duct-fitting`, that are out of scope with those below them.
    pub exclude_kinds: Vec<String>,
    /// The categories, by code or title, that are out of scope.
    pub exclude_categories: Vec<String>,
    /// The [score](CheckSummary::score), in percent, with which a deliverable passes in spite of
    /// errors. If requirements set one too, the highest holds.
    pub pass_mark: Option<f64>,
    /// What to share the findings out by.
    pub by: Option<CheckBy>,
    /// An earlier delivery, to tell what was mended since and what is new.
    #[serde(skip)]
    pub since: Option<Arc<Workbook>>,
    /// The decimal mark of text such as `2,000`. Without one, the comma rules decide.
    #[serde(skip)]
    pub decimal: Option<DecimalMark>,
    /// The client's own requirements, which apply beside either set of rules.
    #[serde(skip)]
    pub requirements: Vec<Requirements>,
    /// The paths of the files that were handed over, below their common folder.
    /// With them, each Document row must name one.
    #[serde(rename = "delivered-files")]
    pub documents: Option<Vec<String>>,
}

impl CheckOptions {
    /// What these options and their requirements put out of scope.
    ///
    /// # Errors
    ///
    /// [`Self::exclude_kinds`] has a name that no kind has.
    pub fn scope(&self) -> Result<Scope> {
        let mut scope = Scope::without(&self.exclude_kinds, &self.exclude_categories)?;
        scope.entries.extend(self.requirements.iter().flat_map(|file| file.scope.iter().cloned()));
        Ok(scope)
    }

    /// Refuses the values that are impossible whatever the workbook holds.
    pub(crate) fn validate(&self) -> Result<()> {
        self.ignored_rules().and(self.scope()).and(self.highest_pass_mark()).map(drop)
    }

    fn ignored_rules(&self) -> Result<Vec<&'static str>> {
        let ignored = self.ignore.iter().map(|name| Ok(RuleDescription::named(name)?.name));
        let mut ignored = ignored.collect::<Result<Vec<_>>>()?;
        // This is the plan's name for the same check.
        if ignored.contains(&crate::jobs::plan::rules::SHORT_OF_DESIGN_LIFE.name) {
            ignored.push(rules::LIFE_BELOW_DESIGN.name);
        }
        Ok(ignored)
    }

    fn highest_pass_mark(&self) -> Result<Option<f64>> {
        if let Some(mark) = self.pass_mark.filter(|&mark| !is_pass_mark(mark)) {
            let message = format!(
                "{mark} is no pass mark. Give a percentage above 1 and up to 100, such as 95."
            );
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        let of_files = self.requirements.iter().filter_map(|file| file.pass_mark);
        Ok(of_files.chain(self.pass_mark).reduce(f64::max))
    }
}

/// The result of checking one deliverable. It displays as a summary of one screen.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// The verdict, the counts and the causes.
    pub summary: CheckSummary,
    /// Every finding, in the order of the sheets, rows and columns.
    pub findings: Vec<Finding>,
}

/// Checks a deliverable.
///
/// ```no_run
/// let book = cobie::Workbook::read("handover.xlsx", std::fs::read("handover.xlsx")?)?;
/// let check = cobie::check(&book, &cobie::CheckOptions::default())?;
/// println!("{check}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The options name a rule or a kind that does not exist, or have an impossible pass mark.
pub fn check(book: &Workbook, options: &CheckOptions) -> Result<Check> {
    run::check(book, options)
}

impl Check {
    /// The result for a file that could not be read, so that a report on several does not hide it.
    pub fn unread(file: &str, reason: &str, options: &CheckOptions) -> Self {
        let place = Place { file: file.into(), ..Place::default() };
        let findings =
            vec![Finding { root_cause: Some(0), ..rules::UNREADABLE_FILE.at(place, reason) }];
        let mut summary = CheckSummary::new(file, options, Vec::new(), &findings);
        summary.root_causes.push(RootCause::only(&findings[0]));
        Self { summary, findings }
    }
}
