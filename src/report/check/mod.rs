//! A check, in each medium.
