//! Excel workbooks, with or without macros: reading them, and patching them in place.

mod area;
pub(crate) mod create;
mod number_format;
mod parts;
mod patch;
mod read;
mod rows;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use patch::patch_sheet_xml;
pub(super) use patch::save;
pub(super) use read::read;
