//! A queue of positions for each key. Most keys have one, so none gets a list of its own.

use std::hash::Hash;

use foldhash::HashMap;

pub(crate) struct Queues<K> {
    /// Each key's first position.
    first: HashMap<K, Option<u32>>,
    /// For each position, the next of the same key.
    next: Vec<Option<u32>>,
}

impl<K: Hash + Eq> Queues<K> {
    /// Takes each position's key, if it has one.
    pub(crate) fn new(
        keys: impl DoubleEndedIterator<Item = Option<K>> + ExactSizeIterator,
    ) -> Self {
        let mut first = HashMap::with_capacity_and_hasher(keys.len(), Default::default());
        let mut next = vec![None; keys.len()];
        for (position, key) in keys.enumerate().rev() {
            next[position] = key.and_then(|key| first.insert(key, Some(position as u32))).flatten();
        }
        Self { first, next }
    }

    /// Removes the first of a key's positions that `fits`, trying at most `tries` of them.
    pub(crate) fn take(
        &mut self,
        key: &K,
        tries: usize,
        fits: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let first = self.first.get_mut(key)?;
        let (mut before, mut position) = (None, (*first)? as usize);
        for _ in 0..tries {
            let after = self.next[position];
            if fits(position) {
                *before.map_or(first, |before: usize| &mut self.next[before]) = after;
                return Some(position);
            }
            (before, position) = (Some(position), after? as usize);
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_keys_positions_are_taken_once_and_in_order() {
        let keys = [Some('a'), None, Some('b'), Some('a'), Some('a'), Some('a')];
        let mut queues = Queues::new(keys.into_iter());
        assert_eq!(queues.take(&'a', 2, |position| position == 4), None);
        assert_eq!(queues.take(&'a', 3, |position| position == 4), Some(4));
        let taken = ['a', 'a', 'c', 'a', 'a', 'b'].map(|key| queues.take(&key, 1, |_| true));
        assert_eq!(taken, [Some(0), Some(3), None, Some(5), None, Some(2)]);
    }
}
