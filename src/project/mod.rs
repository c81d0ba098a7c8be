//! The inputs and options of a piece of work, and every job on them. Each front end is a shell over this.

mod archive;
mod catalogue;
mod estate;
mod file;
mod options;
mod owner;
mod role;
mod source;

use std::borrow::Cow;
use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::time::SystemTime;

pub use archive::ProjectArchive;
pub use catalogue::{CatalogueDraft, CatalogueOptions};
pub use options::{InputFiles, MergeOptions, Options};
pub use role::InputRole;
pub use source::{InMemory, Source};

use crate::{
    Check, CheckOptions, CsvFiles, Diff, Error, ErrorKind, Explanation, Finding, Fix, Format,
    Merge, Output, Requirements, Settings, TypeList, Update, Workbook,
};

/// Workbooks, the files that bear on them, and one set of [`Options`], with a method for each job.
///
/// An input is read when a job first needs it, and is kept for the next. Only `check` and `plan`
/// of several workbooks keep none of them, so that an estate need not fit in memory.
/// A job on one workbook takes its `index` in [`InputFiles::workbooks`].
///
/// Each job returns the refusals of the [`Source`], and those of the function of the same name.
///
/// ```
/// use cobie::{InMemory, Options, Project};
///
/// let mut options = Options::default();
/// options.files.workbooks.push("office.xlsx".into());
/// options.files.catalogues.push("starter".into());
/// options.plan.discount = 3.5;
/// let files = InMemory::default().with("office.xlsx", std::fs::read("fixtures/example.xlsx")?);
///
/// let project = Project::new(options, files);
/// assert!(project.check(|_| {})?[0].summary.passed);
/// println!("{}", project.plan(std::time::SystemTime::now(), |_| {})?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Project<S> {
    options: Options,
    source: S,
    /// One for each name in the options.
    workbooks: Vec<OnceLock<Arc<Workbook>>>,
    settings: OnceLock<Settings>,
    estate_settings: OnceLock<Settings>,
    check_options: OnceLock<CheckOptions>,
}

