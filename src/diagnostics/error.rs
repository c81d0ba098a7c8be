//! Why a job could not be done at all. Faults in the data are findings instead.

use std::borrow::Cow;
use std::fmt;

use super::finding::{Place, column_letters};
use super::hint::{Hint, Hinted, Wording};
use crate::text::printable;

/// The result of a job that may be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file is empty, cut short, damaged or of a format that is not read.
    Unreadable,
    /// The file is protected by a password.
    Encrypted,
    /// The file was read, but does not hold what the job needs.
    WrongContent,
    /// The input or the result is past a stated limit.
    Limit,
    /// An option has an impossible value.
    InvalidOption,
    /// No row has the name that was asked for.
    NotFound,
    /// The result cannot be written in the format asked for.
    Unwritable,
}

/// A refusal: one message that names the file, the cause and the remedy.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    /// Boxed, as every `Result` has the size of its error.
    place: Box<ErrorPlace>,
    message: String,
    /// The remedy with its present words, where those depend on the front end.
    hint: Option<Box<(Hint, Cow<'static, str>)>>,
}

#[derive(Clone, Debug, Default)]
struct ErrorPlace {
    file: Option<String>,
    /// In a file of text.
    line: Option<usize>,
    sheet: Option<String>,
    cell: Option<String>,
}

impl Error {
    /// `message` gives the cause, then the remedy, as sentences.
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, place: Box::default(), message: message.into(), hint: None }
    }

    /// Ends the message with a remedy that each front end words.
    pub(crate) fn with_hint(self, hint: Hint) -> Self {
        Self { hint: Some(Box::new((hint, hint.text().into()))), ..self }
    }

    /// The remedy that the message ends with, if a front end may word it.
    pub fn hint(&self) -> Option<Hint> {
        self.hint.as_deref().map(|(hint, _)| *hint)
    }

    /// Names the file, unless one is named already.
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.place.file.get_or_insert_with(|| file.to_owned());
        self
    }

    /// Names a file of text and its line, unless a file is named already.
    pub(crate) fn in_line(mut self, file: &str, line: usize) -> Self {
        if self.place.file.is_none() {
            self.place.line = Some(line);
        }
        self.in_file(file)
    }

    /// Records the cell that the message names.
    pub(crate) fn in_cell(mut self, sheet: &str, row: u32, column: Option<u16>) -> Self {
        self.place.sheet = Some(sheet.to_owned()).filter(|sheet| !sheet.is_empty());
        self.place.cell =
            column.filter(|_| row > 0).map(|it| format!("{}{row}", column_letters(it)));
        self
    }

    /// A refusal of what one cell holds. The `message` goes after the cell's address.
    pub(crate) fn at(kind: ErrorKind, place: &Place, message: impl fmt::Display) -> Self {
        let error = Self::new(kind, format!("{place}: {message}"));
        error.in_file(&place.file).in_cell(&place.sheet, place.row, place.index)
    }

    /// The name of the file that is refused.
    pub fn file(&self) -> Option<&str> {
        self.place.file.as_deref()
    }

    /// The sheet, where one of its cells is refused.
    pub fn sheet(&self) -> Option<&str> {
        self.place.sheet.as_deref()
    }

    /// The address of the cell that is refused, such as `B3`.
    pub fn cell(&self) -> Option<&str> {
        self.place.cell.as_deref()
    }

    /// The message without the name of the file.
    pub fn reason(&self) -> String {
        let remedy = self.hint.as_deref().map_or(String::new(), |(_, words)| format!(" {words}"));
        format!("{}{remedy}", printable(&self.message))
    }

    /// The kind of refusal.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl Hinted for Error {
    fn word(&mut self, wording: Wording) {
        if let Some((hint, words)) = self.hint.as_deref_mut() {
            *words = wording(*hint);
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file().map(printable), self.place.line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.reason())
    }
}

impl std::error::Error for Error {}
