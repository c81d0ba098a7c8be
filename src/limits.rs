//! The limits past which input is refused. `docs/limits.md` lists them.

/// Bytes in one input file.
pub const MAX_FILE_BYTES: u64 = 2 << 30;
/// Bytes in a zipped file once inflated.
pub(crate) const MAX_INFLATED_BYTES: u64 = 3 << 30;
/// Cells that hold a value, in one workbook.
pub(crate) const MAX_CELLS: usize = 50_000_000;
/// Levels of XML elements, or of lists in a STEP file.
pub(crate) const MAX_NESTING: usize = 64;
/// Points in a table value.
pub(crate) const MAX_TABLE_POINTS: usize = 1_000;
/// Years in a study period.
pub(crate) const MAX_PERIOD: u32 = 1_000;
/// Monte Carlo samples.
pub(crate) const MAX_SAMPLES: u32 = 1_000_000;

/// Excel's rows in a sheet.
pub(crate) const EXCEL_ROWS: u32 = 1_048_576;
/// Excel's columns in a sheet.
pub(crate) const EXCEL_COLUMNS: u16 = 16_384;
/// Excel's UTF-16 units in a cell.
pub(crate) const EXCEL_CELL_UNITS: usize = 32_767;
