//! The output stands alone, and later runs change only what came from a catalogue.

use super::*;
use common::assert_close;

const HEADER: &str = "Type|Life|ReplacementCost|DesignLevel|Factor: Salt|Utilization|ImpactType|ImpactStage|Value|ImpactUnit|LeadInTime|Duration|Source";

/// Checks that running again, with the same catalogues or none, changes no cell and no total.
#[track_caller]
fn settled(book: &[u8], catalogues: &[&str]) -> Updated {
    let first = update(book, catalogues);
    for again in [update(&first.bytes, catalogues), update(&first.bytes, &[])] {
        let changed = |sheet| {
            let (before, after) = (records(&first.bytes, sheet), records(&again.bytes, sheet));
            before.into_iter().zip(after).find(|(before, after)| before != after)
        };
        assert_eq!(
            again.summary.written.cells,
            0,
            "{catalogues:?}: {:?}",
            ["Type", "Attribute", "Impact"].map(changed)
        );
        assert_eq!(again.summary.indicative_lives, first.summary.indicative_lives);
        let totals = |updated: &Updated| serde_json::to_string(&updated.summary.totals).unwrap();
        assert_eq!(totals(&again), totals(&first), "{catalogues:?}");
    }
    first
}

/// The workbook as a person saves it after changing cells.
fn edited(bytes: &[u8], edit: impl Fn(&str, &mut Record)) -> Vec<u8> {
    let mut text = String::new();
    for sheet in ["Contact", "Facility", "Type", "Component", "Attribute", "Impact"] {
        let mut rows = records(bytes, sheet);
        rows.iter_mut().for_each(|row| edit(sheet, row));
        let header: std::collections::BTreeSet<&str> =
            rows.iter().flat_map(Record::keys).map(String::as_str).chain(["Name"]).collect();
        text += &format!("[{sheet}]\n{}\n", Vec::from_iter(header.iter().copied()).join("|"));
        for row in rows.iter().rev() {
            text += &header
                .iter()
                .map(|&name| row.get(name).map_or("", String::as_str))
                .collect::<Vec<_>>()
                .join("|");
            text += "\n";
        }
    }
    xlsx(&text)
}

