//! Our JSON, which `docs/cobie.schema.json` defines. It is a stored format.

mod read;
mod write;

pub(super) use read::{is_json, read};
pub(crate) use write::write;

/// What stands in the document's `format`.
const FORMAT: &str = "cobie";