/// The value in `cell`, which is made if there is none. A failure is not kept.
fn kept<T, E>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl<S: Source> Project<S> {
    /// A project whose inputs come from `source`. Nothing is read yet.
    pub fn new(options: Options, source: S) -> Self {
        let workbooks = vec![OnceLock::new(); options.files.workbooks.len()];
        let (settings, estate_settings, check_options) = Default::default();
        Self { options, source, workbooks, settings, estate_settings, check_options }
    }

    /// The options, as they were given.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// One of the workbooks.
    pub fn workbook(&self, index: usize) -> Result<&Workbook, S::Error> {
        Ok(self.kept_workbook(index)?)
    }

    fn kept_workbook(&self, index: usize) -> Result<&Arc<Workbook>, S::Error> {
        let name = self.workbook_name(index)?;
        kept(&self.workbooks[index], || self.source.workbook(name, &self.options.ifc))
    }

    /// Lets go of a workbook. The source is asked for it again if a job needs it.
    pub fn close(&mut self, index: usize) {
        self.workbooks.get_mut(index).map(OnceLock::take);
    }

    /// The settings of the options, with the catalogues and the owner's tables that they name.
    pub fn settings(&self) -> Result<&Settings, S::Error> {
        kept(&self.settings, || {
            let mut settings = self.options.settings.clone();
            for name in &self.options.files.catalogues {
                let built_in = options::built_in_catalogue(name);
                settings.catalogues.push(built_in.map_or_else(|| self.source.catalogue(name), Ok)?);
            }
            self.add_owner_tables(&mut settings)?;
            Ok(settings)
        })
    }

    /// Checks each workbook on its own, and calls `progress` with the share that is done, from 0 to 1.
    /// Of several, one that cannot be read gives [`Check::unread`], and the others are still checked.
    pub fn check(&self, progress: impl Fn(f64)) -> Result<Vec<Check>, S::Error> {
        let (mut options, count) = (self.check_options()?.clone(), self.workbook_count()?);
        if let Some(name) = &self.options.files.since {
            if count > 1 {
                let message = "It is the earlier delivery of one workbook. Check one at a time.";
                return Err(Error::new(ErrorKind::InvalidOption, message)
                    .in_file(&name.to_string_lossy())
                    .into());
            }
            options.since = Some(self.source.workbook(name, &self.options.ifc)?);
        }
        let options = &options;
        let mut checks = Vec::new();
        for (index, name) in self.options.files.workbooks.iter().enumerate() {
            checks.push(match self.one_of_all(index) {
                Ok(book) => crate::check(&book, options)?,
                Err(error) if count == 1 => return Err(error),
                Err(error) => {
                    let (name, error) = (name.to_string_lossy(), error.to_string());
                    let reason = error.strip_prefix(&format!("{name}: ")).unwrap_or(&error);
                    Check::unread(&name, reason, options)
                }
            });
            progress(checks.len() as f64 / count as f64);
        }
        Ok(checks)
    }

    /// Mends what has one safe remedy, as [`fix`](crate::fix()) does.
    pub fn fix(&self, index: usize) -> Result<Fix<'_>, S::Error> {
        let mut options = self.options.fix.clone();
        (options.phase, options.check) = (self.options.check.phase, self.check_options()?.clone());
        Ok(crate::fix(self.workbook(index)?, &options)?)
    }

    /// Fills in lives and impact totals, as [`update`](crate::update()) does. New rows are dated `now`.
    pub fn update(&self, index: usize, now: SystemTime) -> Result<Update<'_>, S::Error> {
        let mut options = self.options.update.clone();
        options.settings = self.estate_settings()?.clone();
        options.now = now;
        Ok(crate::update(self.workbook(index)?, &options)?)
    }

    /// Shows how the figures of `name` came about, as [`explain`](crate::explain()) does.
    pub fn explain(&self, index: usize, name: &str) -> Result<Explanation, S::Error> {
        let settings = self.estate_settings()?;
        Ok(crate::explain(self.workbook(index)?, name, settings)?)
    }

    /// The types of all the workbooks, as [`list_types`](crate::list_types()) gives them.
    pub fn list_types(&self) -> Result<TypeList, S::Error> {
        let settings = self.settings()?;
        Ok(crate::list_types(self.all_workbooks()?, settings)?)
    }

    /// What changed between two deliveries, as [`diff`](crate::diff()) gives it. They are the
    /// project's two workbooks, or else [`InputFiles::since`] and its only one.
    pub fn diff(&self) -> Result<Diff, S::Error> {
        let (settings, [old, new]) = (self.settings()?, self.deliveries()?);
        Ok(crate::diff(&old, &new, settings)?)
    }

    /// The earlier delivery and the later one.
    fn deliveries(&self) -> Result<[Arc<Workbook>; 2], S::Error> {
        match (self.workbooks.len(), &self.options.files.since) {
            (2, _) => Ok([self.kept_workbook(0)?.clone(), self.kept_workbook(1)?.clone()]),
            (1, Some(earlier)) => Ok([
                self.source.workbook(earlier, &self.options.ifc)?,
                self.kept_workbook(0)?.clone(),
            ]),
            (count, _) => {
                let message = format!(
                    "A comparison takes two workbooks, not {count}. Give the earlier delivery, and then the later one."
                );
                Err(Error::new(ErrorKind::InvalidOption, message).into())
            }
        }
    }

    /// Makes one workbook of all, as [`merge`](crate::merge()) does.
    pub fn merge(&self) -> Result<Merge<'_>, S::Error> {
        Ok(Merge::of(&self.all_workbooks()?, self.options.merge.prefer)?)
    }

    /// A workbook in another format, as [`Workbook::convert`] gives it, with the owner's tables
    /// recorded in it.
    pub fn convert(&self, index: usize, format: Format) -> Result<Output, S::Error> {
        let (book, mut findings) = self.with_records(index)?;
        let mut output = book.convert(format, &self.settings()?.once_recorded())?;
        output.findings.append(&mut findings);
        Ok(output)
    }

    /// The same, as [`Workbook::convert_to_csv_files`] gives it.
    pub fn convert_to_csv_files(&self, index: usize) -> Result<CsvFiles, S::Error> {
        let (book, mut findings) = self.with_records(index)?;
        let mut output = book.convert_to_csv_files()?;
        output.findings.append(&mut findings);
        Ok(output)
    }

    fn with_records(&self, index: usize) -> Result<(Cow<'_, Workbook>, Vec<Finding>), S::Error> {
        let (settings, book) = (self.estate_settings()?, self.workbook(index)?);
        if settings.owner.is_empty() {
            return Ok((Cow::Borrowed(book), Vec::new()));
        }
        let (book, findings) =
            crate::jobs::update::with_records(book, settings, &self.options.ifc)?;
        Ok((Cow::Owned(book), findings))
    }

    /// The tables for a maintenance system, as [`export`](crate::export()) gives them at the time `now`.
    pub fn export(&self, index: usize, now: SystemTime) -> Result<crate::Export, S::Error> {
        let (book, ()) = rayon::join(|| self.workbook(index), crate::kinds::load_words);
        let (book, mut options) = (book?, self.options.export.clone());
        (options.settings, options.scope) = (self.estate_settings()?.clone(), self.scope()?);
        (options.installed, options.now) = (self.options.plan.installed.clone(), now);
        if let Some(name) = &self.options.files.template {
            options.template =
                Some(crate::Template::read(&name.to_string_lossy(), self.source.bytes(name)?)?);
        }
        Ok(crate::export(book, &options)?)
    }

    /// What the options and the requirements files put out of scope.
    pub fn scope(&self) -> Result<crate::Scope, S::Error> {
        Ok(self.check_options()?.scope()?)
    }

    fn check_options(&self) -> Result<&CheckOptions, S::Error> {
        kept(&self.check_options, || {
            let Options { files, settings, check, .. } = &self.options;
            let mut options = check.clone();
            options.decimal = settings.decimal;
            options.validate()?;
            for rule in &mut options.ignore {
                *rule = crate::RuleDescription::named(rule)?.name.to_owned();
            }
            for name in &files.requirements {
                let (bytes, name) = (self.source.bytes(name)?, name.to_string_lossy());
                options.requirements.push(Requirements::read(&name, bytes, settings.decimal)?);
            }
            if let Some(folder) = &files.documents {
                options.documents = Some(self.source.documents(folder)?);
            }
            Ok(options)
        })
    }

    fn workbook_name(&self, index: usize) -> crate::Result<&Path> {
        let names = &self.options.files.workbooks;
        names.get(index).map(|name| &**name).ok_or_else(|| {
            let message = match names.len() {
                0 => "The project has no workbook. Add one.".to_owned(),
                count => format!("There is no workbook {index}. Give 0 to {}.", count - 1),
            };
            Error::new(ErrorKind::InvalidOption, message)
        })
    }

    /// How many workbooks there are. None is refused.
    fn workbook_count(&self) -> crate::Result<usize> {
        self.workbook_name(0).map(|_| self.workbooks.len())
    }

    fn all_workbooks(&self) -> Result<Vec<&Workbook>, S::Error> {
        (0..self.workbooks.len()).map(|index| self.workbook(index)).collect()
    }

    /// A workbook for a job that goes through them all. It is kept only if it is the only one.
    fn one_of_all(&self, index: usize) -> Result<Arc<Workbook>, S::Error> {
        let read = || self.source.workbook(self.workbook_name(index)?, &self.options.ifc);
        match &self.workbooks[..] {
            [only] => kept(only, read).cloned(),
            all => all[index].get().cloned().map_or_else(read, Ok),
        }
    }
}
