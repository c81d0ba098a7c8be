//! Each rule fails what it should, and passes what comes close to that.

use cobie::{DecimalMark, Phase, RuleDescription, Severity};

use crate::building::{Building, NOTHING, found};

/// A finding; the sheet and row to change; the cells that cause it; and cells that do not.
#[rustfmt::skip]
const CASES: &[(&str, &str, usize, &str, &str)] = &[
    ("empty-cell Space!J2", "Space", 2, "RoomTag= ", "RoomTag=N/A"),
    ("empty-cell Floor!I2", "Floor", 2, "Elevation=", "Elevation=n/a"),
    ("missing-value Contact!F2", "Contact", 2, "Phone=N/a ", "Phone=5550100"),
    ("missing-value Type!G2", "Type", 2, "Manufacturer=n/a", "Color=None"),
    ("invalid-number Floor!I2", "Floor", 2, "Elevation=NaN", "Elevation='-3.5e0"),
    ("invalid-number Floor!J2", "Floor", 2, "Height=-1", "Height=0"),
    ("invalid-number Floor!J2", "Floor", 2, "Height=INF", "Height==1+2→3"),
    ("invalid-number Space!L2", "Space", 2, "GrossArea=12,5", "GrossArea=' 12.5"),
    ("invalid-number Type!R2", "Type", 2, "ExpectedLife=long", "ExpectedLife=15; 20; 30"),
    ("invalid-number Type!U2", "Type", 2, "NominalLength=1-2", "ReplacementCost=(10; 0), (20; 100)"),
    ("invalid-number Coordinate!G2", "Coordinate", 2, "CoordinateXAxis=west", "YawRotation="),
    ("invalid-date Floor!C2", "Floor", 2, "CreatedOn=2020-13-45T00:00:00", "CreatedOn=2020-01-02"),
    ("invalid-date Floor!C2", "Floor", 2, "CreatedOn=soon", "CreatedOn=20200101"),
    ("bare-date-serial Floor!C2", "Floor", 2, "CreatedOn=43831.5", "CreatedOn=2020-01-01"),
    ("invalid-date Component!K2", "Component", 2, "InstallationDate=01/02/2020", "InstallationDate=13/02/2020"),
    ("invalid-date Component!L2", "Component", 2, "WarrantyStartDate=2015", "WarrantyStartDate=1 May 2015"),
    ("ambiguous-date Floor!C2", "Floor", 2, "CreatedOn=01/02/2020", "CreatedOn=02/02/2020"),
    ("broken-reference Space!E2", "Space", 2, "FloorName=Roof", "FloorName==Floor!A2→Ground"),
    ("broken-reference Zone!E2", "Zone", 2, "SpaceNames=101,", "SpaceNames=Hall, east"),
    ("broken-reference Zone!E2", "Zone", 2, "SpaceNames=101,Hall", "SpaceNames=101"),
    ("broken-reference Component!E2", "Component", 2, "Space=101,Plant room", "Space=101,Plant room|Description=Fire DOOR"),
    ("broken-reference Component!E2", "Component", 2, "Space=101,Plant room", "Space=101,Plant room|ExtObject=n/a"),
    ("broken-reference Job!S2", "Job", 2, "ResourceNames=Hammer", "ResourceNames=N/A"),
    ("broken-reference Attribute!F2", "Attribute", 2, "SheetName=Level|RowName=Ground", "SheetName=Document|RowName=Manual"),
    ("broken-reference Impact!G2", "Impact", 2, "RowName=Kettle", "SheetName=Component|RowName=Boiler 1"),
    ("broken-reference Coordinate!F2", "Coordinate", 2, "RowName=Roof", "SheetName=Space|RowName=101"),
    ("broken-reference Issue!M2", "Issue", 2, "Owner=nobody@example.com", "Owner="),
    ("wrong-sheet-name Assembly!D2", "Assembly", 2, "SheetName=Space|ParentName=101|ChildNames=Plant room", "SheetName=component"),
    ("formula-error Type!Y2", "Type", 2, "Shape==1/0→#DIV/0!", "Shape==1/2→half"),
    ("placeholder Component!K2", "Component", 2, "InstallationDate=InstallationDate", "SerialNumber=unknown"),
    ("placeholder Component!K2", "Component", 2, "InstallationDate=1900-12-31T23:59:59", "InstallationDate=1901-01-01"),
    ("placeholder Impact!H2", "Impact", 2, "Value=CIC 5", "Value=4,5, 6,0, 9,0"),
    ("not-in-pick-list Type!F2", "Type", 2, "AssetType=Movable", "AssetType=moveable "),
    ("not-in-pick-list Space!D2", "Space", 2, "Category=13-11: Rooms, 13-12: Cells", "Category=13-11 : Room, 13-21: Halls, large"),
    ("value-not-allowed Attribute!G2", "Attribute", 2, "AllowedValues=10,30", "AllowedValues=10, 20.0,30,"),
    ("value-not-allowed Attribute!G2", "Attribute", 2, "AllowedValues=0 to 10", "AllowedValues=0 to 20"),
    ("stray-space Floor!A2", "Floor", 2, "Name=Ground\u{a0}", "Description=Ground "),
    ("inexact-reference Component!D2", "Component", 2, "TypeName=BOILER", "Space=Hall, east"),
    ("unknown-prior Job!R2", "Job", 2, "Priors=1,7", "Priors=1, Service"),
    ("circular-assembly Assembly!F2", "Assembly", 2, "ChildNames=Boiler 2,Boiler 1", "ChildNames=Boiler 2,Boiler 2"),
    ("implausible-life Type!R2", "Type", 2, "ExpectedLife=2045", "ExpectedLife=40"),
    ("unusual-life Type!R2", "Type", 2, "ExpectedLife=200", "ExpectedLife=40"),
    ("implausible-factor Attribute!G2", "Attribute", 2, "Name=DesignLevel|Value=90|Unit=n/a", "Name=DesignLevel|Value=90|Unit=percent"),
    ("life-below-design Attribute!G2", "Attribute", 2, "Name=DesignLife|Value=25|Unit=year", "Name=DesignLife|Value=240|Unit=month"),
    ("life-below-warranty Type!J2", "Type", 2, "WarrantyDurationParts=24", "WarrantyDurationParts=24|WarrantyDurationUnit=month"),
    ("unreadable-value Impact!H2", "Impact", 2, "Value=plenty", "Value=-400"),
    ("unreadable-value Type!R2", "Type", 2, "ExpectedLife=30; 20; 10", "ExpectedLife=10-30"),
    ("unknown-unit Type!S2", "Type", 2, "DurationUnit=moons", "ExpectedLife=240|DurationUnit=month"),
    ("missing-column Floor!H1", "Floor", 1, "Description=Descripton", "Description=DESCRIPTION"),
    ("repeated-column Floor!J1", "Floor", 2, "height=3", "Notes=3"),
    ("data-without-header Floor!K2", "Floor", 2, " =3", " = "),
];

