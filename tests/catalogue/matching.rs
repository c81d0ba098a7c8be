//! Which row gives a type its value.

use super::*;
use common::assert_close;

#[test]
fn a_name_beats_the_longest_category_which_beats_keywords() {
    let book = building(
        "Door A|23-30 10 11: Wood Doors
        Door B|23-30 10 11: Wood Doors
        Door C|23-30 10 14: Metal Doors
        Door D|23-30 20: Windows
        Door E|23-45: Plumbing
        Gate|23-3: Other",
        "",
    );
    let rows = "Type|Category|Keywords|Life
        ||doors|5
        |23-30||10
        |23-30 10 11||30
        |23-30 10||20
        door  a|||40";
    assert_eq!(update(&book, &[rows]).lives(), "40 30 20 10 5 -");
}

#[test]
fn each_value_has_its_own_best_match() {
    let rows = "Type|Category|Life|ReplacementCost\nDoor||40\n|Pr_30|20|900";
    let updated = update(&building("Door|Pr_30_59_24 : Doorsets", ""), &[rows]);
    assert_eq!((updated.lives(), updated.column("ReplacementCost")), ("40".into(), "900".into()));
}

#[test]
fn categories_match_by_whole_levels_in_any_spelling() {
    let book = building(
        "A|PR_40_50_12
        B|Pr_40_5
        C|G44 : Hygiene, Pr_40_50 : Furniture
        D|23.31.19.11 Toilets
        E|Air Terminals
        F|23-31 19 00: Toilets",
        "",
    );
    let rows = "Category|Life\npr_40_50|11\n23-31 19 00: Toilets|12\nair terminals|13";
    assert_eq!(update(&book, &[rows]).lives(), "11 - 11 12 13 12");
}

#[test]
fn keywords_are_whole_words_in_name_title_or_description() {
    let book = building(
        "InlinePumps_02
        P1|23-60: Pumps
        P2||A small circulator
        Pumpkin
        Heat Pump
        Light switches
        Switch light",
        "",
    );
    let rows = "Keywords|Life\npump, circulators|20\nheat pumps|15\nlight switch|35";
    let updated = update(&book, &[rows]);
    assert_eq!(updated.lives(), "20 20 20 - 15 35 -");
    assert_eq!(updated.findings(), [""; 0]);
}

#[test]
fn a_narrower_pattern_wins_and_a_lone_star_comes_last() {
    let book =
        building("Door Type A\nDoor Type 10\nDoor 1\nPump|23-60\nFan\nGrille 6*6\nGrille 6x6", "");
    let rows = "Type|Category|Life\n*||1\nDoor*||2\nDoor Type ?||3\n|23-60|4\nGrille 6~*6||5";
    assert_eq!(update(&book, &[rows]).lives(), "3 2 2 4 1 5 1");
}

#[test]
fn all_conditions_of_a_row_must_hold() {
    let book = building("Steel door|23-30 10\nOak door|23-30 10\nSteel sink|23-45", "");
    let rows = "Category|Keywords|Life\n23-30||30\n23-30|steel|45";
    assert_eq!(update(&book, &[rows]).lives(), "45 30 -");
}

#[test]
fn equal_matches_that_disagree_warn_and_fill_nothing() {
    let book = building("Pump motor\nPump motor 2\nPump", "");
    let updated = update(
        &book,
        &["Keywords|Life|ReplacementCost\npump|20|500\nmotor|15|500", "Type|Life\n*|9"],
    );
    assert_eq!(updated.lives(), "- - 20");
    assert_eq!(updated.column("ReplacementCost"), "500 500 500");
    let conflicts: Vec<_> =
        updated.summary.findings.iter().filter(|f| f.rule == "catalogue-conflict").collect();
    assert_eq!((conflicts.len(), conflicts[0].address()), (1, "Lives!B3".into()));
    assert!(
        conflicts[0].message.contains("Lives!B2, whose row matches \"Pump motor\" and 1 more type")
    );
}

#[test]
fn the_workbook_goes_first_and_then_the_earlier_catalogue() {
    let book = building("Boiler|||12\nPump\nRadiator\nChiller", "");
    let (first, last) =
        ("Keywords|Life\nboiler, pump|7", "Type|Life\nBoiler|1\nPump|2\nRadiator|3");
    assert_eq!(update(&book, &[first, last, "starter"]).lives(), "12 7 3 20");
    let updated = update(&book, &[first, "starter", last]);
    assert_eq!((updated.lives().as_str(), updated.summary.indicative_lives), ("12 7 50 20", 2));
}

