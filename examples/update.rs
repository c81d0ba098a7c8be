//! Updates a workbook through the library: `cargo run --example update -- IN.xlsx OUT.xlsx`.

use std::error::Error;
use std::fs::{self, File};
use std::io::Write;
use std::time::SystemTime;

use cobie::{Format, UpdateOptions, Workbook};

fn update(input: &str, output: &str) -> Result<(), Box<dyn Error>> {
    let book = Workbook::read(input, fs::read(input)?)?;
    let mut options = UpdateOptions::new(SystemTime::now());
    options.settings.period = 50;

    let update = cobie::update(&book, &options)?;
    print!("{}{}", cobie::digest(&update.summary.findings), update.summary);
    let saved = update.changes.save(Format::Xlsx)?;
    Ok(File::create_new(output)?.write_all(&saved.bytes)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().collect::<Vec<_>>()[1..] {
        [input, output] => update(input, output),
        _ => Err("give the input and the output".into()),
    }
}

#[test]
fn the_example_writes_a_workbook_that_is_up_to_date() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let output = folder.path().join("out.xlsx").display().to_string();
    update("fixtures/rich.xlsx", &output)?;

    let mut options = UpdateOptions::new(SystemTime::now());
    options.settings.period = 50;
    let book = Workbook::read(&output, fs::read(&output)?)?;
    let again = cobie::update(&book, &options)?;
    assert!(again.changes.is_empty() && again.summary.components_with_life > 0);
    Ok(())
}
