use cobie::Workbook;

use crate::common::{corpus, shared};
use crate::writing::assert_same_results;
use crate::*;

fn open(path: impl AsRef<std::path::Path>) -> Workbook {
    Workbook::read(&path.as_ref().to_string_lossy(), std::fs::read(&path).unwrap()).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn the_duplex_model_gives_the_rows_of_the_duplex_workbook() {
    let [model, book] = ["corpus/ifc/duplex-handover.ifc", "corpus/duplex-handover.xlsx"]
        .map(|path| open(shared(path)));
    let sorted = |book: &Workbook, sheet, columns| {
        // The workbook has spaces after some names.
        let mut lines: Vec<_> = cells(book, sheet, columns)
            .iter()
            .map(|line| line.replace([' ', '\u{a0}'], ""))
            .collect();
        // Two of its types have a life of 0, which means none.
        for line in lines.iter_mut().filter(|line| line.ends_with("|0")) {
            line.replace_range(line.len() - 1.., "n/a");
        }
        lines.sort();
        lines
    };
    for (sheet, columns) in [
        // The workbook gives no GlobalId for the space "Site".
        ("Space", "Name|FloorName|Category"),
        ("Type", "Name|Category|ExtIdentifier|Manufacturer|ExpectedLife"),
        // The model holds only one of the two spaces of 12 doors.
        ("Component", "Name|TypeName|ExtIdentifier|SerialNumber"),
    ] {
        assert_eq!(sorted(&model, sheet, columns), sorted(&book, sheet, columns));
    }
    let [mut a, mut b] = [&model, &book].map(lives);
    a.sort();
    b.sort();
    assert_eq!(a, b);
}

#[test]
#[ignore = "needs ../shared"]
fn the_revit_export_gives_its_lives_in_their_units() {
    let lives = lives(&open(shared("corpus/ifc/revit-export.ifc")));
    assert_eq!(lives.len(), 9);
    for life in ["DOOR_0501 100", "PUMP_0501 10", "Desk_0501 0.416666666667"] {
        assert!(lives.contains(&life.into()), "{lives:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_examples_and_the_corpus_go_to_ifc_and_back_with_the_same_results() {
    let examples = ["examples/annex-d.xlsx", "examples/three-forms.xlsx"].map(shared);
    for path in &examples {
        let model = read(updated_with(&open(path), &options()));
        assert!(cobie::update(&model, &options()).unwrap().changes.is_empty());
    }
    let is_small = |path: &std::path::PathBuf| path.metadata().unwrap().len() < 500_000;
    examples
        .into_iter()
        .chain(corpus().into_iter().filter(is_small))
        .for_each(|path| assert_same_results(&open(path)));
}
