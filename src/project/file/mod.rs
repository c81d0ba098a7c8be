//! `cobie.toml`, the stored form of [`Options`]. `docs/project.md` describes it.

mod keys;
mod messages;

use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer};

use super::{InputFiles, Options};
use crate::diagnostics::limits::MAX_SETTINGS_BYTES;
use crate::{Error, ErrorKind, Result};

/// Raise this when a key changes its meaning. A new key needs no new version.
const VERSION: u64 = 1;

impl Options {
    /// Reads a project file, `cobie.toml`. `path` is where it lies: the names in it start from
    /// its folder, and come back with that folder before them.
    ///
    /// ```
    /// let text = "[files]\nworkbooks = ['school.xlsx']\n[plan]\ndiscount = 3.5";
    /// let options = cobie::Options::from_toml("estate/cobie.toml", text.as_bytes())?;
    /// assert_eq!(options.files.workbooks, [std::path::Path::new("estate/school.xlsx")]);
    /// # Ok::<(), cobie::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The file is not TOML, is of a later version, or has an unknown key or an impossible
    /// value. The message names the line.
    pub fn from_toml(path: impl AsRef<Path>, bytes: &[u8]) -> Result<Self> {
        let path = path.as_ref();
        let name = path.to_string_lossy();
        let mut options = options_in(&name, &text_of(&name, bytes)?)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        options.files.paths_mut().for_each(|path| *path = folder.join(&path));
        Ok(options)
    }
}

/// The text of a `cobie.toml`, in whichever encoding an editor saved it.
pub(super) fn text_of(name: &str, bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_SETTINGS_BYTES {
        let message = format!(
            "A project's settings are a short plain text, and these are past the limit of {} MiB. Choose the right file, or split the project.",
            MAX_SETTINGS_BYTES >> 20
        );
        return Err(Error::new(ErrorKind::Limit, message).in_file(name));
    }
    let not_text = |_| Error::new(ErrorKind::Unreadable, messages::NOT_TEXT).in_file(name);
    Ok(crate::formats::csv::decode(bytes).map_err(not_text)?.0.to_string())
}

/// The options in the text of a `cobie.toml`, with the inputs' names as they are written.
pub(super) fn options_in(name: &str, text: &str) -> Result<Options> {
    ProjectFile { name, text: &text.replace("\r\n", "\n").replace('\r', "\n") }.options()
}

impl InputFiles {
    /// A new project file that names these inputs, with the usual options as comments.
    ///
    /// # Errors
    ///
    /// A name is not Unicode, or holds a control character.
    pub fn to_toml(&self) -> Result<String> {
        let Self {
            workbooks,
            catalogues,
            overrides,
            surveys,
            grades,
            histories,
            requirements,
            documents,
            budget,
            since,
            scenarios,
            template,
        } = self;
        let list = |names: &[PathBuf]| -> Result<Option<String>> {
            let names = names.iter().map(|name| quoted(name)).collect::<Result<Vec<_>>>()?;
            Ok(match &names[..] {
                [] => None,
                [only] => Some(format!("[{only}]")),
                _ => Some(format!("[\n    {},\n]", names.join(",\n    "))),
            })
        };
        let values = [
            ("workbooks", list(workbooks)?),
            ("catalogues", list(catalogues)?),
            ("overrides", list(overrides)?),
            ("surveys", list(surveys)?),
            ("grades", list(grades)?),
            ("history", list(histories)?),
            ("requirements", list(requirements)?),
            ("since", since.as_deref().map(quoted).transpose()?),
            ("documents", documents.as_deref().map(quoted).transpose()?),
            ("scenarios", list(scenarios)?),
            ("budget", budget.as_deref().map(quoted).transpose()?),
            ("template", template.as_deref().map(quoted).transpose()?),
        ];
        // A key that has a value takes the place of its example, in which names are in quotes.
        let filled = |line: &str| {
            let (key, value) = values
                .iter()
                .find(|(key, _)| line.starts_with(&format!("# {key} = ")) && line.contains('"'))?;
            Some(format!("{key} = {}", value.as_ref()?))
        };
        let lines = include_str!("template.toml").lines();
        Ok(lines.map(|line| filled(line).unwrap_or_else(|| line.to_owned()) + "\n").collect())
    }
}

fn quoted(name: &Path) -> Result<String> {
    let Some(text) = name.to_str().filter(|text| !text.contains(char::is_control)) else {
        let message = "A project file cannot hold this name. Rename the file.";
        return Err(Error::new(ErrorKind::Unwritable, message).in_file(&name.to_string_lossy()));
    };
    // Every system reads `/`, so that the file can move between them.
    Ok(toml::Value::from(text.replace(std::path::MAIN_SEPARATOR, "/")).to_string())
}

struct ProjectFile<'a> {
    name: &'a str,
    text: &'a str,
}

