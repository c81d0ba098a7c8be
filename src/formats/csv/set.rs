//! A workbook as one CSV file for each sheet, loose or in a zip.

use std::cmp::Reverse;
use std::io::{Cursor, Read, Write};

use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Writer;
use super::read::{Typing, read_sheet, stem};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::limits::MAX_FILE_BYTES;
use crate::formats::fault::{Parsed, past_limit};
use crate::formats::package::Package;
use crate::formats::sheets::Sheets;
use crate::schema::{Table, is_pick_list_sheet};
use crate::text::quote;
use crate::workbook::{Format, Sheet, Workbook, is_instruction_sheet};

/// A file's name and its content.
type File = (String, Vec<u8>);

/// A COBie sheet's place among the others.
fn rank(name: &str) -> Option<usize> {
    match Table::of_tab(name) {
        Some(table) => Some(1 + table as usize),
        None if is_instruction_sheet(name) => Some(0),
        None => is_pick_list_sheet(name).then_some(1 + Table::ALL.len()),
    }
}

/// Whether a file of a folder or zip holds a sheet. Excel saves tab-separated text as `.txt`.
pub(crate) fn is_sheet_file(path: &str) -> bool {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let extension = file.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
    !file.starts_with('.')
        && !file.starts_with("~$")
        && match extension.as_deref() {
            Some("csv" | "tsv") => true,
            Some("txt") => Table::of_tab(stem(file)).is_some(),
            _ => false,
        }
}

/// Windows has no file names with these signs, so they are spelt as in an address: `%3F`.
fn is_escaped(c: char) -> bool {
    c.is_ascii_control() || "<>:\"/\\|?*%".contains(c)
}

/// Whether Windows takes a file of this name for a device. It looks only up to the first point.
fn is_device(name: &str) -> bool {
    let name = name.split('.').next().unwrap_or(name).trim_end_matches(' ').to_ascii_lowercase();
    let port = name.strip_prefix("com").or(name.strip_prefix("lpt"));
    ["con", "conin$", "conout$", "prn", "aux", "nul"].contains(&&*name)
        || port.is_some_and(|it| it.chars().count() == 1 && "0123456789¹²³".contains(it))
}

pub(crate) fn file_name(sheet: &str) -> String {
    let is_device = is_device(sheet);
    let escape = |(at, c): (usize, char)| {
        let hides = at == 0 && (is_device || matches!(c, '.' | '~'));
        if hides || is_escaped(c) { format!("%{:02X}", u32::from(c)) } else { c.to_string() }
    };
    sheet.char_indices().map(escape).collect::<String>() + ".csv"
}

fn unescaped(stem: &str) -> String {
    let mut pieces = stem.split('%');
    let mut name = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()).filter(u8::is_ascii) {
            Some(byte) => name.extend([char::from(byte)].into_iter().chain(piece[2..].chars())),
            None => name.extend(['%'].into_iter().chain(piece.chars())),
        }
    }
    name
}

/// The prefix and the suffix that stand beside a COBie sheet's name in a file's name.
fn affixes(stem: &str) -> Option<(&str, &str)> {
    let cuts = || stem.match_indices([' ', '-', '_', '.']).map(|(at, _)| at);
    let before = cuts().rev().find(|&at| rank(&stem[at + 1..]).is_some());
    let after = || cuts().find(|&at| rank(&stem[..at]).is_some());
    before.map(|at| (&stem[..=at], "")).or_else(|| after().map(|at| ("", &stem[at..])))
}

/// The sheets' names. Exporters put a number or the workbook's name beside each, as in
/// `07_Component.csv`, `Duplex-Component.csv` and `Component_Duplex.csv`.
fn sheet_names(files: &[File]) -> Vec<String> {
    let stems: Vec<String> = files.iter().map(|file| unescaped(stem(&file.0))).collect();
    // Beside `Component.csv`, an `Old Type.csv` is a sheet of the user's.
    if stems.iter().any(|stem| Table::named(stem).is_some()) {
        return stems;
    }
    let all: Vec<_> = stems.iter().filter_map(|stem| affixes(stem)).collect();
    let uses = |of: &(&str, &str)| all.iter().filter(|other| *other == of).count();
    let commonest = all
        .iter()
        .min_by_key(|of @ (prefix, _)| (Reverse(uses(of)), prefix.is_empty(), prefix.len()));
    // One such name beside `Types.csv` is no pattern.
    let is_named = |stem: &String| affixes(stem).is_none() && rank(stem).is_some();
    let pattern = commonest.filter(|of| uses(of) > 1 || !stems.iter().any(is_named));
    let (prefix, suffix) = pattern.copied().unwrap_or_default();
    let shorten = |stem: &String| {
        let numbered = stem.trim_start_matches(|c: char| c.is_ascii_digit() || " -_.".contains(c));
        let rest = stem.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(suffix));
        match rest.filter(|rest| !rest.is_empty() && rest.len() < stem.len()) {
            Some(rest) if rank(rest).is_some() => rest.to_owned(),
            _ if rank(numbered).is_some() => numbered.to_owned(),
            rest => rest.unwrap_or(stem).to_owned(),
        }
    };
    stems.iter().map(shorten).collect()
}