#[test]
fn modules_and_cycles_add_up_but_a_repeated_value_counts_once() {
    let rows = "Type|Life|ImpactType|ImpactStage|Value|Duration
        Pump|60|ClimateChange|A1|1
        Pump||climate change|A2|2
        Pump||ClimateChange|A2|2
        Pump||ClimateChange|Maintenance|10|30
        Pump||ClimateChange|Maintenance|100|20";
    let updated = update(&building("Pump", ""), &[rows]);
    assert_close(updated.total("ClimateChange"), 1.0 + 2.0 + 2.0 * 10.0 + 3.0 * 100.0);
    assert_eq!(updated.findings(), [""; 0]);
}

#[test]
fn a_stage_is_never_added_to_its_own_module() {
    let rows = "Type|Life|ImpactType|ImpactStage|Value\nPump|60|ClimateChange|A1-A3|9\nPump||ClimateChange|A1|4";
    let updated = update(&building("Pump", ""), &[rows]);
    assert_eq!(updated.findings(), ["catalogue-conflict Lives!E3"]);
    assert!(updated.summary.totals.is_empty());
}

#[test]
fn a_whole_life_figure_and_stages_exclude_each_other_by_rank() {
    let book = building("Pump|23-60", "");
    let total = |rows: &str| {
        update(&book, &[&format!("Type|Category|Life|ImpactType|ImpactStage|Value\n{rows}")])
            .total("ClimateChange")
    };
    assert_close(
        total("Pump||60|ClimateChange|WholeLifeCycle|100\n|23-60||ClimateChange|Production|7"),
        100.0,
    );
    assert_close(
        total("|23-60|60|ClimateChange|WholeLifeCycle|100\nPump|||ClimateChange|Production|7"),
        7.0,
    );
}

#[test]
fn factors_and_utilization_shape_the_expected_life() {
    // ISO 15686-4, annex D: 24 × 0.95 × 12.5 % / 15 % = 19 years; then a factor of our own.
    let more =
        "[Attribute]\nOutdoorEnvironmentGrade|Component|C0|Low\nUtilization|Component|C0|15|%";
    let rows =
        "Type|Life|Outdoor environment|Utilisation|Factor: Salt\nPump|24|0.9; 1; 1.2|12.5%|0.5";
    let attributes = records(&update(&building("Pump", more), &[rows]).bytes, "Attribute");
    let life = attributes.iter().find(|row| row["Name"] == "ServiceLifeDuration").unwrap();
    assert_close(life["Value"].parse().unwrap(), 9.5);
}

#[test]
fn the_summary_names_rows_that_matched_nothing() {
    let summary =
        update(&building("Pump\nFan", ""), &["Type|Life\nPump|20\nPmup|20\nEmpty"]).summary;
    let rows: Vec<_> =
        summary.unmatched_catalogue_rows.iter().map(|row| (row.row, &*row.label)).collect();
    assert_eq!(rows, [(3, "Pmup")]);
    let text = summary.to_string();
    assert!(text.contains("row 3  Pmup") && text.contains("1  Fan"), "{text}");
}

#[test]
fn each_of_many_patterns_finds_just_its_own_type() {
    let types: String = (0..300).map(|n| format!("Unit {n} of plant\n")).collect();
    let rows: String = (0..600).map(|n| format!("*nit {n} o?*|{}\n", n + 1)).collect();
    let updated = update(&building(&types, ""), &[&format!("Type|Life\n{rows}")]);
    assert_eq!(updated.lives(), (1..=300).map(|n| n.to_string()).collect::<Vec<_>>().join(" "));
    assert_eq!(updated.summary.unmatched_catalogue_rows.len(), 300);
}

#[test]
fn the_starter_trusts_a_revit_family_only_if_all_components_share_it() {
    let book = common::xlsx(
        "[Type]
        Name|ExpectedLife
        600x900
        Type 1
        [Component]
        Name|TypeName
        Mirror:600x900:101|600x900
        Mirror:600x900:102|600x900
        Boiler:Type 1:103|Type 1
        Coat Hook:Type 1:104|Type 1",
    );
    assert_eq!(update(&book, &["starter"]).lives(), "20 -");
}
