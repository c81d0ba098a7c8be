use proptest::prelude::*;

use super::DecimalMark::{Comma, Point as Dot};
use super::Magnitude::{Any, Factor, Money, Small};
use super::currency::Currency;
use super::unit::{Dimension, ImpactUnit, Unit};
use super::*;

const STANDARD_TABLE: &str = "(2,0; 0,0), (3,0; 7,5), (4,0; 22,5), (5,0; 47,5), (6,0; 67,5), \
                              (7,0; 82,5), (8,0; 92,5), (9,0; 97,5), (10,0;100,0)";

type Outcome = Result<(Value, Option<Guess>), ValueError>;

fn read(text: &str, size: Magnitude, convention: Option<DecimalMark>) -> Outcome {
    Written::parse(text)?.resolve(size, None, || convention)
}

fn bounded(lower: f64, mode: f64, upper: f64) -> Value {
    Value::Bounded { lower, mode, upper }
}

#[test]
fn text_with_one_sensible_reading_ignores_flag_and_convention() {
    for (text, number) in [
        ("12,5", 12.5),
        ("0,800", 0.8),
        ("0.150", 0.15),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234,5", 1234.5),
        ("1\u{a0}234", 1234.0),
        ("1'234.50", 1234.5),
        ("1,234,567", 1_234_567.0),
        ("1.234.567", 1_234_567.0),
        ("12,50,000", 1_250_000.0),
        ("1234,567", 1234.567),
        (".5", 0.5),
        ("−3,5", -3.5),
        ("1,200E-07", 1.2e-7),
        ("1e-7", 1e-7),
        ("-$1,250.00", -1250.0),
        ("1.250,00 €", 1250.0),
        ("5 kg CFC-11 e", 5.0),
        ("P1Y6M", 1.5),
    ] {
        for mark in [None, Some(Comma), Some(Dot)] {
            let value = Written::parse(text).and_then(|w| w.resolve(Any, mark, || mark));
            assert_eq!(value, Ok((Value::Single(number), None)), "{text}");
        }
    }
}

#[test]
fn the_flag_settles_every_doubtful_mark() {
    let with = |text, size, mark| Written::parse(text).unwrap().resolve(size, Some(mark), || None);
    assert_eq!(with("2,000", Any, Comma), Ok((Value::Single(2.0), None)));
    assert_eq!(with("2,000", Small, Dot), Ok((Value::Single(2000.0), None)));
    assert_eq!(with("1.500", Money, Comma), Ok((Value::Single(1500.0), None)));
    assert_eq!(with("2,000, 5,000, 10,000", Any, Dot), Ok((bounded(2e3, 5e3, 1e4), None)));
}

#[test]
fn years_and_factors_cannot_reach_a_thousand() {
    assert_eq!(read("24,000", Small, Some(Dot)), Ok((Value::Single(24.0), None)));
    assert_eq!(read("1.200", Factor, Some(Comma)), Ok((Value::Single(1.2), None)));
}

#[test]
fn the_standards_bounded_example_is_two_five_and_ten() {
    let (text, value) = ("2,000, 5,000, 10,000", bounded(2.0, 5.0, 10.0));
    assert_eq!(read(text, Any, Some(Comma)), Ok((value.clone(), None)));
    assert_eq!(read(text, Any, None), Ok((value.clone(), Some(Guess::Standard))));
    assert_eq!(read(text, Any, Some(Dot)), Ok((value, Some(Guess::Standard))));
}

#[test]
fn another_number_of_the_cell_decides() {
    assert_eq!(read("0,900, 1,000, 1,200", Money, Some(Dot)), Ok((bounded(0.9, 1.0, 1.2), None)));
    assert_eq!(
        read("900.5; 1,000; 1,200", Any, Some(Comma)),
        Ok((bounded(900.5, 1e3, 1.2e3), None))
    );
    let by_order = Ok((bounded(900.0, 1200.0, 1500.0), Some(Guess::Order)));
    assert_eq!(read("900, 1,200, 1,500", Money, None), by_order);
}

#[test]
fn bounded_money_follows_the_convention_or_is_refused() {
    let text = "2,000, 5,000, 10,000";
    let thousands = Ok((bounded(2e3, 5e3, 1e4), Some(Guess::Convention(Dot))));
    assert_eq!(read(text, Money, Some(Dot)), thousands);
    let error = read(text, Money, None).unwrap_err();
    assert_eq!(error.to_string(), "could mean 2, 5, 10 or 2000, 5000, 10000");
}

