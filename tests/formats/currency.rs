//! Money whose currency only its cell's number format shows.

use rust_xlsxwriter::{Format, Workbook};

use crate::common::Folder;

/// What `update` says of two pumps, of which one costs 100 and the other this cell.
fn update(currency: &str, cost: &str, format: &Format) -> String {
    let mut book = Workbook::new();
    for (name, rows) in [
        ("Contact", vec![["Email", "Company"], ["facilities@example.com", "Depot"]]),
        ("Facility", vec![["Name", "CurrencyUnit"], ["Depot", currency]]),
        ("Component", vec![["Name", "TypeName"], ["A1", "A"], ["B1", "B"]]),
    ] {
        book.add_worksheet().set_name(name).unwrap().write_row_matrix(0, 0, rows).unwrap();
    }
    let types = book.add_worksheet().set_name("Type").unwrap();
    let rows = [["Name", "ExpectedLife", "ReplacementCost"], ["A", "10", "100"], ["B", "10", cost]];
    types.write_row_matrix(0, 0, rows).unwrap();
    if let Ok(number) = cost.parse::<f64>() {
        types.write_with_format(2, 2, number, format).unwrap();
    }
    let folder = Folder::new();
    folder.write("a.xlsx", book.save_to_buffer().unwrap());
    let run = folder.run(&["update", "a.xlsx", "--dry-run"]);
    assert!(run.status < 2, "{run:?}");
    run.stdout + &run.stderr
}

fn code(code: &str) -> Format {
    Format::new().set_num_format(code)
}

#[test]
fn a_number_formatted_in_another_currency_counts_as_that_text_does() {
    for (format, text) in
        [("[$£-809]#,##0.00", "£200"), ("\"$\"0", "$200"), ("[$USD] 0", "200 USD")]
    {
        let said = update("Euros", "200", &code(format));
        assert!(said.contains("mixed-units") && said.contains("Type!C3"), "{said}");
        assert_eq!(said, update("Euros", text, &Format::new()));
    }
}

#[test]
fn a_format_that_may_be_the_facilitys_currency_changes_nothing() {
    for (currency, format) in [
        ("n/a", code("\"$\"0")),
        ("Dollars", code("[$$-409]0")),
        ("CAD", code("\"$\"0")),
        ("MXN", code("\"$\"0")),
        ("CNY", code("\"¥\"0")),
        ("Pounds", code("\"£\"0")),
        ("Euros", code("[$-409]0")),
    ] {
        assert_eq!(update(currency, "200", &format), update(currency, "200", &Format::new()));
    }
}
