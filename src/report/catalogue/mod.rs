//! The catalogue to fill in, in each medium.
