//! Files that people take for a workbook: each is unwrapped, or named with a way out.

use std::io::Read;

use super::package::Package;
use super::{csv, is_zip, xml};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::text::quote;

const WORKBOOKS: [&str; 8] = ["xlsx", "xlsm", "xltx", "xltm", "xlsb", "xls", "ods", "fods"];
#[rustfmt::skip]
const PARTS_OF_DOCUMENTS: [&str; 6] =
    ["[Content_Types].xml", "_rels/.rels", "xl/workbook.xml", "xl/workbook.bin", "mimetype", "content.xml"];

fn is_workbook(path: &str) -> bool {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let extension = file.rsplit_once('.').map(|(_, end)| end.to_ascii_lowercase());
    // Excel's owner files begin with `~$`, and the twins that macOS adds with a point.
    !file.starts_with(['.', '~']) && extension.is_some_and(|end| WORKBOOKS.contains(&&*end))
}

/// The one workbook in a zip that is none itself, and holds no CSV sheets of one.
pub(super) fn zipped_workbook(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    if !is_zip(bytes) {
        return Ok(None);
    }
    let package = Package::open(bytes)?;
    if PARTS_OF_DOCUMENTS.iter().any(|part| package.has(part)) {
        return Ok(None);
    }
    let found: Vec<&str> = package.paths().filter(|path| is_workbook(path)).collect();
    let sheets = csv::zipped_sheets(&package);
    let message = match found[..] {
        _ if csv::name_a_workbooks_sheets(&sheets) => return Ok(None),
        [only] => {
            let mut inner = Vec::new();
            let read = package.stream(only, |input| Ok(input.read_to_end(&mut inner)?));
            read.map_err(|fault| fault.about(&format!("Its file {}", quote(only))))?;
            return Ok(Some(inner));
        }
        [first, second, ..] => format!(
            "The zip file holds several workbooks, such as {} and {}. Unzip it and choose one.",
            quote(first),
            quote(second)
        ),
        [] if sheets.is_empty() => {
            let example = package.paths().find(|path| !path.ends_with('/')).map(quote);
            let message = format!(
                "The file is not a workbook, but a zip that holds none{}. Unzip it and choose the COBie file.",
                example.map_or(String::new(), |example| format!(", only files such as {example}"))
            );
            return Err(Error::new(ErrorKind::Unreadable, message));
        }
        [] => return Ok(None),
    };
    Err(Error::new(ErrorKind::WrongContent, message))
}

/// Why a file that is none of our formats is no CSV either, if it can be named.
pub(super) fn refusal(bytes: &[u8]) -> Option<Error> {
    const AS_SPREADSHEET: &str =
        "Ask its author for the same data as a COBie spreadsheet (.xlsx) or an IFC model.";
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).replace('\0', "");
    let root = xml::root_name(bytes).map(|root| root.to_ascii_lowercase());
    let (what, remedy) = match root.as_deref() {
        Some(root) if root == "facility" || start.to_ascii_lowercase().contains("cobielite") => {
            ("COBieLite XML, which is not read", AS_SPREADSHEET)
        }
        Some("cobie") => ("COBie as XML, which is not read", AS_SPREADSHEET),
        Some("ifc") => (
            "the XML listing that IfcConvert makes of a model",
            "Choose the model itself, as .ifc or .ifcxml.",
        ),
        Some("html" | "table") => ("a web page", "If it opens in Excel, save it there as .xlsx."),
        Some("processdataset") => ("a product declaration", DECLARATION),
        Some("ids") => ("a list of requirements (IDS)", "Choose the COBie workbook or the model."),
        Some("gbxml") => {
            ("a gbXML energy model, which lists no assets", "Export the model as IFC.")
        }
        None if bytes.starts_with(b"%PDF") => ("a PDF", AS_SPREADSHEET),
        None if bytes.starts_with(b"Rar!")
            || bytes.starts_with(b"7z\xBC\xAF")
            || bytes.starts_with(b"\x1F\x8B") =>
        {
            ("an archive other than a zip", "Unpack it and choose the COBie file.")
        }
        _ => return None,
    };
    Some(Error::new(
        ErrorKind::Unreadable,
        format!("The file is not a workbook, but {what}. {remedy}"),
    ))
}

const DECLARATION: &str = "Choose the COBie workbook. To use a declaration's figures, add it to a catalogue as ILCD+EPD in JSON.";

/// Whether a file is a product declaration in ILCD+EPD as JSON, sound or not.
pub(crate) fn is_declaration(bytes: &[u8]) -> bool {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    text.starts_with(b"{") && memchr::memmem::find(text, b"\"processInformation\"").is_some()
}

/// Whether JSON is a product declaration in the openEPD format.
pub(crate) fn is_open_epd(json: &str) -> bool {
    ["\"openepd_version\"", "\"openEPD\"", "\"OpenEPD\""].iter().any(|mark| json.contains(mark))
        || json.contains("\"declared_unit\"") && json.contains("\"impacts\"")
}

pub(crate) const OPEN_EPD_REMEDY: &str =
    "Download the declaration as ILCD+EPD in JSON, or type its figures into a catalogue.";

/// Says what a JSON file is that is not ours.
pub(super) fn other_json(json: &str) -> Error {
    let message = match () {
        () if is_open_epd(json) => format!(
            "The file is not a workbook, but a product declaration in the openEPD format, which is not read. {OPEN_EPD_REMEDY}"
        ),
        () if is_declaration(json.as_bytes()) => {
            format!("The file is not a workbook, but a product declaration. {DECLARATION}")
        }
        () if json.contains("\"ifcJSON\"") => {
            "The file is not a workbook, but an ifcJSON model, which is not read. Export it as .ifc or .ifcxml.".into()
        }
        () => "The file is JSON, but not a workbook as this program writes it. Choose the COBie workbook.".into(),
    };
    Error::new(ErrorKind::WrongContent, message)
}
