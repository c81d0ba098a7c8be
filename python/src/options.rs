//! A function's `options`, laid over the project's key by key, as the command's flags are.
//!
//! They go through the reader of `cobie.toml`, so that each key means and refuses the same here.

use std::collections::BTreeMap;
use std::fmt::Display;

use cobie::{InputFiles, Options};
use encoding_rs::{UTF_8, WINDOWS_1252};
use toml::{Table, Value};

use crate::cli::{Failure, Result};

/// Each table's keys. A key without a value goes back to its default.
type Given = BTreeMap<String, BTreeMap<String, Option<Value>>>;

/// `options` are those of the project file whose text is `project_toml`, and `json` the function's.
pub fn lay_over(options: &mut Options, project_toml: &[u8], json: &str) -> Result<()> {
    let given: Given = serde_json::from_str(json).map_err(refusal)?;
    if given.is_empty() {
        return Ok(());
    }
    let encoding = if str::from_utf8(project_toml).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let text = encoding.decode(project_toml).0.replace('\r', "\n");
    let mut tables: BTreeMap<String, Value> = toml::from_str(&text).map_err(refusal)?;
    // The project's names are kept as they are, since they start from its own folder.
    tables.remove("files");

    let has = |table: &str, key: &str| given.get(table).is_some_and(|it| it.contains_key(key));
    // A budget is an amount or a file, and either takes the place of the other.
    if let Some(Value::Table(plan)) = tables.get_mut("plan").filter(|_| has("files", "budget")) {
        plan.remove("budget");
    }
    options.files.budget.take_if(|_| has("plan", "budget"));

    for (name, keys) in &given {
        let Value::Table(table) = tables.entry(name.clone()).or_insert(Table::new().into()) else {
            return Err(refusal(format_args!("\"{name}\" is no table. Leave it out.")));
        };
        for (key, value) in keys {
            match value {
                Some(value) => table.insert(key.clone(), value.clone()),
                None => refuse_unknown(name, key).map(|()| table.remove(key))?,
            };
        }
    }
    let text = toml::to_string(&tables).map_err(refusal)?;
    let mut laid =
        Options::from_toml("options", text.as_bytes()).map_err(|error| refusal(error.reason()))?;
    for key in given.get("files").into_iter().flat_map(BTreeMap::keys) {
        swap_files(key, &mut options.files, &mut laid.files)?;
    }
    laid.files = std::mem::take(&mut options.files);
    *options = laid;
    Ok(())
}

/// A mistyped key without a value must not leave the project's value in force unnoticed.
fn refuse_unknown(table: &str, key: &str) -> Result<()> {
    let alone =
        Table::from_iter([(table.into(), Table::from_iter([(key.into(), 0.into())]).into())]);
    match alone.try_into::<Options>() {
        Err(error) if error.message().starts_with("unknown field") => Err(unknown(table, key)),
        _ => Ok(()),
    }
}

fn unknown(table: &str, key: &str) -> Failure {
    refusal(format_args!("The key \"{key}\" is unknown under [{table}]. Correct it."))
}

fn swap_files(key: &str, one: &mut InputFiles, other: &mut InputFiles) -> Result<()> {
    use std::mem::swap;
    match key {
        "workbooks" => swap(&mut one.workbooks, &mut other.workbooks),
        "catalogues" => swap(&mut one.catalogues, &mut other.catalogues),
        "overrides" => swap(&mut one.overrides, &mut other.overrides),
        "surveys" => swap(&mut one.surveys, &mut other.surveys),
        "grades" => swap(&mut one.grades, &mut other.grades),
        "history" => swap(&mut one.histories, &mut other.histories),
        "requirements" => swap(&mut one.requirements, &mut other.requirements),
        "documents" => swap(&mut one.documents, &mut other.documents),
        "budget" => swap(&mut one.budget, &mut other.budget),
        "since" => swap(&mut one.since, &mut other.since),
        "scenarios" => swap(&mut one.scenarios, &mut other.scenarios),
        "template" => swap(&mut one.template, &mut other.template),
        _ => return Err(unknown("files", key)),
    }
    Ok(())
}

fn refusal(why: impl Display) -> Failure {
    Failure::new(format!("options: {why}"))
}
