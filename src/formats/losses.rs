//! What a file that is made anew from a workbook's cells does not have.

use super::rules::NOT_CARRIED_OVER;
use crate::finding::Finding;
use crate::workbook::{Format, Workbook};

/// For a job whose user may expect their own file back, changed.
pub(crate) fn left_behind(book: &Workbook) -> Option<Finding> {
    let message = match book.format {
        // The built-in workbooks come from no file.
        Format::Xlsx if book.bytes.is_empty() => return None,
        Format::Xlsx | Format::Xlsb | Format::Xls | Format::Ods | Format::SpreadsheetMl => {
            "The new file has every cell's value, but not the input's formatting, formulas, \
             drop-downs, comments, links, pictures or macros."
        }
        Format::Csv | Format::Json => {
            "The result is a new workbook with every cell of the input. The input has not changed."
        }
        Format::Sqlite => {
            "The new file has every cell of the database's sheets, but none of its other tables."
        }
        Format::Ifc | Format::IfcZip => {
            "The new file has the model's COBie data, but not its geometry or its other objects."
        }
    };
    Some(NOT_CARRIED_OVER.at(book.sheet_place(""), message))
}
