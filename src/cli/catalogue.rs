//! `cobie catalogue`.

use super::{Done, Failure, Result};

/// Not available yet
#[derive(Debug, clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<Done> {
        Err(Failure("This command is not available yet.".to_owned()))
    }
}
