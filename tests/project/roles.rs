//! Telling a file's role by its content.

use cobie::InputRole::{self, *};

use crate::common::{project, xlsx};

#[test]
fn each_table_is_known_by_its_columns() {
    for (text, role) in [
        ("Type,Life\nBoiler,20", Catalogue),
        ("Category,Name,Life\n23-75,Boiler 1,20", Overrides),
        ("Keywords;TreatAs\nBLR;boiler", Catalogue),
        ("Component,Life\nBoiler 1,20", Overrides),
        ("Asset,Date,Condition\nBoiler 1,2025-01-31,Good", Survey),
        ("Grade,LifeLeft\nFine,80 %", Grades),
        ("Asset,Date\nBoiler 1,2025-01-31", History),
        ("Asset,Date,Year,Amount\nBoiler 1,2025-01-31,2025,900", History),
        ("Category,Name\n23-75,ExpectedLife", Requirements),
        ("Category;Name;Minimum\n23-75;Power;2,000", Requirements),
        ("Year,Amount\n2027,8000", Budget),
        ("Scenario,Type,Life\nBetter,Boiler,30", Scenarios),
    ] {
        assert_eq!(InputRole::of("t.csv", text.as_bytes()).unwrap(), [role], "{text}");
        assert_eq!(InputRole::of("t.csv", text.as_bytes()).unwrap(), [role], "{text}");
    }
}

#[test]
fn workbooks_models_and_specifications_are_known() {
    for (name, role) in [
        ("example.xlsx", Workbook),
        ("pumps.ifc", Workbook),
        ("client.ids", Requirements),
        ("templates.ifc", Requirements),
        ("stored/catalogue-types-1.xlsx", Catalogue),
    ] {
        let bytes = std::fs::read(project("fixtures").join(name)).unwrap();
        assert_eq!(InputRole::of("file", &bytes).unwrap(), [role], "{name}");
    }
}

#[test]
fn one_file_may_hold_several_tables() {
    let bytes = xlsx(
        "[A]\nAsset|Date|Condition\nBoiler 1|2025-01-31|Fine\n[B]\nAsset|Replaced\nPump 1|2024-01-31
        [C]\nComponent|Life\nLift 1|30\n[D]\nGrade|LifeLeft\nFine|%0.8\n[E]\nYear|Amount\n2027|8000",
    );
    assert_eq!(InputRole::of("ours.xlsx", &bytes).unwrap(), [Survey, History, Overrides, Budget]);
}

#[test]
fn any_other_file_is_told_what_was_looked_for_or_its_own_fault() {
    for (text, words) in [
        ("Dish,Price\nSoup,4", "A budget has Year and Amount"),
        ("Type,Colour\nVan,White", "A catalogue has Type"),
        ("Typ,Life\nBoiler,20", "This is not a catalogue"),
        ("Category,Name,Minimum\n23-75,Power,lots", "C2"),
        ("Grade,LifeLeft\nFine,lots", "B2"),
    ] {
        let error = InputRole::of("t.csv", text.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with("t.csv: ") && error.contains(words), "{error}");
    }
}

#[test]
fn a_phone_list_is_no_workbook() {
    let list = xlsx("[Contact]\nName|Category|Email|Phone\nAnn|Plumber|ann@example.com|0101");
    let as_workbook = cobie::Workbook::read("phones.xlsx", list.clone()).unwrap_err();
    for error in [as_workbook, InputRole::of("phones.xlsx", &list).unwrap_err()] {
        assert!(error.to_string().contains("not a COBie workbook"), "{error}");
    }
    let contacts = xlsx("[Contact]\nEmail|CreatedBy|Phone\nann@example.com|ann@example.com|0101");
    assert_eq!(InputRole::of("contacts.xlsx", &contacts).unwrap(), [Workbook]);
}
