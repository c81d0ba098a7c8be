//! A program that runs a command in its own process, as the Python package does. It takes the
//! place of the terminal, and may give inputs from memory.

use std::cell::OnceCell;
use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;

use cobie::{Options, ProjectArchive};

use super::{Failure, Result, STACK_BYTES, files, packed, parse};

pub trait Caller: Send + Sync {
    /// The content of an input that is not to be read from the disk.
    fn file(&self, name: &Path) -> Option<&[u8]>;
    /// Sets its own options, after those of the project, whose text is empty if there is none.
    fn change_options(&self, options: &mut Options, project_toml: &[u8]) -> Result<()>;
    /// Takes what would go to standard output.
    fn print(&self, bytes: Vec<u8>);
    /// Takes a line for standard error, other than the findings, which the JSON has too.
    fn note(&self, text: &str);
    /// Learns that an output is in place.
    fn wrote(&self, path: &Path);
}

thread_local! {
    static CALLER: OnceCell<Arc<dyn Caller>> = const { OnceCell::new() };
}

/// Who called the command that this thread works for. There is nobody on the command line.
pub fn current() -> Option<Arc<dyn Caller>> {
    CALLER.with(|caller| caller.get().cloned())
}

/// Gives up what the command needs no more. On the command line the process ends next, and the
/// system takes its memory back much faster than that could be freed piece by piece.
pub fn leave_behind<T>(rest: T) {
    if current().is_none() {
        std::mem::forget(rest);
    }
}

/// Runs a command line for a caller.
///
/// Each run has threads of its own. So they all know its caller, several runs can go on at once,
/// and a process that was forked does not wait for its parent's threads.
#[allow(dead_code, reason = "python/ compiles this module too, and calls it")]
pub fn run(words: &[OsString], caller: Arc<dyn Caller>) -> Result<()> {
    let threads = rayon::ThreadPoolBuilder::new()
        .stack_size(STACK_BYTES)
        .start_handler(move |_| CALLER.with(|own| _ = own.set(caller.clone())))
        .build();
    threads.map_err(Failure::not_started)?.install(|| {
        let cli = parse(words).map_err(|usage| {
            // The paragraphs after the first are about typing the command.
            let text = usage.to_string();
            let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            Failure::new(Vec::from_iter(cause.split_whitespace()).join(" "))
        })?;
        cli.command.run().map(drop)
    })
}

/// Lets the caller, if there is one, set its options after those of the `project` file.
pub fn change_options(options: &mut Options, project: Option<&Path>) -> Result<()> {
    let Some(caller) = current() else { return Ok(()) };
    let toml = match project {
        None => Vec::new(),
        Some(path) if packed::is_one(path) => {
            ProjectArchive::read(&files::name(path), files::read(path)?)?.toml().into()
        }
        Some(path) => files::read(path)?,
    };
    caller.change_options(options, &toml)
}