/// Whether any of these files is named for a COBie sheet.
pub(crate) fn name_a_workbooks_sheets(paths: &[String]) -> bool {
    let files: Vec<File> = paths.iter().map(|path| (path.clone(), Vec::new())).collect();
    sheet_names(&files).iter().any(|name| Table::of_tab(name).is_some())
}

/// Reads the files that hold sheets, and leaves the others.
pub(crate) fn read_files(name: &str, mut files: Vec<File>) -> Result<Workbook> {
    files.retain(|file| is_sheet_file(&file.0));
    if files.is_empty() {
        let message = "It holds no CSV file. Choose the COBie workbook, or the folder that has \
                       a file for each sheet, such as Component.csv.";
        return Err(Error::new(ErrorKind::WrongContent, message));
    }
    let mut named: Vec<_> = sheet_names(&files).into_iter().zip(files).collect();
    named.sort_by_cached_key(|(sheet, file)| (rank(sheet).unwrap_or(usize::MAX), file.0.clone()));
    let read = named.into_par_iter().with_max_len(1).map(|(sheet, (file, bytes))| {
        let path = format!("{}/{file}", name.trim_end_matches(['/', '\\']));
        read_sheet(name, &sheet, &bytes, Typing::Numbers).map_err(|error| error.in_file(&path))
    });
    let (mut sheets, mut findings) = (Sheets::default(), Vec::new());
    for result in read.collect::<Vec<_>>() {
        let (sheet, finding) = result?;
        sheets.push(sheet)?;
        findings.extend(finding);
    }
    let mut book = Workbook::new(name, Format::Csv, sheets.finish());
    book.findings = findings;
    Ok(book)
}

/// The names of a zip's files that hold sheets.
pub(crate) fn zipped_sheets(package: &Package) -> Vec<String> {
    package.paths().filter(|path| is_sheet_file(path)).map(str::to_owned).collect()
}

pub(crate) fn read_zip(name: &str, bytes: &[u8]) -> Result<Workbook> {
    let package = Package::open(bytes)?;
    let inflate = |path: String| {
        let mut bytes = Vec::new();
        let read = package.stream(&path, |input| Ok(input.read_to_end(&mut bytes)?));
        read.map_err(|fault| fault.about(&format!("Its file {}", quote(&path))))?;
        Ok((path, bytes))
    };
    read_files(name, zipped_sheets(&package).into_iter().map(inflate).collect::<Result<_>>()?)
}

/// Empty rows and columns stay, so that every cell keeps its address.
fn write_sheet(sheet: &Sheet) -> Result<File> {
    // Strict readers want rows of one length, but one stray cell must not lengthen them all.
    const WIDEST_PADDING: u16 = 256;
    let (mut out, mut last, padding) = (Writer::new(), 0, sheet.width().min(WIDEST_PADDING));
    for row in sheet.all_rows() {
        (last + 1..row.number).for_each(|_| out.row([]));
        let width = row.cells().last().map_or(0, |cell| cell.0 + 1).max(padding);
        out.row((0..width).map(|index| row.cell(index)));
        last = row.number;
        if out.size() as u64 > MAX_FILE_BYTES {
            return Err(past_limit(format_args!("{} GiB in one CSV file", MAX_FILE_BYTES >> 30)));
        }
    }
    Ok((file_name(&sheet.name), out.finish()))
}

pub(crate) fn write_files(book: &Workbook) -> Result<Vec<File>> {
    let files: Vec<_> = book.sheets().par_iter().with_max_len(1).map(write_sheet).collect();
    files.into_iter().collect()
}

pub(crate) fn write_zip(book: &Workbook) -> Result<Vec<u8>> {
    zip(write_files(book)?)
}

pub(crate) fn zip(files: Vec<File>) -> Result<Vec<u8>> {
    let zip = |files: Vec<File>| -> Parsed<Vec<u8>> {
        let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            zip.start_file(name, options)?;
            zip.write_all(&bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    };
    zip(files).map_err(|fault| fault.about("The zip"))
}