impl<'a> ProjectFile<'a> {
    fn options(&self) -> Result<Options> {
        let parsed = DeTable::parse(self.text).map_err(|error| {
            let span = error.span().unwrap_or_default();
            self.refuse(&span, messages::syntax(self.line(&span), error.message()))
        });
        let mut tables = parsed?.into_inner();
        if let Some(version) = tables.remove("version") {
            self.check_version(&version)?;
        }
        self.check_keys(None, &tables)?;
        for (_, table) in tables.iter_mut() {
            self.tidy(table)?;
        }
        let mut options = self.deserialize(tables.clone())?;
        let plan = tables.get("plan").and_then(|plan| plan.get_ref().as_table());
        options.plan.samples_are_chosen = plan.is_some_and(|plan| plan.contains_key("samples"));
        self.check_values(&tables, &options)?;
        Ok(options)
    }

    fn check_version(&self, version: &Spanned<DeValue>) -> Result<()> {
        let message = match version.get_ref().as_integer().and_then(|n| n.as_str().parse().ok()) {
            Some(1..=VERSION) => return Ok(()),
            Some(later) if later > VERSION => format!(
                "The file is of version {later}, and this cobie reads up to version {VERSION}. Install a newer cobie."
            ),
            _ => format!("There is no such version. Write version = {VERSION}."),
        };
        Err(self.refuse(&version.span(), message))
    }

    /// Refuses an unknown key in the table of this name, or at the top and in all tables below.
    fn check_keys(&self, name: Option<&str>, table: &DeTable) -> Result<()> {
        for (key, value) in table {
            if !keys::of(name).contains(&&**key.get_ref()) {
                return Err(self.refuse(&key.span(), keys::unknown(name, key.get_ref())));
            }
            match (name, value.get_ref()) {
                (Some(_), _) => {}
                (None, DeValue::Table(below)) => self.check_keys(Some(key.get_ref()), below)?,
                (None, _) => {
                    return Err(self.refuse(&key.span(), messages::no_table(key.get_ref())));
                }
            }
        }
        Ok(())
    }

    /// Makes a date without quotes text, and refuses text that a backslash has changed:
    /// in `"files\new.xlsx"`, TOML reads a line break.
    fn tidy(&self, value: &mut Spanned<DeValue<'a>>) -> Result<()> {
        let span = value.span();
        match value.get_mut() {
            DeValue::Table(table) => table.iter_mut().try_for_each(|(_, value)| self.tidy(value)),
            DeValue::Array(list) => list.iter_mut().try_for_each(|value| self.tidy(value)),
            DeValue::String(text) if text.contains(char::is_control) => {
                Err(self.refuse(&span, messages::control_character(self.line(&span))))
            }
            DeValue::String(text) if text.trim().is_empty() => {
                Err(self.refuse(&span, messages::EMPTY_TEXT))
            }
            DeValue::Datetime(date) => {
                *value.get_mut() = DeValue::String(date.to_string().into());
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn deserialize(&self, tables: DeTable) -> Result<Options> {
        Options::deserialize(Deserializer::from(Spanned::new(0..0, tables))).map_err(|error| {
            let span = error.span().unwrap_or_default();
            self.refuse(&span, messages::wrong_value(self.line(&span), error.message()))
        })
    }

    /// Tries each key on its own, so that an impossible value is refused with its line.
    /// The settings go first, since what the other keys may be depends on them.
    fn check_values(&self, tables: &DeTable, whole: &Options) -> Result<()> {
        let mut tables: Vec<_> = tables.iter().collect();
        tables.sort_by_key(|(name, _)| name.get_ref() != "settings");
        for (name, table) in tables {
            for (key, value) in table.get_ref().as_table().into_iter().flatten() {
                let only_key = DeValue::Table(DeTable::from_iter([(key.clone(), value.clone())]));
                let only_table = (name.clone(), Spanned::new(table.span(), only_key));
                let mut alone = self.deserialize(DeTable::from_iter([only_table]))?;
                if name.get_ref() != "settings" {
                    alone.settings = whole.settings.clone();
                }
                alone.validate().map_err(|error| self.placed(error, &key.span()))?;
            }
        }
        Ok(())
    }

    fn line_index(&self, span: &Range<usize>) -> usize {
        self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count()
    }

    fn line(&self, span: &Range<usize>) -> &str {
        self.text.lines().nth(self.line_index(span)).unwrap_or_default().trim_ascii()
    }

    fn placed(&self, error: Error, span: &Range<usize>) -> Error {
        error.in_line(self.name, self.line_index(span) + 1)
    }

    fn refuse(&self, span: &Range<usize>, message: impl Into<String>) -> Error {
        self.placed(Error::new(ErrorKind::InvalidOption, message), span)
    }
}
