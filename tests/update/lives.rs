use super::*;

const PUMP: &str = "[Type]\nPump|20|year\n[Attribute]\n";

fn life(attributes: &str) -> String {
    update(&format!("{PUMP}{attributes}")).life("P1")
}

#[test]
fn the_worked_example_gives_the_standards_figures() {
    let updated = update(WORKED_EXAMPLE);
    assert_eq!(updated.life("P1"), "19");
    assert_eq!(updated.total("P1", "ClimateChange"), "13,500, 18,000, 27,000");
    assert_eq!(updated.total("Office", "ClimateChange"), "40,500, 54,000, 81,000");
    assert!(
        updated.impact("P1", "ClimateChange", "WholeLifeCycle").unwrap()["Description"]
            .contains("0,947 kg a year")
    );
    assert_eq!(updated.findings(), [""; 0]);
}

#[test]
fn a_types_life_is_read_as_exporters_and_people_write_it() {
    for (cells, years) in [
        ("240|Months", "20"),
        ("'20|n/a", "20"),
        ("20 yrs|", "20"),
        ("18 months|year", "1.5"),
        ("|P20Y", "20"),
        ("P20Y|month", "20"),
        ("=10*2→20|Year", "20"),
        ("15-20|year", "15, 17.5, 20"),
        ("12,5|year", "12.5"),
    ] {
        let updated = update(&format!("[Type]\nPump|{cells}"));
        assert_eq!((updated.life("P1"), updated.findings()), (years.to_owned(), vec![]), "{cells}");
        assert_eq!(updated.again().summary.written.cells, 0, "{cells}");
    }
}

#[test]
fn placeholders_are_no_life_and_no_error() {
    for cell in [
        "n/a",
        "N/A",
        "-",
        "TBC",
        "None",
        " ",
        "0",
        "'0.0",
        "ExpectedLife",
        "CIC 5",
        "User to populate",
    ] {
        let updated = update(&format!(
            "[Type]\nPump|{cell}|CIC 5|{}",
            cell.replace("ExpectedLife", "ReplacementCost")
        ));
        assert_eq!(
            (updated.summary.components_with_life, updated.findings()),
            (0, vec![]),
            "{cell}"
        );
        assert!(updated.summary.totals.is_empty(), "{cell}");
    }
}

#[test]
fn a_life_that_cannot_be_used_is_named_and_left() {
    for (cells, finding) in [
        ("about 20|year", "unreadable-value at Type!B2"),
        ("30, 20, 40|year", "unreadable-value at Type!B2"),
        ("=NA()→#N/A|year", "unreadable-value at Type!B2"),
        ("-5|year", "value-out-of-range at Type!B2"),
        ("20|as required", "unknown-unit at Type!C2"),
        ("50,000|hours", "ambiguous-number at Type!B2"),
    ] {
        let input = building(&format!("[Type]\nPump|{cells}\nFan|10|year\n[Component]\nF1|Fan"));
        let updated = update_with(&input, |_| {});
        assert_eq!(updated.findings(), [finding], "{cells}");
        assert_eq!([updated.life("P1"), updated.life("F1")], ["none", "10"], "{cells}");
        assert_eq!(records(&updated.bytes, "Type"), records(&input, "Type"));
    }
}

#[test]
fn attributes_outrank_the_type_cell_and_a_component_its_type() {
    let updated = update(&format!("{PUMP}ServiceLifeDuration|Type|Pump|25"));
    assert_eq!(
        (updated.life("P1"), updated.findings()),
        ("25".into(), vec!["conflicting-values at Type!B2".into()])
    );
    assert_eq!(life("Reference Service Life|Component|p1 |30"), "30");
    assert_eq!(life("ExpectedLife|Type|Pump|25"), "20");
    let overruled = update(&format!("{PUMP}ExpectedLife|Component|P1|25"));
    assert_eq!(
        (overruled.life("P1"), overruled.findings()),
        ("20".into(), vec!["value-not-used at Attribute!D2".into()])
    );
    assert_eq!(
        update(
            "[Type]\nPump\n[Attribute]\nExpectedLife|Type|Pump|300\nDurationUnit|Type|Pump|month"
        )
        .life("P1"),
        "25"
    );
}

#[test]
fn pessimistic_reference_and_optimistic_lives_are_one_bounded_value() {
    let bounds = "PessimisticReferenceServiceLife|Type|Pump|15\nOptimisticReferenceServiceLife|Type|Pump|30\n";
    assert_eq!(life(&format!("{bounds}ReferenceServiceLife|Type|Pump|20")), "15, 20, 30");
    assert_eq!(life(bounds), "15, 20, 30");
}

#[test]
fn an_expected_life_is_final_on_a_component_but_a_reference_on_a_type() {
    let factor = "DesignLevel|Type|Pump|0.5\n";
    let on = |owner| {
        format!("{factor}ServiceLifeType|{owner}|ACTUALSERVICELIFE\nServiceLifeDuration|{owner}|8")
    };
    assert_eq!(life(&on("Component|P1")), "8");
    assert_eq!(update(&format!("[Type]\nPump\n[Attribute]\n{}", on("Type|Pump"))).life("P1"), "4");
    assert_eq!(life("ResidualServiceLife|Component|P1|2\nDesignLife|Type|Pump|50"), "20");
}

