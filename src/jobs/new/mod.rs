//! What a COBie 2.4 workbook has before anyone fills it in, and an example building.

mod example;
mod from_v3;
mod standard_sheets;

use foldhash::HashSet;

pub(crate) use from_v3::from_v3;

use crate::diagnostics::error::Result;
use crate::schema::{Col, Table, is_pick_list_sheet};
use crate::workbook::{Cell, Format, Sheet, Workbook, is_instruction_sheet};

/// Whose customs a new workbook follows: its units, currency and classification.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Region {
    /// Feet, dollars and OmniClass.
    #[default]
    Us,
    /// Metric units, pounds and Uniclass.
    Uk,
}

impl Workbook {
    /// A COBie 2.4 workbook with all 20 sheets and no rows. [`Self::convert`] makes it a file.
    ///
    /// ```
    /// use cobie::{Format, Region, Settings, Workbook};
    ///
    /// let file = Workbook::empty(Region::Uk).convert(Format::Xlsx, &Settings::default())?;
    /// assert!(Workbook::read("new.xlsx", file.bytes).is_ok());
    /// # Ok::<(), cobie::Error>(())
    /// ```
    pub fn empty(region: Region) -> Self {
        built_in(complete(&Self::new("new.xlsx", Format::Xlsx, Vec::new()), region))
    }

    /// A small office that fills every sheet and uses every kind of life and impact. Its
    /// figures are made up. It is metric and classified by OmniClass in either region.
    pub fn example(region: Region) -> Self {
        example_named("example.xlsx", region, "")
    }

    /// The same office as it might really be handed over: with empty cells, misspelt references,
    /// repeated names, impossible dates, few lives and prices, and a `2,000` that has two readings.
    pub fn example_with_faults(region: Region) -> Self {
        example_named("example-with-faults.xlsx", region, example::FAULTS)
    }
}

fn example_named(name: &str, region: Region, faults: &str) -> Workbook {
    let book = |sheets| Workbook::new(name, Format::Xlsx, sheets);
    built_in(example::sheets(region, faults).and_then(|sheets| complete(&book(sheets), region)))
}

fn built_in(book: Result<Workbook>) -> Workbook {
    book.expect("the built-in data is far below every limit")
}

/// A sheet with a header and no rows.
fn header_only(table: Table) -> Result<Sheet> {
    let header = table.columns().iter().map(|column| Cell::Text(column.col.name()));
    Sheet::from_rows(table.name(), [header])
}

/// The workbook with COBie's 20 sheets in their order, and then the user's own.
/// Those that it lacks are added, and every cell keeps its address.
pub(crate) fn complete(book: &Workbook, region: Region) -> Result<Workbook> {
    let (mut sheets, mut placed) = (Vec::new(), HashSet::default());
    let mut place = |own: Option<&Sheet>, new: &dyn Fn() -> Result<Sheet>| {
        placed.extend(own.map(|sheet| sheet.name.clone()));
        let own = own.filter(|sheet| sheet.cell_count() > 0);
        own.cloned().map_or_else(new, Ok).map(|sheet| sheets.push(sheet))
    };
    let named = |is: &dyn Fn(&str) -> bool| book.sheets().iter().find(|sheet| is(&sheet.name));
    place(named(&is_instruction_sheet), &|| standard_sheets::instruction(region))?;
    for &table in Table::ALL {
        let own =
            book.sheet(table).or_else(|| named(&|name| name.eq_ignore_ascii_case(table.name())));
        place(own, &|| header_only(table))?;
    }
    place(named(&is_pick_list_sheet), &|| standard_sheets::pick_lists(book, region))?;
    sheets.extend(book.sheets().iter().filter(|sheet| !placed.contains(&sheet.name)).cloned());
    Ok(Workbook::new(book.name(), book.format(), sheets))
}

impl Region {
    /// The region that a workbook's currency suggests.
    pub(crate) fn of(book: &Workbook) -> Self {
        let currency = book.setting(Col::CurrencyUnit);
        let currency = currency.map(|(name, _)| name.to_lowercase()).unwrap_or_default();
        let british = ["pound", "gbp", "sterling", "£"].iter().any(|word| currency.contains(word));
        if british { Self::Uk } else { Self::Us }
    }
}
