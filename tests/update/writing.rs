use cobie::DecimalMark;

use super::*;

#[test]
fn new_rows_are_whole_signed_and_dated() {
    let updated = update(WORKED_EXAMPLE);
    let life = updated.attribute("P1", "ServiceLifeDuration").unwrap();
    let cells = ["CreatedBy", "CreatedOn", "SheetName", "Unit", "ExtObject"]
        .map(|column| life[column].as_str());
    assert_eq!(
        cells,
        ["facilities@example.com", "2026-06-01T12:00:00", "Component", "year", "Pset_ServiceLife"]
    );
    assert_eq!(updated.attribute("P1", "ServiceLifeType").unwrap()["Value"], "EXPECTEDSERVICELIFE");
    let total = updated.impact("P1", "ClimateChange", "WholeLifeCycle").unwrap();
    assert_eq!(
        (total.len(), &*total["Duration"], &*total["ExtObject"]),
        (16, "19", "IfcPropertyBoundedValue")
    );
    assert!(
        updated.impact("Office", "ClimateChange", "Maintenance").unwrap()["Description"]
            .contains("1 of 1 component")
    );
}

#[test]
fn the_author_must_be_a_contact() {
    let chosen = update_with(&building(WORKED_EXAMPLE), |options| {
        options.author = Some("FIRST@example.com".into())
    });
    assert_eq!(
        chosen.attribute("P1", "ServiceLifeType").unwrap()["CreatedBy"],
        "first@example.com"
    );
    let mut options = UpdateOptions::new(SystemTime::UNIX_EPOCH);
    options.author = Some("frist@example.com".into());
    let error = cobie::update(&common::book(BUILDING), &options).unwrap_err().to_string();
    assert!(error.contains("such as \"first@example.com\""), "{error}");
}

#[test]
fn the_written_mark_can_be_chosen() {
    let updated = update_with(&building(WORKED_EXAMPLE), |options| {
        options.write_decimal = Some(DecimalMark::Point)
    });
    assert_eq!(updated.total("P1", "ClimateChange"), "13.5, 18, 27");
    let standard =
        update("[Type]\nPump|30\n[Attribute]\nClimateChange|Type|Pump|2,000, 5,000, 10,000");
    assert_eq!(standard.total("P1", "ClimateChange"), "2,000, 5,000, 10,000");
    assert_eq!(standard.findings(), ["decimal-mark-assumed at Attribute!D2"]);
}

#[test]
fn a_types_life_is_filled_in_its_own_unit_and_never_over_a_formula() {
    let filled = |cells: &str| {
        let updated = update(&format!(
            "[Type]\nPump|{cells}\n[Attribute]\nServiceLifeDuration|Type|Pump|10; 12; 20"
        ));
        let row = records(&updated.bytes, "Type").remove(0);
        let record =
            updated.attribute("Pump", "FilledExpectedLife").map(|row| row["Description"].clone());
        (format!("{} {}", row["ExpectedLife"], row["DurationUnit"]), record)
    };
    let record = "Filled in from the attribute ServiceLifeDuration. It held \"TBC\", \"n/a\"";
    assert_eq!(filled("TBC|n/a"), ("12 year".into(), Some(record.into())));
    assert_eq!(filled("0|Months").0, "144 Months");
    assert_eq!(filled("=\"n/a\"→n/a|year"), ("n/a year".into(), None));
}

#[test]
fn the_life_takes_another_name_where_the_user_has_taken_ours() {
    for attribute in [
        "ServiceLifeDuration|Component|P1|20",
        "ServiceLifeType|Component|P1|n/a",
        "Service life duration|Component|P1|20",
    ] {
        let updated = update(&format!("[Type]\nPump|20\n[Attribute]\n{attribute}"));
        let names: Vec<_> =
            updated.rows("Attribute", "P1").iter().map(|row| row["Name"].clone()).collect();
        assert_eq!(names, ["ExpectedServiceLife"], "{attribute}");
        assert_eq!(updated.again().summary.written.cells, 0);
    }
}

#[test]
fn components_of_one_name_get_one_result_or_none_but_all_count() {
    let types = "[Type]\nPump|30||100\nFan|20||100\n[Component]\n";
    let agree = update(&format!("{types}P1|Pump\np1|Pump"));
    assert_eq!(
        (agree.rows("Attribute", "P1").len(), agree.total("Office", "Cost")),
        (2, "300".into())
    );
    let differ = update(&format!("{types}P1|Fan\n|Fan"));
    assert_eq!((differ.life("P1"), differ.total("Office", "Cost")), ("none".into(), "500".into()));
    assert_eq!(
        differ.findings(),
        ["result-not-written at Component!A2", "result-not-written at Component!A4"]
    );
}

#[test]
fn pick_lists_give_their_spelling_and_gain_what_they_lack() {
    let lists =
        "[Type]\nPump|30\n[Impact]\nTotal primary energy consumption|Use|Type|Pump|1\n[PickLists]
        Category-Impact|Impact-ImpactStage|Units-Impact|Other
        PrimaryEnergyConsumption|use |megajoules|x
        Cost|reuse||y";
    let updated = update(lists);
    assert_eq!(
        updated.impact("Office", "PrimaryEnergyConsumption", "use ").unwrap()["ImpactUnit"],
        "megajoules"
    );
    let added = records(&updated.bytes, "PickLists").remove(2);
    assert_eq!(added, Record::from([("Impact-ImpactStage".into(), "WholeLifeCycle".into())]));
    assert_eq!(updated.again().summary.written.cells, 0);
}

#[test]
fn missing_sheets_are_added_whatever_the_order_and_titles_of_the_rest() {
    let odd = "[component]\nAsset register\nRemark|Type Name|name\n|Pump|101\n[Facility]\nName\nOffice\n[TYPE]\nReplacementCost|Name|Expected Life\n5|pump |30";
    let updated = update_with(&xlsx(odd), |_| {});
    assert_eq!([updated.life("101"), updated.total("Office", "Cost")], ["30", "5"]);
    assert_eq!(updated.findings(), ["value-assumed at Contact"]);
}

#[test]
fn a_name_that_looks_like_a_formula_stays_text() {
    let updated = update("[Type]\nPump|30\n[Component]\n'=1+1 <&>|Pump");
    assert_eq!(updated.life("=1+1 <&>"), "30");
}