#[test]
fn all_factors_multiply_and_a_components_replace_its_types() {
    let factors = "A_QUALITYOFCOMPONENTS|Type|Pump|1.1\nMaintenance level|Type|Pump|0.5\nMaintenanceLevel|Component|P1|0.8\n\
                   Salt air|Type|Pump|0.5||Pset_ServiceLifeFactors\nFactor: Dust|Component|P1|'1.500";
    assert_eq!(life(factors), "13.2");
    assert_eq!(
        life("InUseConditions|Type|Pump|0.9; 1.2\nDesignLevel|Type|Pump|0.5; 1; 2"),
        "9, 20, 48"
    );
}

#[test]
fn the_nearest_grade_picks_a_point_of_a_bounded_factor() {
    let graded = |grades: &str| {
        life(&format!(
            "IndoorEnvironment|Type|Pump|0.8; 1; 1.4\n{}",
            grades.replace('@', "IndoorEnvironmentGrade|")
        ))
    };
    assert_eq!(graded("@Facility|Office|Very low"), "16");
    assert_eq!(graded("@Facility|Office|Very low\n@Floor|Ground|LOW"), "18");
    assert_eq!(graded("@Floor|Ground|Low\n@Zone|Wet|Normal"), "20");
    assert_eq!(graded("@Zone|Wet|Normal\n@Space|Plant|High"), "24");
    assert_eq!(graded("@Space|Plant|High\n@Type|Pump|VERY_HIGH\n@Component|P1|Not defined"), "28");
    assert_eq!(graded("@Space|Store|High"), "16, 20, 28");
    let two_spaces = "[Component]\nP2|Pump|Plant,Store\n[Attribute]\nIndoorEnvironmentGrade|Space|Plant|High\nIndoorEnvironmentGrade|Space|Store|Low";
    assert_eq!(
        update(&format!("{PUMP}IndoorEnvironment|Type|Pump|0.8; 1; 1.4\n{two_spaces}")).life("P2"),
        "18"
    );
}

#[test]
fn a_grade_changes_no_single_factor_and_is_warned_of_once_without_one() {
    assert_eq!(life("DesignLevel|Type|Pump|0.9\nDesignLevelGrade|Component|P1|High"), "18");
    let idle = update(&format!(
        "{PUMP}DesignLevelGrade|Space|Plant|Low\nDesignLevelGrade|Component|P1|Low\nSteelGrade|Type|Pump|S355"
    ));
    assert_eq!(
        (idle.life("P1"), idle.findings()),
        ("20".into(), vec!["value-not-used at Attribute!D2".into()])
    );
}

#[test]
fn utilization_is_inherited_only_by_types_that_give_their_own() {
    assert_eq!(life("Utilization|Space|Plant|50"), "20");
    assert_eq!(life("Utilization|Component|P1|50"), "40");
    assert_eq!(
        life(
            "Utilization|Type|Pump|25%\nUtilization|Floor|Ground|0.5\nUtilization|Facility|Office|1"
        ),
        "10"
    );
    assert_eq!(
        life("Utilization|Type|Pump|%0.125|percent\nUtilization|Component|P1|25|percent"),
        "10"
    );
    assert_eq!(life("Utilization|Component|P1|0.5||Pset_Vendor"), "20");
    let alone = update(&format!("{PUMP}Utilization|Type|Pump|0.25"));
    assert_eq!(
        (alone.life("P1"), alone.findings()),
        ("5".into(), vec!["utilization-assumed at Attribute!D2".into()])
    );
}

#[test]
fn an_impossible_factor_or_utilization_stays_out_and_the_life_says_so() {
    for attribute in
        ["DesignLevel|Type|Pump|0", "Utilization|Component|P1|0", "Utilization|Component|P1|120"]
    {
        let updated = update(&format!("{PUMP}{attribute}"));
        assert_eq!(
            (updated.life("P1"), updated.findings()),
            ("20".into(), vec!["value-out-of-range at Attribute!D2".into()])
        );
        assert!(
            updated.attribute("P1", "ServiceLifeDuration").unwrap()["Description"]
                .contains("Incomplete")
        );
    }
}

#[test]
fn of_repeated_types_and_attributes_the_first_that_gives_a_value_counts() {
    let updated = update(
        "[Type]\nPump|n/a\nPump|20\nPump|30\n[Attribute]\nDesignLevel|Type|Pump|0.5\nDesignLevel|Type|Pump|0.5\nDesignLevel|Type|Pump|2",
    );
    assert_eq!(updated.life("P1"), "10");
    assert_eq!(
        updated.findings(),
        ["conflicting-values at Type!B4", "conflicting-values at Attribute!D4"]
    );
}

#[test]
fn a_value_that_reaches_no_component_is_never_dropped_in_silence() {
    let updated = update(&format!(
        "{PUMP}DesignLevel|Type|Pumps|0.5\nDesignLevel|Space|Plant|0.5\n[Component]\nX1|Mystery"
    ));
    assert_eq!(
        updated.findings(),
        [
            "unresolved-name at Component!B3",
            "unresolved-name at Attribute!C2",
            "value-not-used at Attribute!D3"
        ]
    );
}
