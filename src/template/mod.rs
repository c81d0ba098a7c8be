//! Workbooks that start from nothing.
