//! Typical values in a workbook: their currency, their sizes, and what goes before them.

use super::*;
use common::assert_close;

/// BCCA's prices of 2021 in EUR, times Eurostat's index of 2025 over that of 2021.
pub const INDEX: f64 = 138.31 / 115.78;
/// The ECB's mean rates of 2025, per euro.
const USD_RATE: f64 = 1.13;
const GBP_RATE: f64 = 0.8568;
pub const TOILET: f64 = 190.75 * INDEX;
pub const CEILING_PER_M2: f64 = 18.99 * INDEX;

/// A facility in this currency, with Type rows `Name|ReplacementCost|ExpectedLife` and Component
/// rows `Name|TypeName|Area|Length`. Its units are feet.
pub fn facility(currency: &str, types: &str, components: &str, more: &str) -> Vec<u8> {
    xlsx(&format!(
        "[Contact]
        Email
        facilities@example.com
        [Facility]
        Name|CurrencyUnit|LinearUnits|AreaUnits
        Depot|{currency}|feet|square feet
        [Type]
        Name|ReplacementCost|ExpectedLife|DurationUnit
        {types}
        [Component]
        Name|TypeName|Area|Length
        {components}
        {more}"
    ))
}

/// Typical values are rounded to five digits.
pub fn assert_near(actual: f64, expected: f64) {
    assert!((actual / expected - 1.0).abs() < 2e-4, "{actual} is not {expected}");
}

fn toilet(currency: &str) -> Vec<u8> {
    facility(currency, "Toilet", "T1|Toilet", "")
}

fn typical(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = settings(&["typical"]);
    change(&mut settings);
    settings
}

/// A toilet lasts 40 years, so 60 hold one renewal.
fn price_and_unit(updated: &Updated) -> (f64, &str) {
    (updated.total("Cost"), &updated.summary.totals[0].unit)
}

#[test]
fn a_price_is_the_books_figure_times_its_index_and_is_marked_in_the_workbook() {
    let updated = update(&toilet("EUR"), &["typical"]);
    assert_eq!(updated.findings(), [""; 0]);
    assert_eq!(updated.lives(), "40");
    assert_near(updated.column("ReplacementCost").parse().unwrap(), TOILET);
    let cost = updated.summary.totals[0].total.unwrap();
    assert_near(cost.lower, TOILET / 2.0);
    assert_near(cost.upper, TOILET * 2.0 * 2.0);
    assert_eq!(updated.summary.totals[0].details.typical_share, 1.0);
    for row in records(&updated.bytes, "Impact") {
        assert!(row["Description"].contains("Indicative"), "{row:?}");
    }
}

#[test]
fn the_workbook_stands_alone_afterwards_with_its_working() {
    let book = facility("EUR", "Toilet\nCeiling", "T1|Toilet\nC1|Ceiling|100", "");
    let first = update(&book, &["typical"]);
    for again in [update(&first.bytes, &["typical"]), update(&first.bytes, &[])] {
        assert_eq!(again.summary.written.cells, 0);
        assert_eq!(again.summary.totals, first.summary.totals);
    }
    let updated = Workbook::read("test.xlsx", first.bytes).unwrap();
    let text = cobie::explain(&updated, "T1", &Settings::default()).unwrap().to_string();
    for step in ["Taken for", "190.75 EUR", "138.31 ÷ 115.78", "indicative", "Junta de"] {
        assert!(text.contains(step), "{step} is not in {text}");
    }
}

