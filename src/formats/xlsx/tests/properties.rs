//! Seeded tests over random sheets, edits and damage.

use chrono::DateTime;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::handmade::{BOOK, Handmade, SHEET, STYLES};
use super::marking::marking;
use super::twin::assert_calamine_agrees;
use super::{patched, rich, setting, unzip};
use crate::formats::xlsx::area::Area;
use crate::formats::xlsx::rows::Rows;
use crate::formats::{patch_sheet_xml, save};
use crate::schema::Table;
use crate::workbook::Content;
use crate::workbook::marks::Tint;

struct Dice(ChaCha8Rng);

impl Dice {
    fn below(&mut self, end: usize) -> usize {
        self.0.next_u32() as usize % end
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn damage(&mut self, xml: &mut Vec<u8>) {
        let start = self.below(xml.len() - 3);
        xml.splice(start..start + self.below(4), self.pick(&JUNK).iter().copied());
    }

    fn content(&mut self) -> Content {
        const PIECES: [&str; 16] = [
            "a", " ", "\n", "\r", "\t", "\0", "<", "&", "\"", "_", "_x0041", "_x005F_", "é", "😀",
            "]]>", "\u{ffff}",
        ];
        let number = f64::from_bits(self.0.next_u64() & !(1 << 52));
        match self.below(9) {
            0 => Content::Empty,
            1 => Content::Number(number),
            2 => Content::Number(self.below(50_000) as f64 / 8.0),
            3 => Content::Percent(number),
            4 => Content::Bool(number > 0.0),
            5 => Content::Error("#N/A".into()),
            6 => {
                let date = DateTime::from_timestamp(self.0.next_u32().into(), 0).unwrap();
                Content::Date(date.naive_utc())
            }
            _ => (0..self.below(6)).map(|_| self.pick(&PIECES)).collect::<String>().into(),
        }
    }

    /// Rows with gaps, in which an address that can be left out sometimes is.
    fn rows(&mut self) -> String {
        const ENDINGS: [&str; 6] = [
            "/>",
            "></c>",
            "><v>40000.5</v></c>",
            r#" t="s"><v>1</v></c>"#,
            r#" t="inlineStr"><is><t>a &amp; b?</t></is></c>"#,
            " t='b' >\n<v>1</v></c >",
        ];
        let (mut xml, mut row) = (String::new(), 0);
        for _ in 0..self.below(9) {
            let step = self.pick(&[1, 1, 3]);
            row += step;
            let stated = step > 1 || self.below(2) == 0;
            xml += &if stated { format!(r#"<row r="{row}" spans="1:2""#) } else { "<row".into() };
            let (mut cells, mut column) = (String::new(), 0);
            for _ in 0..self.below(5) {
                let gap = self.pick(&[0, 0, 1]);
                let at = format!(r#" r="{}""#, Area::cell(row, column + gap));
                let at = if gap > 0 || self.below(3) > 0 { &at } else { "" };
                let style = self.pick(&["", r#" s="1""#, r#" s="2""#, r#" s="3""#, r#" s="7""#]);
                cells += &format!("<c{at}{style}{}", self.pick(&ENDINGS));
                column += gap + 1;
            }
            xml += &if cells.is_empty() { "/>".into() } else { format!(">{cells}</row>") };
            xml += self.pick(&["", "", "\n", "<!-- </row> -->"]);
        }
        xml
    }
}

fn seeds(count: u64) -> impl Iterator<Item = Dice> {
    (0..count).map(|seed| Dice(ChaCha8Rng::seed_from_u64(seed)))
}

#[test]
fn patched_cells_read_back_as_edited() {
    for mut dice in seeds(300) {
        let rows = dice.rows();
        let mut package = Handmade::rows(&rows);
        if !rows.contains("<!") && dice.below(2) == 0 {
            package = package.prefixed(SHEET).prefixed(STYLES).prefixed(BOOK);
        }
        let mut book = package.book();
        assert_calamine_agrees(&book);
        for _ in 0..2 {
            let mut edits =
                marking(&[(1 + dice.below(9) as u32, dice.below(7) as u16, Tint::Error)]);
            edits.marks.take_if(|_| dice.below(2) == 0);
            for _ in 0..dice.below(20) {
                let sheet = edits.sheet(dice.pick(&["Type", "Type", "Type", "R&D's"]));
                sheet.set(1 + dice.below(16) as u32, dice.below(7) as u16, dice.content());
            }
            book = patched(&book, &edits);
        }
    }
}

#[test]
fn the_usual_cell_is_read_as_any_cell_would_be() {
    for mut dice in seeds(300) {
        let xml = dice.rows();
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

const JUNK: [&[u8]; 10] =
    [b"", b"<", b">", b"/", b"\"", b"<!--", b"\xFF", b"99999999999", b"0", "é".as_bytes()];

#[test]
fn a_damaged_sheet_is_refused_or_gets_its_edit() {
    let (book, edits) = (rich(), setting(&[("Type!B4", "new".into()), ("Type!C2", 1.0.into())]));
    let sheet = book.sheet(Table::Type).unwrap();
    for mut dice in seeds(10_000) {
        let mut xml = format!(
            r#"<?xml version="1.0"?><worksheet><dimension ref="A1:B3"/><cols><col min="1" max="2"
            style="1"/></cols><sheetData>{}</sheetData><autoFilter ref="A1:B3"/></worksheet>"#,
            dice.rows()
        )
        .into_bytes();
        for _ in 0..=dice.below(2) {
            dice.damage(&mut xml);
        }
        match patch_sheet_xml(&xml, sheet, &edits.sheets[0]) {
            Ok(xml) => assert!(String::from_utf8_lossy(&xml).contains("t>new</")),
            Err(error) => assert!(error.to_string().contains("is damaged"), "{error}"),
        }
    }
}

#[test]
fn damage_to_any_part_is_refused_or_patched_without_a_panic() {
    let mut edits = setting(&[("Attribute!G4", 1.0.into()), ("Impact!A1", "Name".into())]);
    edits.marks = marking(&[(2, 1, Tint::Error)]).marks;
    let (whole, mut saved) = (Handmade(unzip(&rich().bytes)), 0);
    for mut dice in seeds(200) {
        let mut package = whole.clone();
        let path = dice.pick(&[BOOK, STYLES, "xl/worksheets/sheet7.xml", "xl/tables/table1.xml"]);
        dice.damage(package.0.get_mut(path).unwrap());
        match package.read().and_then(|book| save(&book, &edits)) {
            Ok(_) => saved += 1,
            Err(error) => assert!(error.to_string().starts_with("test.xlsx: "), "{error}"),
        }
    }
    assert!((1..200).contains(&saved), "{saved}");
}
