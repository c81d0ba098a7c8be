//! `Project`, its options, and `cobie.toml`.

#[path = "../common/mod.rs"]
mod common;

mod archive;
#[cfg(feature = "cli")]
mod archive_command;
#[cfg(feature = "cli")]
mod command;
mod file;
mod jobs;
mod listing;
#[cfg(feature = "cli")]
mod plain_files;
mod roles;
