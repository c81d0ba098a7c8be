//! One workbook from several.
