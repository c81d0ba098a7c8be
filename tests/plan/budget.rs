//! The schedule under a budget, the financial year and on-costs, worked by hand.

use cobie::{Budget, InMemory, Options, Project};

use super::*;
use crate::common::assert_close;

fn under(budget: f64, rows: &str, period: u32, change: impl FnOnce(&mut PlanOptions)) -> Plan {
    plan_with(rows, period, |options| {
        options.budget = Some(budget.into());
        change(options);
    })
}

fn each<T>(plan: &Plan, figure: impl Fn(&cobie::PlanYear) -> T) -> Vec<T> {
    plan.years.iter().map(figure).collect()
}

/// Each renewal's component and date.
fn paid(csv: &[u8]) -> Vec<String> {
    let renewals = events(csv).into_iter().filter(|event| event["Event"] == "Renewal");
    renewals.map(|event| format!("{} {}", event["Component"], event["Date"])).collect()
}

/// A chiller that fell due in 2025, and two lamps that fall due in the middle of 2030.
pub const CHILLER_AND_LAMPS: &str = "
    [Type]\nChiller|20|250\nLamp|20|10
    [Component]\nL1|Lamp|2010-07-01\nL2|Lamp|2010-07-01\nC1|Chiller|2005-01-01";

#[test]
fn money_is_saved_for_the_first_in_line_so_that_lamps_do_not_starve_a_chiller() {
    let plan = under(100.0, CHILLER_AND_LAMPS, 4, |_| {});
    assert_eq!(each(&plan, |year| year.spent), [0.0, 0.0, 270.0, 0.0]);
    assert_eq!(each(&plan, |year| year.balance.unwrap()), [100.0, 200.0, 30.0, 130.0]);
    assert_eq!(each(&plan, |year| (year.waiting, year.waiting_cost))[1..3], [(3, 270.0), (0, 0.0)]);
    assert_eq!(each(&plan, |year| year.condition_index.unwrap()), [1.0, 1.0, 0.0, 0.0]);
    assert_close(plan.totals.condition_index.unwrap(), 250.0 / 270.0);
    assert_eq!((plan.totals.backlog.cost, plan.totals.replacement_value.cost), (250.0, 270.0));
    let chiller = &plan.due[0];
    assert_eq!((chiller.year, chiller.overdue_since), (2032, Some(2025)));
    // Four years' payments make 400 for bills of 270; without the chiller, three pay for 20.
    assert_eq!(plan.totals.reserve_contribution, 90.0);
    assert_close(plan.totals.reserve_contribution_without_backlog, 20.0 / 3.0);
}

#[test]
fn what_costs_over_five_budgets_is_passed_over_and_listed_if_it_is_never_paid() {
    let plan = under(49.0, CHILLER_AND_LAMPS, 4, |_| {});
    assert_eq!(paid(&plan.to_csv().unwrap()), ["L1 2030-07-01", "L2 2030-07-01"]);
    let [chiller] = &plan.unfunded[..] else { panic!("{:?}", plan.unfunded) };
    assert_eq!((&*chiller.name, chiller.year_due, chiller.year_paid), ("C1", 2025, None));
    assert!(plan.to_string().contains("What needs funds of its own"));
    // Exactly five budgets are saved for.
    assert_eq!(under(50.0, CHILLER_AND_LAMPS, 4, |_| {}).totals.renewals, 0);
    // Once the balance has grown, it fits after all: 6 × 49 − 20 is 274.
    let longer = under(49.0, CHILLER_AND_LAMPS, 8, |_| {});
    assert_eq!((renewals(&longer), longer.unfunded.len()), (vec![(2030, 2), (2035, 1)], 0));
}

#[test]
fn with_lapse_the_budget_is_spent_first_and_the_reserve_stays_and_earns() {
    let plan = under(100.0, CHILLER_AND_LAMPS, 4, |options| {
        (options.lapse, options.reserve, options.interest) = (true, Some(140.0.into()), 10.0);
    });
    // 140 + 100 does not buy the chiller, and 154 + 100 does.
    assert_eq!(each(&plan, |year| year.spent), [20.0, 250.0, 0.0, 0.0]);
    assert_eq!(each(&plan, |year| year.lapsed.unwrap()), [80.0, 0.0, 100.0, 100.0]);
    assert_eq!(each(&plan, |year| year.balance.unwrap()), [140.0, 4.0, 4.4, 4.84]);
    assert!(plan.to_string().contains("must cover the dearest year"));
}

#[test]
fn the_line_goes_by_due_date_then_lower_cost_then_row_whatever_the_type() {
    let rows = "[Type]\nA|20|10\nB|20|10\nCheap|20|9\nOld|21|10\n[Component]
        A1|A|2009-01-01\nB1|B|2009-01-01\nA2|A|2009-01-01\nB2|B|2009-01-01
        Cheap|Cheap|2009-01-01\nOld|Old|2007-01-01";
    let order = paid(&under(10.0, rows, 6, |_| {}).to_csv().unwrap());
    let names: Vec<&str> = order.iter().map(|it| it.split(' ').next().unwrap()).collect();
    assert_eq!(names, ["Old", "Cheap", "A1", "B1", "A2", "B2"]);
}

