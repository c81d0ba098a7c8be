//! Root causes. Each test mends a cause, and holds that just its count of findings goes.

use cobie::{Check, CheckOptions, Finding, RootCause, RuleSet, Severity, Workbook};

use crate::building::{Building, NOTHING, check, read};
use crate::common::corpus;

fn causes(check: &Check) -> Vec<(&str, usize)> {
    check.summary.root_causes.iter().map(|cause| (&*cause.id, cause.count)).collect()
}

fn assert_each_finding_has_one_cause(check: &Check) {
    let all = &check.summary.root_causes;
    let mut counts = vec![0; all.len()];
    check.findings.iter().for_each(|finding| counts[finding.root_cause.unwrap() as usize] += 1);
    assert_eq!(counts, all.iter().map(|cause| cause.count).collect::<Vec<_>>());
    assert!(counts.is_sorted_by(|a, b| a >= b));
}

fn leading_share(check: &Check) -> f64 {
    let leading: usize = check.summary.root_causes.iter().take(10).map(|cause| cause.count).sum();
    leading as f64 / check.findings.len() as f64
}

/// Three fans, each with two attributes and a row of one system.
fn with_fans(names: [&str; 3]) -> Building {
    names.iter().zip(1..).fold(Building::new(), |building, (name, number)| {
        let attribute =
            |what| format!("Name={what}|SheetName=Component|RowName={name}|Value={number}");
        building
            .copy("Component", &format!("Name={name}|ExtIdentifier=fan-{number}"))
            .copy("Attribute", &attribute("Flow"))
            .copy("Attribute", &attribute("Weight"))
            .copy("System", &format!("Name=Air|ComponentNames={name}"))
    })
}

#[test]
fn repeated_component_names_cause_the_repeated_attributes_and_system_rows() {
    let check = with_fans(["Fan"; 3]).check();
    // The second and the third fan each repeat a component, two attributes and a system's row.
    assert_eq!(causes(&check), [("repeated-names:Component", 8)]);
    assert_each_finding_has_one_cause(&check);
    assert_eq!(with_fans(["Fan A", "Fan B", "Fan C"]).found(), NOTHING);
}

#[test]
fn a_row_that_would_repeat_under_any_name_has_a_cause_of_its_own() {
    let twice = |building: Building, name| {
        building
            .copy("Attribute", &format!("Name=Weight|SheetName=Component|RowName={name}|Value=3"))
    };
    let check = twice(with_fans(["Fan"; 3]), "Fan").check();
    assert_eq!(causes(&check), [("repeated-names:Component", 8), ("duplicate-key:Attribute", 1)]);
    let mended = twice(with_fans(["Fan A", "Fan B", "Fan C"]), "Fan C").check();
    assert_eq!(causes(&mended), [("duplicate-key:Attribute", 1)]);
}

#[test]
fn a_missing_contact_or_type_causes_every_reference_to_it() {
    let building = Building::new()
        .set("Floor", 2, "CreatedBy=ann@example.com")
        .set("Space", 3, "CreatedBy=ann@example.com")
        .set("Type", 2, "Manufacturer=ann@example.com")
        .set("Spare", 2, "Suppliers=ann@example.com|TypeName=Pump")
        .set("Component", 3, "TypeName=Pump")
        .set("Attribute", 2, "RowName=Pump");
    let check = building.check();
    assert_eq!(causes(&check), [("missing-rows:Contact", 4), ("missing-rows:Type", 3)]);
    assert!(check.summary.root_causes[0].title.contains("\"ann@example.com\""));
    let building = building.copy("Contact", "Email=ann@example.com");
    assert_eq!(causes(&building.check()), [("missing-rows:Type", 3)]);
    assert_eq!(building.copy("Type", "Name=Pump").found(), NOTHING);
}

#[test]
fn a_missing_sheet_causes_the_references_to_it_and_the_cells_that_should_refer_to_it() {
    let check = Building::new().empty("Space").set("Component", 2, "Space=n/a").check();
    assert_eq!(causes(&check), [("missing-rows:Space", check.findings.len())]);
    assert!(check.findings.len() >= 4);
    assert_eq!(
        check.summary.root_causes[0].title,
        "There are no spaces: add them, and give 1 component a space"
    );
    let placed = Building::new().empty("Space").check();
    assert_eq!(placed.summary.root_causes[0].title, "There are no spaces");
}

fn with_copies(count: usize, cells: &str) -> Building {
    (0..count).fold(Building::new(), |building, number| {
        building.copy("Component", &format!("Name=Pump {number}|ExtIdentifier=p-{number}|{cells}"))
    })
}

#[test]
fn an_exporters_placeholder_causes_a_whole_column_whatever_its_spelling() {
    let building = with_copies(4, "SerialNumber=SerialNumber")
        .set("Component", 2, "SerialNumber=TBC")
        .set("Component", 3, "InstallationDate=n/a");
    let expected = [
        ("placeholders:Component.SerialNumber", 5),
        ("missing-values:Component.InstallationDate", 1),
    ];
    let check = building.check();
    assert_eq!(causes(&check), expected);
    // The warnings lead, since there are more of them.
    assert_eq!(check.summary.root_causes[0].severity, Severity::Warning);
    assert!(
        check
            .to_string()
            .lines()
            .take(4)
            .any(|line| line.starts_with("5 warnings: Component.SerialNumber"))
    );
}

