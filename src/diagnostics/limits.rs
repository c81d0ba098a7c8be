//! The limits past which input is refused. `docs/limits.md` lists them.

/// Bytes in one input file.
pub const MAX_FILE_BYTES: u64 = 2 << 30;
/// Bytes in a zipped file once inflated.
pub(crate) const MAX_INFLATED_BYTES: u64 = 3 << 30;
/// How many times a part of a zipped file may grow when inflated. Real sheets grow about tenfold.
pub(crate) const MAX_RATIO: u64 = 500;
/// Inflated bytes up to which a part may pass [`MAX_RATIO`].
pub(crate) const LARGE_PART_BYTES: u64 = 32 << 20;
/// Files in a project file.
pub(crate) const MAX_PROJECT_FILES: usize = 10_000;
/// Bytes of all the files in a project file, which are in memory together.
pub(crate) const MAX_PROJECT_BYTES: u64 = 1 << 30;
/// Bytes of a `cobie.toml`: the names of some 50,000 files.
pub(crate) const MAX_SETTINGS_BYTES: usize = 4 << 20;
/// Bytes of XML that must be held at once: a row, or a part that is not streamed.
pub(crate) const MAX_PIECE_BYTES: usize = 256 << 20;
/// Sheets in one workbook. Their index is 16 bits wide, and a job may add a few.
pub(crate) const MAX_SHEETS: usize = 60_000;
/// Cells that one sheet may fill without listing them, by array formulas or by repeating a
/// cell: four whole columns.
pub(crate) const MAX_FILLED_CELLS: u64 = 4 * EXCEL_ROWS as u64;
/// Cells that hold a value, in one workbook.
pub(crate) const MAX_CELLS: usize = 50_000_000;
/// Rows in a sheet, in the formats that allow more than Excel does.
pub(crate) const MAX_ROWS: u32 = MAX_CELLS as u32;
/// Cells of an xls file, counting the empty ones between its values, which calamine holds too.
pub(crate) const MAX_XLS_AREA: usize = 8_000_000;
/// Levels of XML elements, or of lists in a STEP file.
pub(crate) const MAX_NESTING: usize = 64;
/// Levels of elements in ifcXML, where a whole model may stand inside its project.
pub(crate) const MAX_MODEL_NESTING: usize = 1_000;
/// Points in a table value.
pub(crate) const MAX_TABLE_POINTS: usize = 1_000;
/// The size of a value, and of a product of values. Nothing about a building is larger, or
/// smaller than its inverse.
pub(crate) const MAX_VALUE: f64 = 1e18;
/// Years in a study period.
pub(crate) const MAX_PERIOD: u32 = 1_000;
/// Scenarios in one plan.
pub(crate) const MAX_SCENARIOS: usize = 50;
/// Indicators in a facility that is planned. Each sample holds every one for every year, and so
/// does each trial of an uncertain value. EN 15804 has fewer than 40.
pub(crate) const MAX_INDICATORS: usize = 200;
/// Monte Carlo samples.
pub(crate) const MAX_SAMPLES: u32 = 1_000_000;

/// Excel's rows in a sheet.
pub(crate) const EXCEL_ROWS: u32 = 1_048_576;
/// Excel's columns in a sheet.
pub(crate) const EXCEL_COLUMNS: u16 = 16_384;
/// Excel's UTF-16 units in a cell.
pub(crate) const EXCEL_CELL_UNITS: usize = 32_767;
/// Excel's UTF-16 units in a sheet's name.
pub(crate) const EXCEL_NAME_UNITS: usize = 31;
/// Excel's hyperlinks in a sheet.
pub(crate) const EXCEL_LINKS: usize = 65_530;
/// Excel's characters in a formula's literal text.
pub(crate) const EXCEL_LITERAL: usize = 255;

/// SQLite's 2,000 columns in a table, less our two.
#[cfg(feature = "sqlite")]
pub(crate) const SQLITE_COLUMNS: usize = 1_998;
/// The rows of one exported table, in which jobs and documents multiply with assets.
pub(crate) const MAX_EXPORTED_ROWS: usize = 4_000_000;
