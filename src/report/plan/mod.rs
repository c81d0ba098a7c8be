//! A plan, in each medium.