#[test]
fn every_form_and_unit_settles() {
    let lives = [
        "20",
        "13.3333333333333",
        "15.1234567; 20.7654321; 30.1111111",
        "(10; 0), (13.37; 33.3333333), (40; 100)",
        "100 months",
        "50000 hours",
        "7; 7; 7",
        "10-15",
    ];
    let costs = [
        "900",
        "0.1234567891234",
        "800; 933.3333333; 1200",
        "€1250.5",
        "45.5 EUR/m2",
        "(1; 0), (2; 30), (9; 100)",
        "",
    ];
    let impacts = [
        "ClimateChange|Production|85|kgCO2e",
        "ClimateChange|A1|0.0123456789; 0.02; 0.07|t CO2e per m2",
        "ClimateChange|Production|1.7|lb/ft2",
        "PrimaryEnergyConsumption|Use|123.456|kWh per year",
        "Cost|Maintenance|40||7 months|5 weeks",
        "Cost|Replacement|33|EUR||4",
        "Cost|WholeLifeCycle|5000",
        "Noise|Use|3|dB",
        "Noise|Use|3|per m2",
        "Noise|Disposal|-3; 1; 2",
        "ClimateChange|D|-12",
        "StratosphericOzoneLayerDestruction|C3|0.00000012; 0.0000002; 0.0000003",
    ];
    let units = ["", "year", "Months", "days", "hours"];
    let more = "[Attribute]\nArea|Component|C0|12.5|m2\nUtilization|Component|C0|0.3";
    for index in 0..60 {
        let pick = |list: &[&'static str]| list[index % list.len()];
        let (factor, utilization) = (
            pick(&["", "0.9", "0.8123456789; 1; 1.2"]),
            pick(&["", "33.3333333333333%", "10; 20; 35", "", ""]),
        );
        let rows = format!(
            "{HEADER}\nPump|{}|{}|{factor}|{factor}|{utilization}|{}",
            pick(&lives),
            pick(&costs),
            pick(&impacts)
        );
        let book = building(&format!("Pump|||n/a|{}|0", units[index / 3 % units.len()]), more);
        let first = settled(&book, &[&rows]);
        assert!(
            first.summary.components_with_life == 1
                && !first.summary.findings.iter().any(Finding::is_error),
            "{rows}: {:?}",
            first.summary.findings
        );
    }
}

#[test]
fn an_uncertain_value_has_its_likely_one_in_the_cell_and_all_of_it_in_a_row() {
    let updated = settled(
        &building("Pump", ""),
        &["Type|Life|ReplacementCost|Source\nPump|15, 20, 30|800; 900; 1200|Our survey"],
    );
    assert_eq!((updated.lives(), updated.column("ReplacementCost")), ("20".into(), "900".into()));
    let rows = [updated.copied("Attribute"), updated.copied("Impact")].concat();
    assert!(rows.iter().all(|row| row["Description"].contains("Our survey")));
    for whole in ["15, 20, 30", "800, 900, 1200"] {
        assert!(rows.iter().any(|row| row["Value"] == whole), "{rows:?}");
    }
}

#[test]
fn a_corrected_catalogue_gives_what_it_would_have_given_at_first() {
    let versions = [
        "Pump|20|900|0.9|||ClimateChange|Production|85||||Old",
        "Pump|15; 25; 30|800; 950; 1200|0.8; 1; 1.1|||ClimateChange|Production|60; 70; 99||||Newer",
        "Pump|10; 12; 30|45 EUR/m2|1.1|||ClimateChange|Production|2|kgCO2e/m2|||Newest",
    ];
    let book = building("Pump|||n/a|n/a|n/a", "[Attribute]\nArea|Component|C0|3|m2");
    for (old, new) in versions.iter().flat_map(|old| versions.map(|new| (old, new))) {
        let [old, new] = [old, new].map(|rows| format!("{HEADER}\n{rows}"));
        let (corrected, direct) =
            (settled(&update(&book, &[&old]).bytes, &[&new]), update(&book, &[&new]));
        for sheet in ["Type", "Attribute", "Impact"] {
            let [a, b] = [&corrected, &direct].map(|updated| {
                std::collections::BTreeSet::from_iter(records(&updated.bytes, sheet))
            });
            assert_eq!(a, b, "{old} then {new}");
        }
    }
}

#[test]
fn what_a_later_catalogue_does_not_give_stays() {
    let first =
        update(&building("Pump\nFan", ""), &["Type|Life|ReplacementCost\nPump|20|900\nFan|10|100"]);
    let second = settled(&first.bytes, &["Type|Life\nPump|30"]);
    assert_eq!(
        (second.lives(), second.column("ReplacementCost")),
        ("30 10".into(), "900 100".into())
    );
}

#[test]
fn the_starter_gives_way_to_a_catalogue_but_does_not_replace_one() {
    let (book, ours) = (building("Pump\nRadiator", ""), "Type|Life\nPump|7");
    let typical = settled(&book, &["starter"]);
    assert_eq!((typical.lives().as_str(), typical.summary.indicative_lives), ("20 50", 2));
    assert!(
        typical
            .copied("Attribute")
            .iter()
            .all(|row| row["Description"].contains("Housing and Urban Development"))
    );
    for updated in
        [settled(&typical.bytes, &[ours]), settled(&update(&book, &[ours]).bytes, &["starter"])]
    {
        assert_eq!((updated.lives().as_str(), updated.summary.indicative_lives), ("7 50", 1));
    }
}

#[test]
fn a_cell_that_the_user_changed_is_theirs_and_clears_our_rows() {
    let rows = "Type|Life|ReplacementCost\nPump|15; 20; 30|800; 900; 1200";
    let first = update(&building("Pump", ""), &[rows]);
    let changed = edited(&first.bytes, |sheet, row| {
        if sheet == "Type" {
            row.extend([
                ("ExpectedLife".into(), "40".into()),
                ("ReplacementCost".into(), "500".into()),
            ]);
        }
    });
    let second = settled(&changed, &[rows]);
    assert_eq!(second.lives(), "40");
    assert_close(second.total("Cost"), 500.0);
    assert_eq!([second.copied("Attribute"), second.copied("Impact")].concat(), []);
}

#[test]
fn a_row_that_the_user_changed_is_theirs() {
    let rows = |value| {
        format!(
            "Type|Life|ImpactType|ImpactStage|Value\nPump|60|ClimateChange|Production|{value}\nPump||ClimateChange|Disposal|{value}"
        )
    };
    let first = update(&building("Pump", ""), &[&rows(10)]);
    let changed = edited(&first.bytes, |_, row| {
        if row.get("Name").is_some_and(|name| name == "ClimateChange Production")
            && row["SheetName"] == "Type"
        {
            row.insert("Value".into(), "500".into());
        }
    });
    assert_close(settled(&changed, &[&rows(20)]).total("ClimateChange"), 520.0);
}

#[test]
fn a_sorted_and_saved_workbook_still_takes_a_correction() {
    let first =
        update(&building("Pump\nFan", ""), &["Type|Life|ReplacementCost\n*|15; 20; 30|900"]);
    let second =
        settled(&edited(&first.bytes, |_, _| {}), &["Type|Life|ReplacementCost\nFan|12|100"]);
    assert_eq!(
        (second.lives(), second.column("ReplacementCost")),
        ("12 20".into(), "100 900".into())
    );
}

#[test]
fn repeated_type_names_are_all_filled_and_get_one_set_of_rows() {
    let rows =
        "Keywords|Life|ImpactType|ImpactStage|Value\npump|30; 60; 70|ClimateChange|Production|10";
    let updated = settled(&building("Pump\nPump\nPUMP", ""), &[rows]);
    assert_eq!((updated.lives().as_str(), updated.copied("Impact").len()), ("60 60 60", 1));
    assert_close(updated.total("ClimateChange"), 30.0);
    assert_eq!(settled(&building("Pump|||60\nPump", ""), &[rows]).lives(), "60 -");
}

#[test]
fn another_currency_stays_out_of_the_cell_and_is_never_added() {
    let rows = "Type|Life|ReplacementCost|Currency\nPump|30|900|GBP";
    let alone = settled(&building("Pump", ""), &[rows]);
    assert_eq!(
        (alone.column("ReplacementCost").as_str(), &*alone.summary.totals[0].unit),
        ("-", "GBP")
    );
    let mixed = update(&building("Pump\nFan|||30||100", ""), &[rows]);
    assert_eq!(mixed.findings(), ["mixed-units Lives!C2"]);
    assert_close(mixed.total("Cost"), 100.0);
}

#[test]
fn the_users_stage_keeps_only_that_stage_of_the_catalogue_out() {
    let more = "[Impact]\nMine|ClimateChange|Production|Type|Pump|5|kgCO2e";
    let rows = "Type|Life|ImpactType|ImpactStage|Value\nPump|60|ClimateChange|Production|100\nPump||ClimateChange|Disposal|1";
    assert_close(settled(&building("Pump", more), &[rows]).total("ClimateChange"), 6.0);
}

#[test]
fn a_workbook_with_decimal_commas_settles_too() {
    let book = building("Pump\nFan|||'12,5", "");
    let updated = settled(
        &book,
        &[
            "Type|Life|ImpactType|ImpactStage|Value\nPump|15.5; 20; 30|Cost|Production|1000; 1500.25; 2000",
        ],
    );
    assert_eq!(updated.copied("Impact")[0]["Value"], "1000,000, 1500,250, 2000,000");
}

#[test]
fn a_value_that_a_corrected_catalogue_no_longer_gives_is_named() {
    let at = |stage: &str| {
        format!("Type|Life|ImpactType|ImpactStage|Value\nPump|30|ClimateChange|{stage}|100")
    };
    let first = update(&building("Pump", ""), &[&at("Production")]);
    assert_eq!(update(&first.bytes, &[&at("Production")]).findings(), [""; 0]);
    assert_eq!(
        update(&first.bytes, &[&at("Disposal")]).findings(),
        ["catalogue-value-kept Impact!F2"]
    );
}

#[test]
fn correcting_one_type_gives_one_warning_for_all_the_others() {
    let all = "Type|Life|ReplacementCost\nPump|30|900\nFan|20|400\nValve|10|50";
    let first = update(&building("Pump\nFan\nValve", ""), &[all]);
    let second = update(&first.bytes, &["Type|Life|ReplacementCost\nPump|25|900"]);
    let [only] = &second.summary.findings[..] else { panic!("{:?}", second.findings()) };
    assert!(only.message.starts_with("4 values from earlier catalogues still count, for 2 types"));
}

#[test]
fn a_renamed_type_keeps_its_catalogue_rows_and_says_so() {
    let first = update(
        &building("Pump", ""),
        &["Type|Life|ImpactType|Value\nPump|8; 10; 15|ClimateChange|100"],
    );
    let book = Workbook::read("first.xlsx", first.bytes.clone()).unwrap();
    let json = book.convert(cobie::Format::Json, &Settings::default()).unwrap().bytes;
    let mut document: serde_json::Value = serde_json::from_slice(&json).unwrap();
    for sheet in document["sheets"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .filter(|sheet| sheet["name"] == "Type")
    {
        sheet["rows"][0]["cells"]["Name"] = "Pump X".into();
    }
    let second = update(document.to_string().as_bytes(), &[]);
    for sheet in ["Attribute", "Impact"] {
        assert!(second.copied(sheet) == first.copied(sheet) && !first.copied(sheet).is_empty());
    }
    assert_eq!(
        second.summary.findings.iter().filter(|finding| finding.rule == "value-not-used").count(),
        3
    );
}