#[test]
fn a_later_run_replaces_all_typical_values_and_withdrawing_takes_them_away() {
    let first = update(&toilet("EUR"), &["typical"]);
    let dearer = update_with(&first.bytes, typical(|it| it.price_factor = 1.5));
    assert_near(dearer.total("Cost"), TOILET * 1.5);
    assert_close(dearer.total("ClimateChange"), first.total("ClimateChange"));

    assert_eq!(update(&dearer.bytes, &["typical"]).findings(), ["value-assumed Type"]);

    let book = Workbook::read("test.xlsx", dearer.bytes).unwrap();
    let plan = cobie::plan(&book, &cobie::PlanOptions::new(2030)).unwrap();
    assert_eq!(plan.assumptions.price_factor, 1.5);
    let mut options = UpdateOptions::new(SystemTime::UNIX_EPOCH);
    options.withdraw = true;
    let cleared = cobie::update(&book, &options).unwrap().changes.save(cobie::Format::Xlsx);
    let bytes = cleared.unwrap().bytes;
    assert_eq!(records(&bytes, "Type"), records(&toilet("EUR"), "Type"));
    assert!(records(&bytes, "Impact").iter().all(|row| row.is_empty()));
}

#[test]
fn prices_take_the_facilitys_currency_else_the_one_named_else_dollars() {
    let (usd, gbp) = (USD_RATE, GBP_RATE);
    #[rustfmt::skip]
    let cases = [
        ("Pounds", None, gbp, "GBP", ""),
        ("Dollars", None, usd, "dollars", ""),
        ("Dollars", Some("gbp"), gbp, "GBP", ""),
        ("n/a", Some("€"), 1.0, "EUR", ""),
        ("n/a", None, usd, "USD", "currency-assumed"),
        ("EUR", Some("GBP"), 1.0, "EUR", "option-not-used"),
    ];
    for (stated, named, rate, unit, warning) in cases {
        let updated =
            update_with(&toilet(stated), typical(|it| it.currency = named.map(Into::into)));
        let rules: Vec<_> = updated.summary.findings.iter().map(|it| it.rule).collect();
        assert_eq!(rules.concat(), warning, "{stated}");
        // Without the flag, the workbook still says what its prices are in.
        for run in [&updated, &update(&updated.bytes, &[])] {
            assert_near(price_and_unit(run).0, TOILET * rate);
            assert_eq!(price_and_unit(run).1, unit, "{stated}");
        }
    }
}

#[test]
fn the_users_amounts_are_never_converted_and_typical_prices_follow_their_currency() {
    for stated in ["n/a", "Dollars", "EUR"] {
        let book = facility(stated, "Toilet\nGizmo|£1000|40", "T1|Toilet\nG1|Gizmo", "");
        let updated = update(&book, &["typical"]);
        assert_near(updated.total("Cost"), 1000.0 + TOILET * GBP_RATE);
        assert_eq!(price_and_unit(&updated).1, "GBP");
    }
}

#[test]
fn naming_another_currency_for_own_prices_in_dollars_is_a_warning() {
    let book = facility("Dollars", "Toilet|500", "T1|Toilet", "");
    for (named, warnings) in [("GBP", &["currency-assumed Facility!B2"][..]), ("CAD", &[])] {
        let updated = update_with(&book, typical(|it| it.currency = Some(named.into())));
        assert_eq!(updated.findings(), warnings);
        assert_eq!(price_and_unit(&updated), (500.0, named));
    }
}

#[test]
fn a_workbook_that_was_updated_in_a_named_currency_gives_the_same_sum_alone() {
    let book = facility("Dollars", "Toilet\nGizmo|1000|40", "T1|Toilet\nG1|Gizmo", "");
    let first = update_with(&book, typical(|it| it.currency = Some("GBP".into())));
    let alone = update(&first.bytes, &[]);
    assert_near(alone.total("Cost"), 1000.0 + TOILET * GBP_RATE);
    assert_eq!(price_and_unit(&alone).1, "GBP");
    assert_eq!(alone.findings(), ["currency-assumed Facility!B2"]);
}

#[test]
fn own_prices_are_filled_in_and_keep_their_currency_where_the_facility_names_none() {
    let book = facility("n/a", "Gizmo||40\nWidget||40", "G1|Gizmo\nW1|Widget", "");
    let first = update(&book, &["Type|ReplacementCost\nGizmo|£200\nWidget|900"]);
    assert_eq!(first.column("ReplacementCost"), "200 900");
    let alone = update(&first.bytes, &[]);
    assert_eq!(
        (price_and_unit(&first), price_and_unit(&alone)),
        ((1100.0, "GBP"), (1100.0, "GBP"))
    );
    assert_eq!(alone.cells(), first.cells());
}

