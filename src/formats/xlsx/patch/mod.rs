//! Applying edits to a workbook's own bytes, so that all else in it stays as it is.

pub(super) mod cell;
mod columns;
mod formula;
mod growth;
mod new_sheet;
mod orphans;
mod ranges;
mod register;
mod report;
mod sheet;
mod styles;
mod tables;
mod tints;
mod widening;

use foldhash::HashSet;
use rayon::prelude::*;

use super::names::{self, is_sheet_name};
use super::parts::{Parts, relationships_path};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::formats::Saved;
use crate::formats::fault::{Fault, Parsed};
use crate::formats::repack::{Deflated, Repack};
use crate::formats::rules::{
    CELLS_UNMERGED, MARKS_CLEARED, PROTECTED_SHEET, RANGE_TOO_NARROW, SIGNATURE_VOIDED,
};
use crate::formats::xml::{Blocks, DECLARATION, Element, Splices, escape};
use crate::text::quote;
use crate::workbook::marks::{Report, Tints};
use crate::workbook::{Cell, Edits, Sheet, SheetEdits, Workbook};
use cell::{check_limits, formula_refused};
use growth::{Extent, Extents};
use ranges::{Ranges, TooNarrow};
use register::{Register, change_part};
use sheet::{SheetPatch, patch_sheet};
use styles::Styles;
use tables::ExcelTable;

pub(crate) fn save(book: &Workbook, edits: &Edits) -> Result<Saved> {
    let parts = Parts::open(&book.bytes)?;
    let extents = check(book, &parts, edits)?;
    let styles_path = parts.find("styles");
    let styles = match styles_path {
        Some(path) => parts.package.text(path),
        None => Ok(format!("{DECLARATION}<styleSheet xmlns=\"{}\"/>", escape(&parts.namespace))),
    };
    let in_styles = |fault: Fault| fault.in_part(styles_path.unwrap_or("styles"));
    let styles = styles.and_then(Styles::parse).map_err(in_styles)?;
    let mut patcher = WorkbookPatcher {
        book,
        edits,
        parts: &parts,
        extents: &extents,
        untint: (edits.marks.is_some() || edits.outdates_marks()) && styles.has_tints(),
        untinted: false,
        styles,
        repack: Repack::new(&parts.package),
        register: Register::new(&parts),
        findings: Vec::new(),
    };
    let emptied = book.outdated_report(edits).map(Report::emptied);
    let report = edits.marks.as_ref().map(|marks| &marks.report).or(emptied.as_ref());
    let report = report.map(|report| (report::name(book, &parts, report), report));
    patcher.patch_sheets(report.as_ref().map(|report| report.0.as_str()))?;
    for edits in edits.sheets.iter().filter(|edits| find_sheet(book, &edits.name).is_none()) {
        patcher.new_sheet(edits)?;
    }
    if let Some((name, report)) = report {
        patcher.report(&name, report)?;
    }
    if edits.outdates_marks() && (patcher.untinted || emptied.is_some()) {
        patcher.findings.push(crate::formats::marks_cleared(book));
    }

    let WorkbookPatcher { styles, mut repack, mut register, mut findings, .. } = patcher;
    if repack.is_unchanged() {
        return Ok(Saved { bytes: book.bytes.to_vec(), findings });
    }
    if let Some(xml) = styles.finish().map_err(in_styles)? {
        let path = styles_path.map(str::to_owned);
        let path = path.unwrap_or_else(|| register.add_part("styles", "styles", &repack));
        repack.put_text(&path, xml)?;
    }
    if register.adds_sheets() && parts.structure_locked {
        let message = "A sheet was added, although the workbook's structure is protected.";
        findings.push(PROTECTED_SHEET.at(book.sheet_place(""), message));
    }
    if parts.of_package.iter().any(|r| r.kind.ends_with("/digital-signature/origin")) {
        let message = "The workbook was signed, and the changes void its signature.";
        findings.push(SIGNATURE_VOIDED.at(book.sheet_place(""), message));
    }
    register.recalculate = edits.cell_count() > 0
        && (extents.any_fills_formulas() || book.sheets().iter().any(has_formulas));
    register.finish(&extents, &mut repack)?;
    let bytes = repack.finish().map_err(|fault| fault.about("The file"))?;
    Ok(Saved { bytes, findings })
}

