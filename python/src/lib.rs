//! `cobie._native`, on which `cobie/__init__.py` rests.
//!
//! The command line's own source is compiled in. So the wheel's `cobie` is that command, and a
//! function reads, refuses and writes exactly as it does.

#![deny(unsafe_code)]

mod call;
#[path = "../../src/cli/mod.rs"]
mod cli;
mod options;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;
    use pyo3::pybacked::PyBackedBytes;

    use crate::call::{Call, Outcome};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs a command line on the terminal, and gives its exit status.
    #[pyfunction]
    fn main(py: Python, words: Vec<OsString>) -> u8 {
        py.detach(|| crate::cli::run(words))
    }

    /// Runs a command line with these `options`, which are JSON, and with `files` in memory.
    #[pyfunction]
    fn call(
        py: Python,
        words: Vec<OsString>,
        options: String,
        files: Vec<(PathBuf, PyBackedBytes)>,
    ) -> Outcome {
        py.detach(|| {
            let files = files.iter().map(|(name, bytes)| (name.clone(), bytes.to_vec()));
            Call::new(options, files.collect()).run(&words)
        })
    }
}
