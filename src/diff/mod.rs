//! What changed between two deliveries.
