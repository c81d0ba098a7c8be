//! One folder for each file format: bytes to a workbook and back.

mod binary;
pub(crate) mod csv;
pub(crate) mod fault;
mod fields;
pub(crate) mod foreign;
mod in_order;
pub(crate) mod json;
mod losses;
mod ods;
pub(crate) mod package;
mod portable;
pub(crate) mod project_file;
mod repack;
pub(crate) mod rules;
mod sheets;
mod spreadsheet_ml;
#[cfg(feature = "sqlite")]
pub(crate) mod sqlite;
pub(crate) mod xlsx;
pub(crate) mod xml;

use std::sync::Arc;

use memchr::memmem;
use sha2::{Digest, Sha256};

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::diagnostics::limits::MAX_FILE_BYTES;
use crate::workbook::{Edits, Format, Workbook};
pub(crate) use losses::{left_behind, lost_formulas, lost_in_conversion, marks_cleared};
use package::Package;
pub(crate) use portable::portable;
#[cfg(any(fuzzing, test))]
pub(crate) use xlsx::patch_sheet_xml;

impl Workbook {
    pub(crate) fn is_patchable(&self) -> bool {
        self.format == Format::Xlsx && !self.bytes.is_empty()
    }

    /// The SHA-256 of the file that was read, in hexadecimal.
    pub(crate) fn checksum(&self) -> Option<String> {
        let of_bytes = || (!self.bytes.is_empty()).then(|| Sha256::digest(&*self.bytes).into());
        Some(self.digest.or_else(of_bytes)?.iter().map(|byte| format!("{byte:02x}")).collect())
    }

    /// Whether the file is a macro-enabled workbook, which keeps the extension `.xlsm`.
    pub fn has_macros(&self) -> bool {
        let types = || Package::open(&self.bytes).ok()?.text("[Content_Types].xml").ok();
        self.format == Format::Xlsx
            && types().is_some_and(|types| types.contains("macroEnabled.main"))
    }
}

/// Reads any workbook, whether or not it is COBie. One CSV file is a workbook of one sheet,
/// named after the file, in which every cell is text and every row keeps its number.
pub(crate) fn read_sheets(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Workbook> {
    dispatch(name, bytes.into()).map_err(|error| error.in_file(name))
}

/// The text of an XML document in any encoding that it declares, unless it is not valid in that.
pub(crate) fn xml_text(bytes: Vec<u8>) -> Option<String> {
    xml::decode(bytes).ok()
}

/// A workbook's bytes after its edits.
#[derive(Debug)]
pub(crate) struct Saved {
    pub bytes: Vec<u8>,
    /// What the user should know about the writing: see [`rules`].
    pub findings: Vec<Finding>,
}

/// Patches the bytes that a workbook was read from. Without edits, they come back as they were.
///
/// Refuses to overwrite a formula, to pass a limit of Excel's, or to add a sheet whose name a
/// chart has. Text is written as text, whatever it looks like. A date that Excel has no number
/// for is written as ISO text.
pub(crate) fn save(book: &Workbook, edits: &Edits) -> Result<Saved> {
    let saved = match book.format {
        Format::Xlsx if !book.bytes.is_empty() => xlsx::save(book, edits),
        _ => Err(Error::new(
            ErrorKind::Unwritable,
            "Only an .xlsx or .xlsm workbook can be changed as it stands. Save it as .xlsx first.",
        )),
    };
    saved.map_err(|error| error.in_file(&book.name))
}

fn dispatch(name: &str, bytes: Vec<u8>) -> Result<Workbook> {
    project_file::refuse(&bytes)?;
    if let Some(inner) = foreign::zipped_workbook(&bytes)? {
        let mut book = read_unzipped(name, inner)?;
        book.was_zipped = true;
        return Ok(book);
    }
    read_unzipped(name, bytes)
}

fn read_unzipped(name: &str, bytes: Vec<u8>) -> Result<Workbook> {
    let format = sniff(&bytes)?;
    // An xlsx keeps its bytes, so that only a job which needs the digest pays for it.
    let digest = (format != Format::Xlsx).then(|| Sha256::digest(&bytes).into());
    let mut book = read_as(format, name, bytes)?;
    book.digest = digest;
    Ok(book)
}

fn read_as(format: Format, name: &str, bytes: Vec<u8>) -> Result<Workbook> {
    let sheets = match format {
        Format::Csv if is_zip(&bytes) => return csv::read_zip(name, &bytes),
        Format::Csv | Format::Ifc | Format::IfcZip | Format::IfcXml => {
            return csv::read_file(name, &bytes);
        }
        Format::Xlsx => {
            let mut book = Workbook::new(name, format, xlsx::read(&bytes)?);
            book.bytes = Arc::new(bytes);
            return Ok(book);
        }
        Format::Xlsb => binary::read_xlsb(&bytes),
        Format::Xls => binary::read_xls(&bytes),
        Format::Ods if is_zip(&bytes) => ods::read(&bytes),
        Format::Ods => ods::read_flat(bytes),
        Format::SpreadsheetMl => spreadsheet_ml::read(bytes),
        Format::Json => json::read(&bytes),
        #[cfg(feature = "sqlite")]
        Format::Sqlite => sqlite::read(&bytes),
        #[cfg(not(feature = "sqlite"))]
        Format::Sqlite => Err(without_sqlite()),
    };
    Ok(Workbook::new(name, format, sheets?))
}

#[cfg(not(feature = "sqlite"))]
pub(crate) fn without_sqlite() -> Error {
    let message = "This build has no SQLite. Use one that has, as the default build does.";
    Error::new(ErrorKind::Unreadable, message)
}

/// A CSV file may start with `PK` too.
fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK") && bytes.get(2).is_none_or(|&byte| byte < b'\t')
}

pub(crate) fn check_size(bytes: &[u8]) -> Result<()> {
    if bytes.is_empty() {
        let message = "The file is empty. Copy or download it again.";
        return Err(Error::new(ErrorKind::Unreadable, message));
    }
    if bytes.len() as u64 > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 30;
        let message =
            format!("The file is past the limit of {limit} GiB. Split it by building or by trade.");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

/// The format that a file's content shows.
fn sniff(bytes: &[u8]) -> Result<Format> {
    const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
    check_size(bytes)?;
    if is_zip(bytes) {
        let package = Package::open(bytes)?;
        let is_office = package.has("[Content_Types].xml") || package.has("_rels/.rels");
        return Ok(match () {
            () if package.has("encrypted-package") => return Err(fault::encrypted()),
            () if package.has("content.xml") && package.has("mimetype") => Format::Ods,
            () if package.has("xl/workbook.bin") => Format::Xlsb,
            () if !is_office && !csv::zipped_sheets(&package).is_empty() => Format::Csv,
            () => Format::Xlsx,
        });
    }
    if bytes.starts_with(COMPOUND_FILE) {
        let stream: Vec<u8> = "EncryptedPackage".bytes().flat_map(|byte| [byte, 0]).collect();
        return match memmem::find(bytes, &stream) {
            Some(_) => Err(fault::encrypted()),
            None => Ok(Format::Xls),
        };
    }
    Ok(match () {
        () if bytes.starts_with(b"SQLite format 3\0") => Format::Sqlite,
        () if spreadsheet_ml::is_workbook(bytes) => Format::SpreadsheetMl,
        () if json::is_json(bytes) => Format::Json,
        () if ods::is_flat(bytes) => Format::Ods,
        () => return foreign::refusal(bytes).map_or(Ok(Format::Csv), Err),
    })
}
