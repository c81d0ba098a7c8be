use std::io::{Cursor, Read};

use calamine::{Reader, Xlsx};

use super::*;

fn update_file(path: &str) -> Updated {
    update_with(&std::fs::read(common::shared(path)).unwrap(), |_| {})
}

#[test]
#[ignore = "needs ../shared"]
fn the_standards_examples_give_its_figures_and_keep_their_forms() {
    let (annex, panel) =
        (update_file("examples/annex-d.xlsx"), "Acoustical panel ceiling in Room 103");
    let figures = [
        annex.life(panel),
        annex.total(panel, "ClimateChange"),
        annex.total("Example building", "ClimateChange"),
    ];
    assert_eq!(figures, ["19", "13,500, 18,000, 27,000", "40,500, 54,000, 81,000"]);
    let forms = update_file("examples/three-forms.xlsx");
    let [single, bounded, table] =
        ["Single 1", "Bounded 1", "Table 1"].map(|name| forms.total(name, "ClimateChange"));
    assert_eq!([single, bounded], ["5", "2,000, 5,000, 10,000"]);
    assert!(table.starts_with("(2,0; 0,0), (3,0; 7,5),") && table.ends_with("(10,0; 100,0)"));
}

#[test]
#[ignore = "needs ../shared"]
fn the_clinic_has_the_known_coverage() {
    let summary = update_file("corpus/clinic-handover.xlsx").summary;
    assert_eq!(
        (summary.components_with_life, summary.components, summary.types_without_life.len()),
        (479, 5071, 335)
    );
}

fn raw_parts(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let part = |index| {
        let (mut file, mut raw) = (zip.by_index_raw(index).unwrap(), Vec::new());
        file.read_to_end(&mut raw).unwrap();
        (file.name().unwrap().into_owned(), raw)
    };
    (0..zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(part).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_workbook_updates_and_loses_nothing() {
    for path in common::corpus() {
        let input = std::fs::read(&path).unwrap();
        let updated = update_with(&input, |_| {});
        assert!(!updated.summary.findings.iter().any(|finding| finding.is_error()), "{path:?}");
        assert!(updated.again().bytes == updated.bytes, "{path:?}");
        let [mut old, mut new] =
            [&input, &updated.bytes].map(|bytes| Xlsx::new(Cursor::new(bytes)).unwrap());
        for name in old.sheet_names() {
            let (before, after) =
                (old.worksheet_range(&name).unwrap(), new.worksheet_range(&name).unwrap());
            let (top, left) = before.start().unwrap_or_default();
            for (row, column, cell) in before.used_cells().filter(|cell| cell.2 != "") {
                assert_eq!(
                    after.get_value((top + row as u32, left + column as u32)),
                    Some(cell),
                    "{path:?} {name}"
                );
            }
        }
        let parts = raw_parts(&updated.bytes);
        let changed: Vec<_> = raw_parts(&input)
            .into_iter()
            .filter(|part| !parts.contains(part))
            .map(|part| part.0)
            .collect();
        // Attribute, Impact and PickLists, and the names and formats that go with them.
        let sheets = changed.iter().filter(|name| name.contains("worksheets/")).count();
        assert!(sheets <= 3 && changed.len() - sheets <= 2, "{path:?}: {changed:?}");
    }
}