#[test]
fn columns_are_joined_only_where_ten_causes_would_explain_too_little() {
    let building = with_copies(3, "InstallationDate=n/a|WarrantyStartDate=n/a");
    assert_eq!(building.check().summary.root_causes.len(), 2);
    let lacking = "Category AssetType Manufacturer ModelNumber WarrantyGuarantorParts WarrantyGuarantorLabor WarrantyDurationUnit";
    let building = building.set("Type", 2, &lacking.replace(' ', "=n/a|")).set(
        "Type",
        2,
        "WarrantyDurationUnit=n/a",
    );
    let building = ["Floor", "Space", "Zone", "System", "Spare", "Job", "Resource"]
        .iter()
        .fold(building, |building, sheet| building.set(sheet, 2, "Category=n/a"));
    let check = building.check();
    assert!(check.findings.len() >= 18 && leading_share(&check) >= 0.9, "{:?}", causes(&check));
    assert_eq!(causes(&check)[0], ("missing-values:Type", 7));
    assert_each_finding_has_one_cause(&check);
}

fn asset(finding: &Finding) -> (&str, Option<&str>) {
    let asset = finding.asset.as_deref().unwrap();
    (&asset.name, asset.identifier.as_deref())
}

#[test]
fn a_finding_names_the_asset_that_its_row_is_about() {
    let building = Building::new().copy("Attribute", "SheetName=Component|RowName=Boiler 2|Unit=");
    let check = building.set("Component", 2, "Description=n/a").check();
    let named: Vec<_> = check.findings.iter().map(asset).collect();
    assert_eq!(named, [("Boiler 1", Some("id-1")), ("Boiler 2", Some("id-2"))]);
    let json = serde_json::to_value(&check.findings[1]).unwrap();
    assert_eq!(
        [&json["sheet"], &json["asset"], &json["identifier"]],
        ["Attribute", "Boiler 2", "id-2"]
    );
}

#[test]
fn a_models_findings_name_objects_and_no_cells() {
    let bytes = std::fs::read(crate::common::project("fixtures/pumps.ifc")).unwrap();
    let check = check(&Workbook::read("pumps.ifc", bytes).unwrap());
    let is_date = |finding: &&Finding| finding.column.as_deref() == Some("InstallationDate");
    let dates: Vec<_> = check.findings.iter().filter(is_date).collect();
    let pumps = [("P-1", Some("0Pump10000000000000000")), ("P-2", Some("0Pump20000000000000000"))];
    assert_eq!(dates.iter().map(|finding| asset(finding)).collect::<Vec<_>>(), pumps);
    assert!(dates[0].remedy.contains("COBie_Component"), "{}", dates[0].remedy);
    assert!(!check.to_string().contains("Component!"), "{check}");
    // Programs still get the cell of the converted workbook.
    assert_eq!(serde_json::to_value(dates[0]).unwrap()["cell"], "K2");
}

#[test]
fn the_remedy_is_revits_where_the_file_came_from_revit() {
    let remedy = |system: &str| {
        let check = with_copies(3, &format!("InstallationDate=n/a|ExtSystem={system}")).check();
        let RootCause { remedy, examples, .. } = &check.summary.root_causes[0];
        let names: Vec<_> = examples.iter().map(|finding| asset(finding).0).collect();
        assert_eq!(names, ["Pump 0", "Pump 1", "Pump 2"]);
        remedy.clone()
    };
    assert!(remedy("Autodesk Revit 2024").contains("COBie.Component.InstallationDate"));
    assert!(!remedy("Archicad 27").contains("Revit"));
}

#[test]
#[ignore = "needs ../shared"]
fn ten_causes_explain_nine_tenths_of_each_real_file() {
    let models = ["ifc/revit-export.ifc", "ifc/duplex-handover.ifc", "revit/air-handler.ifc"];
    let others = ["revit/architecture.xlsx", "revit/plumbing.xlsx"].into_iter().chain(models);
    for path in
        corpus().into_iter().chain(others.map(|it| crate::common::shared(&format!("corpus/{it}"))))
    {
        let book = Workbook::read(&path.to_string_lossy(), std::fs::read(&path).unwrap()).unwrap();
        for rules in [RuleSet::All, RuleSet::Nbims] {
            let mut options = CheckOptions::default();
            options.rules = rules;
            let check = cobie::check(&book, &options).unwrap();
            assert_each_finding_has_one_cause(&check);
            println!("{} {rules:?} {:.3}", path.display(), leading_share(&check));
            assert!(
                check.findings.is_empty() || leading_share(&check) >= 0.9,
                "{}",
                path.display()
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn numbering_a_revit_exports_components_takes_away_what_their_cause_counts() {
    let bytes = std::fs::read(crate::common::shared("corpus/revit/architecture.xlsx")).unwrap();
    let [plain, numbered] =
        [false, true].map(|number| check(&read(crate::fixing::fix(bytes.clone(), number).1)));
    let cause = &plain.summary.root_causes[0];
    assert_eq!(cause.id, "repeated-names:Component");
    assert_eq!(plain.findings.len() - numbered.findings.len(), cause.count);
    assert!(numbered.summary.root_causes.iter().all(|other| other.id != cause.id));
}

#[test]
fn files_that_were_not_handed_over_are_counted_apart_from_misplaced_ones() {
    let building = Building::new()
        .add("Document", "Name=Pump manual|File=pump.pdf")
        .add("Document", "Name=Pump warranty|File=Pump.PDF")
        .add("Document", "Name=Fan manual|File=fan.pdf");
    let check =
        building.check_with(|options| options.documents = Some(vec!["other/boiler.pdf".into()]));
    let of_files = check.summary.root_causes.iter().filter(|it| it.rules == ["missing-document"]);
    assert_eq!(
        of_files.map(|cause| (&*cause.title, cause.count)).collect::<Vec<_>>(),
        [("The documents folder lacks 2 files", 3), ("Files lie elsewhere than their rows say", 1)]
    );
    let letter = cobie::CheckReport::new(&[check]).report().html();
    assert!(letter.contains("Missing: &#34;fan.pdf&#34;, &#34;pump.pdf&#34;."));
}
