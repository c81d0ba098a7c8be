//! Seeded tests over random sheets, edits and damage.

use chrono::DateTime;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::handmade::{BOOK, Handmade, SHEET, STYLES};
use super::marking::marking;
use super::twin::assert_calamine_agrees;
use super::{patched, rich, setting, unzip};
use crate::formats::xlsx::area::Area;
use crate::formats::xlsx::rows::Rows;
use crate::formats::{patch_sheet_xml, save};
use crate::schema::Table;
use crate::testing::seeded;
use crate::workbook::marks::Tint;
use crate::workbook::{Content, Edits};

fn content() -> impl Strategy<Value = Content> {
    const PIECES: &[&str] = &[
        "a", " ", "\n", "\r", "\t", "\0", "<", "&", "\"", "_", "_x0041", "_x005F_", "é", "😀",
        "]]>", "\u{ffff}",
    ];
    let finite = any::<u64>().prop_map(|bits| f64::from_bits(bits & !(1 << 52)));
    let date = |seconds: u32| DateTime::from_timestamp(seconds.into(), 0).unwrap().naive_utc();
    prop_oneof![
        1 => Just(Content::Empty),
        1 => finite.clone().prop_map(Content::Number),
        1 => (0..50_000).prop_map(|eighths| Content::Number(f64::from(eighths) / 8.0)),
        1 => finite.prop_map(Content::Percent),
        1 => any::<bool>().prop_map(Content::Bool),
        1 => Just(Content::Error("#N/A".into())),
        1 => any::<u32>().prop_map(date).prop_map(Content::Date),
        2 => vec(select(PIECES), 0..6).prop_map(|pieces| pieces.concat().into()),
    ]
}

