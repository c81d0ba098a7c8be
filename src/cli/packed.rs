//! A project file, `NAME.cobie`, as the source of a run's inputs.
//!
//! A flag may name a file on the disk that has the name of one in the project file. So the packed
//! inputs carry a mark while the flags go into the options, and lose it when the run begins.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cobie::{InputFiles, Options, ProjectArchive};

use super::{Failure, Result, files};

/// No argument can hold this character.
const MARK: &str = "\0";

/// A project file that was read.
pub struct Packed {
    pub path: PathBuf,
    archive: ProjectArchive,
}

/// The packed inputs that a run uses, by the names that they have in its options.
#[derive(Default)]
pub struct PackedInputs {
    pub files: BTreeMap<PathBuf, Vec<u8>>,
    /// The folder of documents, and the paths below it.
    pub documents: Option<(PathBuf, Vec<String>)>,
}

/// Whether a file is a project file. One that was zipped by hand ends in `.zip`.
pub fn is_one(path: &Path) -> bool {
    match files::extension(path).as_str() {
        "cobie" => !path.is_dir(),
        "zip" => path.is_file() && files::read(path).is_ok_and(|it| ProjectArchive::is_one(&it)),
        _ => false,
    }
}

/// An input's name in the project file, if that is where it comes from.
pub fn unmarked(path: &Path) -> Option<&Path> {
    path.to_str()?.strip_prefix(MARK).map(Path::new)
}

impl Packed {
    /// The file, and its options with a mark on each input.
    pub fn read(path: &Path) -> Result<(Self, Options)> {
        // Its remedies stay in the library's words, since a flag would not mend the file.
        let plain = Failure::unworded;
        let archive =
            ProjectArchive::read(&files::name(path), files::read(path)?).map_err(plain)?;
        let mut options = archive.options().map_err(plain)?;
        for name in options.files.paths_mut() {
            *name = format!("{MARK}{}", name.display()).into();
        }
        Ok((Self { path: path.to_owned(), archive }, options))
    }

    /// Takes the marks off. A file on the disk gets `./` before its name if a packed input has that too.
    pub fn into_inputs(self, named: &mut InputFiles) -> PackedInputs {
        let mut inputs = PackedInputs::default();
        let used = named.paths();
        let used = Vec::from_iter(used.iter().filter_map(|path| unmarked(path)));
        for (name, bytes) in self.archive.files() {
            if used.contains(&Path::new(name)) {
                inputs.files.insert(name.into(), bytes.to_vec());
            }
        }
        if let Some(folder) = named.documents.as_deref().and_then(unmarked) {
            let below = |(name, _)| Path::new(name).strip_prefix(folder).ok().map(files::name);
            let documents = self.archive.files().filter_map(below).collect();
            inputs.documents = Some((folder.to_owned(), documents));
        }
        for path in named.paths_mut() {
            if let Some(name) = unmarked(path) {
                *path = name.to_owned();
            } else if inputs.files.contains_key(path) {
                *path = Path::new(".").join(&path);
            }
        }
        inputs
    }
}
