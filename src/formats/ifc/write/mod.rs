//! Writing a new model from a workbook, and our own property sets into an existing one.

mod amounts;
mod assets;
mod contacts;
mod new;
mod pack;
mod patch;
mod pieces;
mod sets;
mod subjects;
mod units;

use foldhash::HashMap;

use super::step::{Emitter, Id, Schema};
pub(super) use new::new_model;
pub(super) use patch::patch;

struct Writer {
    out: Emitter,
    schema: Schema,
    /// Each contact's entity, by folded address.
    users: HashMap<String, Id>,
    /// By author, date and application.
    histories: HashMap<[String; 3], Id>,
}
