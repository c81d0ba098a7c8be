//! Flat tables for a maintenance system. `docs/export.md` describes them.

mod assets;
mod attributes;
mod dates;
mod files;
mod lists;
mod locations;
mod parents;
mod register;
pub(crate) mod rules;
mod schedule;
mod summary;
mod table;
mod template;
mod vendors;

use std::time::SystemTime;

use chrono::{DateTime, Utc};

pub use files::Exported;
pub use summary::{ExportSummary, ExportedTable, TemplateColumn};
pub use table::{ExportTable, TableKind};
pub use template::Template;

use super::plan::installed_date;
use crate::building::ids::LENGTHS;
use crate::building::settings::Settings;
use crate::building::{Building, Extras};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::tables::requirements::Scope;
use crate::workbook::Workbook;
use attributes::Attributes;
use locations::Locations;
use register::Register;
use template::Form;
use vendors::Vendors;

/// The choices of [`export()`].
#[derive(Clone, Debug, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default = "ExportOptions::undated", deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct ExportOptions {
    /// How values are read, with the catalogues and the owner's tables.
    #[serde(skip)]
    pub settings: Settings,
    /// The products that are left out, with their jobs, spares and documents.
    #[serde(skip)]
    pub scope: Scope,
    /// The most characters in an id; 40 by default, and at least 6.
    pub id_length: usize,
    /// The attributes of components and types that become further columns of the assets.
    pub attributes: Vec<String>,
    /// Whether text that a spreadsheet would run as a formula goes into CSV without a guard.
    pub raw: bool,
    /// The system's own import sheet, to be filled in place of our tables.
    #[serde(skip)]
    pub template: Option<Template>,
    /// The day, such as `2020-03-31`, from which the due dates of undated components count.
    #[serde(skip)]
    pub installed: Option<String>,
    /// The time after which each job's next visit is looked for.
    #[serde(skip)]
    pub now: SystemTime,
}

impl ExportOptions {
    /// The default choices, for a run at this time.
    pub fn new(now: SystemTime) -> Self {
        let (settings, scope, attributes) = Default::default();
        Self {
            settings,
            scope,
            id_length: 40,
            attributes,
            raw: false,
            template: None,
            installed: None,
            now,
        }
    }

    /// The default choices, for a project, which is told the time of each run.
    pub(crate) fn undated() -> Self {
        Self::new(SystemTime::UNIX_EPOCH)
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let (length, least) = (self.id_length, *LENGTHS.start());
        if length >= least {
            return Ok(());
        }
        let message =
            format!("An id length of {length} is too short for unique ids. Give at least {least}.");
        Err(Error::new(ErrorKind::InvalidOption, message))
    }
}

/// The outcome of [`export()`]: six tables, to be looked at or saved.
#[derive(Clone, Debug)]
pub struct Export {
    /// In the order of [`TableKind::ALL`].
    tables: [ExportTable; 6],
    form: Option<Form>,
    is_raw: bool,
    pub(crate) summary: ExportSummary,
}

impl Export {
    /// One of the tables, as it is without a template.
    pub fn table(&self, kind: TableKind) -> &ExportTable {
        &self.tables[kind as usize]
    }

    /// What the tables hold, and what could not be linked.
    pub fn summary(&self) -> &ExportSummary {
        &self.summary
    }
}

/// Joins a workbook's sheets into the flat tables that a maintenance system loads. Every id is
/// unique in its table, and every link is empty or leads to a row.
///
/// ```
/// use cobie::{ExportOptions, Region, TableKind, Workbook};
///
/// let mut options = ExportOptions::new(std::time::SystemTime::now());
/// options.id_length = 12;
/// let export = cobie::export(&Workbook::example(Region::Us), &options)?;
/// assert!(export.table(TableKind::Assets).rows().all(|asset| asset[0].len() <= 12));
/// let (name, bytes) = &export.to_xlsx()?.files[0];
/// # Ok::<(), cobie::Error>(())
/// ```
///
/// # Errors
///
/// An option is impossible, a table would be past its limit, or the template has no column that can be filled.
pub fn export(book: &Workbook, options: &ExportOptions) -> Result<Export> {
    options.validate()?;
    let assumed = installed_date(options.installed.as_deref())?;
    let building = &Building::for_job(
        book,
        &options.settings.at(options.now),
        Extras::default().with_all_kinds(),
    )?;
    let register = Register {
        book,
        building,
        out_of_scope: building.out_of_scope(&options.scope),
        id_length: options.id_length,
        assumed,
        today: DateTime::<Utc>::from(options.now).date_naive(),
        warnings: Default::default(),
    };
    let in_template = options.template.as_ref().map(Template::braced_names).unwrap_or_default();
    let found = Attributes::of(&register, in_template.iter());
    let in_template = in_template.iter().filter(|name| found.exists(name));
    let attributes = Attributes::of(&register, options.attributes.iter().chain(in_template));

    let (locations, vendors) = (Locations::of(&register), Vendors::of(&register));
    let (ids, identifiers_kept) = assets::ids(&register);
    let (links, spares) = ((&locations, &vendors), lists::spares(&register, &vendors));
    let in_book = |error: Error| error.in_file(book.name());
    let documents = lists::documents(&register, &ids, links, &spares).map_err(in_book)?;
    let assets = assets::table(&register, &ids, links, &attributes);
    let schedule = schedule::table(&register, &ids, &assets).map_err(in_book)?;
    let tables =
        [assets, locations.table(&register), schedule, spares, vendors.table(&register), documents];

    let mut findings = building.result_findings(false);
    findings.extend_from_slice(&building.findings.schedule);
    findings.extend(building.unusual_lives());
    let in_scope = building.type_ids().filter(|&id| register.out_of_scope.of_type(id).is_none());
    let started = in_scope
        .map(|id| &building[id])
        .filter(|of| of.components.iter().any(|&id| building[id].installed().is_some()));
    findings.extend(started.flat_map(|of| of.warranty_findings.iter().cloned()));
    findings
        .extend(options.attributes.iter().filter_map(|name| attributes.unknown(&register, name)));
    let form =
        options.template.as_ref().map(|it| Form::new(it, &tables, &mut findings)).transpose()?;
    let out_of_scope = building.component_ids().filter(|&id| !register.has(id)).count();
    findings.extend(register.findings());
    let summary = ExportSummary {
        tables: form.as_ref().map_or_else(
            || tables.iter().map(ExportedTable::of).collect(),
            |form| form.summary(&tables),
        ),
        assets: ids.len() - out_of_scope,
        identifiers_kept,
        out_of_scope,
        added: building.added_count(),
        excluded: building.excluded.len(),
        formulas: 0,
        guarded: 0,
        left_out: Vec::new(),
        owner_tables: building.table_uses.clone(),
        findings,
    };
    Ok(Export { tables, form, is_raw: options.raw, summary })
}
