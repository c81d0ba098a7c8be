//! What each release offered, which every later build must offer too; and snapshots of today's results.
//!
//! A folder `release-N` is that release's record. It is written once and never edited.
//! ARCHITECTURE.md says how to record the next.

#[path = "../common/mod.rs"]
mod common;

#[cfg(all(feature = "cli", feature = "sqlite"))]
mod command_line;
mod features;
#[cfg(all(feature = "cli", feature = "sqlite"))]
mod fields;
mod record;
#[rustfmt::skip]
#[path = "release-1/api.rs"]
mod release_1;
#[rustfmt::skip]
#[path = "release-2/api.rs"]
mod release_2;
#[cfg(all(feature = "cli", feature = "sqlite"))]
mod runs;
mod same_type;
#[cfg(all(feature = "cli", feature = "sqlite"))]
mod snapshots;
#[cfg(all(feature = "cli", feature = "sqlite"))]
mod stored;
#[cfg(all(feature = "cli", feature = "sqlite"))]
mod tables;
