//! Kinds of thing, such as a gas boiler or a carpet, and how a type is recognised as one.

mod find;
mod recognise;
mod tree;
pub(crate) mod typical;

pub(crate) use recognise::{ComponentEvidence, Evidence, load_words, recognise};
pub(crate) use tree::{Kind, Role, Unit};
