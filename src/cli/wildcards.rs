//! `*.xlsx` on Windows, whose shells leave it to the program.
//!
//! Only the names of inputs are expanded. PowerShell drops the quotes of `--type "Paving*"`, so
//! they cannot tell what is meant, and an output must never be a file that happens to match.

use std::any::TypeId;
use std::ffi::OsString;
use std::fs;
use std::path::{Component, Path, PathBuf};

use clap::{Arg, ArgAction, Command};
use regex::Regex;

use super::{Failure, Result, files};

/// The arguments that name what is written.
const OUTPUTS: [&str; 2] = ["output", "report"];

/// The `words` after the program's name, with the files that each pattern stands for.
pub fn expand(mut program: Command, words: Vec<OsString>) -> Result<Vec<OsString>> {
    program.build();
    let Some(command) = words.first().and_then(|name| program.find_subcommand(name)) else {
        return Ok(words);
    };
    let mut positions = command.get_positionals();
    let (mut expanded, mut has_flags) = (vec![words[0].clone()], true);
    // The flag that the next word may be a value of, and the last argument without a flag.
    let (mut open_flag, mut position): (Option<&Arg>, Option<&Arg>) = (None, None);
    for word in &words[1..] {
        let text = word.to_string_lossy();
        if has_flags && text.starts_with('-') && !open_flag.is_some_and(|it| takes_sign(it, &text))
        {
            has_flags = text != "--";
            let (name, value) =
                text.split_once('=').map_or((&*text, None), |it| (it.0, Some(it.1)));
            let flag = flag_named(command, name);
            match flag.zip(value).filter(|(_, value)| is_pattern(Path::new(value))) {
                Some((flag, value)) => {
                    expanded.push(name.into());
                    expanded.extend(values(flag, value.into())?);
                }
                None => expanded.push(word.clone()),
            }
            open_flag = flag.filter(|flag| value.is_none() && flag.get_action().takes_values());
        } else if let Some(flag) = open_flag {
            expanded.extend(values(flag, word.clone())?);
            open_flag = open_flag.filter(|flag| takes_several_at_once(flag));
        } else {
            position = positions.next().or(position);
            match position {
                Some(argument) => expanded.extend(values(argument, word.clone())?),
                None => expanded.push(word.clone()),
            }
        }
    }
    Ok(expanded)
}

fn flag_named<'a>(command: &'a Command, name: &str) -> Option<&'a Arg> {
    command.get_arguments().find(|flag| {
        let mut long = flag.get_all_aliases().into_iter().flatten().chain(flag.get_long());
        long.any(|long| name == format!("--{long}"))
            || flag.get_short().is_some_and(|short| name == format!("-{short}"))
    })
}

/// Whether a word that starts with `-` is this flag's value, as in `--discount -1`.
fn takes_sign(flag: &Arg, word: &str) -> bool {
    flag.is_allow_hyphen_values_set()
        || flag.is_allow_negative_numbers_set() && word.parse::<f64>().is_ok()
}

fn takes_several_at_once(argument: &Arg) -> bool {
    argument.get_num_args().is_some_and(|count| count.max_values() > 1)
}

/// The words for one value of an argument. A pattern that matches nothing stays, to be refused
/// where it is read.
fn values(argument: &Arg, word: OsString) -> Result<Vec<OsString>> {
    let is_input = argument.get_value_parser().type_id() == TypeId::of::<PathBuf>()
        && !OUTPUTS.contains(&argument.get_id().as_str());
    let pattern = Path::new(&word);
    let found = if is_input && is_pattern(pattern) { matches(pattern) } else { Vec::new() };
    if found.is_empty() {
        return Ok(vec![word]);
    }
    if found.len() > 1 && !matches!(argument.get_action(), ArgAction::Append) {
        let [first, second] = [&found[0], &found[1]].map(|path| files::name(path));
        let why = format!(
            "It matches {} files, such as {first} and {second}, and one is needed here. Name that one.",
            found.len()
        );
        return Err(Failure::of_file(pattern, why));
    }
    let repeated = argument.get_long().filter(|_| !takes_several_at_once(argument));
    let mut words = Vec::new();
    for path in found {
        words.extend(repeated.filter(|_| !words.is_empty()).map(|flag| format!("--{flag}").into()));
        // A file's name must not pass for a flag.
        let is_like_flag = files::name(&path).starts_with('-');
        words.push(if is_like_flag { Path::new(".").join(path) } else { path }.into_os_string());
    }
    Ok(words)
}

/// The `?` in a prefix such as `\\?\C:` is no wildcard.
fn has_wildcard(part: Component) -> bool {
    matches!(part, Component::Normal(name) if name.to_string_lossy().contains(['*', '?']))
}

pub fn is_pattern(path: &Path) -> bool {
    path.components().any(has_wildcard)
}

/// The files and folders that match, in the order of their names.
fn matches(pattern: &Path) -> Vec<PathBuf> {
    let mut found = vec![PathBuf::new()];
    for part in pattern.components() {
        found = match has_wildcard(part) {
            true => found.iter().flat_map(|folder| matches_in(folder, part)).collect(),
            false => found.iter().map(|folder| folder.join(part)).collect(),
        };
    }
    found.retain(|path| path.exists());
    found
}

fn matches_in(folder: &Path, pattern: Component) -> Vec<PathBuf> {
    let pattern = regex::escape(&pattern.as_os_str().to_string_lossy());
    let pattern =
        Regex::new(&format!("(?i)^{}$", pattern.replace(r"\*", ".*").replace(r"\?", ".")));
    let entries = fs::read_dir(if folder == Path::new("") { Path::new(".") } else { folder });
    let mut names =
        Vec::from_iter(entries.into_iter().flatten().flatten().map(|it| it.file_name()));
    names.retain(|name| {
        let name = name.to_string_lossy();
        // Excel's owner files begin with `~$`, and other systems' hidden ones with a dot.
        let is_hidden = name.starts_with("~$") || name.starts_with('.');
        !is_hidden && pattern.as_ref().is_ok_and(|pattern| pattern.is_match(&name))
    });
    names.sort_by_cached_key(|name| name.to_string_lossy().to_lowercase());
    names.iter().map(|name| folder.join(name)).collect()
}