/// A finding; the sheet whose first row is copied; the copy's cells that cause it; and cells that do not.
#[rustfmt::skip]
const COPIES: &[(&str, &str, &str, &str)] = &[
    ("invalid-email Contact!A3", "Contact", "Email=owner@example", "Email=a@example.co.uk"),
    ("duplicate-key Floor!A3", "Floor", "", "Name=Roof"),
    ("duplicate-key Space!A5", "Space", "Name='101", "Name='0101"),
    ("duplicate-key Attribute!A3", "Attribute", "Value=30", "Category=Submitted"),
    ("duplicate-key Impact!A3", "Impact", "", "ImpactStage=Disposal"),
    ("unused-type Type!A3", "Type", "Name=Kettle", "-"),
    ("row-count Facility", "Facility", "Name=Annex", "-"),
    ("similar-names Space!A5", "Space", "Name=plant  Room", "Name=Plant room 2"),
    ("circular-assembly Assembly!F3", "Assembly", "Name=Back|ParentName=Boiler 2|ChildNames=Boiler 1", "Name=Again"),
];

/// The rules that a test of their own holds.
#[rustfmt::skip]
const ELSEWHERE: &[&str] = &["sheet-name-assumed", "sheet-not-read", 
    "unreadable-file", "missing-sheet", "rules-not-applied", "repeated-identifier", "missing-document", "empty-sheet",
];

