//! Every choice of every job, as one type that each front end fills.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::{
    Catalogue, CheckOptions, ExportOptions, FixOptions, PlanOptions, Prefer, ReadOptions, Result,
    Settings, UpdateOptions,
};

/// The names of a project's inputs, and the choices of its jobs.
///
/// It deserializes from the tables and keys of `cobie.toml`, in any format that serde reads.
/// Each key may be left out, and an unknown one is refused.
///
/// What several jobs share is given once. So a [`Project`](crate::Project) uses `settings` in place
/// of `plan.settings`, `update.settings` and `check.decimal`, and `check.phase` for `fix` too.
///
/// ```
/// let options: cobie::Options = serde_json::from_str(r#"{"plan": {"discount": 3.5}}"#)?;
/// assert_eq!((options.plan.discount, options.settings.period), (3.5, 60));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// The inputs, by name.
    pub files: InputFiles,
    /// How values are read and totalled. Catalogues given here go before those in `files`.
    pub settings: Settings,
    /// Which elements of an IFC model become components.
    pub ifc: ReadOptions,
    /// The choices of `check`.
    pub check: CheckOptions,
    /// The choices of `fix`.
    pub fix: FixOptions,
    /// The choices of `update`.
    pub update: UpdateOptions,
    /// The choices of `plan`.
    pub plan: PlanOptions,
    /// The choices of `merge`.
    pub merge: MergeOptions,
    /// The choices of `catalogue`.
    pub catalogue: crate::CatalogueOptions,
    /// The choices of `survey`.
    pub survey: crate::SurveyOptions,
    /// How lives are learnt from replacements.
    pub history: crate::LearnOptions,
    /// The choices of `export`. It takes its scope from `check`, and `installed` from `plan`.
    pub export: ExportOptions,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            files: InputFiles::default(),
            settings: Settings::default(),
            ifc: ReadOptions::default(),
            check: CheckOptions::default(),
            fix: FixOptions::default(),
            update: UpdateOptions::undated(),
            plan: PlanOptions::undated(),
            merge: MergeOptions::default(),
            catalogue: Default::default(),
            survey: Default::default(),
            history: Default::default(),
            export: ExportOptions::undated(),
        }
    }
}

impl Options {
    /// Refuses the values that are impossible whatever the workbooks hold.
    pub(super) fn validate(&self) -> Result<()> {
        self.settings.validate()?;
        self.ifc.validate()?;
        self.survey.validate()?;
        self.history.days()?;
        for scale in self.files.grades.iter().filter(|name| super::owner::is_scale_name(name)) {
            crate::OwnerTables::default().add_scale(&scale.to_string_lossy())?;
        }
        self.check.validate()?;
        self.export.validate()?;
        let mut plan = self.plan.dated(std::time::UNIX_EPOCH);
        plan.settings = self.settings.clone();
        plan.validate()
    }
}

/// The choices of [`Project::merge`](crate::Project::merge).
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MergeOptions {
    /// Whose value is kept in a conflict; the first workbook's by default.
    pub prefer: Prefer,
}

/// The names under which a [`Source`](crate::Source) gives a project's inputs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct InputFiles {
    /// The COBie workbooks or IFC models.
    pub workbooks: Vec<PathBuf>,
    /// The catalogues, earlier ones first. The names `typical` and `starter` are the built-in
    /// ones, and `./typical` a file.
    pub catalogues: Vec<PathBuf>,
    /// The owner's overrides. Of two rows that are equally specific, the earlier file's counts.
    pub overrides: Vec<PathBuf>,
    /// The condition surveys.
    pub surveys: Vec<PathBuf>,
    /// The scales of their grades: of [`OwnerTables::SCALES`](crate::OwnerTables::SCALES), or files.
    /// A single one deserializes without a list too.
    #[serde(deserialize_with = "one_or_several")]
    pub grades: Vec<PathBuf>,
    /// The lists of the replacements that have happened.
    #[serde(rename = "history")]
    pub histories: Vec<PathBuf>,
    /// The client's own requirements, for `check`.
    pub requirements: Vec<PathBuf>,
    /// The folder of the files that the Document sheet names, for `check`.
    pub documents: Option<PathBuf>,
    /// A table of each year's budget, for `plan`, in place of one amount.
    pub budget: Option<PathBuf>,
    /// An earlier delivery, for `check` to tell what changed since.
    pub since: Option<PathBuf>,
    /// The tables of scenarios, for `plan`.
    pub scenarios: Vec<PathBuf>,
    /// A maintenance system's own import sheet, for `export`.
    pub template: Option<PathBuf>,
}

fn one_or_several<'de, D: serde::Deserializer<'de>>(
    from: D,
) -> std::result::Result<Vec<PathBuf>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a name in quotes, or a list of them")]
    enum Names {
        One(PathBuf),
        Several(Vec<PathBuf>),
    }
    Ok(match Names::deserialize(from)? {
        Names::One(name) => vec![name],
        Names::Several(names) => names,
    })
}

/// The built-in catalogue of this name, in any case.
pub(super) fn built_in_catalogue(name: &Path) -> Option<Catalogue> {
    let all = [Catalogue::starter(), Catalogue::typical()];
    all.into_iter().find(|catalogue| name.as_os_str().eq_ignore_ascii_case(catalogue.name()))
}

impl InputFiles {
    /// The names of all that is read, which no output should replace. The folder of documents is
    /// only listed, so it is not among them.
    pub fn paths(&self) -> Vec<PathBuf> {
        let mut files = Self { documents: None, ..self.clone() };
        files.paths_mut().map(std::mem::take).collect()
    }

    /// Every name but those of built-in catalogues and scales, to be changed.
    pub fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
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
        let catalogues = catalogues.iter_mut().filter(|name| built_in_catalogue(name).is_none());
        let grades = grades.iter_mut().filter(|name| !super::owner::is_scale_name(name));
        let owners = overrides.iter_mut().chain(surveys).chain(grades).chain(histories);
        let checked = requirements.iter_mut().chain(documents).chain(since);
        workbooks
            .iter_mut()
            .chain(catalogues)
            .chain(owners)
            .chain(checked)
            .chain(budget)
            .chain(scenarios)
            .chain(template)
    }
}
