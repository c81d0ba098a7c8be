//! One folder for each file format: bytes to a workbook and back.