/// The sheet step alone, for fuzzing: patches any bytes as the XML of `sheet`, in a workbook
/// without formats. It is a pure function, and does not panic.
#[cfg(any(fuzzing, test))]
pub(crate) fn patch_sheet_xml(xml: &[u8], sheet: &Sheet, edits: &SheetEdits) -> Result<Vec<u8>> {
    let mut extents = Extents::default();
    check_edits(Some(sheet), edits)?;
    extents.insert(&sheet.name, Extent::new(sheet, edits, Vec::new()));
    let (tints, epoch) = (&Tints::new(), Default::default());
    let patch = SheetPatch { edits, tints, untint: true, deselect: true, extents: &extents, epoch };
    let mut out = Vec::new();
    let patched = Styles::parse("<styleSheet/>".to_owned())
        .and_then(|mut styles| patch_sheet(xml, &patch, &mut styles, &mut |xml| out.extend(xml)));
    patched.map(|_| out).map_err(|fault| fault.in_sheet(&sheet.name))
}

fn find_sheet<'a>(book: &'a Workbook, name: &str) -> Option<&'a Sheet> {
    book.sheets().iter().find(|sheet| *sheet.name == *name)
}

fn has_formulas(sheet: &Sheet) -> bool {
    !sheet.is_report() && sheet.all_rows().any(|row| row.has_any_formula())
}

/// Refuses a sheet's edits if they may not be made.
fn check_edits(sheet: Option<&Sheet>, edits: &SheetEdits) -> Result<()> {
    let mut seen = HashSet::default();
    for (&number, cells) in &edits.rows {
        for (column, content) in cells.unseen(&mut seen) {
            check_limits(&edits.name, number, *column, content.as_cell())?;
        }
        let row = sheet.filter(|sheet| number <= sheet.last_row()).map(|sheet| sheet.row(number));
        if let Some((column, _)) = row.and_then(|row| cells.iter().find(|it| row.is_formula(it.0)))
        {
            return Err(formula_refused(&edits.name, number, *column));
        }
    }
    Ok(())
}

/// Checks every edit before any is made, and notes how far each sheet grows.
fn check(book: &Workbook, parts: &Parts, edits: &Edits) -> Result<Extents> {
    let mut extents = Extents::default();
    for edits in &edits.sheets {
        let sheet = find_sheet(book, &edits.name);
        check_edits(sheet, edits)?;
        if let Some(sheet) = sheet.filter(|_| !edits.rows.is_empty()) {
            let tab = parts.tabs.iter().find(|tab| *tab.name == *sheet.name);
            let tables = match tab.and_then(|tab| tab.path.as_deref()) {
                Some(path) => ExcelTable::of_sheet(&parts.package, path)?,
                None => Vec::new(),
            };
            extents.insert(&sheet.name, Extent::new(sheet, edits, tables));
        }
    }
    for (sheet, tints) in edits.marks.iter().flat_map(|marks| &marks.tints) {
        tints.keys().try_for_each(|at| check_limits(sheet, at.0, at.1, Cell::Empty))?;
    }
    Ok(extents)
}

/// Whether a sheet without edits has a drop-down whose list grows.
fn has_growing_drop_down(book: &Workbook, name: &str, extents: &Extents) -> Parsed<bool> {
    let mut splices = Splices::default();
    if let Some(xml) = find_sheet(book, name).and_then(|sheet| sheet.validations.as_deref()) {
        extents.grow_drop_downs(name, &Element::parse(xml)?, &mut splices);
    }
    Ok(!splices.is_empty())
}

fn is_selected(parts: &Parts, path: &str) -> bool {
    let head = parts.package.peek(path, |input| Ok(Blocks::open(input, "sheetData", "row")?.head));
    head.is_ok_and(|head| head.contains("tabSelected"))
}

