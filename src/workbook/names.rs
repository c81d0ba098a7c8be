//! Finding the rows that a reference names.

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::text::{fold, is_placeholder};

/// Where one name stands. Most stand once, and need no list.
#[derive(Clone, Debug)]
enum Positions {
    One(u32),
    Many(Vec<u32>),
}

impl Positions {
    fn add(entry: Entry<impl Sized, Self>, position: u32) {
        let push = |known: &mut Self| match known {
            Self::One(first) => *known = Self::Many(vec![*first, position]),
            Self::Many(all) => all.push(position),
        };
        entry.and_modify(push).or_insert(Self::One(position));
    }

    fn as_slice(&self) -> &[u32] {
        match self {
            Self::One(only) => std::slice::from_ref(only),
            Self::Many(all) => all,
        }
    }
}

/// The positions of names, which may repeat.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameIndex<'a> {
    exact: HashMap<Cow<'a, str>, Positions>,
    folded: HashMap<String, Positions>,
    /// The most commas in any name, which bounds the runs that a list is tried in.
    commas: usize,
}

impl<'a> NameIndex<'a> {
    pub(crate) fn insert(&mut self, name: Cow<'a, str>, position: u32) {
        let folded = fold(&name);
        if folded.is_empty() {
            return;
        }
        self.commas = self.commas.max(name.bytes().filter(|&byte| byte == b',').count());
        Positions::add(self.folded.entry(folded), position);
        Positions::add(self.exact.entry(name), position);
    }

    pub(crate) fn find_exact(&self, name: &str) -> &[u32] {
        self.exact.get(name).map_or(&[], Positions::as_slice)
    }

    /// The rows whose names differ from `name` at most in case and spacing.
    pub(crate) fn find_folded(&self, name: &str) -> &[u32] {
        self.folded.get(&fold(name)).map_or(&[], Positions::as_slice)
    }

    /// The rows of exactly this name, else [`Self::find_folded`].
    pub(crate) fn find(&self, name: &str) -> &[u32] {
        match self.find_exact(name) {
            [] => self.find_folded(name),
            found => found,
        }
    }

    /// Splits a comma list into its pieces and their rows. Names hold commas
    /// too, so the longest run of pieces that is a name counts as one.
    pub(crate) fn split<'t>(&self, list: &'t str) -> Vec<(&'t str, &[u32])> {
        const LONGEST_RUN: usize = 16;
        let whole = self.find(list);
        if !whole.is_empty() || !list.contains(',') {
            return vec![(list, whole)];
        }
        let mut ends: Vec<usize> = list.match_indices(',').map(|(end, _)| end).collect();
        ends.push(list.len());
        let mut pieces = Vec::with_capacity(ends.len());
        let (mut next, mut start) = (0, 0);
        while next < ends.len() {
            let furthest = (next + self.commas.min(LONGEST_RUN)).min(ends.len() - 1);
            let rows = |last: usize| {
                let piece = &list[start..ends[last]];
                match self.find_exact(piece) {
                    [] => self.find(piece.trim()),
                    found => found,
                }
            };
            let run = (next..=furthest).rev().map(|last| (last, rows(last)));
            let (last, found) = run.into_iter().find(|r| !r.1.is_empty()).unwrap_or((next, &[]));
            pieces.push((&list[start..ends[last]], found));
            (next, start) = (last + 1, ends[last] + 1);
        }
        pieces
    }

    /// The pieces of a list that name something, found or not.
    pub(crate) fn members<'t>(&self, list: &'t str) -> Vec<(&'t str, &[u32])> {
        let mut pieces = self.split(list);
        pieces.retain(|(piece, rows)| !rows.is_empty() || !is_placeholder(piece));
        pieces
    }
}

impl<'a> FromIterator<Cow<'a, str>> for NameIndex<'a> {
    fn from_iter<I: IntoIterator<Item = Cow<'a, str>>>(names: I) -> Self {
        let mut index = Self::default();
        for (position, name) in names.into_iter().enumerate() {
            index.insert(name, position as u32);
        }
        index
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn index(names: &[&'static str]) -> NameIndex<'static> {
        names.iter().map(|&name| Cow::Borrowed(name)).collect()
    }

    #[test]
    fn an_exact_name_wins_over_one_in_another_case() {
        let names = index(&["door", "Door", "Door"]);
        assert_eq!(names.find("Door"), [1, 2]);
        assert_eq!(names.find(" DOOR\u{a0}"), [0, 1, 2]);
    }

    #[test]
    fn a_list_keeps_names_that_hold_commas_whole() {
        let names = index(&["101", "001", "Hall, east", "Hall"]);
        let rows = |list| names.members(list).iter().map(|m| m.1.to_vec()).collect::<Vec<_>>();
        assert_eq!(rows("101,001"), [vec![0], vec![1]]);
        assert_eq!(rows("101, Hall, east,n/a,,Roof"), [vec![0], vec![2], vec![]]);
        assert!(rows(",").is_empty());
    }
}
