//! The files that the page has handed over, and those of one project as its `Source`.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use cobie::{
    Catalogue, CatalogueSheet, Declaration, InputRole, ProjectArchive, ReadOptions, Source,
    Workbook, printable,
};
use serde::Serialize;
use tsify::Tsify;

use crate::{Refusal, Result};

/// A file, and what has been read of it.
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
    /// With the options that it was read with.
    workbook: Mutex<Option<(ReadOptions, Arc<Workbook>)>>,
    catalogue: OnceLock<cobie::Result<Catalogue>>,
}

/// What a file is, by its content.
#[derive(Serialize, Tsify)]
#[serde(tag = "is", rename_all = "lowercase")]
pub enum Recognised {
    Project,
    Declaration { product: String },
    Input { roles: Vec<InputRole> },
}

impl File {
    pub fn new(name: String, bytes: Vec<u8>) -> Arc<Self> {
        Arc::new(Self { name, bytes, workbook: Mutex::default(), catalogue: OnceLock::new() })
    }

    pub fn recognise(&self) -> Result<Recognised> {
        if ProjectArchive::is_one(&self.bytes) || self.name.to_lowercase().ends_with(".cobie") {
            return Ok(Recognised::Project);
        }
        if Declaration::is_one(&self.bytes) {
            let read = CatalogueSheet::new().add_declaration(&self.name, &self.bytes, None)?;
            return Ok(Recognised::Declaration { product: read.product });
        }
        let as_workbook = self.workbook(&ReadOptions::default());
        let roles = InputRole::of_tried(&self.name, &self.bytes, as_workbook.as_deref())?;
        Ok(Recognised::Input { roles })
    }

    fn workbook(&self, options: &ReadOptions) -> cobie::Result<Arc<Workbook>> {
        let mut kept = self.workbook.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, book)) = kept.as_ref().filter(|(earlier, _)| earlier == options) {
            return Ok(book.clone());
        }
        let book = Arc::new(Workbook::read_with(&self.name, self.bytes.clone(), options)?);
        *kept = Some((options.clone(), book.clone()));
        Ok(book)
    }
}

/// Files by the page's ids, as undoing may bring back another file of the same name.
#[derive(Default)]
pub struct Store(HashMap<String, Arc<File>>);

impl Store {
    pub fn keep(&mut self, id: String, name: String, bytes: Vec<u8>) {
        self.0.insert(id, File::new(name, bytes));
    }

    pub fn forget(&mut self, id: &str) {
        self.0.remove(id);
    }

    pub fn file(&self, id: &str) -> Result<&Arc<File>> {
        self.0.get(id).ok_or_else(|| Refusal("The file is no longer open. Add it again.".into()))
    }
}

/// One project's files, by name.
#[derive(Clone, Default)]
pub struct Inputs(pub BTreeMap<String, Arc<File>>);

impl Inputs {
    fn named(&self, name: &Path) -> Result<&File> {
        let name = name.to_string_lossy();
        let lacking = || Refusal(format!("{}: The project lacks it. Add it.", printable(&name)));
        self.0.get(&*name).map(|file| &**file).ok_or_else(lacking)
    }
}

impl Source for Inputs {
    type Error = Refusal;

    fn bytes(&self, name: &Path) -> Result<Vec<u8>> {
        Ok(self.named(name)?.bytes.clone())
    }

    fn workbook(&self, name: &Path, options: &ReadOptions) -> Result<Arc<Workbook>> {
        Ok(self.named(name)?.workbook(options)?)
    }

    fn catalogue(&self, name: &Path) -> Result<Catalogue> {
        let file = self.named(name)?;
        Ok(file
            .catalogue
            .get_or_init(|| Catalogue::read(&file.name, file.bytes.clone()))
            .clone()?)
    }

    fn documents(&self, folder: &Path) -> Result<Vec<String>> {
        let below = self.0.keys().filter_map(|name| Path::new(name).strip_prefix(folder).ok());
        Ok(below.map(|name| name.to_string_lossy().into_owned()).collect())
    }
}