struct WorkbookPatcher<'a> {
    book: &'a Workbook,
    edits: &'a Edits,
    parts: &'a Parts<'a>,
    extents: &'a Extents,
    untint: bool,
    /// Whether a cell has lost a tint.
    untinted: bool,
    styles: Styles,
    repack: Repack<'a>,
    register: Register<'a>,
    findings: Vec<Finding>,
}

impl<'a> WorkbookPatcher<'a> {
    fn edits_of(&self, name: &str) -> Option<&'a SheetEdits> {
        self.edits.sheets.iter().find(|edits| *edits.name == *name && !edits.rows.is_empty())
    }

    fn tints_of(&self, name: &str) -> Option<&'a Tints> {
        self.edits.marks.as_ref()?.tints.get(name)
    }

    fn patch(&self, edits: &'a SheetEdits) -> SheetPatch<'a> {
        static NO_TINTS: Tints = Tints::new();
        let tints = self.tints_of(&edits.name).unwrap_or(&NO_TINTS);
        let Self { untint, extents, .. } = *self;
        SheetPatch {
            edits,
            tints,
            untint,
            deselect: self.edits.marks.is_some(),
            extents,
            epoch: self.parts.epoch,
        }
    }

    /// Sheets are patched in turn, so that derived formats are numbered alike on every run.
    fn patch_sheets(&mut self, report: Option<&str>) -> Result<()> {
        let Self { book, parts, extents, .. } = *self;
        let sheets = parts.worksheets().into_iter().map(|(tab, path)| (tab.name.as_str(), path));
        let (touched, others): (Vec<_>, Vec<_>) =
            sheets.filter(|sheet| Some(sheet.0) != report).partition(|(name, _)| {
                self.untint || self.edits_of(name).is_some() || self.tints_of(name).is_some()
            });
        // With another tab selected too, Excel would type into both sheets at once.
        let has_marks = self.edits.marks.is_some();
        let (selected, others): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|(_, path)| has_marks && is_selected(parts, path));
        let touched = [touched, selected].concat();
        let others = if extents.any_grows() { others } else { Vec::new() };
        let probe = |&(name, _): &(&str, &str)| has_growing_drop_down(book, name, extents);
        let (patched, probed) = rayon::join(
            || touched.iter().try_for_each(|(name, path)| self.patch_one_sheet(name, path)),
            || others.par_iter().map(probe).collect::<Vec<_>>(),
        );
        patched?;
        for ((name, path), grows) in others.into_iter().zip(probed) {
            if grows.map_err(|fault| fault.in_sheet(name))? {
                self.patch_one_sheet(name, path)?;
            }
        }
        Ok(())
    }

    fn patch_one_sheet(&mut self, name: &str, path: &str) -> Result<()> {
        let no_edits = SheetEdits { name: name.into(), ..SheetEdits::default() };
        let edits = self.edits_of(name).unwrap_or(&no_edits);
        let patch = WorkbookPatcher::patch(self, edits);
        let (package, styles) = (&self.parts.package, &mut self.styles);
        let patched = Deflated::from_pieces(|sink| {
            package.stream(path, |input| patch_sheet(input, &patch, styles, sink))
        });
        let (part, outcome) = patched.map_err(|fault| fault.in_sheet(name))?;
        if !outcome.changed {
            return Ok(());
        }
        self.repack.put(path, part);
        if outcome.protected {
            let message = "The sheet is protected, and was changed all the same.";
            self.findings.push(PROTECTED_SHEET.at(self.book.sheet_place(name), message));
        }
        self.untinted |= outcome.untinted;
        self.warn_of(name, &outcome.ranges);
        let Some(extent) = self.extents.get(name) else { return Ok(()) };
        for (table, &area) in extent.tables.iter().zip(&outcome.ranges.tables) {
            let mend = |root: &Element| table.mend(root, area, extent, edits);
            change_part(self.parts, &mut self.repack, &table.path, mend)?;
        }
        Ok(())
    }

    fn warn_of(&mut self, sheet: &str, ranges: &Ranges) {
        for TooNarrow { kind, area, obstacle } in &ranges.too_narrow {
            let message = format!(
                "The {kind} over {area} leaves out some of the sheet's COBie columns, and cannot \
                 be widened, as {obstacle}. Sorting it would mix up the rows."
            );
            self.findings.push(RANGE_TOO_NARROW.at(self.book.sheet_place(sheet), message));
        }
        for area in &ranges.unmerged {
            let message = format!("The merged cells {area} were taken apart, to make room.");
            self.findings.push(CELLS_UNMERGED.at(self.book.sheet_place(sheet), message));
        }
    }

    fn is_taken(&self, name: &str) -> bool {
        self.parts.is_taken(name) || self.register.has_added(name)
    }

    fn check_new_name(&self, name: &str) -> Result<()> {
        let cause = match () {
            () if !is_sheet_name(name) => "Excel does not allow that name. Choose another.",
            () if self.is_taken(name) => "another sheet or a chart has that name. Rename that one.",
            () => return Ok(()),
        };
        let message = format!("The sheet {} cannot be added: {cause}", quote(name));
        Err(Error::new(ErrorKind::Unwritable, message))
    }

    fn new_sheet(&mut self, edits: &'a SheetEdits) -> Result<()> {
        let is_taken = |name: &str| self.is_taken(name) || self.edits_of(name).is_some();
        let other_name = names::instead_of_reserved(&edits.name, is_taken);
        let name = other_name.as_deref().unwrap_or(&edits.name);
        self.check_new_name(name)?;
        if other_name.is_some() {
            self.findings.push(names::renamed(self.book, &edits.name, name));
        }
        let patch = self.patch(edits);
        let written = Deflated::from_pieces(|sink| {
            let frame = new_sheet::frame(self.book, self.parts, edits, &mut self.styles)?;
            patch_sheet(frame.as_bytes(), &patch, &mut self.styles, sink)
        });
        let path = self.register.add_sheet(name, new_sheet::area(edits), &self.repack);
        self.repack.put(&path, written.map_err(|fault| fault.in_sheet(&edits.name))?.0);
        Ok(())
    }

    /// Removes what the user attached to a report that is replaced.
    fn remove_attachments(&mut self, name: &str, path: &str) -> Result<()> {
        let owned = orphans::owned_by(&self.parts.package, path)?;
        for part in &owned {
            self.register.remove_part(&part.path, &mut self.repack);
        }
        self.register.remove_part(&relationships_path(path), &mut self.repack);
        let kinds = ["table", "comments", "image", "chart", "pivotTable"];
        if owned.iter().any(|part| kinds.iter().any(|kind| part.is(kind))) {
            let message = "The sheet was replaced, and the tables, comments or pictures that had \
                           been added to it went with it.";
            let remedy = "To keep such a sheet, give it another name first.";
            let finding = MARKS_CLEARED.at(self.book.sheet_place(name), message);
            self.findings.push(finding.with_remedy(remedy));
        }
        Ok(())
    }

    fn report(&mut self, name: &str, report: &Report) -> Result<()> {
        let is_opened = self.edits.marks.is_some();
        let written = Deflated::from_pieces(|sink| {
            report::write(report, is_opened, self.parts, &mut self.styles, sink)
        });
        let (part, ()) = written.map_err(|fault| fault.in_sheet(name))?;
        let mut tabs = self.parts.tabs.iter().enumerate().filter(|(_, tab)| tab.name == name);
        let (position, path) =
            match tabs.find_map(|(position, tab)| Some((position, tab.path.clone()?))) {
                Some((position, path)) => {
                    self.register.set_filter(position, name, report::area(report));
                    self.register.drop_calculation_chain(&mut self.repack);
                    self.remove_attachments(name, &path)?;
                    (position, path)
                }
                None => {
                    self.check_new_name(name)?;
                    let path = self.register.add_sheet(name, report::area(report), &self.repack);
                    (self.register.last_position(), path)
                }
            };
        self.register.opens_on = is_opened.then_some(position);
        self.repack.put(&path, part);
        Ok(())
    }
}
