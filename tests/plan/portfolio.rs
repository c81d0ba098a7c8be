//! Sums of facilities.

use cobie::{Breakdown, ErrorKind, Portfolio};

use super::*;
use crate::common::{Folder, xlsx};

fn in_currency(currency: &str, rows: &str) -> String {
    building(rows).replace("Office|Euros", &format!("Office|{currency}"))
}

fn sum(facilities: &[(&str, String)]) -> Portfolio {
    let mut options = options(15);
    options.by = Some(Breakdown::Type);
    let plan = |(currency, rows): &(&str, String)| {
        cobie::plan(&common::book(&in_currency(currency, rows)), &options).unwrap()
    };
    Portfolio::sum(facilities.iter().map(plan)).unwrap()
}

#[test]
fn the_sum_has_each_facilitys_figure_and_a_reserve_of_its_own() {
    let carbon = "[Impact]\nClimateChange|Production|Type|Pump|7|kg";
    let both = sum(&[
        ("EUR", pump("9", "1000", "", "")),
        ("Euros", pump("20", "400", "2011-01-01", carbon)),
    ]);
    let [plan] = both.plans() else { panic!("one currency") };
    assert_eq!((renewals(plan), plan.totals.cost), (vec![(2031, 1), (2039, 1)], 1400.0));
    let reserves: Vec<f64> =
        plan.facilities.iter().map(|of| of.totals.reserve_contribution).collect();
    assert_eq!((reserves, plan.totals.reserve_contribution), (vec![100.0, 200.0], 200.0));
    assert_eq!((plan.groups.len(), plan.groups[0].cost, plan.due[0].facility), (1, 1400.0, 1));
    assert_eq!(plan.years[1].indicators[1].total, 7.0);
    assert_eq!(events(&both.to_csv().unwrap())[0]["ClimateChange (kgCO2e)"], "7");
}

#[test]
fn percentiles_of_a_sum_are_not_sums_of_percentiles() {
    // Each is uniform from 0 to 100, so the sum is a triangle from 0 to 200.
    let uniform = ("EUR", pump("10", "(0.001; 0), (100; 100)", "", ""));
    let both = sum(&[uniform.clone(), ("EUR", pump("10", "1000", "", "")), uniform]);
    let plan = &both.plans()[0];
    assert_near(plan.facilities[0].totals.cost_range.unwrap().p90, 90.0, 1.5);
    for range in
        [plan.totals.cost_range, plan.totals.present_value_range, plan.years[10].cost_range]
    {
        assert_near(range.unwrap().p90, 1200.0 - 2000f64.sqrt(), 2.5);
    }
    assert_near(plan.totals.reserve_contribution_range.unwrap().p50, 100.0, 0.3);
    assert_eq!(plan.drivers.iter().map(|driver| driver.share).collect::<Vec<_>>(), [0.5, 0.5]);
}

#[test]
fn different_currencies_stay_apart() {
    let priced = |currency| (currency, pump("10", "100", "", ""));
    let all = sum(&["EUR", "Pounds", "n/a", "€"].map(priced));
    let totals: Vec<_> =
        all.plans().iter().map(|plan| (plan.currency.as_deref(), plan.totals.cost)).collect();
    assert_eq!(totals, [(Some("EUR"), 200.0), (Some("GBP"), 100.0), (None, 100.0)]);
    let json = serde_json::to_value(&all).unwrap();
    assert!(json.get("present_value").is_none() && json["currencies"][1]["present_value"] == 100.0);
    assert_eq!(common::records(&all.to_xlsx().unwrap(), "Years GBP")[10]["Cost"], "100");
    assert_eq!(all.to_html().matches("<article").count(), 3);
}

#[test]
fn a_facility_without_money_joins_any_currency() {
    let unpriced = ("n/a", pump("10", "", "", ""));
    let all = sum(&[unpriced.clone(), ("EUR", pump("10", "100", "", "")), unpriced]);
    let [plan] = all.plans() else { panic!("one currency") };
    assert_eq!((plan.totals.renewals, plan.totals.unpriced, plan.totals.cost), (3, 2, 100.0));
    assert_eq!((plan.currency.as_deref(), plan.totals.indicators.len()), (Some("EUR"), 1));
}

#[test]
fn plans_of_different_periods_do_not_add_up() {
    let error = Portfolio::sum([plan("", 10), plan("", 20)]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidOption);
}

#[test]
fn a_folder_counts_each_building_once_and_says_what_it_left_out() {
    let (folder, book) = (Folder::new(), xlsx(&building(&pump("10", "100", "", ""))));
    for name in ["a.xlsx", "a.updated.xlsx", "a.fixed.updated.xlsx", "B.updated.XLSX"] {
        folder.write(name, &book);
    }
    folder
        .write("~$a.xlsx", "owner")
        .write("notes.txt", "")
        .write("budget.xlsx", xlsx("[Budget]\n1|2"));
    let run = folder.run(&["plan", ".", "a.xlsx", "--period", "15", "--json"]);
    let json = run.json();
    assert_eq!((run.status, json["facilities"].as_array().unwrap().len()), (0, 2));
    assert_eq!(
        (&json["present_value"], &json["years"][10]["renewals"]),
        (&200.0.into(), &2.into())
    );
    for said in ["a.updated.xlsx: Left out", "a.fixed.updated.xlsx", "budget.xlsx", "named twice"] {
        assert!(run.stderr.contains(said), "{}", run.stderr);
    }
}

#[test]
fn a_folder_of_csv_sheets_is_one_workbook_alone_or_among_others() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("annex")).unwrap();
    folder.write("annex/Type.csv", "Name,ExpectedLife,ReplacementCost\nFan,10,7\n");
    folder.write("annex/Component.csv", "Name,TypeName\nF1,Fan\n").write("plan.json", "{}");
    folder.write("main.xlsx", xlsx(&in_currency("n/a", &pump("10", "100", "", ""))));
    let value =
        |input| folder.run(&["plan", input, "--period", "15", "--json"]).json()["cost"].clone();
    assert_eq!([value("annex"), value(".")], [7.0, 107.0]);
}

#[test]
fn a_damaged_workbook_or_an_empty_folder_stops_the_run() {
    let folder = Folder::new();
    assert!(folder.run(&["plan", "."]).stderr.contains("holds no COBie workbook"));
    let book = xlsx(&building(""));
    folder.write("a.xlsx", &book).write("b.xlsx", &book[..200]);
    let run = folder.run(&["plan", ".", "--report", "plan.html"]);
    assert_eq!((run.status, &*run.stdout), (2, ""));
    assert!(run.stderr.contains("b.xlsx") && !folder.path("plan.html").exists());
}
