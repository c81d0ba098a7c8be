use cobie::{Catalogue, Format, Level, UpdateOptions};

use crate::common::assert_close;
use crate::*;

fn assert_keeps_every_line(model: &str, output: &str) {
    let (start, end) = model.rsplit_once("ENDSEC;").unwrap();
    assert!(
        output.len() > model.len()
            && output.starts_with(start)
            && output.ends_with(&format!("ENDSEC;{end}"))
    );
}

fn assert_settled(model: &str, options: &UpdateOptions) {
    assert!(cobie::update(&read(model), options).unwrap().changes.is_empty());
}

fn with_catalogue(csv: &str) -> UpdateOptions {
    let mut options = options();
    options.settings.catalogues.push(Catalogue::read("catalogue.csv", csv).unwrap());
    options
}

#[test]
fn only_lines_are_added_and_a_second_run_adds_none() {
    let own = set(
        100,
        40,
        "Pset_ServiceLife",
        &["IFCPROPERTYSINGLEVALUE('ServiceLifeDuration',$,IFCREAL(9.),$)"],
    );
    let mut options = options();
    options.totals =
        vec![Level::Component, Level::Type, Level::Space, Level::Floor, Level::Facility];
    for model in
        [PUMPS.to_owned(), pumps_with(&own), pumps_with(&own).replace("'IFC4'", "'IFC2X3'")]
    {
        let once = updated_with(&read(&model), &options);
        assert_keeps_every_line(&model, &once);
        assert_settled(&once, &options);
        assert_eq!(lives(&read(&once)), lives(&read(&model)));
        assert_close(total(&read(&once), "ClimateChange"), total(&read(&model), "ClimateChange"));
    }
}

#[test]
fn a_changed_input_refreshes_our_sets_and_a_missing_one_removes_them() {
    let once = updated(PUMPS);
    let changed = updated(&once.replacen("IFCDURATION('P25Y')", "IFCDURATION('P30Y')", 1));
    assert_eq!(cells(&read(&changed), "Attribute", "RowName|Value")[1], "P-1|15, 20, 30");
    assert_eq!(changed.matches("=IFCPROPERTY").count(), once.matches("=IFCPROPERTY").count());
    assert_settled(&changed, &options());
    let bare = updated(&changed.replace("(#31,#34)", "$"));
    assert!(!bare.contains("[cobie1") && !bare.contains("IFCRELDEFINESBYPROPERTIES"));
    assert_eq!(bare.matches("=IFCPROPERTY").count(), PUMPS.matches("=IFCPROPERTY").count());
}

#[test]
fn renaming_an_element_does_not_make_its_results_input() {
    assert_settled(&updated(PUMPS).replace("'P-1'", "'Lead pump'"), &options());
}

#[test]
fn a_life_edited_in_the_model_is_the_users_and_stays() {
    let once = updated(PUMPS);
    let ours = once.lines().find(|line| line.contains("Expected service life")).unwrap();
    let edited = ours.replace("P15Y", "P30Y").replace("P20Y", "P30Y").replace("P25Y", "P30Y");
    let twice = updated(&once.replace(ours, &edited));
    assert!(twice.contains(&edited));
    assert_close(total(&read(&twice), "ClimateChange"), (2.0 + 3.0) * 60.0);
    assert_settled(&twice, &options());
}

#[test]
fn a_total_is_never_input_even_when_edited_or_stripped_of_its_note() {
    let once = updated(PUMPS);
    let ours = once.lines().find(|line| line.contains("life total")).unwrap();
    for edited in
        [ours.replace("(60.)", "(999.)"), ours.replace("[cobie1", "").replace("(60.)", "(999.)")]
    {
        let book = read(once.replace(ours, &edited));
        assert_close(total(&book, "ClimateChange"), 360.0);
        assert!(messages(&book).contains("kept but not counted"));
        assert!(updated_with(&book, &options()).contains(&edited));
    }
}

#[test]
fn a_property_that_the_user_adds_to_our_set_counts_and_stays() {
    let once = updated(PUMPS);
    let ours = once.lines().rfind(|line| line.contains("'Pset_ServiceLife'")).unwrap();
    let factor = "#900=IFCPROPERTYSINGLEVALUE('DesignLevel',$,IFCREAL(2.),$);";
    let twice =
        updated(&once.replace(ours, &format!("{factor}\n{}", ours.replace("));", ",#900));"))));
    assert_eq!(lives(&read(&twice)), ["P-1 15, 20, 25", "P-2 30, 40, 50"]);
    assert!(twice.contains(factor) && !twice.contains("'COBie_ServiceLife_2'"));
    assert_settled(&twice, &options());
}

#[test]
fn a_catalogues_values_stay_in_the_model_at_the_catalogues_rank() {
    let csv = |life| {
        format!(
            "Type,Life,ReplacementCost,ImpactType,ImpactStage,Value,ImpactUnit\nFan,{life},100,InertWaste,Disposal,\"1, 2, 4\",kg\n"
        )
    };
    // The fans have no type in the model, so one is supplied.
    let model = pumps_with("#90=IFCFAN(@,'F-1',$,$,$,$,$,$);#91=IFCFAN(@,'F-2',$,$,$,$,$,$);");
    let once = updated_with(&read(&model), &with_catalogue(&csv("12")));
    assert_keeps_every_line(&model, &once);
    assert_settled(&once, &options());
    assert_settled(&once, &with_catalogue(&csv("12")));
    assert_eq!(lives(&read(&once))[2..], ["F-1 12", "F-2 12"]);
    assert_close(total(&read(&once), "Cost"), 2.0 * 4.0 * 100.0);
    assert_close(total(&read(&once), "InertWaste"), 2.0 * 5.0 * 2.0);

    let twice = updated_with(&read(&once), &with_catalogue(&csv("\"20, 30, 40\"")));
    assert_eq!(lives(&read(&twice))[2], "F-1 20, 30, 40");
    assert!(!twice.contains("P12Y"));
    assert_settled(&twice, &options());
}

#[test]
fn a_zipped_model_is_read_and_written() {
    let zipped = cobie::update(&read(PUMPS), &options())
        .unwrap()
        .changes
        .save(Format::IfcZip)
        .unwrap()
        .bytes;
    assert!(zipped.starts_with(b"PK"));
    assert_eq!(updated_with(&read(zipped), &options()), updated(PUMPS));
}
