//! The workbook is made up from the published lists of V3's tables and fields.

use cobie::{Format, Settings, Workbook};

use crate::{assert_same, common, convert, update, updated};

const V3: &str = "
[Instruction]
Version|V3
OriginatingCompany|Example Builders
ExportDateTime|2026-01-02T03:04:05
CurrencyUnit|Euros
DurationUnit|month
LinearUnit|meters
[Company]
Name|Phone|Website
Example Builders|+1 202 555 0101|example.com
[Facility]
Name|Latitude|ProjectName
Depot|51.5|Survey
[Level]
Name|Elevation|PartOf
Ground|0|Depot
[SpaceType]
Name|Category
Plant|13-81: Plant
[Space]
Name|Level.Name|SpaceType.Name
G01|Ground|Plant
[Type]
Name|ExpectedLife|ReplacementCost|NominalWeight
Pump|240|1000|35
[Component]
Name|Type.Name|Space.Name|Space.SecondaryName|InstallationDate
P1|Pump|G01|G02|2020-01-01
[Attribute]
Name|Table|Table.Name|Value|Unit
Finish|Level|Ground|Screed|n/a
[Risk]
Name|Likelihood|Company.Name|ProcessTable
Flood|Low|Example Builders|Job
[Event]
Name|Job.Name
Handover|Clean";

#[test]
fn explain_and_plan_read_it_through_its_renames_and_its_title_block() {
    let folder = common::Folder::new();
    folder.write("v3.xlsx", common::xlsx(V3));
    let explained = folder.run(&["explain", "v3.xlsx", "P1"]);
    assert!(explained.status == 0 && explained.stdout.contains("20 years"), "{explained:?}");
    // The pump of 2020 is renewed once, in 2040.
    let planned = folder.run(&["plan", "v3.xlsx", "--start", "2026", "--period", "20"]);
    assert!(planned.status == 0 && planned.stdout.contains("1,000  EUR"), "{planned:?}");
}

#[test]
fn update_puts_its_totals_into_attribute_rows() {
    let book = common::book(V3);
    let bytes = update(&book).changes.save(Format::Xlsx).unwrap().bytes;
    assert!(common::records(&bytes, "Impact").is_empty());
    // 240 months is 20 years, so 60 years hold two renewals.
    let is_total =
        |row: &common::Record| (&*row["Table.Name"], &*row["Value"]) == ("Depot", "2000");
    assert!(common::records(&bytes, "Attribute").iter().any(is_total));
    assert!(update(&updated(&book)).changes.is_empty());
}

#[test]
fn a_conversion_to_2_4_loses_no_cell_and_changes_no_result() {
    let (old, book) = (common::xlsx(V3), common::book(V3));
    let new = convert(&book, Format::Xlsx);
    let renames = [("Company", "Contact"), ("Level", "Floor"), ("Risk", "Issue")];
    let renamed = |name: &str| {
        renames.iter().find(|pair| pair.0 == name).map_or(name, |pair| pair.1).to_owned()
    };
    for sheet in V3.lines().filter_map(|line| line.strip_prefix('[')?.strip_suffix(']')) {
        for (old, new) in
            common::records(&old, sheet).iter().zip(common::records(&new, &renamed(sheet)))
        {
            assert!(
                old.values().all(|value| new.values().any(|kept| *kept == renamed(value))),
                "{old:?} {new:?}"
            );
        }
    }
    for (sheet, column, value) in [
        ("Contact", "Company", "Example Builders"),
        ("Facility", "CurrencyUnit", "Euros"),
        ("Floor", "CreatedOn", "2026-01-02T03:04:05"),
        ("Space", "Category", "13-81: Plant"),
        ("Space", "FloorName", "Ground"),
        ("Type", "DurationUnit", "month"),
        ("Component", "Space.SecondaryName", "G02"),
        ("Attribute", "SheetName", "Floor"),
        ("Issue", "Chance", "Low"),
    ] {
        assert_eq!(common::records(&new, sheet)[0][column], value);
    }
    let new = Workbook::read("new.xlsx", new).unwrap();
    let diff = cobie::diff(&book, &new, &Settings::default()).unwrap();
    assert!(diff.lives.is_empty() && diff.totals.is_empty(), "{diff}");
    assert!(diff.sheets.iter().all(|sheet| sheet.added + sheet.removed == 0), "{diff}");
    assert_same(&new, &Workbook::read("again", convert(&new, Format::Json)).unwrap());
}

#[test]
fn results_written_into_v3_are_still_ours_in_2_4() {
    let converted =
        Workbook::read("new.xlsx", convert(&updated(&common::book(V3)), Format::Xlsx)).unwrap();
    assert_eq!(update(&converted).summary.findings, []);
    // The totals move to Impact rows, and leave no copy behind.
    let bytes = update(&converted).changes.save(Format::Xlsx).unwrap().bytes;
    let totals = |sheet| {
        common::records(&bytes, sheet).iter().filter(|row| row["RowName"] == "Depot").count()
    };
    assert_eq!((totals("Impact"), totals("Attribute")), (2, 0));
}