#[test]
fn without_a_rate_there_are_lives_and_carbon_but_no_prices() {
    let updated = update(&toilet("INR"), &["typical"]);
    assert_eq!(updated.findings(), ["no-exchange-rate Facility!B2"]);
    assert_eq!((updated.lives(), updated.column("ReplacementCost")), ("40".into(), "-".into()));
    assert_eq!(updated.summary.totals[0].indicator, "ClimateChange");
}

#[test]
fn an_impossible_currency_or_factor_is_refused_and_an_idle_factor_is_named() {
    let book = Workbook::read("test.xlsx", toilet("EUR")).unwrap();
    let refusal = |settings| cobie::Building::new(&book, &settings).unwrap_err().to_string();
    assert!(refusal(typical(|it| it.currency = Some("shells".into()))).contains("\"shells\""));
    for factor in [0.0, -1.0, 130.0, f64::NAN] {
        assert!(refusal(typical(|it| it.price_factor = factor)).contains("price factor"));
    }
    let mut idle = Settings::default();
    idle.price_factor = 2.0;
    assert_eq!(update_with(&toilet("EUR"), idle).summary.findings[0].rule, "option-not-used");
}

#[test]
fn an_area_comes_from_a_column_or_an_attribute_in_the_facilitys_units() {
    let attributes = "[Attribute]
        Name|SheetName|RowName|Value|Unit|ExtObject
        Area|Component|C2|20|m²|PSet_Revit_Dimensions
        Length|Component|C3|10' - 6\"||Dimensions
        Height|Component|C3|2|m|Dimensions";
    let components = "C1|Ceiling|100\nC2|Ceiling\nC3|Ceiling\nC4|Ceiling|n/a\nC5|Ceiling";
    let updated = update(&facility("EUR", "Ceiling", components, attributes), &["typical"]);
    let area = 100.0 * 0.3048 * 0.3048 + 20.0 + 10.5 * 0.3048 * 2.0;
    // A life of 15 years gives three renewals.
    assert_near(updated.total("Cost"), area * CEILING_PER_M2 * 3.0);
    assert_eq!(updated.findings().last().unwrap(), "missing-quantity Component!A5");
    assert_eq!(updated.summary.apart.needing_quantity, 2);
    assert_eq!(updated.column("ReplacementCost"), "-");
}

#[test]
fn a_typed_quantity_that_cannot_be_read_or_believed_is_named() {
    let components = "P1|Pipe||approx 3m\nP2|Pipe||3 kg\nP3|Pipe||3000\nP4|Pipe||3-4 m\nP5|Pipe||0";
    let findings = update(&facility("EUR", "Pipe", components, ""), &["typical"]).findings();
    let expected = [
        "unreadable-value Component!D2",
        "unknown-unit Component!D3",
        "value-assumed Component!D4",
        "missing-quantity Component!A2",
    ];
    assert_eq!(findings[findings.len() - 4..], expected);
}

#[test]
fn a_price_per_measure_may_have_its_sign_in_front() {
    let book = facility("GBP", "Ceiling||30|year", "C1|Ceiling|10 m2", "");
    for price in ["£45/m²", "£45 per sq m", "£ 45.00 / m2", "45 GBP/m2"] {
        let updated = update(&book, &[&format!("Kind|ReplacementCost\nCeiling|{price}")]);
        assert_close(updated.total("Cost"), 450.0);
    }
}

#[test]
fn stored_prices_keep_their_currency_when_the_facilitys_is_changed() {
    let first = update(&toilet("Dollars"), &["typical"]);
    let price = first.copied("Impact").into_iter().find(|row| row["ImpactType"] == "Cost");
    assert_eq!(price.unwrap()["ImpactUnit"], "USD");
}