#[test]
fn a_faultless_building_passes_with_no_finding() {
    assert_eq!(Building::new().found(), NOTHING);
    assert_eq!(Building::new().found_by_nbims(), NOTHING);
}

#[test]
fn a_faulty_cell_gets_one_finding_and_its_near_miss_none() {
    for &(finding, sheet, row, failing, passing) in CASES {
        assert_eq!(Building::new().set(sheet, row, failing).found(), [finding], "{failing}");
        assert_eq!(Building::new().set(sheet, row, passing).found(), NOTHING, "{passing}");
    }
}

#[test]
fn a_faulty_row_gets_one_finding_and_its_near_miss_none() {
    for &(finding, sheet, failing, passing) in COPIES {
        assert_eq!(Building::new().copy(sheet, failing).found(), [finding], "{failing}");
        if passing != "-" {
            assert_eq!(Building::new().copy(sheet, passing).found(), NOTHING, "{passing}");
        }
    }
}

#[test]
fn every_rule_on_sheets_names_and_values_has_a_case() {
    let findings = CASES.iter().map(|case| case.0).chain(COPIES.iter().map(|case| case.0));
    let tested: Vec<_> = findings.filter_map(|finding| finding.split(' ').next()).collect();
    let groups = ["The NBIMS-US V3 quality check", "Sheets and columns", "Names and values"];
    for rule in RuleDescription::all().iter().filter(|rule| groups.contains(&rule.group)) {
        assert!(tested.contains(&rule.name) || ELSEWHERE.contains(&rule.name), "{}", rule.name);
    }
}

#[test]
fn nbims_alone_counts_each_rule_that_a_cell_breaks_and_nothing_beyond() {
    let faulty = Building::new().set("Floor", 2, "CreatedBy=n/a|CreatedOn=soon").set(
        "Type",
        2,
        "ExpectedLife=15-20|AssetType=Odd",
    );
    let expected = [
        "broken-reference Floor!B2",
        "missing-value Floor!B2",
        "invalid-date Floor!C2",
        "missing-value Floor!C2",
        "invalid-number Type!R2",
    ];
    assert_eq!(faulty.set("Impact", 2, "RowName=Kettle").found_by_nbims(), expected);
}

#[test]
fn nbims_minds_no_case_and_reports_every_repeat_after_the_first() {
    let building = Building::new().set("Component", 2, "TypeName=BOILER").set(
        "Component",
        3,
        "TypeName=boiler ",
    );
    assert_eq!(
        building.copy("Floor", "").copy("Floor", "").found_by_nbims(),
        ["duplicate-key Floor!A3", "duplicate-key Floor!A4"]
    );
}

#[test]
fn a_design_need_not_name_its_makers_and_dates() {
    let design = Building::new().set("Type", 2, "Manufacturer=n/a|ModelNumber=n/a").set(
        "Component",
        2,
        "InstallationDate=n/a",
    );
    assert_eq!(design.found().len(), 3);
    assert_eq!(found(&design.check_with(|options| options.phase = Phase::Design)), NOTHING);
}

#[test]
fn a_near_miss_or_a_company_is_answered_with_the_name_that_was_meant() {
    let message =
        |sheet, cells| Building::new().set(sheet, 2, cells).check().findings.remove(0).message;
    assert!(message("Component", "Space=Plnat room").ends_with("Did you mean \"Plant room\"?"));
    assert!(
        message("Type", "Manufacturer=ACME heating")
            .ends_with("Did you mean \"owner@example.com\"?")
    );
    assert!(message("Component", "Space=Ground").ends_with("That is the name of a Floor."));
    assert_eq!(message("Component", "Space=Attic"), "No Space is named \"Attic\".");
}

