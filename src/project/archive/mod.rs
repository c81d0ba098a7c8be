//! The project file, `NAME.cobie`: a zip of `cobie.toml` and the files that it names.
//! `docs/project.md` describes it.

mod names;
mod zipped;

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use super::Options;
use crate::diagnostics::limits::{MAX_PROJECT_BYTES, MAX_PROJECT_FILES};
use crate::formats::project_file::{self, SETTINGS};
use crate::text::{grouped, quote};
use crate::{Error, ErrorKind, Result};

/// A whole project as one file: its settings, in the form of `cobie.toml`, and its files.
/// No name in it leads outside it.
///
/// ```
/// use cobie::{InMemory, Project, ProjectArchive};
///
/// let bytes = ProjectArchive::new("version = 1\n[files]\nworkbooks = ['office.xlsx']")
///     .with("office.xlsx", std::fs::read("fixtures/example.xlsx")?)
///     .to_bytes()?;
///
/// let archive = ProjectArchive::read("office.cobie", bytes)?;
/// let files = archive.files().fold(InMemory::default(), |all, (name, bytes)| all.with(name, bytes));
/// assert!(Project::new(archive.options()?, files).check(|_| {})?[0].summary.passed);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ProjectArchive {
    /// For messages. One that was not read has none.
    name: Option<String>,
    toml: String,
    files: BTreeMap<String, Vec<u8>>,
}

impl ProjectArchive {
    /// A project file with this text as its `cobie.toml`, and no other file yet.
    pub fn new(settings_toml: impl Into<String>) -> Self {
        Self { name: None, toml: settings_toml.into(), files: BTreeMap::new() }
    }

    /// Adds a file, in place of any other of that name. `/` parts folders.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.files.insert(name.into(), bytes.into());
        self
    }

    /// Whether these bytes are meant as a project file. It may still be damaged. Nothing is unzipped.
    pub fn is_one(bytes: &[u8]) -> bool {
        project_file::is_one(bytes)
    }

    /// Reads a project file; `name` is for messages. Its files may lie in one enclosing folder, as
    /// when Windows or macOS zips a folder.
    ///
    /// # Errors
    ///
    /// It is no project file, is damaged, encrypted, past a limit or of a later version, or has a
    /// name that leads outside it; or one of the errors of [`Self::options`].
    pub fn read(name: &str, bytes: Vec<u8>) -> Result<Self> {
        let read = || {
            let zipped::Contents { toml, files } = zipped::read(&bytes)?;
            let toml = super::file::text_of(&format!("{name}: {SETTINGS}"), &toml)?;
            let archive = Self { name: Some(name.to_owned()), toml, files };
            archive.options().map(|_| archive)
        };
        read().map_err(|error| error.in_file(name))
    }

    /// The file's bytes, which are the same for the same contents.
    ///
    /// # Errors
    ///
    /// [`Self::read`] would refuse it, or would not give all its files back.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let sizes = self.files.values().map(Vec::len).chain([self.toml.len()]);
        check_limits(self.files.len() + 1, sizes.map(|size| size as u64).sum())?;
        self.files.keys().try_for_each(|name| names::check_writable(name))?;
        names::check_distinct(self.files.keys().map(String::as_str).chain([SETTINGS]))?;
        self.options()?;
        zipped::write([(SETTINGS, self.toml.as_bytes())].into_iter().chain(self.files()))
    }

    /// The text of its `cobie.toml`.
    pub fn toml(&self) -> &str {
        &self.toml
    }

    /// The name and content of every file but `cobie.toml`, whether or not that names it, by name.
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice()))
    }

    /// The options of its `cobie.toml`. Each input has its name in [`Self::files`].
    ///
    /// # Errors
    ///
    /// Those of [`Options::from_toml`], and a name that leads outside or that no file has.
    pub fn options(&self) -> Result<Options> {
        let place =
            self.name.as_ref().map_or(SETTINGS.into(), |name| format!("{name}: {SETTINGS}"));
        let text = super::file::text_of(&place, self.toml.as_bytes())?;
        let mut options = super::file::options_in(&place, &text)?;
        self.find_inputs(&mut options).map_err(|error| error.in_file(&place))?;
        Ok(options)
    }

    /// Gives each input the name that it has in here. Windows finds a file in any case, so we do too.
    fn find_inputs(&self, options: &mut Options) -> Result<()> {
        let by_key: BTreeMap<_, _> = self.files.keys().map(|it| (names::key(it), it)).collect();
        let folder_named = |name: &str| {
            let (depth, start) = (name.split('/').count(), names::key(name) + "/");
            let (_, inside) = by_key.iter().find(|(key, _)| key.starts_with(&start))?;
            Some(Vec::from_iter(inside.split('/').take(depth)).join("/"))
        };
        let refuse = |name: &Path, why: &str| {
            let message = format!("It names {}, {why}", quote(&name.to_string_lossy()));
            Error::new(ErrorKind::NotFound, message)
        };
        let lacking = "which is not in the project file. Add it, or take its name out.";
        let documents = options.files.documents.take();
        let count = options.files.paths().len();
        for path in options.files.paths_mut() {
            let name = names::inside(&path.to_string_lossy())?;
            *path = match by_key.get(&names::key(&name)) {
                Some(found) => PathBuf::from(found),
                None if name.is_empty() || folder_named(&name).is_some() => {
                    return Err(refuse(path, "which is a folder. Name each of its files."));
                }
                None => return Err(refuse(path, lacking)),
            };
        }
        if options.files.paths().len() != count {
            let message = "A file has the name of a built-in catalogue or scale. End its name in .xlsx or .csv.";
            return Err(Error::new(ErrorKind::InvalidOption, message));
        }
        if let Some(path) = documents {
            let name = names::inside(&path.to_string_lossy())?;
            let folder = if name.is_empty() { Some(name) } else { folder_named(&name) };
            options.files.documents = Some(folder.ok_or_else(|| refuse(&path, lacking))?.into());
        }
        Ok(())
    }
}

fn check_limits(files: usize, bytes: u64) -> Result<()> {
    let limit = if files > MAX_PROJECT_FILES {
        format!("{} files", grouped(MAX_PROJECT_FILES))
    } else if bytes > MAX_PROJECT_BYTES {
        format!("{} GiB once unzipped", MAX_PROJECT_BYTES >> 30)
    } else {
        return Ok(());
    };
    let message =
        format!("The project file is past the limit of {limit}. Split it into several projects.");
    Err(Error::new(ErrorKind::Limit, message))
}

impl fmt::Debug for ProjectArchive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ProjectArchive");
        fields.field("toml", &self.toml).field("files", &self.files.keys()).finish()
    }
}
