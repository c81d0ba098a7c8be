use super::*;

fn explain(rows: &str, name: &str) -> cobie::Result<String> {
    let book = Workbook::read("test.xlsx", building(rows))?;
    let text = cobie::explain(&book, name, &Default::default())?.to_string();
    Ok(text.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn assert_says(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part} is not in: {text}");
    }
}

#[test]
fn the_worked_example_is_explained_step_by_step_with_its_cells() {
    let steps = [
        "24 years, written \"24,000\" [Attribute!D3]",
        "1 − 0.5 × (1 − 0.9) = 0.95 [Attribute!D6]",
        "24 × 0.95 = 22.8 years",
        "22.8 × 0.125 / 0.15 = 19 years",
        "[Impact!E2]",
        "3 times (19 / 6, rounded down)",
        "3 whole lives × 3 + 0 in the last 3 years = 9 times",
        "18 kg (13.5 to 27)",
        "54 kg (40.5 to 81)",
    ];
    assert_says(&explain(WORKED_EXAMPLE, " p1").unwrap(), &steps);
}

#[test]
fn types_and_the_facility_are_explained_too() {
    let rows =
        "[Type]\nPump|25||100\n[Component]\nP2|Pump\n[Attribute]\nDesignLevel|Component|P2|0.5";
    assert_says(
        &explain(rows, "Pump").unwrap(),
        &[
            "2 renewals (60 / 25 = 2.4, so 3 lives are begun)",
            "600 EUR, for 2 of 2",
            "such as \"P2\"",
        ],
    );
    assert_says(&explain(rows, "Office").unwrap(), &["600 EUR 2 components of \"Pump\" [Type!A2]"]);
}

#[test]
fn what_is_missing_or_left_out_is_said() {
    let text = explain("[Type]\nPump|soon||100", "P1").unwrap();
    assert_says(
        &text,
        &["not given", "\"soon\" could not be used", "[Type!B2]", "the life is unknown"],
    );
}

#[test]
fn an_unknown_name_gets_the_nearest_names() {
    let error = explain(WORKED_EXAMPLE, "Pmup").unwrap_err();
    assert_eq!(error.kind(), cobie::ErrorKind::NotFound);
    assert_says(&error.to_string(), &["nearest names are \"Pump\""]);
}

#[test]
fn an_update_and_an_explanation_also_make_a_page_and_a_workbook() {
    let rows = "[Type]\nPump|20|year|100";
    let summary = update(rows).summary;
    // Renewed after 20 and 40 years.
    assert_eq!(records(&summary.report().xlsx().unwrap(), "Totals")[0]["Total"], "200");
    assert!(summary.report().html().contains("1 of 1 component has a life"));
    let book = Workbook::read("test.xlsx", building(rows)).unwrap();
    let explanation = cobie::explain(&book, "P1", &Default::default()).unwrap();
    assert!(
        explanation.report().html().contains("20 years") && explanation.report().xlsx().is_ok()
    );
}

#[test]
fn things_that_share_a_name_are_told_apart_by_level_and_type() {
    let book = crate::common::book(
        "[Type]\nName|ExpectedLife\nDoor|30\nHatch|1\n[Component]\nName|TypeName\nDoor|Hatch\nDoor|Door",
    );
    let mut settings = cobie::Settings::default();
    settings.period = 1;
    let explanation = cobie::explain(&book, "Door", &settings).unwrap();
    let subjects = explanation.subjects.iter();
    let found =
        subjects.map(|it| (it.level, it.type_name.as_deref().unwrap(), it.life.unwrap().likely));
    use cobie::Level::{Component, Type};
    let expected = [(Component, "Door", 30.0), (Component, "Hatch", 1.0), (Type, "Door", 30.0)];
    assert_eq!(Vec::from_iter(found), expected);
    assert!(!explanation.to_string().contains(" 1 years"), "{explanation}");
}
