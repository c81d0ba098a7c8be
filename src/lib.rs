//! Check COBie handover workbooks, fill in service lives and impacts
//! (ISO 15686-4), and plan replacements.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod calc;
mod error;
mod finding;
mod formats;
mod limits;
mod schema;
mod settings;
mod store;
mod text;
mod value;
mod workbook;

pub use error::{Error, ErrorKind, Result};
pub use finding::{Finding, Severity};
pub use limits::MAX_FILE_BYTES;
pub use settings::Settings;
pub use store::Level;
pub use text::printable;
pub use value::DecimalMark;
pub use workbook::{Format, Workbook};
