//! Replacements, cost and carbon, year by year.
