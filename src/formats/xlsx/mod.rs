//! Excel workbooks, with or without macros: reading them, and patching them in place.

mod area;
mod number_format;
mod parts;
mod read;
mod rows;
mod values;

pub(super) use read::read;
