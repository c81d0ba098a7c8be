//! Why a command was not done.

use std::fmt::Display;
use std::path::Path;

use cobie::Hinted;

use super::wording;

pub type Result<T> = std::result::Result<T, Failure>;

/// The place, the cause and the remedy in one message, and the place again for a program.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
#[allow(dead_code, reason = "python/ compiles this module too, and reads the place")]
pub struct Failure {
    pub message: String,
    pub file: Option<String>,
    pub sheet: Option<String>,
    pub cell: Option<String>,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), file: None, sheet: None, cell: None }
    }

    /// One whose message begins with the file that it is about.
    pub fn of_file(path: impl AsRef<Path>, why: impl Display) -> Self {
        let file = path.as_ref().display().to_string();
        Self { message: format!("{file}: {why}"), file: Some(file), sheet: None, cell: None }
    }

    /// An error whose remedy stays in the library's words, for when no flag would mend it.
    pub fn unworded(error: cobie::Error) -> Self {
        let [file, sheet, cell] =
            [error.file(), error.sheet(), error.cell()].map(|part| part.map(str::to_owned));
        Self { message: error.to_string(), file, sheet, cell }
    }

    /// For a system that has no thread to give.
    pub fn not_started(error: impl Display) -> Self {
        Self::new(format!(
            "The work cannot be started: {error}. Close other programs and try again."
        ))
    }
}

impl From<cobie::Error> for Failure {
    fn from(error: cobie::Error) -> Self {
        Self::unworded(error.worded(wording::of))
    }
}
