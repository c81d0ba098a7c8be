//! When things fall due.

use super::*;
use crate::common::assert_close;

#[test]
fn a_renewal_belongs_to_the_calendar_year_that_holds_it() {
    for (installed, life, year) in [
        ("2020-12-31T23:59:59", "12", 2032),
        ("2021-01-01", "12", 2033),
        ("2020-02-29", "13", 2033),
        ("2020-07-01", "12.5", 2033),
        ("2020-06-30", "12.5", 2032),
        ("2020-01-01", "120 months", 2030),
    ] {
        let plan = plan(&pump(life, "1", installed, ""), 5);
        assert_eq!(renewals(&plan), [(year, 1)], "{installed} + {life}");
        assert_eq!(plan.totals.backlog.renewals, 0);
    }
}

#[test]
fn backlog_is_renewed_once_in_the_first_year_and_later_lives_follow_from_there() {
    let plan = plan(&pump("8", "100", "1995-06-01", ""), 20);
    assert_eq!(renewals(&plan), [(2030, 1), (2038, 1), (2046, 1)]);
    assert_eq!((plan.totals.backlog.renewals, plan.totals.backlog.cost), (1, 100.0));
    assert_eq!((plan.due[0].year, plan.due[0].overdue_since), (2030, Some(2003)));
    assert_eq!((plan.totals.cost, plan.totals.reserve_contribution), (300.0, 100.0));
    assert_close(plan.totals.reserve_contribution_without_backlog, 200.0 / 17.0);
}

#[test]
fn a_renewal_at_the_periods_very_end_does_not_count() {
    let plan = plan(&pump("10", "100", "", ""), 20);
    assert_eq!((renewals(&plan), plan.totals.residual_value), (vec![(2040, 1)], 0.0));
}

#[test]
fn each_component_takes_the_first_date_that_is_given() {
    let rows = "
        [Type]
        Pump|20
        [Component]
        A|Pump|2011-01-01|2019-01-01
        B|Pump|1900-12-31T23:59:59|2012-01-01
        C|Pump|n/a|0001-01-01T00:00:00";
    let plain = plan(rows, 21);
    assert_eq!(renewals(&plain), [(2031, 1), (2032, 1), (2050, 1)]);
    let of = plain.coverage;
    assert_eq!([of.dated_by_installation, of.dated_by_warranty, of.dated_by_start], [1, 1, 1]);
    assert_eq!(found(&plain), [""; 0]);
    let dated = plan_with(rows, 21, |options| options.installed = Some("2014".into()));
    assert_eq!(renewals(&dated), [(2031, 1), (2032, 1), (2034, 1)]);
    assert_eq!((dated.coverage.dated_by_option, dated.coverage.dated_by_start), (1, 0));
}

#[test]
fn an_unreadable_or_ambiguous_date_is_named_and_counted_as_assumed() {
    let rows = "[Component]\nP2|Pump|2020-13-45\nP3|Pump|2015\nP4|Pump|13/02/2016\nP5|Pump|2017-10-17T07:01:60";
    let plan = plan(&pump("20", "", "01/02/2020", rows), 21);
    let expected = [
        "unreadable-date Component!C2",
        "unreadable-date Component!C3",
        "date-assumed Component!C4",
        "date-assumed Component!C6",
    ];
    assert_eq!(found(&plan), expected);
    assert!(plan.findings[0].message.contains("1 February 2020 or 2 January 2020"));
    assert_eq!((plan.coverage.dated_by_start, plan.coverage.unreadable_dates), (2, 2));
    assert_eq!(renewals(&plan), [(2035, 1), (2036, 1), (2037, 1), (2050, 2)]);
}

#[test]
fn a_residual_life_moves_the_first_renewal_only() {
    let survey = "[Attribute]\nResidualServiceLife|Component|P1|6|years|2028-05-01";
    let moved = plan(&pump("10", "100", "2000-01-01", survey), 20);
    assert_eq!(renewals(&moved), [(2034, 1), (2044, 1)]);
    assert_eq!((moved.totals.backlog.renewals, moved.coverage.surveyed), (0, 1));
    assert_eq!(renewals(&plan(&pump("", "100", "", survey), 20)), [(2034, 1)]);
    let spent = plan(&pump("10", "100", "", &survey.replace("|6|", "|0|")), 5);
    assert_eq!(spent.totals.backlog.renewals, 1);
}

