//! Check COBie handover workbooks, fill in service lives and impacts
//! (ISO 15686-4), and plan replacements.
//!
//! The library takes bytes and gives bytes; files and the clock are the caller's.
//! Read a [`Workbook`], and hand it to a job: [`check()`], [`fix()`], [`update()`],
//! [`explain()`], [`plan()`], [`diff()`] or [`merge()`]. A fault in the data is a
//! [`Finding`] in the job's result, and an [`Error`] means that nothing was done.
//! A [`Project`] runs the same jobs on named inputs, with one set of [`Options`].
//!
//! ```
//! use cobie::{Format, UpdateOptions, Workbook};
//!
//! let book = Workbook::read("example.xlsx", std::fs::read("fixtures/example.xlsx")?)?;
//! let update = cobie::update(&book, &UpdateOptions::new(std::time::SystemTime::now()))?;
//! assert_eq!(update.summary.components, 60);
//!
//! let bytes = update.changes.save(Format::Xlsx)?.bytes;
//! let updated = Workbook::read("updated.xlsx", bytes)?;
//! assert!(cobie::check(&updated, &Default::default())?.findings.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod building;
mod calc;
mod diagnostics;
mod formats;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod ifc;
mod jobs;
mod kinds;
mod project;
mod report;
mod schema;
mod tables;
#[cfg(test)]
mod testing;
mod text;
mod value;
mod workbook;

pub use building::settings::Settings;
pub use building::{
    Address, Building, ComponentRecord, DateRecord, Fact, GroupRecord, JobRecord, KindRecord,
    Level, Origin, SurveyRecord, TableUse, TypeRecord, WarrantyRecord,
};
pub use calc::apart::CountedApart;
pub use calc::figure::{IndicatorTotal, StageTotal, TotalDetails};
pub use calc::quotations::Quotation;
pub use diagnostics::error::{Error, ErrorKind, Result};
pub use diagnostics::finding::{Asset, Finding, Severity};
pub use diagnostics::hint::{Hint, Hinted, Rate, Wording};
pub use diagnostics::limits::MAX_FILE_BYTES;
pub use ifc::ReadOptions;
pub use jobs::catalogue::{
    CatalogueSheet, Declaration, KnownValue, LearnOptions, LearntLife, LearntLives, ListedType,
    Suggestion, TypeList, list_types,
};
pub use jobs::check::{
    AssetCompleteness, Cause, CauseProgress, Check, CheckBy, CheckOptions, CheckReport,
    CheckSummary, ColumnSummary, Completeness, Fitness, FitnessGap, LeftOut, Phase, Purpose,
    RootCause, RuleDescription, RuleSet, SheetSummary, Since, SpecificationResult,
    SpecificationStatus, Trade, check,
};
pub use jobs::convert::{Changes, CsvFiles, Output};
pub use jobs::diff::diff_with_plan;
pub use jobs::diff::{
    CellChange, ChangeKind, Diff, LifeChange, RowChange, SheetDiff, TotalChange, diff,
};
pub use jobs::explain::{Explained, Explanation, Section, Step, explain};
pub use jobs::export::{
    Export, ExportOptions, ExportSummary, ExportTable, Exported, ExportedTable, TableKind,
    Template, TemplateColumn, export,
};
pub use jobs::fix::{Fix, FixOptions, FixSummary, Mend, MendKind, fix};
pub use jobs::inventory::{Inventory, TypeMembers};
pub use jobs::merge::{Conflict, ConflictCell, Merge, MergeSummary, MergedSheet, Prefer, merge};
pub use jobs::new::Region;
pub use jobs::plan::{
    Backlog, Breakdown, DrivenTotal, DueRenewal, EndingWarranty, FacilityPlan, JobHours,
    LifeComparison, Percentiles, Plan, PlanAmount, PlanAssumptions, PlanCoverage, PlanGroup,
    PlanIndicator, PlanOptions, PlanSource, PlanTotals, PlanYear, Portfolio, PriceLevel,
    SpreadDriver, plan, plan_with_progress,
};
pub use jobs::plan::{
    BudgetLevel, ChangeReason, Decision, IndicatorChange, OldAndNew, PlanChange, PlanExcerpt,
    ReplacementValue, ScenarioPlan, TypeChange, Waiting,
};
pub use jobs::survey::{SurveyAsset, SurveyOptions, SurveySheet};
pub use jobs::update::{
    TypeCount, Uncertainty, Update, UpdateOptions, UpdateSummary, Written, update,
};
pub use project::{
    CatalogueDraft, CatalogueOptions, InMemory, InputFiles, InputRole, MergeOptions, Options,
    Project, ProjectArchive, Source,
};
pub use report::{Report, digest, digest_worded};
pub use tables::budget::Budget;
pub use tables::catalogue::{Catalogue, CatalogueRow};
pub use tables::money::Money;
pub use tables::owner::scenarios::Scenarios;
pub use tables::owner::{OwnerTable, OwnerTables};
pub use tables::requirements::{Requirements, Scope};
pub use text::printable;
pub use value::{DecimalMark, Figure};
pub use workbook::{Format, Workbook};
