//! Arguments, files, the clock and the terminal. Each command has a file.

pub mod caller;
mod catalogue;
mod check;
mod clock;
mod console;
mod convert;
mod destination;
mod diff;
mod disk;
mod double_click;
mod estate;
mod explain;
mod export;
mod failure;
mod files;
mod fix;
mod flags;
mod init;
mod merge;
mod new;
mod packed;
mod plan;
mod plan_flags;
mod project;
mod reports;
mod support;
mod survey;
mod update;
mod wildcards;
mod wording;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

pub use failure::{Failure, Result};

/// Check COBie handover workbooks, fill in service lives and impacts, and plan replacements.
#[derive(Debug, Parser)]
#[command(name = "cobie", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  cobie new example.xlsx --example    a small building to try things on
  cobie check example.xlsx            is the deliverable acceptable?
  cobie update example.xlsx           fill in lives and totals
  cobie plan example.xlsx --report plan.html
  cobie init example.xlsx             keep the files and options in cobie.toml

Exit status:
  0  done
  1  done, but the data has errors, diff found changes, or the summary could not be printed
  2  not done, and nothing written";

#[derive(Debug, Subcommand)]
enum Command {
    Update(update::Args),
    Explain(explain::Args),
    Check(check::Args),
    Fix(fix::Args),
    Catalogue(catalogue::Args),
    Plan(plan::Args),
    Survey(survey::Args),
    Convert(convert::Args),
    Export(export::Args),
    New(new::Args),
    Diff(diff::Args),
    Merge(merge::Args),
    Init(init::Args),
    Completions(support::Completions),
    Manual(support::Manual),
}

/// How a command that was done ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Done {
    Clean,
    /// The data has errors, or differs.
    Flagged,
    /// Some of the files to check could not be read. The report says which.
    Partly,
}

impl Done {
    fn after(findings: &[cobie::Finding]) -> Self {
        if findings.iter().any(cobie::Finding::is_error) { Self::Flagged } else { Self::Clean }
    }
}

/// What Linux gives a program's first thread. Windows gives it an eighth of that.
const STACK_BYTES: usize = 8 << 20;

/// The arguments as they were given. The defaults are only for the help, since a flag that is
/// left out must leave the project file's value alone.
fn parse(words: &[OsString]) -> clap::error::Result<Cli> {
    let words = || [OsString::from("cobie")].into_iter().chain(words.iter().cloned());
    Cli::command().try_get_matches_from(words())?;
    let without_defaults = |command: clap::Command| command.mut_args(|arg| arg.default_value(None));
    let given = Cli::command().mut_subcommands(without_defaults).try_get_matches_from(words())?;
    Cli::from_arg_matches(&given)
}

impl Command {
    fn run(self) -> Result<Done> {
        match self {
            Self::Update(args) => args.run(),
            Self::Explain(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Fix(args) => args.run(),
            Self::Catalogue(args) => args.run(),
            Self::Plan(args) => args.run(),
            Self::Survey(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::New(args) => args.run(),
            Self::Diff(args) => args.run(),
            Self::Merge(args) => args.run(),
            Self::Init(args) => args.run(),
            Self::Completions(args) => args.run(),
            Self::Manual(args) => args.run(),
        }
    }
}

/// Runs a command line, given as the words after the program's name, and gives its exit status.
pub fn run(words: Vec<OsString>) -> u8 {
    if !cfg!(windows) {
        return run_words(&words);
    }
    let run = || wildcards::expand(Cli::command(), words).map_or_else(failed, |it| run_words(&it));
    match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => failed(Failure::not_started(error)),
    }
}

fn run_words(words: &[OsString]) -> u8 {
    match parse(words).map(|cli| cli.command.run()) {
        Ok(Ok(Done::Clean)) => 0,
        Ok(Ok(Done::Flagged)) => 1,
        Ok(Ok(Done::Partly)) => 2,
        Ok(Err(failure)) => failed(failure),
        // The help and the version come this way too.
        Err(usage) => {
            let _ = usage.print();
            if !usage.use_stderr() {
                return 0;
            }
            double_click::keep_window_open();
            2
        }
    }
}

/// Says why the command failed, and gives its exit status. Status 2 promises that nothing was written.
fn failed(failure: Failure) -> u8 {
    let written = files::written().join(", ");
    if written.is_empty() {
        console::fail(&failure);
        return 2;
    }
    console::fail(&Failure::new(format!("{failure} Written all the same: {written}.")));
    1
}
