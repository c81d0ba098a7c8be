//! "Did you mean", at a cost that does not grow with the number of names.

use foldhash::HashMap;

/// How many names are compared on each side of where the wrong one would sort.
const NEIGHBOURS: usize = 4;

/// A name's letters and digits, in lower case.
pub(crate) fn skeleton(name: &str) -> String {
    if name.is_ascii() {
        let mut skeleton = name.to_ascii_lowercase();
        skeleton.retain(|c| c.is_ascii_alphanumeric());
        return skeleton;
    }
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether so many added, dropped, changed or swapped letters turn one text into the other.
/// Unlike a full edit distance this gives up early, and nearly all candidates are far off.
fn is_within(a: &[u8], b: &[u8], slips: usize) -> bool {
    if a.len().abs_diff(b.len()) > slips {
        return false;
    }
    let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() {
        return true;
    }
    let is_swap = matches!((a, b), ([p, q, ..], [r, s, ..]) if p == s && q == r);
    let skips = [(1, 1), (1, 0), (0, 1)].into_iter().chain(is_swap.then_some((2, 2)));
    slips > 0 && skips.into_iter().any(|(x, y)| is_within(&a[x..], &b[y..], slips - 1))
}

/// How many slips of the hand part two skeletons, if few enough for one to mean the other.
fn slips(a: &str, b: &str) -> Option<usize> {
    // Door 245 is another door than Door 101, and no misspelling of it.
    let digits = |text| str::bytes(text).filter(u8::is_ascii_digit);
    let most = if digits(a).eq(digits(b)) { 3 } else { 1 };
    let allowed = (a.len().max(b.len()) / 4).min(most);
    (0..=allowed).rev().take_while(|&slips| is_within(a.as_bytes(), b.as_bytes(), slips)).last()
}

/// A typo leaves a name's start or its end intact, so the right name sorts
/// close by, either forwards or backwards.
#[derive(Debug, Default)]
pub(crate) struct Suggester {
    forwards: Vec<(String, usize)>,
    backwards: Vec<(String, usize)>,
}

impl Suggester {
    /// Takes each name with the position that [`Self::nearest`] is to give for it.
    pub fn new<'n>(names: impl Iterator<Item = (&'n str, usize)>) -> Self {
        let mut first = HashMap::default();
        for (name, position) in names {
            first.entry(skeleton(name)).or_insert(position);
        }
        let mut forwards: Vec<_> = first.into_iter().filter(|name| !name.0.is_empty()).collect();
        let mut backwards: Vec<_> = forwards.iter().map(|(n, at)| (reversed(n), *at)).collect();
        forwards.sort_unstable();
        backwards.sort_unstable();
        Self { forwards, backwards }
    }

    /// The position of the one name that is nearest, if it is near. In a numbered series several
    /// are equally near, and none is offered.
    pub fn nearest(&self, wrong: &str) -> Option<usize> {
        let wrong = skeleton(wrong);
        let mut near = Vec::new();
        for (names, wrong) in [(&self.backwards, reversed(&wrong)), (&self.forwards, wrong)] {
            let middle = names.partition_point(|name| name.0 < wrong);
            let around =
                names.iter().take(middle + NEIGHBOURS).skip(middle.saturating_sub(NEIGHBOURS));
            near.extend(around.filter_map(|(name, at)| Some((slips(name, &wrong)?, *at))));
        }
        near.sort_unstable();
        near.dedup();
        match near[..] {
            [best, next, ..] if best.0 == next.0 => None,
            _ => near.first().map(|best| best.1),
        }
    }
}

fn reversed(text: &str) -> String {
    let mut reversed = String::with_capacity(text.len());
    reversed.extend(text.chars().rev());
    reversed
}

/// The one of a few names that `wrong` is a misspelling of.
pub(crate) fn meant<'n>(wrong: &str, names: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    let wrong = skeleton(wrong);
    names.filter_map(|name| Some((slips(&skeleton(name), &wrong)?, name))).min().map(|best| best.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typo_at_either_end_is_found_among_many_names() {
        let mut names: Vec<String> = (0..5000).map(|n| format!("Pump {n}")).collect();
        names.push("Boiler Type A".to_owned());
        let suggester = Suggester::new(names.iter().map(String::as_str).zip(0..));
        for wrong in ["Boiler Tpye A", "Voiler Type A", "boiler_type-a", "Boiler Type"] {
            assert_eq!(suggester.nearest(wrong), Some(5000), "{wrong}");
        }
        assert_eq!(suggester.nearest("Pmup 1234"), Some(1234));
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(20_000))]

        #[test]
        fn giving_up_early_agrees_with_the_full_distance(a in "[abc]{0,5}", b in "[abc]{0,5}") {
            let least = (0..=3).find(|&slips| is_within(a.as_bytes(), b.as_bytes(), slips));
            assert_eq!(least, Some(strsim::osa_distance(&a, &b)).filter(|&full| full <= 3));
        }
    }

    #[test]
    fn another_number_or_a_tie_is_no_suggestion() {
        let suggester =
            Suggester::new(["Door 101", "Door 102", "Valve A", "Valve B"].into_iter().zip(0..));
        for wrong in ["Door 107", "Valve C", "Door 245", "Roof", ""] {
            assert_eq!(suggester.nearest(wrong), None, "{wrong}");
        }
    }
}
