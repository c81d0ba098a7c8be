//! Check COBie handover workbooks, fill in service lives and impacts
//! (ISO 15686-4), and plan replacements.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod calc;
mod catalogue;
mod changes;
mod check;
mod diff;
mod error;
mod explain;
mod finding;
mod formats;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod inventory;
mod limits;
mod merge;
mod plan;
mod readings;
mod report;
mod schema;
mod settings;
mod store;
mod template;
mod text;
mod update;
mod value;
mod workbook;

pub use catalogue::*;
pub use changes::{Changes, Output};
pub use check::*;
pub use diff::*;
pub use error::{Error, ErrorKind, Result};
pub use explain::{Explained, Explanation, Section, Step, explain};
pub use finding::{Finding, Severity};
pub use formats::*;
pub use inventory::{Inventory, TypeMembers};
pub use limits::MAX_FILE_BYTES;
pub use merge::*;
pub use plan::*;
pub use report::{Figure, IndicatorTotal, StageTotal, digest};
pub use settings::Settings;
pub use store::Level;
pub use template::*;
pub use text::printable;
pub use update::{TypeCount, Uncertainty, Update, UpdateOptions, UpdateSummary, Written, update};
pub use value::DecimalMark;
pub use workbook::{Format, Workbook};
