//! Arguments, files, the clock and the terminal. Each command has a file.

mod catalogue;
mod check;
mod clock;
mod console;
mod convert;
mod destination;
mod diff;
mod disk;
mod estate;
mod explain;
mod export;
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
mod wording;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use cobie::Hinted;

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

/// Why a command was not done: the cause and the remedy, in one message.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Failure(String);

impl From<cobie::Error> for Failure {
    fn from(error: cobie::Error) -> Self {
        Self(error.worded(wording::of).to_string())
    }
}

type Result<T> = std::result::Result<T, Failure>;

/// The arguments as they were given. The defaults are only for the help, since a flag that is
/// left out must leave the project file's value alone.
fn parse() -> Cli {
    Cli::command().get_matches();
    let without_defaults = |command: clap::Command| command.mut_args(|arg| arg.default_value(None));
    let given = Cli::command().mut_subcommands(without_defaults).get_matches();
    Cli::from_arg_matches(&given).unwrap_or_else(|error| error.exit())
}

pub fn run() -> ExitCode {
    let done = match parse().command {
        Command::Update(args) => args.run(),
        Command::Explain(args) => args.run(),
        Command::Check(args) => args.run(),
        Command::Fix(args) => args.run(),
        Command::Catalogue(args) => args.run(),
        Command::Plan(args) => args.run(),
        Command::Survey(args) => args.run(),
        Command::Convert(args) => args.run(),
        Command::Export(args) => args.run(),
        Command::New(args) => args.run(),
        Command::Diff(args) => args.run(),
        Command::Merge(args) => args.run(),
        Command::Init(args) => args.run(),
        Command::Completions(args) => args.run(),
        Command::Manual(args) => args.run(),
    };
    match done {
        Ok(Done::Clean) => ExitCode::SUCCESS,
        Ok(Done::Flagged) => ExitCode::from(1),
        Ok(Done::Partly) => ExitCode::from(2),
        // Status 2 promises that nothing was written.
        Err(Failure(cause)) if !files::written().is_empty() => {
            let written = files::written().join(", ");
            console::fail(&Failure(format!("{cause} Written all the same: {written}.")));
            ExitCode::from(1)
        }
        Err(failure) => {
            console::fail(&failure);
            ExitCode::from(2)
        }
    }
}
