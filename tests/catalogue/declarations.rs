//! Product declarations as catalogue rows.

use cobie::{CatalogueSheet, Declaration};

use super::*;
use common::{assert_close, project, shared};

fn carpet() -> String {
    std::fs::read_to_string(project("fixtures/declaration.json")).unwrap()
}

fn import(json: &str) -> (CatalogueSheet, Declaration) {
    let mut sheet = CatalogueSheet::new();
    let declaration =
        sheet.add_declaration("carpet.json", json.as_bytes(), Some("Carpet*")).unwrap();
    (sheet, declaration)
}

/// An indicator's rows, as `stage value unit`.
fn rows(sheet: &CatalogueSheet, indicator: &str) -> Vec<String> {
    let all = records(&sheet.to_xlsx().unwrap(), "Catalogue").into_iter();
    all.filter(|row| row["ImpactType"] == indicator)
        .map(|row| format!("{} {} {}", row["ImpactStage"], row["Value"], row["ImpactUnit"]))
        .collect()
}

#[test]
fn modules_are_summed_by_stage_for_one_unit_and_one_scenario() {
    let (sheet, declaration) = import(&carpet());
    // Declared for 10 m². A5 is not declared, B4 is no price, and the landfill's C4 is not chosen.
    let expected = [
        "Production 9",
        "Transportation 0.3",
        "Maintenance 0.8",
        "Disposal 0.5",
        "BeyondLifeCycle -1.2",
    ];
    assert_eq!(rows(&sheet, "ClimateChange"), expected.map(|row| format!("{row} kgCO2e per m2")));
    assert_eq!(rows(&sheet, "TotalPrimaryEnergyConsumption"), ["Production 170 MJ per m2"]);
    assert_eq!(
        (&declaration.scenarios[..], &declaration.indicators_left_out[..]),
        (&["Recycling".into()][..], &["SM".into()][..])
    );
    assert!(matches!(&declaration.findings[..], [only] if only.message.contains("B4")));
}

#[test]
fn a_newer_indicator_keeps_its_own_name_and_unit() {
    let (sheet, _) = import(&carpet());
    assert_eq!(rows(&sheet, "AtmosphericAcidification"), [""; 0]);
    assert_eq!(
        rows(&sheet, "AcidificationAccumulatedExceedance"),
        ["Production 0.035 mol H+ eq per m2"]
    );
    let (older, _) = import(&carpet().replace("mol H^(+)-eq.", "g SO_(2)-eq."));
    assert_eq!(rows(&older, "AtmosphericAcidification"), ["Production 0.000035 kgSO2e per m2"]);
}

#[test]
fn the_rows_reach_the_workbook_with_the_declaration_as_their_source() {
    let mut settings = Settings::default();
    settings.catalogues.push(Catalogue::read("carpet.csv", import(&carpet()).0.to_csv()).unwrap());
    let updated = update_with(
        &building("Carpet tile|||30", "[Attribute]\nArea|Component|C0|100|m2"),
        settings,
    );
    assert_eq!(updated.findings(), [""; 0]);
    assert_close(updated.total("ClimateChange"), 2.0 * 100.0 * (9.0 + 0.3 + 0.8 + 0.5));
    let disposal = updated
        .copied("Impact")
        .into_iter()
        .find(|row| row["Name"] == "ClimateChange Disposal")
        .unwrap();
    assert!(
        ["EXAMPLE-0001", "C2 + C3, scenario Recycling"]
            .iter()
            .all(|part| disposal["Description"].contains(part))
    );
    assert_eq!(update(&updated.bytes, &[]).summary.written.cells, 0);
}

#[test]
fn rows_that_lack_their_quantity_are_named_beside_the_totals_and_once_in_an_explanation() {
    let (sheet, declaration) = import(&carpet());
    let as_one_line = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
    // The declaration has 90 kgCO2e for 10 m².
    assert!(as_one_line(declaration.to_string()).contains("m2, and producing one emits 9 kgCO2e"));
    let mut settings = Settings::default();
    settings.catalogues.push(Catalogue::read("carpet.csv", sheet.to_csv()).unwrap());
    let bytes = building("Carpet tile|||30", "");
    let summary = as_one_line(update_with(&bytes, settings.clone()).summary.to_string());
    let cause = "of carpet.csv. The value is per m2, but \"C0\" has no Area";
    assert!(summary.contains("The totals lack") && summary.contains(cause), "{summary}");
    let book = Workbook::read("test.xlsx", bytes).unwrap();
    for section in &cobie::explain(&book, "C0", &settings).unwrap().subjects[0].sections {
        let left_out = section.steps.iter().filter(|step| step.label == "Left out");
        let texts: Vec<&str> = left_out.map(|step| &*step.text).collect();
        if section.title.contains("ClimateChange") {
            return assert_eq!(texts, ["no Area is given, so this is incomplete"]);
        }
    }
    panic!("The carbon is not explained.");
}

#[test]
fn a_figure_that_is_no_number_leaves_its_whole_stage_out() {
    let (sheet, declaration) = import(&carpet().replace("\"0.05\"", "\"little\""));
    assert_eq!(rows(&sheet, "AcidificationAccumulatedExceedance"), [""; 0]);
    assert!(
        declaration
            .findings
            .iter()
            .any(|finding| finding.message.contains("A2 of AP is \"little\""))
    );
}

#[test]
fn what_is_no_usable_declaration_is_refused_with_its_cause() {
    let cases = [
        (carpet()[..200].to_owned(), "cut short"),
        ("<processDataSet/>".to_owned(), "XML"),
        ("[1]".to_owned(), "no product declaration"),
        (carpet().replace("flowProperties", "x"), "what amount of product"),
        (carpet().replace("\"qm\"", "\"tkm\""), "per \"tkm\""),
        (carpet().replace("\"module\"", "\"x\""), "no figure"),
    ];
    for (json, cause) in cases {
        let error = CatalogueSheet::new()
            .add_declaration("bad.json", json.as_bytes(), None)
            .unwrap_err()
            .to_string();
        assert!(error.starts_with("bad.json: ") && error.contains(cause), "{error}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_declarations_give_their_published_production_figures() {
    let wall = (158.777 + 10.820 + 9.540) / 1000.0;
    for (file, expected, per) in
        [("pavers", 21.8, "m2"), ("insulation", 45.59, "m3"), ("precast-wall", wall, "kg")]
    {
        let (sheet, declaration) =
            import(&std::fs::read_to_string(shared(&format!("corpus/epd/{file}.json"))).unwrap());
        let production = rows(&sheet, "ClimateChange").remove(0);
        let value: f64 = production.split(' ').nth(1).unwrap().parse().unwrap();
        assert!(
            (value / expected - 1.0).abs() < 1e-5 && production.ends_with(&format!("per {per}")),
            "{production}"
        );
        assert_eq!(declaration.findings, []);
    }
}
