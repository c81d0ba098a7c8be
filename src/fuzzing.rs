//! What the targets in `fuzz/` assert of our own parsers. No ordinary build has this module.

use crate::formats::{patch_sheet_xml, read_sheets};
use crate::value::unit::ImpactUnit;
use crate::value::{DecimalMark, Magnitude, Written, date};
use crate::workbook::{Content, DATE_FORMAT, GridBuilder, Sheet, SheetEdits};

/// A value that reads is in order, and reads back the same once written.
pub fn value(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    ImpactUnit::named(&text, true);
    let Ok(written) = Written::parse(&text) else { return };
    for (magnitude, mark) in
        [(Magnitude::Factor, DecimalMark::Comma), (Magnitude::Money, DecimalMark::Point)]
    {
        let Ok((value, _)) = written.resolve(magnitude, None, || Some(mark)) else { continue };
        // The store refuses larger ones.
        if value.lower().abs().max(value.upper().abs()) > 1e18 {
            continue;
        }
        assert!(value.lower() <= value.likely() && value.likely() <= value.upper(), "{value:?}");
        let text = value.to_text(mark);
        let again = Written::parse(&text).and_then(|written| written.with_decimal_marks(magnitude));
        assert_eq!(again.map(|value| value.to_text(mark)), Ok(text));
    }
}

/// A date that reads is the same once written as COBie spells it.
pub fn date(bytes: &[u8]) {
    if let Ok(moment) = date::parse(&String::from_utf8_lossy(bytes)) {
        assert_eq!(date::parse(&moment.format(DATE_FORMAT).to_string()), Ok(moment));
    }
}

/// Any XML is refused as a sheet, or holds the new cells afterwards.
pub fn sheet_patch(bytes: &[u8]) {
    let mut edits = SheetEdits::default();
    edits.set(2, 1, 1.5.into());
    edits.set(2, 2, Content::Empty);
    edits.set(5, 0, "new".into());
    if let Ok(xml) = patch_sheet_xml(bytes, &Sheet::new("Type", GridBuilder::default()), &edits) {
        assert!(memchr::memmem::find(&xml, b"t>new</").is_some());
    }
}

/// Any file is refused, or goes through `update` and is saved or refused.
pub fn file(bytes: &[u8]) {
    let Ok(book) = read_sheets("fuzzed", bytes) else { return };
    let options = crate::UpdateOptions::new(std::time::UNIX_EPOCH);
    let update = crate::update(&book, &options).expect("the default options suit any workbook");
    if book.format() == crate::Format::Ifc
        && let Ok(saved) = update.changes.save(crate::Format::Ifc)
    {
        read_sheets("saved", saved.bytes).expect("what we write, we read");
    }
}

#[cfg(test)]
mod tests {
    /// The seeds, and every input that once failed.
    #[test]
    fn each_kept_input_passes_its_target() {
        let targets = [
            ("value", super::value as fn(&[u8])),
            ("date", super::date),
            ("sheet_patch", super::sheet_patch),
            ("excel_xml", super::file),
            ("step", super::file),
        ];
        for (name, target) in targets {
            let folder = format!("{}/fuzz/seeds/{name}", env!("CARGO_MANIFEST_DIR"));
            let inputs: Vec<_> = std::fs::read_dir(folder).unwrap().collect();
            assert!(!inputs.is_empty());
            inputs
                .into_iter()
                .for_each(|input| target(&std::fs::read(input.unwrap().path()).unwrap()));
        }
    }
}
