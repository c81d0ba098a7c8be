//! Scenarios, worked by hand. `published.rs` has NIST's.

use super::*;
use crate::common::{Folder, assert_close, xlsx};

const COLUMNS: &str =
    "Scenario,Type,By,TreatAs,Life,ReplacementCost,ImpactType,ImpactStage,Value,Duration";

/// A boiler that falls due in 2034. Each year it takes 50 of gas, which gives off 1,000 kg, and 5 of upkeep.
fn boiler(cost: &str) -> String {
    format!(
        "[Type]\nBoiler|10|{cost}\n[Component]\nB1|Boiler|2024-01-01\n[Impact]
        Cost|Use|Type|Boiler|50||0|1|0\nClimateChange|Use|Type|Boiler|1000||0|1|0
        Cost|Maintenance|Type|Boiler|5||0.5|0|0.5"
    )
}

fn with(rows: &str, table: &str, period: u32, change: impl FnOnce(&mut PlanOptions)) -> Plan {
    plan_with(rows, period, |options| {
        options.settings.scenarios.add("choices.csv", table).unwrap();
        change(options);
    })
}

fn costs_in(plan: &Plan, scenario: usize) -> Vec<f64> {
    plan.scenarios[scenario].years.iter().map(|year| year.cost).collect()
}

const HEAT_PUMP: &str =
    "Pump,Boiler,2032,,20,200,Cost,Use,10,1\nPump,Boiler,,,,,ClimateChange,Use,250,1";

#[test]
fn a_successors_values_hold_from_its_renewal_on_and_the_others_stay() {
    let plan = with(&boiler("100"), &format!("{COLUMNS}\n{HEAT_PUMP}"), 8, |_| {});
    assert_eq!(costs(&plan), [55.0, 55.0, 55.0, 55.0, 155.0, 55.0, 55.0, 55.0]);
    assert_eq!(costs_in(&plan, 0), [55.0, 55.0, 215.0, 15.0, 15.0, 15.0, 15.0, 15.0]);
    let pump = &plan.scenarios[0];
    // 540 less 6 tenths of 100, against 400 less 14 twentieths of 200.
    assert_eq!([pump.cost, pump.residual_value, pump.net_savings], [400.0, 140.0, 220.0]);
    // The savings to date are 0, 0, −160, −120, 20, 60 …
    assert_eq!(
        (&*pump.name, pump.payback_year, pump.indicators[1].change),
        ("Pump", Some(2034), -4500.0)
    );
    assert_close(pump.cost_per_tonne.unwrap(), -220.0 / 4.5);
}

#[test]
fn without_a_year_or_with_a_later_one_the_successor_comes_at_the_next_renewal() {
    let table = "Scenario,Type,By,ReplacementCost\n,Boiler,,900\nLate,Boiler,2040,900\nEarly,Boiler,1999,\nTotal,,,1800";
    let plan = with(&boiler("100"), table, 6, |_| {});
    assert_eq!(
        Vec::from_iter(plan.scenarios.iter().map(|it| &*it.name)),
        ["choices", "Late", "Early"]
    );
    assert_eq!(
        [costs_in(&plan, 0), costs_in(&plan, 1)],
        [[55.0, 55.0, 55.0, 55.0, 955.0, 55.0]; 2]
    );
    assert_eq!(costs_in(&plan, 2), [155.0, 55.0, 55.0, 55.0, 55.0, 55.0]);
    assert_eq!(plan.scenarios[0].payback_year, None);
}

#[test]
fn a_renewal_can_be_put_off_and_a_component_taken_out() {
    let table = "Scenario,Component,RenewIn,By,Exclude,Add\nLater,B1,2035,,,2\nGone,B1,,2032,yes,";
    let plan = with(&boiler("100"), table, 6, |_| {});
    assert_eq!(costs_in(&plan, 0), [55.0, 55.0, 55.0, 55.0, 55.0, 155.0]);
    assert_eq!(costs_in(&plan, 1), [55.0, 55.0, 0.0, 0.0, 0.0, 0.0]);
    assert!(plan.scenarios[1].years.iter().all(|year| year.renewals == 0));
    assert!(found(&plan).contains(&"value-not-used choices!F2".to_owned()), "{:?}", found(&plan));
}

#[test]
fn another_kind_keeps_nothing_takes_typical_values_and_leaves_energy_uncompared() {
    let plan = with(&boiler("100"), "Type,TreatAs\nBoiler,heat pump", 8, |_| {});
    let typical = plan_with("[Type]\nHeat pump\n[Component]\nH1|Heat pump", 8, |options| {
        options.settings.catalogues.push(cobie::Catalogue::typical());
    });
    let price = typical.totals.replacement_value.cost;
    assert!(price > 1000.0);
    assert_eq!(costs_in(&plan, 0), [55.0, 55.0, 55.0, 55.0, price, 0.0, 0.0, 0.0]);
    let pump = &plan.scenarios[0];
    assert_eq!((pump.compares_energy, pump.payback_year, pump.cost_per_tonne), (false, None, None));
    assert!(plan.to_html().contains("<strong>Fuel and energy in use are not compared"));
    // The base is as it is without the scenario.
    assert_eq!(plan.totals, crate::plan(&boiler("100"), 8).totals);
}

