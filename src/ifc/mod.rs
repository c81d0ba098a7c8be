//! IFC models as STEP text, and through that as ifcXML. `docs/ifc.md` says what becomes what.
//!
//! Rows and properties meet in [`property`] and [`entry`], which reading and writing share.

mod archive;
mod classes;
mod columns;
mod entry;
mod express;
mod identity;
mod property;
mod read;
mod record;
mod roles;
mod rules;
mod step;
mod terms;
mod values;
mod write;
mod xml;

use std::borrow::Cow;
use std::sync::Arc;

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::formats::Saved;
use crate::text::{grouped, quote};
use crate::value::DecimalMark;
use crate::workbook::{Edits, Format, Workbook};
pub(crate) use read::{facts, templates};
pub(crate) use rules::RULES;
use rules::{Loss, Losses};
use step::Model;
pub(crate) use terms::{classes_within, cover, properties_for};

/// Which elements of an IFC model become components.
///
/// An element that has service-life or impact data, or whose type has, is always taken.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct ReadOptions {
    /// IFC classes to take, with their subclasses, beside the maintainable assets.
    pub include: Vec<String>,
    /// IFC classes to leave out, with their subclasses.
    pub exclude: Vec<String>,
}

fn is_utf16(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xFF\xFEI\0S\0O\0-\0") || bytes.starts_with(b"\xFE\xFF\0I\0S\0O\0-")
}

/// Whether the bytes are a model, plain or zipped.
pub(crate) fn is_model(bytes: &[u8]) -> bool {
    step::is_step(bytes)
        || is_utf16(bytes)
        || xml::is_xml_model(bytes)
        || (archive::is_zip(bytes)
            && archive::holds_model(bytes)
            && !crate::formats::project_file::is_one(bytes))
}

/// A file's model as STEP text.
struct Source<'a> {
    text: Cow<'a, [u8]>,
    /// Set for ifcXML: the names that were passed over, each with how often.
    unknown: Option<std::collections::BTreeMap<String, usize>>,
}

impl<'a> Source<'a> {
    fn of(bytes: &'a [u8]) -> Result<Self> {
        let text = archive::text(bytes)?;
        if is_utf16(&text) {
            let message =
                "The model was saved as UTF-16, which IFC does not allow. Save it as UTF-8.";
            return Err(Error::new(ErrorKind::Unreadable, message));
        }
        if !xml::is_xml_model(&text) {
            return Ok(Self { text, unknown: None });
        }
        let transcript = xml::to_step(&text)?;
        Ok(Self { text: transcript.text.into(), unknown: Some(transcript.unknown) })
    }
}

pub(crate) fn read(name: &str, bytes: Vec<u8>, options: &ReadOptions) -> Result<Workbook> {
    let source = Source::of(&bytes)?;
    let model = Model::open(&source.text)?;
    for ((name, count), number) in source.unknown.iter().flatten().zip(0..) {
        model
            .losses
            .note(Loss::UnknownXml, number, || format!("{} ({})", quote(name), grouped(count)));
    }
    let mut book = read::workbook(name, &model, options)?;
    book.format = if source.unknown.is_some() { Format::IfcXml } else { Format::Ifc };
    drop(model);
    drop(source);
    book.bytes = Arc::new(bytes);
    Ok(book)
}

/// Opens a model for a reader of something other than its rows.
fn with_model<T>(
    bytes: &[u8],
    read: impl for<'m> FnOnce(&'m read::IndexedModel<'m>) -> T,
) -> Result<T> {
    let source = Source::of(bytes)?;
    let model = Model::open(&source.text)?;
    let result = read(&read::IndexedModel::of(&model));
    model.refuse_if_broken().map(|()| result)
}

/// The workbook after its edits as a model: the model that it was read from, else a new one.
/// `decimal` is the mark that the user chose for the workbook's numbers.
pub(crate) fn save(
    book: &Workbook,
    edits: &Edits,
    format: Format,
    decimal: Option<DecimalMark>,
) -> Result<Saved> {
    let is_model = book.format.is_model() && !book.bytes.is_empty();
    let was_xml = is_model && book.format == Format::IfcXml;
    let is_xml = format == Format::IfcXml || format == Format::IfcZip && was_xml;
    let edited = (edits.cell_count() > 0).then(|| book.edited(edits)).transpose()?;
    let as_it_was = |text: Cow<[u8]>| Saved { bytes: text.into_owned(), findings: Vec::new() };
    let is_unchanged_xml = is_xml && was_xml && edited.is_none();
    let mut saved = match (is_model, &edited) {
        _ if is_unchanged_xml => as_it_was(archive::text(&book.bytes)?),
        (true, None) => as_it_was(Source::of(&book.bytes)?.text),
        (true, Some(after)) => {
            write::refuse_other_edits(book, edits, after)?;
            write::patch(&Model::open(&Source::of(&book.bytes)?.text)?, book, after)?
        }
        (false, _) => write::new_model(edited.as_ref().unwrap_or(book), decimal),
    };
    if is_xml && !is_unchanged_xml {
        let losses = Losses::default();
        let bytes = xml::from_step(&Model::open(&saved.bytes)?, &losses)?;
        saved.bytes = bytes;
        saved.findings.extend(losses.findings(book));
    }
    if format == Format::IfcZip {
        saved.bytes = archive::zipped(&saved.bytes, if is_model { &book.bytes } else { &[] })?;
    }
    Ok(saved)
}

/// Any XML is refused, or is sound STEP that goes to ifcXML and back. Tells whether it was read.
#[cfg(any(fuzzing, test))]
pub(crate) fn assert_xml_transcribes(bytes: &[u8]) -> bool {
    let Ok(transcript) = xml::to_step(bytes) else { return false };
    let there_and_back = |text: &[u8]| {
        let model = Model::open(text).expect("a transcript is STEP");
        let written = xml::from_step(&model, &Losses::default()).expect("each entity parses");
        (model.statements().count(), xml::to_step(&written).expect("what we write, we read").text)
    };
    let (_, second) = there_and_back(&transcript.text);
    let (count, third) = there_and_back(&second);
    assert_eq!(Model::open(&third).expect("a transcript is STEP").statements().count(), count);
    true
}
