//! From a project file to a draft, and back.

use std::collections::BTreeMap;

use cobie::{ProjectArchive, printable};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::draft::{Assembled, Draft};
use crate::entries::{EntryTable, Row};
use crate::store::File;
use crate::{Refusal, Result};

#[wasm_bindgen]
pub struct OpenedProject {
    draft: Draft,
    files: BTreeMap<String, Vec<u8>>,
}

#[wasm_bindgen]
impl OpenedProject {
    /// A `Draft`, as JSON, whose files have no ids yet.
    pub fn draft(&self) -> Result<String> {
        Ok(serde_json::to_string(&self.draft)?)
    }

    pub fn take_file(&mut self, name: &str) -> Vec<u8> {
        self.files.remove(name).unwrap_or_default()
    }
}

impl OpenedProject {
    pub fn read(file: &File) -> Result<Self> {
        let refuse = |reason: &str| Refusal(format!("{}: {reason}", printable(&file.name)));
        let archive = ProjectArchive::read(&file.name, file.bytes.clone())?;
        let named = archive.options()?.files;
        if named.workbooks.is_empty() {
            return Err(refuse("The project names no workbook. Open a workbook instead."));
        }
        let mut tables: toml::Table =
            archive.toml().parse().map_err(|error: toml::de::Error| refuse(error.message()))?;
        tables.remove("version");
        let mut options = to_json(tables.into());
        options["files"] = serde_json::to_value(named)?;

        let files = archive.files().map(|(name, bytes)| (name.to_owned(), bytes.to_vec()));
        let draft = Draft { options, files: BTreeMap::new(), entries: BTreeMap::new() };
        let mut opened = Self { draft, files: files.collect() };
        // The last that was put at the head of a list is the first to be taken off it.
        for table in EntryTable::ALL.into_iter().rev() {
            let rows = opened.take_entries(table);
            opened.draft.entries.extend(rows.map(|rows| (table, rows)));
        }
        if let Some(lists) = opened.draft.options["files"].as_object_mut() {
            lists.retain(|_, names| !names.is_null() && *names != json!([]));
        }
        opened.draft.files.extend(opened.files.keys().map(|name| (name.clone(), String::new())));
        Ok(opened)
    }

    /// Makes a file typed entries again, if it is still as the page left it.
    fn take_entries(&mut self, table: EntryTable) -> Option<Vec<Row>> {
        let lists = &mut self.draft.options["files"];
        let name = lists[table.lists()[0]].get(0)?.as_str()?.to_owned();
        let leads =
            table.lists().iter().all(|&list| lists[list].get(0).is_some_and(|it| *it == name));
        let is_ours = leads && name.starts_with(table.title());
        let rows = table.read(self.files.get(&name).filter(|_| is_ours)?)?;
        for &list in table.lists() {
            lists[list].as_array_mut()?.remove(0);
        }
        self.files.remove(&name);
        Some(rows)
    }
}

/// A date becomes text, which the options take as well.
fn to_json(value: toml::Value) -> Value {
    match value {
        toml::Value::String(text) => text.into(),
        toml::Value::Integer(number) => number.into(),
        toml::Value::Float(number) => number.into(),
        toml::Value::Boolean(is) => is.into(),
        toml::Value::Datetime(date) => date.to_string().into(),
        toml::Value::Array(list) => list.into_iter().map(to_json).collect(),
        toml::Value::Table(table) => {
            table.into_iter().map(|(key, it)| (key, to_json(it))).collect()
        }
    }
}

pub fn write(project: &Assembled) -> Result<Vec<u8>> {
    let add = |archive: ProjectArchive, file: &File| archive.with(&file.name, file.bytes.clone());
    let files = project.inputs.0.values().map(|file| &**file);
    Ok(files.fold(ProjectArchive::new(&project.toml), add).to_bytes()?)
}