#[test]
fn a_successor_can_wait_and_is_compared_as_if_it_did_not() {
    let table = format!("{COLUMNS}\n{HEAT_PUMP}");
    let plan = with(&boiler("100"), &table, 8, |options| options.budget = Some(30.0.into()));
    // Seven budgets buy it, and until then the boiler burns gas.
    assert_eq!(costs_in(&plan, 0), [55.0, 55.0, 55.0, 55.0, 55.0, 55.0, 215.0, 15.0]);
    let pump = &plan.scenarios[0];
    assert_eq!((pump.net_savings, pump.payback_year), (220.0, Some(2034)));
    assert_eq!([plan.totals.waiting, pump.waiting].map(|it| it.unwrap().cost), [0.0, 200.0]);
    let rows = common::records(&plan.to_xlsx().unwrap(), "Scenarios");
    assert_eq!(
        [&rows[0]["Whole-life cost"], &rows[1]["Net savings"], &rows[1]["Left waiting"]],
        ["480", "220", "200"]
    );
    assert_near(rows[1]["Budget needed"].parse().unwrap(), 200.0 / 5.0, 0.25);
    let first = |sheet| common::records(&plan.to_xlsx().unwrap(), sheet).remove(0);
    assert_eq!(first("Scenario plans")["Cost under the budget"], "560");
    assert!(first("Scenario changes").contains_key("Change without the budget"));
}

#[test]
fn a_scenario_has_the_bases_draws_so_that_what_both_share_cancels_out() {
    let rows = boiler("100") + "\n[Type]\nLift|2; 3; 6|1000; 5000; 9000\n[Component]\nL1|Lift";
    let table = "Scenario,Type,ReplacementCost\nFirm,Boiler,130\nOpen,Boiler,(100; 0) (200; 100)";
    for budget in [None, Some(900.0.into())] {
        let plan = with(&rows, table, 14, |options| {
            (options.samples, options.budget) = (2000, budget.clone())
        });
        let [firm, open] = [0, 1].map(|at| plan.scenarios[at].net_savings_range.unwrap());
        assert_near(firm.p10, -30.0, 1e-5);
        assert_near(firm.p90, -30.0, 1e-5);
        assert_near(open.p10, -90.0, 3.0);
        assert_near(open.p90, -10.0, 3.0);
        assert_eq!(
            plan.totals,
            plan_with(&rows, 14, |it| (it.samples, it.budget) = (2000, budget)).totals
        );
    }
}

#[test]
fn the_most_specific_row_wins_and_a_price_on_one_side_only_is_said() {
    let rows = pump("4", "", "", "P2|Pump|||Loft\nP3|Pump|||Loft");
    let table = "Type,Floor,Component,ReplacementCost\nPump,,,1\nPump,First,,20\n,,P3,300";
    let plan = with(&rows, table, 5, |_| {});
    assert_eq!((plan.scenarios[0].cost, plan.scenarios[0].indicators[0].one_sided), (321.0, 3));
    assert!(plan.to_html().contains("have a price on one side only"));
}

#[test]
fn a_row_need_match_in_only_one_building_and_a_scenario_that_matches_nothing_is_refused() {
    let folder = Folder::new();
    folder
        .write("a.xlsx", xlsx(&building(&pump("5", "10", "", ""))))
        .write("b.xlsx", xlsx(&building(&boiler("100"))));
    let run = |table: &str, more: &[&str]| {
        let args = [
            "plan",
            "a.xlsx",
            "b.xlsx",
            "--start",
            "2030",
            "--period",
            "6",
            "--scenario",
            "s.csv",
            "--json",
        ];
        folder.write("s.csv", table).run(&[&args, more].concat())
    };
    for more in [&[][..], &["--budget", "500"]] {
        let both = run("Type,ReplacementCost\nPump,11\nBoiler,120\nBoilr,5", more);
        assert_eq!(both.json()["scenarios"][0]["indicators"][0]["change"], 21.0);
        let findings = both.json()["findings"].as_array().unwrap().clone();
        let of_table = findings.iter().filter(|it| it["file"] == "s.csv").map(|it| &it["cell"]);
        assert_eq!(Vec::from_iter(of_table), ["A4"]);
        assert!(both.stderr.contains("The nearest is \"Boiler\""), "{both:?}");
    }
    for (table, said) in [
        (
            "Scenario,Type,Life\nGood,Pump,9\nSlip,Pmup,9",
            "The scenario \"Slip\" matches no component. s.csv s!B3: No type is named \"Pmup\". The nearest is \"Pump\"",
        ),
        ("Type,By\nPump,soon", "s!B2: \"soon\" is no year"),
        ("Facility,Type,By\nAnnex,Pump,2031", "No workbook of the facility \"Annex\""),
        ("Type,Life\n", "no row below its header"),
        ("Year,Amount\n2030,5", "not a table of scenarios"),
    ] {
        let refused = run(table, &[]);
        assert!(refused.status == 2 && refused.stderr.contains(said), "{said} in {refused:?}");
    }
}

#[test]
fn a_new_project_tells_scenarios_and_a_budget_from_the_other_tables() {
    let folder = Folder::new();
    folder.write("in.xlsx", xlsx(&building(&boiler("100"))));
    folder.write("a.csv", "Component,By,Life\nB1,2027,9").write("b.csv", "Year,Amount\n2020,70");
    assert_eq!(folder.run(&["init", "in.xlsx", "a.csv", "b.csv"]).status, 0);
    let json = folder.run(&["plan", "--json"]).json();
    assert_eq!(
        (&json["scenarios"][0]["name"], &json["years"][0]["budget"]),
        (&"a".into(), &70.0.into())
    );
}

#[test]
fn a_fuel_bill_without_its_carbon_is_said_to_leave_the_carbon_out() {
    let is_said = |rows: &str| {
        let plan = with(&boiler("100"), &format!("{COLUMNS}\n{rows}"), 8, |_| {});
        plan.to_html().contains("the carbon change leaves it out")
    };
    assert!(is_said("Pump,Boiler,2032,,20,200,Cost,Use,10,1") && !is_said(HEAT_PUMP));
}