/// Rows with gaps, in which an address that can be left out sometimes is.
fn rows() -> impl Strategy<Value = String> {
    const ENDINGS: &[&str] = &[
        "/>",
        "></c>",
        "><v>40000.5</v></c>",
        r#" t="s"><v>1</v></c>"#,
        r#" t="inlineStr"><is><t>a &amp; b?</t></is></c>"#,
        " t='b' >\n<v>1</v></c >",
    ];
    const FORMATS: &[&str] = &["", r#" s="1""#, r#" s="2""#, r#" s="3""#, r#" s="7""#];
    const BETWEEN: &[&str] = &["", "", "\n", "<!-- </row> -->"];
    let cell = (select(vec![0, 0, 1]), any::<bool>(), select(FORMATS), select(ENDINGS));
    let row = (select(vec![1, 1, 3]), any::<bool>(), vec(cell, 0..5), select(BETWEEN));
    vec(row, 0..9).prop_map(|rows| {
        let (mut xml, mut row) = (String::new(), 0);
        for (step, is_stated, cells, after) in rows {
            row += step;
            let at = format!(r#" r="{row}" spans="1:2""#);
            xml += &format!("<row{}", if step > 1 || is_stated { &at } else { "" });
            let (mut inner, mut column) = (String::new(), 0);
            for (gap, is_stated, style, ending) in cells {
                let at = format!(r#" r="{}""#, Area::cell(row, column + gap));
                inner +=
                    &format!("<c{}{style}{ending}", if gap > 0 || is_stated { &at } else { "" });
                column += gap + 1;
            }
            xml += &if inner.is_empty() {
                format!("/>{after}")
            } else {
                format!(">{inner}</row>{after}")
            };
        }
        xml
    })
}

/// Some cells to set, with or without a tint.
fn edits() -> impl Strategy<Value = Edits> {
    let cell = (select(vec!["Type", "Type", "Type", "R&D's"]), 1..17_u32, 0..7_u16, content());
    (prop::option::of((1..10_u32, 0..7_u16)), vec(cell, 0..20)).prop_map(|(tinted, cells)| {
        let mut edits = tinted
            .map_or_else(Edits::default, |(row, column)| marking(&[(row, column, Tint::Error)]));
        for (sheet, row, column, content) in cells {
            edits.sheet(sheet).set(row, column, content);
        }
        edits
    })
}

/// Junk in place of a few bytes.
#[derive(Debug)]
struct Damage {
    start: Index,
    length: usize,
    junk: &'static [u8],
}

fn damage() -> impl Strategy<Value = Damage> {
    const JUNK: &[&[u8]] =
        &[b"", b"<", b">", b"/", b"\"", b"<!--", b"\xFF", b"99999999999", b"0", "é".as_bytes()];
    (any::<Index>(), 0..4_usize, select(JUNK)).prop_map(|(start, length, junk)| Damage {
        start,
        length,
        junk,
    })
}

impl Damage {
    fn apply(&self, xml: &mut Vec<u8>) {
        let start = self.start.index(xml.len() - 3);
        xml.splice(start..start + self.length, self.junk.iter().copied());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn patched_cells_read_back_as_edited(
        rows in rows(), is_prefixed: bool, rounds in [edits(), edits()],
    ) {
        let mut package = Handmade::rows(&rows);
        if is_prefixed && !rows.contains("<!") {
            package = package.prefixed(SHEET).prefixed(STYLES).prefixed(BOOK);
        }
        let book = package.book();
        assert_calamine_agrees(&book);
        patched(&patched(&book, &rounds[0]), &rounds[1]);
    }

    #[test]
    fn a_copied_row_is_written_as_if_each_cell_were_set(
        rows in rows(),
        cells in vec(content(), 1..6),
        copies in vec((2..40_u32, 0..7_u16, content()), 1..8),
    ) {
        let book = Handmade::rows(&rows).book();
        let [mut copied, mut set] = [Edits::default(), Edits::default()];
        let name = &book.sheets()[0].name;
        for (column, content) in (0..).zip(&cells) {
            copied.sheet(name).set(1, column, content.clone());
            set.sheet(name).set(1, column, content.clone());
        }
        for (row, own_column, own) in copies {
            copied.sheet(name).copy_row(1, row, own_column, own.clone());
            let sheet = set.sheet(name);
            sheet.rows.remove(&row);
            (0..).zip(&cells).for_each(|(column, content)| sheet.set(row, column, content.clone()));
            sheet.set(row, own_column, own);
        }
        assert_eq!(unzip(&patched(&book, &copied).bytes), unzip(&patched(&book, &set).bytes));
    }

    #[test]
    fn the_usual_cell_is_read_as_any_cell_would_be(xml in rows()) {
        let mut rows = Rows::new(xml.as_bytes(), "");
        while let Some(row) = rows.next().unwrap() {
            let (mut fast, mut plain) = (row.cells(), row.cells());
            while let Some(cell) = plain.any_cell().unwrap() {
                assert_eq!(fast.next().unwrap(), Some(cell));
            }
            assert_eq!(fast.next().unwrap(), None);
        }
    }
}

#[test]
fn a_damaged_sheet_is_refused_or_gets_its_edit() {
    let (book, edits) = (rich(), setting(&[("Type!B4", "new".into()), ("Type!C2", 1.0.into())]));
    let sheet = book.sheet(Table::Type).unwrap();
    proptest!(seeded(10_000), |(rows in rows(), damages in vec(damage(), 1..3))| {
        let mut xml = format!(
            r#"<?xml version="1.0"?><worksheet><dimension ref="A1:B3"/><cols><col min="1" max="2"
            style="1"/></cols><sheetData>{rows}</sheetData><autoFilter ref="A1:B3"/></worksheet>"#
        )
        .into_bytes();
        damages.iter().for_each(|damage| damage.apply(&mut xml));
        match patch_sheet_xml(&xml, sheet, &edits.sheets[0]) {
            Ok(xml) => assert!(String::from_utf8_lossy(&xml).contains("t>new</")),
            Err(error) => assert!(error.to_string().contains("is damaged"), "{error}"),
        }
    });
}

#[test]
fn damage_to_any_part_is_refused_or_patched_without_a_panic() {
    const PARTS: &[&str] = &[BOOK, STYLES, "xl/worksheets/sheet7.xml", "xl/tables/table1.xml"];
    let mut edits = setting(&[("Attribute!G4", 1.0.into()), ("Impact!A1", "Name".into())]);
    edits.marks = marking(&[(2, 1, Tint::Error)]).marks;
    let (whole, saved) = (Handmade(unzip(&rich().bytes)), std::cell::Cell::new(0));
    proptest!(seeded(200), |(path in select(PARTS), damage in damage())| {
        let mut package = whole.clone();
        damage.apply(package.0.get_mut(path).unwrap());
        match package.read().and_then(|book| save(&book, &edits)) {
            Ok(_) => saved.set(saved.get() + 1),
            Err(error) => assert!(error.to_string().starts_with("test.xlsx: "), "{error}"),
        }
    });
    assert!((1..200).contains(&saved.get()), "{saved:?}");
}