#[test]
fn a_missing_column_is_one_finding_but_nbims_counts_it_in_each_row() {
    let building = Building::new().set("Space", 1, "RoomTag=Notes");
    assert_eq!(building.found(), ["missing-column Space"]);
    assert_eq!(
        building.found_by_nbims(),
        [2, 3, 4].map(|row| format!("empty-cell Space row {row}"))
    );
    let optional = Building::new().set("Facility", 1, "Phase=Notes").check();
    assert_eq!(optional.findings[0].severity, Severity::Warning);
}

#[test]
fn a_misspelt_sheet_is_named() {
    let check = Building::new().rename("Spare", "Spaer").check();
    assert_eq!(found(&check), ["missing-sheet Spare", "sheet-not-read Spaer"]);
    assert_eq!(check.findings[0].message, "There is no Spare sheet, but one named \"Spaer\".");
    assert_eq!(Building::new().rename("Spare", "SPARE ").found(), NOTHING);
    let check = Building::new().rename("Facility", "Facilities").check();
    assert_eq!(
        (found(&check), check.findings[0].row),
        (vec!["sheet-name-assumed Facilities".to_owned()], 0)
    );
}

#[test]
fn a_shared_identifier_is_found_but_a_shared_placeholder_is_not() {
    let both =
        |cells| Building::new().set("Component", 2, cells).set("Component", 3, cells).found();
    assert_eq!(both("BarCode=4711"), ["repeated-identifier Component!N3"]);
    assert_eq!(both("BarCode=0|TagNumber=-"), NOTHING);
}

#[test]
fn a_document_is_looked_for_as_windows_would() {
    let among = |files: &[&str], cells| {
        let files = files.iter().map(|&file| file.to_owned()).collect();
        found(
            &Building::new()
                .set("Document", 2, cells)
                .check_with(|options| options.documents = Some(files)),
        )
    };
    assert_eq!(among(&["other/boiler.pdf"], ""), ["missing-document Document!J2"]);
    assert_eq!(among(&["Manuals\\Boiler.PDF"], ""), NOTHING);
    assert_eq!(among(&["Handover/O&M/manuals/boiler.pdf"], ""), NOTHING);
    assert_eq!(among(&["manuals/old/boiler.pdf"], ""), ["missing-document Document!J2"]);
    assert_eq!(among(&["boiler.pdf"], "Directory=C:\\Handover\\manuals\\"), NOTHING);
    assert_eq!(among(&[], "Directory=https://example.com"), NOTHING);
}

#[test]
fn a_doubtful_comma_is_one_finding_with_both_readings() {
    let building =
        Building::new().set("Type", 2, "ReplacementCost=2,000").set("Impact", 2, "Value=1,500");
    assert_eq!(building.found(), ["ambiguous-number Type!Q2", "ambiguous-number Impact!H2"]);
    let settled = building.check_with(|options| options.decimal = Some(DecimalMark::Point));
    assert_eq!(found(&settled), ["invalid-number Type!Q2"]);
}

#[test]
fn cobie_v3_is_checked_through_its_names_and_told_what_was_left_out() {
    let book = crate::common::book(
        "[Company]\nName|Phone|Category\nAcme|555|Maker
        [Facility]\nName|Category\nDepot|Office
        [Level]\nName|Category\nGround|Floor
        [Space]\nName|Level.Name\n101|Ground\n102|Roof
        [Type]\nName|Manufacturer\nBoiler|Acme
        [Component]\nName|Type.Name|Space.Name\nB1|Boiler|101
        [Attribute]\nName|Table|Table.Name|Value\nHeight|Level|Ground|3",
    );
    let check = crate::building::check(&book);
    assert_eq!(found(&check), ["rules-not-applied ", "broken-reference Space!B3"]);
    assert!(check.findings[0].message.contains("CreatedBy, CreatedOn"));
    assert!(check.to_string().contains("This is COBie V3."));
}
