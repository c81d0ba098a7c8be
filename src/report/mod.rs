//! Showing results: the figures that all jobs share, and a renderer for each job and medium.

mod catalogue;
pub(crate) mod check;
mod diff;
mod explain;
mod figure;
mod findings;
mod plan;
pub(crate) mod terminal;
mod update;

pub use figure::{Figure, IndicatorTotal, StageTotal};
pub use findings::digest;
