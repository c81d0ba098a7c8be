//! Putting back in order what several threads made.

use std::collections::BTreeMap;

use super::fault::Parsed;

/// Hands on results in the order of their numbers, from 0, as far as the first fault.
pub(super) struct InOrder<T, F> {
    take: F,
    next: usize,
    early: BTreeMap<usize, Parsed<T>>,
    outcome: Parsed<()>,
}

impl<T, F: FnMut(T) -> Parsed<()>> InOrder<T, F> {
    pub fn new(take: F) -> Self {
        Self { take, next: 0, early: BTreeMap::new(), outcome: Ok(()) }
    }

    pub fn add(&mut self, number: usize, result: Parsed<T>) {
        self.early.insert(number, result);
        while self.is_sound()
            && let Some(result) = self.early.remove(&self.next)
        {
            self.outcome = result.and_then(&mut self.take);
            self.next += 1;
        }
    }

    /// False once a fault has had its turn.
    pub fn is_sound(&self) -> bool {
        self.outcome.is_ok()
    }

    pub fn finish(self) -> Parsed<()> {
        self.outcome
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::fault::{Fault, damaged};

    #[test]
    fn results_are_taken_in_order_and_the_first_fault_counts() {
        let mut taken = String::new();
        let mut in_order = InOrder::new(|letter| {
            taken.push(letter);
            Ok(())
        });
        in_order.add(4, Err(damaged("later")));
        in_order.add(1, Ok('b'));
        in_order.add(3, Ok('d'));
        in_order.add(2, Err(damaged("first")));
        assert!(in_order.is_sound());
        in_order.add(0, Ok('a'));
        assert!(matches!(in_order.finish(), Err(Fault::Damaged(cause)) if cause == "first"));
        assert_eq!(taken, "ab");
    }
}
