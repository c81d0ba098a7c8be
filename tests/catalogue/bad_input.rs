//! Catalogues as people really save them, and their faults.

use cobie::{DecimalMark, ErrorKind};

use super::*;

fn with_csv(bytes: &[u8], decimal: Option<DecimalMark>) -> Updated {
    let mut settings = Settings::default();
    settings.catalogues.push(Catalogue::read("ours.csv", bytes).unwrap());
    settings.decimal = decimal;
    update_with(&building("Tür\nPump", ""), settings)
}

#[test]
fn a_european_excel_gives_the_same_workbook() {
    let clean = "Type,Life,ReplacementCost,DesignLevel,Source\nTür,12.5,1200,\"0.9, 1, 1.1\",Prüfung\nPump,20,1250.5,,€ list\n";
    let european =
        b"Unsere Werte, 2026;;;;\r\n;;;;\r\nTYPE;life ;replacement cost;design level;SOURCE\r\n\
        T\xfcr;12,5;1.200;\"0,9; 1; 1,1\";Pr\xfcfung\r\npump;20;1.250,50;;\x80 list\r\n;;;;\r\n";
    let (clean, european) = (with_csv(clean.as_bytes(), None), with_csv(european, None));
    assert_eq!(clean.column("ReplacementCost"), "1200 1250.5");
    assert_eq!(clean.cells(), european.cells());
}

#[test]
fn an_ambiguous_comma_follows_the_catalogues_own_convention() {
    let cost = |life: &str, decimal| {
        let updated =
            with_csv(format!("Type;Life;ReplacementCost\nPump;{life};1,200").as_bytes(), decimal);
        (
            updated.column("ReplacementCost"),
            updated.summary.findings.first().map(|finding| finding.rule),
        )
    };
    assert_eq!(cost("12,5", None), ("- 1.2".into(), Some("decimal-mark-assumed")));
    assert_eq!(cost("12.5", None), ("- 1200".into(), Some("decimal-mark-assumed")));
    assert_eq!(cost("12", None), ("- -".into(), Some("ambiguous-number")));
    assert_eq!(cost("12", Some(DecimalMark::Point)), ("- 1200".into(), None));
}

#[test]
fn a_bad_value_is_named_and_no_lesser_match_takes_its_place() {
    let rows = "Our lives\nType|Keywords|Life|ReplacementCost\nPump||twenty|900\n|pump|15";
    let updated = update(&building("Pump", ""), &[rows, "starter"]);
    let finding = &updated.summary.findings[0];
    assert_eq!(
        (&*finding.file, finding.address(), finding.column.as_deref()),
        ("ours.xlsx", "Lives!C3".into(), Some("Life"))
    );
    assert!(finding.is_error() && finding.message.contains("twenty"));
    assert_eq!((updated.lives(), updated.column("ReplacementCost")), ("-".into(), "900".into()));
}

#[test]
fn a_bad_impact_leaves_its_total_incomplete_unless_the_workbook_gives_it() {
    let rows = "Type|Life|ImpactType|ImpactStage|Value\nPump|60|ClimateChange|Production|lots\nPump||ClimateChange|Disposal|1";
    let incomplete = |more| update(&building("Pump", more), &[rows]).summary.totals[0].incomplete;
    assert_eq!(incomplete(""), 1);
    assert_eq!(incomplete("[Impact]\nMine|ClimateChange|Production|Type|Pump|5|kgCO2e"), 0);
}

#[test]
fn every_cell_that_goes_unused_is_named() {
    let rows = "Type|Lifee|Life|life|Notes|ImpactType|ImpactStage|Value|Duration
        Pump|1|20|2|fine|||||stray
        ||30
        Pump|||||||5
        Pump|||||Cost|Someday|5
        Pump||-4
        Fan||||||||4
        [Other]
        Something|else";
    let updated = update(&building("Fan", ""), &[rows]);
    let expected = [
        "catalogue-column Lives!B1",
        "catalogue-column Lives!D1",
        "catalogue-column Lives!J2",
        "catalogue-row Lives row 3",
        "unknown-term Lives!H4",
        "unknown-term Lives!G5",
        "value-out-of-range Lives!C6",
        "value-not-used Lives!I7",
        "catalogue-column Other",
    ];
    assert_eq!(updated.findings(), expected);
    assert!(updated.summary.findings[0].message.contains("Did you mean Life?"));
}

#[test]
fn a_file_that_is_no_catalogue_is_refused() {
    for (bytes, cause) in [
        (b"Name,Years\nPump,20".to_vec(), "no header row"),
        (building("Pump", ""), "a COBie workbook"),
    ] {
        let error = Catalogue::read("ours", bytes).unwrap_err();
        assert!(
            error.kind() == ErrorKind::WrongContent && error.to_string().contains(cause),
            "{error}"
        );
    }
    assert_eq!(Catalogue::read("ours.csv", []).unwrap_err().kind(), ErrorKind::Unreadable);
}

#[test]
fn a_misspelt_indicator_is_pointed_out_but_ones_own_is_not() {
    let rows =
        "Type|Life|ImpactType|ImpactStage|Value\nPump|60|Climate chnage|A4|1\nPump||Noise|A4|1";
    assert_eq!(update(&building("Pump", ""), &[rows]).findings(), ["value-assumed Lives!C2"]);
}

#[test]
fn a_csv_row_with_an_unquoted_comma_is_refused_and_not_shifted() {
    let mut settings = Settings::default();
    let text = "Type,Life,ReplacementCost\nPump,20,1,200\nTu\u{308}r,30,5\n";
    settings.catalogues = vec![Catalogue::read("ours.csv", text).unwrap()];
    let updated = update_with(&building("Pump\nTür", ""), settings);
    assert_eq!(updated.column("ReplacementCost"), "- 5");
    assert!(updated.findings().contains(&"catalogue-row ours!D2".to_owned()));
}
