//! One call of a Python function: what it gives the command, and what it gets back.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cobie::Options;
use pyo3::IntoPyObject;

use crate::cli::caller::{self, Caller};
use crate::cli::{Failure, Result};
use crate::options;

pub struct Call {
    /// The tables and keys of `cobie.toml`, as JSON.
    options: String,
    files: BTreeMap<PathBuf, Vec<u8>>,
    outcome: Mutex<Outcome>,
}

/// A dict in Python, which `_native.pyi` describes.
#[derive(Default, IntoPyObject)]
pub struct Outcome {
    printed: Vec<u8>,
    notes: Vec<String>,
    written: Vec<OsString>,
    refusal: Option<Refusal>,
}

#[derive(IntoPyObject)]
struct Refusal {
    message: String,
    file: Option<String>,
    sheet: Option<String>,
    cell: Option<String>,
}

impl Call {
    pub fn new(options: String, files: BTreeMap<PathBuf, Vec<u8>>) -> Self {
        Self { options, files, outcome: Mutex::default() }
    }

    pub fn run(self, words: &[OsString]) -> Outcome {
        let call = Arc::new(self);
        let refusal = caller::run(words, call.clone())
            .err()
            .map(|Failure { message, file, sheet, cell }| Refusal { message, file, sheet, cell });
        Outcome { refusal, ..std::mem::take(&mut call.outcome()) }
    }

    fn outcome(&self) -> MutexGuard<'_, Outcome> {
        self.outcome.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Caller for Call {
    fn file(&self, name: &Path) -> Option<&[u8]> {
        self.files.get(name).map(Vec::as_slice)
    }

    fn change_options(&self, options: &mut Options, project_toml: &[u8]) -> Result<()> {
        options::lay_over(options, project_toml, &self.options)
    }

    fn print(&self, bytes: Vec<u8>) {
        self.outcome().printed.extend(bytes);
    }

    fn note(&self, text: &str) {
        let notes = &mut self.outcome().notes;
        if !notes.iter().any(|said| said == text) {
            notes.push(text.to_owned());
        }
    }

    fn wrote(&self, path: &Path) {
        self.outcome().written.push(path.into());
    }
}
