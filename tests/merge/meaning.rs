//! A value means in the merged workbook what it meant in its own.

use cobie::Prefer;

use crate::common::{Folder, records, xlsx};
use crate::{merge, rows};

#[test]
fn an_attributes_date_author_and_unit_follow_its_value() {
    let survey = |cells: &str| {
        format!(
            "[Attribute]\nName|SheetName|RowName|CreatedBy|CreatedOn|Unit|Value\nResidualServiceLife|Component|P|{cells}"
        )
    };
    let (old, new) = ("a|2015-01-01|year|9", "b|2024-01-01|years|3");
    let (blank, undated) = ("c|2010-01-01|year|n/a", "d|n/a|year|4");
    for (first, second, prefer, winner) in [
        (blank, new, Prefer::First, new),
        (new, blank, Prefer::Last, new),
        (old, new, Prefer::Last, new),
        (old, new, Prefer::First, old),
        (undated, new, Prefer::First, undated),
    ] {
        let (bytes, _) = merge(&[&survey(first), &survey(second)], prefer);
        assert_eq!(rows(&bytes, "Attribute"), rows(&xlsx(&survey(winner)), "Attribute"));
    }
}

#[test]
fn an_amount_that_the_merged_convention_reads_differently_is_an_error() {
    let commas = "[Type]\nName|ReplacementCost\nA|12,5\nB|7,5\nC|2,5";
    let errors = |cells: &str| {
        let points = format!("[Type]\nName|ReplacementCost|ExpectedLife\nP|{cells}\nQ|1,234.50");
        let findings = merge(&[&points, commas], Prefer::First).1.findings;
        let errors = findings.iter().filter(|finding| finding.is_error());
        errors.map(|f| format!("{} {} {}", f.rule, f.address(), f.message)).collect::<Vec<_>>()
    };
    let [error] = &errors("1,200|10")[..] else { panic!("one error is expected") };
    assert!(error.starts_with("merge-different-decimal-marks Type!B2"), "{error}");
    assert!(error.contains("means 1200 here, but means 1.2 in"), "{error}");
    // A life in years is below 1,000 by either convention.
    assert!(errors("1200|24,000").is_empty());
}

#[test]
fn a_cell_that_update_filled_loses_to_the_users_value_and_beats_a_placeholder() {
    let book = |cells: &str| {
        xlsx(&format!(
            "[Contact]\nEmail\nfacilities@example.com\n[Facility]\nName|CurrencyUnit\nDepot|Euros\n\
             [Type]\nName|DurationUnit|ExpectedLife|ReplacementCost\nPump|{cells}\n[Component]\nName|TypeName\nP1|Pump"
        ))
    };
    let folder = Folder::new();
    folder.write("a.xlsx", book("n/a|n/a|n/a"));
    folder.write("c.csv", "Type,Life,ReplacementCost\nPump,20,999\n");
    folder.run(&["update", "a.xlsx", "--catalogue", "c.csv", "--in-place"]);
    let cells = |name: &str| {
        let row = records(&folder.read(name), "Type").remove(0);
        ["DurationUnit", "ExpectedLife", "ReplacementCost"]
            .map(|col| row[col].to_lowercase())
            .join("|")
    };
    assert_eq!(cells("a.xlsx"), "year|20|999");
    folder.write("c.csv", "Type,Life,ReplacementCost\nPump,30,500\n");
    for (users, merged, updated) in [
        ("month|120|100", "month|120|100", "month|120|100"),
        ("year|20|999", "year|20|999", "year|20|999"),
        ("n/a|n/a|n/a", "year|20|999", "year|30|500"),
    ] {
        folder.write("b.xlsx", book(users));
        for [first, second] in [["a.xlsx", "b.xlsx"], ["b.xlsx", "a.xlsx"]] {
            let run = folder.run(&["merge", first, second, "-o", "m.xlsx", "--force"]);
            assert!(run.status == 0 && !run.stderr.contains("merge-conflict"), "{run:?}");
            assert_eq!(cells("m.xlsx"), merged);
            folder.run(&["update", "m.xlsx", "--catalogue", "c.csv", "--in-place"]);
            assert_eq!(cells("m.xlsx"), updated, "{users} {first}");
        }
    }
}
