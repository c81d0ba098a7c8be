//! A project's list of types, which the page shows and the catalogue to fill in starts from.

use std::time::UNIX_EPOCH;

use cobie::{InMemory, Options, Project};

const BUILDING: &str = "
    [Facility]\nName|CurrencyUnit\nOffice|Euros
    [Type]\nName|ExpectedLife|ReplacementCost\nGas boiler|2|900\nX1\nX2\nX3
    [Component]\nName|TypeName\nB1|Gas boiler\nB2|Gas boiler\nC1|X1\nC2|X2\nC3|X3";

/// The table is both overrides and a catalogue, as the page's entries are.
fn project(table: &str, change: impl FnOnce(&mut Options)) -> Project<InMemory> {
    let mut options = Options::default();
    options.files.workbooks.push("office.xlsx".into());
    options.files.overrides.push("ours.csv".into());
    options.files.catalogues.push("ours.csv".into());
    change(&mut options);
    let files = InMemory::default().with("office.xlsx", crate::common::xlsx(BUILDING));
    Project::new(options, files.with("ours.csv", format!("Type,Life,ReplacementCost\n{table}")))
}

#[test]
fn an_override_is_listed_in_place_of_the_workbooks_value() {
    let boiler = project("Gas boiler,,4000", |_| {}).list_types().unwrap().types.remove(0);
    let [life, cost] = [boiler.life, boiler.cost].map(|it| it.map(|it| (it.likely, it.from)));
    assert_eq!((life, cost), (Some((2.0, "workbook")), Some((4000.0, "override"))));
    assert_eq!(boiler.money, 8000.0);
}

#[test]
fn a_life_that_may_be_a_slip_is_remarked_on_whoever_gives_it() {
    let types = project("X1,2040\nX2,0.001\nX3,40", |_| {}).list_types().unwrap().types;
    let doubt = |name| types.iter().find(|it| it.name == name).unwrap().life_doubt.as_deref();
    assert!(doubt("Gas boiler").unwrap().starts_with("That is under half the typical"));
    assert!(["X1", "X2"].into_iter().all(|name| doubt(name).unwrap().contains("is unlikely")));
    assert_eq!(doubt("X3"), None);
}

#[test]
fn the_catalogue_to_fill_in_lists_the_gaps_unless_all_are_asked_for() {
    let listed = |all| {
        let project = project("X1,10", |options| options.catalogue.all = all);
        project.draft_catalogue(UNIX_EPOCH).unwrap().list.types.len()
    };
    assert_eq!((listed(false), listed(true)), (2, 4));
}

#[test]
fn a_price_far_from_the_typical_one_is_remarked_on() {
    // No published boiler costs a million euros, or ten.
    for (price, is_doubted) in [(1_000_000, true), (10, true), (6_000, false)] {
        let list = project(&format!("Gas boiler,,{price}"), |_| {}).list_types().unwrap();
        assert_eq!(list.types[0].cost_doubt.is_some(), is_doubted, "{price}");
    }
}

#[test]
fn a_copy_that_an_override_repeats_is_no_surprise_to_a_later_run() {
    let first = project("X1,10,300\nX2,20", |_| {});
    let updated = first.update(0, UNIX_EPOCH).unwrap().changes.save(cobie::Format::Xlsx).unwrap();
    let files = InMemory::default().with("office.xlsx", updated.bytes);
    let later = Project::new(first.options().clone(), files.with("ours.csv", "Type,Life\nX1,12"));
    let findings = later.update(0, UNIX_EPOCH).unwrap().summary.findings;
    assert!(findings.iter().all(|it| it.rule != "catalogue-value-kept"), "{findings:?}");
}
