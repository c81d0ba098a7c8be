//! The refusals that the formats share.

use std::fmt::Display;

use crate::diagnostics::error::{Error, ErrorKind};
use crate::text::{quote, shorten};

/// What went wrong inside a part, before it is known what the user calls that part.
#[derive(Debug)]
pub(crate) enum Fault {
    /// Holds the cause as a clause, such as "a tag is not closed".
    Damaged(String),
    Refused(Error),
}

pub(crate) type Parsed<T> = Result<T, Fault>;

#[cold]
pub(crate) fn damaged(cause: impl Display) -> Fault {
    Fault::Damaged(cause.to_string())
}

impl Fault {
    pub fn about(self, subject: &str) -> Error {
        match self {
            Self::Refused(error) => error,
            Self::Damaged(cause) => Error::new(
                ErrorKind::Unreadable,
                format!(
                    "{subject} is damaged ({}). Get a fresh copy of the file, \
                     or let Excel repair it and save it again.",
                    shorten(&cause, 200)
                ),
            ),
        }
    }

    pub fn in_sheet(self, name: &str) -> Error {
        self.about(&format!("The sheet {}", quote(name)))
    }

    pub fn in_part(self, path: &str) -> Error {
        self.about(&format!("The workbook's part {}", quote(path)))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        damaged(error)
    }
}

impl From<zip::result::ZipError> for Fault {
    fn from(error: zip::result::ZipError) -> Self {
        damaged(error)
    }
}

pub(crate) fn encrypted() -> Error {
    Error::new(
        ErrorKind::Encrypted,
        "The file is encrypted. Open it in Excel, remove the password \
         (File, Info, Protect Workbook) and save a copy.",
    )
}

pub(crate) fn not_a_workbook() -> Error {
    Error::new(
        ErrorKind::Unreadable,
        "The file is not a workbook. Choose the COBie workbook, such as an .xlsx file, \
         or a zip that holds a CSV file for each sheet.",
    )
}

/// `limit` completes "past the limit of".
pub(crate) fn past_limit(limit: impl Display) -> Error {
    let message = format!(
        "The workbook is past the limit of {limit}. Save it again in Excel; \
         if that does not help, split it by building or by trade."
    );
    Error::new(ErrorKind::Limit, message)
}
