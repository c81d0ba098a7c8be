//! Standard output for results; standard error for warnings and progress.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use super::{Failure, Result, caller};

/// The version of every command's JSON. Fields are only ever added within one.
const JSON_VERSION: u32 = 1;

fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let written = if let Some(caller) = caller::current() {
        let mut bytes = Vec::new();
        write(&mut bytes).map(|()| caller.print(bytes))
    } else {
        let mut out = BufWriter::new(io::stdout().lock());
        write(&mut out).and_then(|()| out.flush())
    };
    match written {
        // A reader that has seen enough, such as `head`, is no fault.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("The results cannot be printed: {error}.")))
        }
        _ => Ok(()),
    }
}

/// Prints a result for a person. Users' text in it must have been made printable.
pub fn print(text: impl Display) -> Result<()> {
    to_stdout(|out| write!(out, "{text}"))
}

/// Prints a result as one JSON document, with its `version` first.
pub fn print_json(result: &impl Serialize) -> Result<()> {
    #[derive(Serialize)]
    struct Document<'a, T> {
        version: u32,
        #[serde(flatten)]
        result: &'a T,
    }
    // PowerShell reads a program's output in the console's code page, and all of those share ASCII.
    let only_ascii = cfg!(windows) && !io::stdout().is_terminal();
    to_stdout(|out| {
        let document = Document { version: JSON_VERSION, result };
        serde_json::to_writer_pretty(Escaping { out, only_ascii }, &document)?;
        writeln!(out)
    })
}

/// A summary for JSON, after the name of the output, which a dry run has not.
#[derive(Serialize)]
pub struct WithOutput<T> {
    pub output: Option<String>,
    #[serde(flatten)]
    pub summary: T,
}

/// The line that says that a file was written.
pub fn wrote(path: &Path) -> String {
    format!("Wrote {}\n", cobie::printable(&path.to_string_lossy()))
}

/// Escapes the control characters that JSON allows raw, but a terminal obeys.
struct Escaping<'a> {
    out: &'a mut dyn Write,
    /// Whether to escape all beyond ASCII too.
    only_ascii: bool,
}

impl Write for Escaping<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let last = if self.only_ascii { char::MAX } else { '\u{9f}' };
        let is_escaped = |c: char| ('\u{7f}'..=last).contains(&c);
        match std::str::from_utf8(bytes) {
            Ok(text) if text.contains(is_escaped) => {
                for c in text.chars() {
                    if !is_escaped(c) {
                        write!(self.out, "{c}")?;
                        continue;
                    }
                    for unit in c.encode_utf16(&mut [0; 2]) {
                        write!(self.out, "\\u{unit:04x}")?;
                    }
                }
            }
            _ => self.out.write_all(bytes)?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Shows findings on standard error, grouped.
pub fn warn(findings: &[cobie::Finding]) {
    if !findings.is_empty() && caller::current().is_none() {
        let _ = writeln!(io::stderr(), "{}", cobie::digest_worded(findings, super::wording::of));
    }
}

fn to_stderr(label: &str, text: &str) {
    match caller::current() {
        Some(caller) => caller.note(text),
        None => _ = writeln!(io::stderr(), "{label}: {text}"),
    }
}

pub fn note(text: &str) {
    to_stderr("note", text);
}

/// A note about a file, once however often the file is read.
pub fn note_on(path: &Path, text: &str) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let text = format!("{}: {text}", cobie::printable(&path.to_string_lossy()));
    let is_new = || SAID.lock().unwrap_or_else(PoisonError::into_inner).insert(text.clone());
    // A caller's process makes many runs, and keeps the notes of each apart.
    if caller::current().is_some() || is_new() {
        note(&text);
    }
}

pub fn fail(failure: &Failure) {
    to_stderr("error", &cobie::printable(&failure.message));
}

/// The length of one step on the bar.
const STEP: u64 = 100;

/// A bar over the steps of long work. It shows only on a terminal, and goes when dropped.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn new(steps: u64) -> Self {
        if !io::stderr().is_terminal() || caller::current().is_some() {
            return Self(ProgressBar::hidden());
        }
        let style = ProgressStyle::with_template("{spinner} [{bar:24}] {msg} ({elapsed})");
        let bar = ProgressBar::new(steps * STEP).with_finish(ProgressFinish::AndClear);
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        // The fonts of Windows' older console lack the usual spinner's dots.
        bar.set_style(if cfg!(windows) { style.tick_chars(r"|/-\ ") } else { style });
        bar.enable_steady_tick(Duration::from_millis(120));
        Self(bar)
    }

    /// Runs one step under a label.
    pub fn step<T>(&self, label: impl Into<Cow<'static, str>>, work: impl FnOnce() -> T) -> T {
        self.0.set_message(label);
        let result = work();
        self.0.inc(STEP - self.0.position() % STEP);
        result
    }

    /// Shows the share of the first step that is done.
    pub fn advance(&self, share: f64) {
        self.0.set_position((share * (STEP - 1) as f64) as u64);
    }
}