#[test]
fn namesakes_take_their_quantities_in_the_order_of_their_rows_and_a_warning_says_so() {
    let attributes = "[Attribute]
        Name|SheetName|RowName|Value|Unit
        Area|Component|Ceilings|10|m2
        Area|Component|Ceilings|30|m2";
    let book = facility("EUR", "Ceiling", "Ceilings|Ceiling\nCeilings|Ceiling", attributes);
    let updated = update(&book, &["typical"]);
    assert_near(updated.total("Cost"), 40.0 * CEILING_PER_M2 * 3.0);
    assert!(updated.findings().contains(&"value-assumed Attribute!D2".to_owned()));
}

#[test]
fn the_workbook_and_any_catalogue_go_before_typical_values_wherever_those_stand() {
    let book = facility("EUR", "Toilet|500|\nWC||25", "T1|Toilet\nT2|WC", "");
    let ours = "Type|ReplacementCost\nWC|700";
    let first = update(&book, &["typical", ours]);
    let overruled = update(&book, &["Type|ReplacementCost|Life\nToilet|500|\nWC||30", "typical"]);
    assert_eq!(overruled.summary.types_overruling_catalogues, ["WC"]);
    for run in [&first, &update(&first.bytes, &["typical"])] {
        assert_eq!(
            (run.lives(), run.column("ReplacementCost")),
            ("40 25".into(), "500 700".into())
        );
        assert_close(run.total("Cost"), 500.0 + 2.0 * 700.0);
        // The first price is the user's too, but falls due by a typical life.
        assert_near(run.summary.totals[0].details.typical_share, 500.0 / 1900.0);
        assert_eq!(run.summary.totals[0].details.typical_amount_share, 0.0);
    }
}

#[test]
fn the_users_production_figure_replaces_all_typical_stages_of_its_indicator() {
    let impacts = "[Impact]
        Name|ImpactType|ImpactStage|SheetName|RowName|Value|ImpactUnit
        Made|ClimateChange|Production|Type|Boiler|900|kgCO2e
        Bought|Cost|Production|Type|Boiler|8000|EUR";
    let updated = update(&facility("EUR", "Boiler", "B1|Boiler", impacts), &["typical"]);
    // A life of 25 years gives two renewals.
    assert_close(updated.total("ClimateChange"), 3.0 * 900.0);
    assert_close(updated.total("Cost"), 3.0 * 8000.0);
    assert!(updated.summary.totals.iter().any(|it| it.indicator == "WaterConsumption"));
}

#[test]
fn what_lasts_as_long_as_the_building_and_parts_are_counted_apart_and_never_priced() {
    let book =
        facility("EUR", "Concrete column\nDoor frame", "C1|Concrete column\nF1|Door frame", "");
    let summary = update(&book, &["typical"]).summary;
    assert_eq!((summary.apart.lasting, summary.apart.parts), (1, 1));
    assert!(summary.totals.iter().all(|total| total.indicator != "Cost"));
    assert!(!summary.to_string().contains("No life"), "{summary}");
}

#[test]
fn totals_are_given_per_square_metre_of_floor_without_the_roof() {
    let spaces = "[Floor]
        Name|Category
        Ground|Floor
        Top|Roof
        [Space]
        Name|FloorName|GrossArea|NetArea
        Hall|Ground|600|550
        Store|Ground|n/a|400
        Deck|Top|1000|1000";
    let summary = update(&facility("EUR", "Toilet", "T1|Toilet", spaces), &["typical"]).summary;
    let area = 1000.0 * 0.3048 * 0.3048;
    assert_close(summary.floor_area.unwrap(), area);
    assert_near(summary.totals[0].details.per_m2.unwrap(), TOILET / area);
    // One renewal repeats the first installation.
    let carbon = &summary.totals[1];
    assert_near(carbon.details.embodied.unwrap() * 2.0, carbon.total.unwrap().likely);
}