#[test]
fn priority_goes_before_the_due_date_and_a_set_year_begins_with_the_financial_year() {
    let overrides = "Component,Priority,RenewIn\nL2,1,\nL1,2,2031";
    let plan = under(100.0, CHILLER_AND_LAMPS, 4, |options| {
        options.year_start = 4;
        options.settings.owner.add(cobie::OwnerTable::Overrides, "o.csv", overrides).unwrap();
    });
    assert_eq!(paid(&plan.to_csv().unwrap()), ["L2 2030-07-01", "L1 2031-04-01", "C1 2032-04-01"]);
}

#[test]
fn a_late_renewal_is_on_the_first_day_and_the_next_joins_the_line_at_once() {
    let budget = Budget::read("b.csv", "Year,Amount\n2030,0\n2031,25").unwrap();
    let rows = pump("0.5", "10", "2029-10-01", "");
    let plan = plan_with(&rows, 3, |options| options.budget = Some(budget));
    let expected = ["P1 2031-01-01", "P1 2031-07-01", "P1 2032-01-01", "P1 2032-07-01"];
    assert_eq!(paid(&plan.to_csv().unwrap()), expected);
    let first = &events(&plan.to_csv().unwrap())[0];
    assert_eq!(
        [&first["YearDue"], &first["YearPaid"], &first["OverdueSince"]],
        ["2030", "2031", "2030-04-01"]
    );
}

#[test]
fn running_costs_and_unpriced_renewals_never_wait_and_cycles_go_on() {
    let more =
        "[Type]\nFan|2\n[Component]\nF1|Fan\n[Impact]\nCost|Maintenance|Type|Pump|7||0.5|0|0.5";
    let plan = under(0.0, &pump("2", "100", "", more), 6, |_| {});
    assert_eq!(costs(&plan), [7.0; 6]);
    assert_eq!((renewals(&plan), plan.totals.residual_value), (vec![(2032, 1), (2034, 1)], 0.0));
    assert!(plan.to_html().contains("The budget leaves out 2 unpriced renewals"));
    let last = events(&plan.to_csv().unwrap()).pop().unwrap();
    assert_eq!([&last["Event"], &last["YearDue"], &last["YearPaid"]], ["Waiting", "2032", ""]);
}

#[test]
fn an_amount_rises_with_prices_and_a_file_is_in_each_years_own_money() {
    let rows = pump("2", "300", "", "");
    let rising = under(100.0, &rows, 4, |options| options.escalation = 10.0);
    assert_eq!(each(&rising, |year| year.budget.unwrap()), [100.0, 110.0, 121.0, 133.1]);
    // 331 has come in by 2032, when the pump costs 363.
    assert_eq!(
        each(&rising, |year| (year.waiting_cost, year.spent))[2..],
        [(363.0, 0.0), (0.0, 399.3)]
    );
    let file = Budget::read("b.csv", "Year,Amount\n2028,100\n2032,200\n2090,1").unwrap();
    let listed = plan_with(&rows, 4, |it| (it.escalation, it.budget) = (10.0, Some(file)));
    assert_eq!(each(&listed, |year| year.budget.unwrap()), [100.0, 100.0, 200.0, 200.0]);
}

#[test]
fn the_needed_budget_clears_the_backlog_in_time_and_heeds_reserve_interest_and_lapse() {
    let pumps: String = (2..=10).map(|n| format!("P{n}|Pump|1950-01-01\n")).collect();
    let rows = pump("70", "1000", "1950-01-01", &pumps);
    let check = |exact: f64, change: fn(&mut PlanOptions)| {
        let needed = plan_with(&rows, 30, change).totals.needed_budget.unwrap();
        assert!((exact..=exact * 1.005).contains(&needed), "{needed} for {exact}");
        assert_eq!(under(needed, &rows, 30, change).totals.budget_suffices, Some(1.0));
        assert_eq!(
            under(needed / 1.006, &rows, 30, change).totals.budget_suffices,
            Some(f64::from(exact == 0.0))
        );
    };
    check(2000.0, |_| {});
    check(10_000.0 / 3.0, |options| options.catch_up = 3);
    check(1400.0, |options| options.reserve = Some(3000.0.into()));
    check(0.0, |options| options.reserve = Some(10_000.0.into()));
    // Without saving, three years must pay for four pumps each.
    check(4000.0, |options| (options.catch_up, options.lapse) = (3, true));
    // One pump in the eleventh year: 11 payments that earn 5 % come to 14.2068 times one.
    let saved = plan_with(&pump("10", "14206.8", "", ""), 11, |it| it.interest = 5.0).totals;
    assert!((1000.0..=1005.0).contains(&saved.needed_budget.unwrap()));
    assert_near(saved.reserve_contribution, 1000.0, 0.01);
    assert_eq!(plan(&rows, 30).totals.reserve_contribution, 10_000.0);
}

