//! `update --uncertainty table`.

use super::*;
use crate::common::{Folder, records, xlsx};

const UPDATE: [&str; 5] = ["update", "in.xlsx", "--in-place", "--uncertainty", "table"];

/// A table value's points, as value and percent.
fn points(text: &str) -> Vec<(f64, f64)> {
    let point = |point: &str| {
        let (value, percent) = point.split_once("; ").unwrap();
        (value.parse().unwrap(), percent.parse().unwrap())
    };
    text.trim_matches(['(', ')']).split("), (").map(point).collect()
}

#[test]
fn an_uncertain_result_becomes_a_table_from_bound_to_bound() {
    let rows = "[Impact]\nClimateChange|Production|Type|Pump|(0; 0), (1; 100)
        ClimateChange|Disposal|Type|Pump|(0; 0), (1; 100)\nInertWaste|Disposal|Type|Pump|3";
    let folder = Folder::new();
    folder.write("in.xlsx", xlsx(&building(&pump("2; 5; 10", "", "", rows))));
    assert_eq!(folder.run(&UPDATE).status, 0);
    let written = folder.read("in.xlsx");
    let attributes = records(&written, "Attribute");
    let life = attributes.iter().find(|row| row["Name"] == "ServiceLifeDuration").unwrap();
    assert_eq!(life["ExtObject"], "IfcPropertyTableValue");
    let impacts = records(&written, "Impact");
    let total = |indicator: &str| {
        let mut rows = impacts.iter().filter(|row| row["RowName"] == "P1");
        &rows.find(|row| row["ImpactType"] == indicator).unwrap()["Value"]
    };
    assert_eq!(total("InertWaste"), "3");
    // The sum of two uniform values is a triangle too.
    for (table, [lower, mode, upper]) in
        [(&life["Value"], [2., 5., 10.]), (total("ClimateChange"), [0., 1., 2.])]
    {
        let points = points(table);
        assert_eq!([points[0], points[points.len() - 1]], [(lower, 0.0), (upper, 100.0)]);
        for (x, percent) in points {
            let chance = match x <= mode {
                true => (x - lower).powi(2) / (upper - lower) / (mode - lower),
                false => 1.0 - (upper - x).powi(2) / (upper - lower) / (upper - mode),
            };
            assert_near(percent, chance * 100.0, 2.5);
        }
    }
}

#[test]
fn a_second_run_changes_no_cell_with_or_without_the_catalogue() {
    let catalogue = "Type,Life,ReplacementCost,DesignLevel,ImpactType,ImpactStage,Value
        Fan,7; 9; 14,80; 100; 150,0.9; 1; 1.2,ClimateChange,Production,3; 4; 9
        Fan,,,,ClimateChange,Disposal,1; 2; 3
        Pump,,5; 6; 9,,,,";
    let rows = "[Type]\nFan\n[Component]\nF1|Fan\nF2|Fan\n[Impact]\nClimateChange|Production|Type|Pump|2; 5; 10";
    let folder = Folder::new();
    folder
        .write("in.xlsx", xlsx(&building(&pump("8; 10; 15", "", "", rows))))
        .write("c.csv", catalogue);
    let with_catalogue = [&UPDATE[..], &["--catalogue", "c.csv"]].concat();
    assert_eq!(folder.run(&with_catalogue).status, 0);
    let first = folder.read("in.xlsx");
    let impacts = records(&first, "Impact");
    assert!(impacts.iter().any(|row| row["RowName"] == "Office" && row["Value"].starts_with('(')));
    for args in [&with_catalogue[..], &UPDATE] {
        assert_eq!(folder.run(args).status, 0);
        assert!(folder.read("in.xlsx") == first, "{args:?}");
    }
}