#[test]
fn a_single_number_follows_the_convention_or_is_refused() {
    let by = |mark, number| Ok((Value::Single(number), Some(Guess::Convention(mark))));
    assert_eq!(read("5,000", Any, Some(Comma)), by(Comma, 5.0));
    assert_eq!(read("5,000", Any, Some(Dot)), by(Dot, 5000.0));
    assert_eq!(read("1.500", Any, Some(Comma)), by(Comma, 1500.0));
    assert_eq!(read("1.500", Any, None), Ok((Value::Single(1.5), Some(Guess::Point))));
    assert_eq!(read("50,000", Any, None).unwrap_err().to_string(), "could mean 50 or 50000");
}

#[test]
fn a_convention_needs_more_than_twice_the_other_marks_votes() {
    let convention = |texts: &[&str]| {
        let mut votes = Votes::default();
        texts.iter().for_each(|text| votes.add(text));
        votes.convention()
    };
    assert_eq!(convention(&["12,5", "0,018", "0.150"]), None);
    assert_eq!(convention(&["12,5", "0,018", "0.150", "0,900, 1,000, 1,200"]), Some(Comma));
    assert_eq!(convention(&["1,234,567", "2,000", "3,000"]), Some(Dot));
    assert_eq!(convention(&["2,000", "1.500", "v1.2", "1.2.3", "2.5 Bathroom"]), None);
}

#[test]
fn bounded_values_are_read_in_every_spelling() {
    for text in ["2.0, 5.0, 10.0", "2; 5; 10", "(2,0; 5,0; 10,0)", "2,5,10", "[2, 5, 10] kg"] {
        assert_eq!(read(text, Any, None), Ok((bounded(2.0, 5.0, 10.0), None)), "{text}");
    }
    for text in ["15-20", "15 to 20", "15 – 20 years", "15 years to 20 years", "P15Y, P20Y"] {
        assert_eq!(read(text, Small, None), Ok((bounded(15.0, 17.5, 20.0), None)), "{text}");
    }
    assert_eq!(read("-9--3", Any, None), Ok((bounded(-9.0, -6.0, -3.0), None)));
    assert_eq!(read("0,9, 1,2", Factor, None), Ok((bounded(0.9, 1.0, 1.2), None)));
    assert_eq!(read("1.5,2.5", Factor, None), Ok((bounded(1.5, 2.0, 2.5), None)));
}

#[test]
fn the_standards_table_has_its_median() {
    let (table, guess) = read(STANDARD_TABLE, Any, None).unwrap();
    assert_eq!((table.lower(), table.upper(), guess), (2.0, 10.0, None));
    assert!(close(table.likely(), 5.125));
    assert!(close(table.scaled(-2.0).likely(), -10.25));
    let (ratios, _) = read("(2.0, 0), (4.0, 0.25), (10.0, 1.0)", Any, None).unwrap();
    assert!(close(ratios.likely(), 6.0));
}

#[test]
fn quantiles_average_to_the_closed_form_means() {
    let mean = |value: &Value| {
        (0..10_000).map(|i| value.quantile((i as f64 + 0.5) / 1e4)).sum::<f64>() / 1e4
    };
    assert!((mean(&bounded(2.0, 5.0, 10.0)) - 17.0 / 3.0).abs() < 1e-4);
    assert!((mean(&read(STANDARD_TABLE, Any, None).unwrap().0) - 5.325).abs() < 1e-4);
}

#[test]
fn broken_values_say_what_is_wrong() {
    let error = |text: &str| read(text, Any, None).unwrap_err();
    assert_eq!(error("10, 5, 20"), ValueError::BoundsOutOfOrder);
    assert_eq!(error("(2; 0), (1; 100)"), ValueError::TableFalls);
    assert_eq!(error("(2; 0), (3; 90)"), ValueError::TableIncomplete);
    assert_eq!(error("1 kg; 2 t"), ValueError::MixedUnits);
    assert_eq!(error(&"(1; 1)".repeat(1001)), ValueError::TableTooLong);
    for text in [
        "",
        "NaN",
        "inf",
        "1e999",
        "approx 20",
        ">20",
        "20+",
        "(500)",
        "1, 2, 3, 4",
        "1.2.3",
        "5,10,200",
        ".",
        "2020-01-02",
    ] {
        assert_eq!(error(text), ValueError::NotANumber, "{text}");
    }
}