#[test]
fn the_reserve_contribution_heeds_the_reserve_and_its_interest() {
    // 100 and the first payment grow by a tenth, and the second makes it 320.
    let plan = plan_with(&pump("9", "320", "2022-01-01", ""), 3, |options| {
        (options.reserve, options.interest) = (Some(100.0.into()), 10.0);
    });
    assert_close(plan.totals.reserve_contribution, 100.0);
    assert_eq!(each(&plan, |year| year.reserve_balance), [200.0, 0.0, 100.0]);
}

#[test]
fn the_budget_suffices_in_the_share_of_samples_that_it_pays_for() {
    // Five payments of 100 buy the pump if its price, uniform from 200 to 600, is up to 500.
    let rows = pump("70", "(200; 0), (600; 100)", "1950-01-01", "");
    let plan = under(100.0, &rows, 10, |_| {});
    assert_eq!(plan.assumptions.samples, 1000);
    assert_near(plan.totals.budget_suffices.unwrap(), 0.75, 0.04);
    assert_eq!(under(100.0, &rows, 10, |it| it.samples = 0).totals.budget_suffices, None);
    assert_eq!(
        under(100.0, &rows, 2, |it| it.samples_are_chosen = true).assumptions.samples,
        10_000
    );
}

#[test]
fn a_financial_year_is_named_for_the_year_in_which_it_begins() {
    let rows = pump("10", "100", "2021-03-31", "P2|Pump|2021-04-01\nP3|Pump|2020-03-31\nP4|Pump");
    let plan = plan_with(&rows, 11, |options| options.year_start = 4);
    assert_eq!(
        (renewals(&plan), plan.totals.backlog.renewals),
        (vec![(2030, 2), (2031, 1), (2040, 3)], 1)
    );
    let dates = paid(&plan.to_csv().unwrap());
    assert_eq!(dates[..3], ["P3 2030-04-01", "P1 2031-03-31", "P2 2031-04-01"]);
    assert!(plan.to_string().contains("assumed to be 1 April 2030"));
    let late = under(100.0, &rows, 2, |options| options.year_start = 4);
    assert_eq!(paid(&late.to_csv().unwrap()), ["P3 2030-04-01", "P1 2031-04-01"]);
}

#[test]
fn an_on_cost_raises_each_renewals_price_and_no_running_cost() {
    let rows = pump("4", "100", "2020-01-01", "[Impact]\nCost|Use|Type|Pump|7||0|1|0");
    let plan = plan_with(&rows, 6, |options| options.on_cost = 25.0);
    assert_eq!(costs(&plan), [132.0, 7.0, 7.0, 7.0, 132.0, 7.0]);
    let totals = &plan.totals;
    assert_eq!(
        [totals.backlog.cost, totals.replacement_value.cost, totals.residual_value],
        [125.0, 125.0, 62.5]
    );
    assert_eq!((plan.years[0].spent, &*events(&plan.to_csv().unwrap())[0]["Cost"]), (125.0, "125"));
    assert!(plan.to_string().contains("25 % is added to each renewal's price"));
}

#[test]
fn an_estate_shares_one_budget_in_the_order_of_its_facilities() {
    let mut options = Options::default();
    options.files.workbooks = vec!["a.xlsx".into(), "b.xlsx".into()];
    (options.plan.start, options.plan.budget, options.settings.period) =
        (2030, Some(100.0.into()), 4);
    options.plan.catch_up = 2;
    let book = |rows: &str| common::xlsx(&building(&pump("50", "100", "1970-01-01", rows)));
    let files =
        InMemory::default().with("a.xlsx", book("P2|Pump|1970-01-01")).with("b.xlsx", book(""));
    let sum = Project::new(options, files).plan(std::time::UNIX_EPOCH, |_| {}).unwrap();
    let plan = &sum.plans()[0];
    assert_eq!(
        each(plan, |year| (year.spent, year.waiting)),
        [(100.0, 2), (100.0, 1), (100.0, 0), (0.0, 0)]
    );
    let waiting = plan.facilities.iter().map(|of| (&*of.label, of.totals.waiting.unwrap().cost));
    assert_eq!(Vec::from_iter(waiting), [("Office (a.xlsx)", 0.0), ("Office (b.xlsx)", 100.0)]);
    assert!((150.0..150.75).contains(&plan.totals.needed_budget.unwrap()));

    let alone = || under(100.0, &pump("5", "9", "", ""), 4, |_| {});
    assert!(cobie::Portfolio::sum([alone(), alone()]).is_err());
}

#[test]
fn a_life_of_a_second_is_scheduled_by_the_year() {
    // A year has 31,557,600 seconds.
    let plan = under(4e7, &pump("1 second", "1", "", ""), 1000, |_| {});
    assert_near(plan.years[999].spent, 31_557_600.0, 1.0);
    assert_eq!(under(1.0, &pump("1 second", "1", "", ""), 1000, |_| {}).years[999].waiting, 1);
}
