//! The project as the page holds it, and as the library takes it.

use std::collections::BTreeMap;

use cobie::{Hinted, Options};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tsify::Tsify;

use crate::entries::{EntryTable, Row};
use crate::store::{File, Inputs, Store};
use crate::{Refusal, Result, hints};

/// The version of `cobie.toml` whose keys the page writes.
const TOML_VERSION: u32 = 1;

/// All that bears on a result, and all that a project file holds.
#[derive(Clone, Serialize, Deserialize, Tsify)]
pub struct Draft {
    /// Only the keys that were chosen.
    #[tsify(type = "Options")]
    pub options: Value,
    /// The id of each file, by its name.
    #[tsify(type = "Record<string, string>")]
    pub files: BTreeMap<String, String>,
    #[tsify(type = "Partial<Record<EntryTable, Record<string, string>[]>>")]
    pub entries: BTreeMap<EntryTable, Vec<Row>>,
}

/// A draft with its entries among the files. The page calculates with just what it would save.
pub struct Assembled {
    pub toml: String,
    pub inputs: Inputs,
    /// By the name of its file.
    pub entry_tables: BTreeMap<String, EntryTable>,
}

impl Draft {
    pub fn assemble(&self, store: &Store) -> Result<Assembled> {
        let (mut inputs, mut entry_tables) = (Inputs::default(), BTreeMap::new());
        for (name, id) in &self.files {
            inputs.0.insert(name.clone(), store.file(id)?.clone());
        }
        let mut options = self.options.clone();
        for (&table, rows) in self.entries.iter().filter(|(_, rows)| !rows.is_empty()) {
            let name = self.free_name(table.title());
            for &list in table.lists() {
                let others = options["files"][list].as_array().cloned().unwrap_or_default();
                options["files"][list] = [json!(name)].into_iter().chain(others).collect();
            }
            inputs.0.insert(name.clone(), File::new(name.clone(), table.write(rows)?));
            entry_tables.insert(name, table);
        }
        let tables = toml::to_string(&options)
            .map_err(|error| Refusal(format!("A setting cannot be kept: {error}.")))?;
        Ok(Assembled {
            toml: format!("version = {TOML_VERSION}\n\n{tables}"),
            inputs,
            entry_tables,
        })
    }

    fn free_name(&self, title: &str) -> String {
        let (mut name, mut number) = (format!("{title}.xlsx"), 1);
        while self.files.keys().any(|taken| taken.eq_ignore_ascii_case(&name)) {
            number += 1;
            name = format!("{title} {number}.xlsx");
        }
        name
    }
}

impl Assembled {
    /// A refusal names no line, as the user sees no such file.
    pub fn options(&self) -> Result<Options> {
        Options::from_toml("cobie.toml", self.toml.as_bytes())
            .map_err(|error| Refusal(error.worded(hints::of).reason()))
    }
}