#[test]
fn results_are_written_in_the_standards_form_or_with_points() {
    assert_eq!(bounded(13.5, 18.0, 27.0).to_text(Comma), "13,500, 18,000, 27,000");
    assert_eq!(bounded(13.5, 18.0, 27.0).to_text(Dot), "13.5, 18, 27");
    assert_eq!(Value::Single(0.000_000_12).to_text(Comma), "0,00000012");
    let table = read(STANDARD_TABLE, Any, None).unwrap().0;
    assert_eq!(table.to_text(Comma), STANDARD_TABLE.replace(";100", "; 100"));
    assert_eq!(
        [readable(1_250_400.4), readable(18.0 / 19.0), readable(-999.99)],
        ["1,250,400", "0.9474", "-1,000"]
    );
}

/// A value in any of the three forms, of any size, which may be negative.
fn any_value() -> impl Strategy<Value = Value> {
    (-9..10, prop::array::uniform5(-200..800), prop::array::uniform4(0..1000), 0..3).prop_map(
        |(power, mut numbers, mut chances, form)| {
            numbers.sort_unstable();
            chances.sort_unstable();
            let numbers = numbers.map(|n| significant(f64::from(n) * 10_f64.powi(power - 3), 6));
            let chances = chances.into_iter().chain([1000]).map(|chance| f64::from(chance) / 1e3);
            let points =
                numbers.iter().zip(chances).map(|(&value, chance)| Point { value, chance });
            match form {
                0 => Value::Single(numbers[2]),
                1 => bounded(numbers[0], numbers[2], numbers[4]),
                _ => Value::Table(points.collect()),
            }
        },
    )
}

proptest! {
    #![proptest_config(crate::testing::seeded(20_000))]

    #[test]
    fn what_is_written_reads_back_equal(value in any_value()) {
        for mark in [Comma, Dot] {
            let text = value.to_text(mark);
            let written = Written::parse(&text).unwrap();
            let ours = written.with_decimal_marks(Any).unwrap();
            assert_eq!(written.resolve(Money, Some(mark), || None), Ok((ours.clone(), None)));
            assert_eq!(ours.to_text(mark), text);
            assert_eq!((ours.lower(), ours.upper()), (value.lower(), value.upper()), "{text}");
        }
    }
}

#[test]
fn units_convert_within_their_dimension() {
    for (text, dimension, size) in [
        ("Years", Dimension::Time, 1.0),
        ("yrs.", Dimension::Time, 1.0),
        ("hours", Dimension::Time, 1.0 / 8766.0),
        ("m²", Dimension::Area, 1.0),
        ("squaremeters", Dimension::Area, 1.0),
        ("SqFt", Dimension::Area, 0.092_903_04),
        ("Cubic feet", Dimension::Volume, 0.028_316_846_592),
        ("Lbs", Dimension::Mass, 0.453_592_37),
        ("kWh", Dimension::Energy, 3.6),
    ] {
        assert!(close(Unit::size_of(text, dimension).unwrap(), size), "{text}");
    }
    assert_eq!(Unit::named("as required"), None);
}

#[test]
fn impact_units_keep_substances_and_currencies_apart() {
    let unit = |text, money| ImpactUnit::named(text, money).unwrap();
    let adds = |a, b, money| unit(a, money).kind.unwrap().adds_to(&unit(b, money).kind.unwrap());
    assert!(adds("kg CO2-eq", "Kg CO₂e", false) && adds("kg ", "tCO2e", false));
    assert!(!adds("kg PO4 eq", "kg P eq", false) && !adds("kgCO2e", "kg SO2 eq", false));
    assert!(adds("Pounds", "GBP", true) && adds("Pounds", "kg", false));
    assert!(adds("Dollars", "United States dollar (USD)", true) && !adds("CAD", "USD", true));
    let per = unit("t CO2e per m² / month", false);
    assert_eq!(
        (per.per, per.yearly, per.size / per.divisor),
        (Some(Dimension::Area), true, 12_000.0)
    );
    assert_eq!(ImpactUnit::named("kg/person", false), None);
    for (name, code) in [("Euros", "EUR"), ("Danish kroner", "DKK"), ("$US", "USD")] {
        assert_eq!(Currency::from_text(name).to_string(), code);
    }
}