#[test]
fn a_survey_without_a_date_counts_from_the_start_and_says_so() {
    let plan = plan(&pump("30", "", "", "[Attribute]\nResidualServiceLife|Component|P1|6"), 20);
    assert_eq!(renewals(&plan), [(2036, 1)]);
    assert_eq!(found(&plan), ["date-assumed Attribute!F2"]);
}

#[test]
fn an_actual_life_is_used_as_it_is() {
    let rows = "[Attribute]\nActualServiceLife|Component|P1|7\nDesignLevel|Type|Pump|0.5";
    assert_eq!(renewals(&plan(&pump("30", "", "", rows), 10)), [(2037, 1)]);
}

#[test]
fn a_cyclic_value_falls_at_its_lead_in_in_each_whole_cycle_of_each_life() {
    // Each life of 7 years, from 2027 and 2034, holds two cycles of 1 + 1 + 1.
    let plan =
        plan(&pump("7", "", "2027-01-01", "[Impact]\nCost|Maintenance|Type|Pump|10||1|1|1"), 12);
    assert_eq!(costs(&plan), [0., 10., 0., 0., 0., 10., 0., 0., 10., 0., 0., 10.]);
    assert_eq!(plan.totals.indicators[0].amount.maintenance, 40.0);
}

#[test]
fn a_yearly_value_without_lead_in_counts_once_in_each_year() {
    let plan = plan(&pump("50", "", "", "[Impact]\nCost|Maintenance|Type|Pump|10||0|1|0"), 3);
    assert_eq!(costs(&plan), [10.0; 3]);
}

#[test]
fn use_is_spread_over_the_years_from_installation_and_places_count_too() {
    let rows = "[Impact]\nCost|Use|Type|Pump|200||0|2|0\nCost|Maintenance|Facility|Office|7||0|2|0";
    assert_eq!(costs(&plan(&pump("50", "", "2031-07-01", rows), 4)), [7., 50., 107., 100.]);
}

#[test]
fn a_value_without_a_cycle_counts_in_each_life_begun_and_module_d_in_no_total() {
    let rows = "[Impact]\nCost|Maintenance|Type|Pump|10\nCost|D|Type|Pump|-3";
    let plan = plan(&pump("2", "", "", rows), 4);
    assert_eq!((costs(&plan), plan.totals.indicators[0].beyond), (vec![10., 0., 10., 0.], -6.0));
}

#[test]
fn a_life_or_cycle_of_one_second_is_counted_without_being_walked() {
    const SECONDS: f64 = 365.25 * 86_400.0;
    let cycle = "[Impact]\nWaterConsumption|Maintenance|Type|Pump|1|m3|1 second|0|0";
    for life in ["1 second", "1; 2; 3 seconds", "40 days", "10"] {
        let plan = plan_with(&pump(life, "1", "1950-03-04", cycle), 1000, |o| o.samples = 3);
        assert_near(plan.years[500].indicators[1].total, SECONDS, 2.0);
        assert!(events(&plan.to_csv().unwrap()).len() < 30_000);
    }
    let plan = plan(&pump("1 second", "1", "", ""), 2);
    assert_near(plan.years[1].renewals as f64, SECONDS, 1.0);
    assert_eq!(events(&plan.to_csv().unwrap()).len(), 2);
}

#[test]
fn a_life_without_a_cost_is_due_and_unpriced_never_free() {
    let plan = plan(&pump("3", "n/a", "", "[Type]\nFan|4|50\nDoor\n[Component]\nF|Fan\nD|Door"), 5);
    assert_eq!((plan.years[3].renewals, plan.years[3].unpriced, plan.due[0].cost), (1, 1, None));
    assert_eq!(
        (plan.coverage.components, plan.coverage.with_life, plan.coverage.priced),
        (3, 2, 1)
    );
    let text = plan.to_string();
    let row = text.lines().find(|line| line.starts_with("  2033")).unwrap();
    assert!(row.ends_with("unpriced"), "{text}");
    let event = &events(&plan.to_csv().unwrap())[0];
    assert_eq!([&*event["Cost"], &*event["Priced"]], ["", "unpriced"]);
}

#[test]
fn an_installation_after_the_plan_and_a_second_survey_are_named() {
    for date in ["2204-03-01", "201803"] {
        assert_eq!(found(&plan(&pump("10", "1", date, ""), 30)), ["value-not-used Component!C2"]);
    }
    let surveys = "[Attribute]\nResidualServiceLife|Component|P1|5|year|2018-01-01\nResidualServiceLife|Component|P1|5|year|2029-01-01";
    assert_eq!(
        found(&plan(&pump("10", "1", "2010-01-01", surveys), 30)),
        ["conflicting-values Attribute!F3"]
    );
}
