//! Events on the calendar, money, and sampling.
