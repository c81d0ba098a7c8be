//! The user's lives, costs and impacts, matched to types.
