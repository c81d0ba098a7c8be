//! What holds for any building, tried on seeded random ones.

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::*;

/// A few types with uncertain values of each timing, and components with dates if `dated`.
fn random_building(seed: u64, dated: bool) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut below = move |limit: u32| random.next_u32() % limit;
    let mut rows = String::new();
    for t in 0..=below(4) {
        let mut bounded = |unit: f64| {
            let mut bounds = [0; 3].map(|_| f64::from(1 + below(120)) * unit);
            bounds.sort_by(f64::total_cmp);
            bounds.map(|bound| format!("{bound:.2}")).join("; ")
        };
        let [life, cost, carbon, upkeep] = [0.25, 10.0, 1.0, 0.5].map(&mut bounded);
        let cycle = if dated { format!("{}|{}|0.5", below(3), below(2)) } else { String::new() };
        rows += &format!(
            "[Type]\nT{t}|{life}|{cost}\n[Impact]
            ClimateChange|Production|Type|T{t}|{carbon}
            Cost|Use|Type|T{t}|{upkeep}||0|2|0
            Cost|Maintenance|Type|T{t}|{upkeep}||{cycle}\n[Component]\n"
        );
        for c in 0..=below(4) {
            let date = format!("{}-{:02}-{:02}", 2000 + below(35), 1 + below(12), 1 + below(28));
            rows += &format!("C{t}.{c}|T{t}|{}\n", if dated { &date } else { "" });
        }
    }
    rows
}

#[track_caller]
fn assert_adds_up(parts: impl Iterator<Item = f64>, total: f64) {
    assert_near(parts.sum(), total, 1e-9 * total.abs());
}

#[test]
fn years_groups_and_events_add_up_to_the_totals() {
    for seed in 0..30 {
        let plan = plan_with(&random_building(seed, true), 1 + 2 * seed as u32, |options| {
            (options.discount, options.escalation, options.samples) = (4.0, 1.5, 30);
            options.by = Some(cobie::Breakdown::Type);
        });
        let (totals, years) = (&plan.totals, || plan.years.iter());
        assert_adds_up(years().map(|year| year.cost), totals.cost);
        assert_adds_up(years().map(|year| year.present_value), totals.present_value);
        assert_adds_up(years().map(|year| year.renewals as f64), totals.renewals as f64);
        assert_adds_up(
            years().map(|year| year.indicators[1].total),
            totals.indicators[1].amount.total,
        );
        assert_adds_up(
            years().map(|year| year.cost_range.unwrap().mean),
            totals.cost_range.unwrap().mean,
        );
        assert_adds_up(plan.groups.iter().map(|group| group.cost), totals.cost);
        assert_adds_up(
            plan.due.iter().filter_map(|due| due.cost),
            totals.indicators[0].amount.renewal,
        );
        assert!(years().any(|year| year.reserve_balance == 0.0));

        let events = events(&plan.to_csv().unwrap());
        for year in years() {
            let events = events.iter().filter(|event| event["Year"] == year.year.to_string());
            let values = events.map(|event| event["PresentValue"].parse::<f64>().unwrap());
            assert_adds_up(values, year.present_value);
        }
    }
}

/// `update` reaches the same totals by other formulas, and encloses them by interval arithmetic.
#[test]
fn every_sample_lies_inside_the_bounds_that_update_states() {
    for seed in 0..25 {
        let book = common::book(&building(&random_building(seed, false)));
        let mut options = options(10 + seed as u32);
        let mut updating = cobie::UpdateOptions::new(std::time::SystemTime::UNIX_EPOCH);
        updating.settings = options.settings.clone();
        let stated = cobie::update(&book, &updating).unwrap().summary.totals;
        let (cost, carbon) = (stated[0].total.unwrap(), stated[1].stages[1].total);
        assert_eq!(stated[1].stages[1].stage, "Replacement");
        // With one sample, its percentiles are that sample.
        options.samples = 1;
        for seed in 0..20 {
            options.seed = seed;
            let indicators = cobie::plan(&book, &options).unwrap().totals.indicators;
            for (bounds, of) in [cost, carbon].into_iter().zip(indicators) {
                common::assert_close(of.amount.total, bounds.likely);
                let sample = of.amount.total_range.unwrap().p50;
                let inside = bounds.lower * (1.0 - 1e-9)..=bounds.upper * (1.0 + 1e-9);
                assert!(inside.contains(&sample), "{sample} is outside {bounds:?}");
            }
        }
    }
}

#[test]
fn output_is_identical_on_one_thread_and_on_two() {
    let folder = common::Folder::new();
    for seed in 1..=3 {
        folder
            .write(&format!("{seed}.xlsx"), common::xlsx(&building(&random_building(seed, true))));
    }
    let [one, two] = ["1", "2"].map(|threads| {
        let mut command =
            folder.command(&["plan", ".", "--json", "--samples", "1500", "--period", "20"]);
        command.env("RAYON_NUM_THREADS", threads).output().unwrap().stdout
    });
    assert!(one == two && String::from_utf8(one).unwrap().contains("\"p90\""));
}
