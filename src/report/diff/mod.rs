//! A comparison or a merge, in each medium.
