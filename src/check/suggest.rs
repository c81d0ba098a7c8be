//! "Did you mean", at a cost that does not grow with the number of names.

use foldhash::HashMap;

/// How many names are compared on each side of where the wrong one would sort.
const NEIGHBOURS: usize = 4;
/// The longest stretch in which two names may differ.
const LONGEST_DIFFERENCE: usize = 24;

/// A name's letters and digits, in lower case.
pub(super) fn skeleton(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// How many slips of the hand part two skeletons, if few enough for one to mean the other.
fn slips(a: &str, b: &str) -> Option<usize> {
    let allowed = (a.chars().count().max(b.chars().count()) / 4).min(3);
    let same = |pair: &(char, char)| pair.0 == pair.1;
    let start: usize = a.chars().zip(b.chars()).take_while(same).map(|p| p.0.len_utf8()).sum();
    let after_digit = a[..start].ends_with(|c: char| c.is_ascii_digit());
    let (a, b) = (&a[start..], &b[start..]);
    let ends = a.chars().rev().zip(b.chars().rev());
    let end: usize = ends.take_while(same).map(|p| p.0.len_utf8()).sum();
    let (a, b) = (&a[..a.len() - end], &b[..b.len() - end]);
    // Door 107 is another door than Door 101, and room 2A05 another than 2B05: no misspelling.
    let letters = |text| str::chars(text).filter(|c| !c.is_ascii_digit());
    let renumbered = a != b && letters(a).eq(letters(b))
        || (after_digit && [a, b].iter().all(|text| text.len() == 1 && letters(text).count() == 1));
    if renumbered || a.len().max(b.len()) > LONGEST_DIFFERENCE {
        return None;
    }
    Some(strsim::osa_distance(a, b)).filter(|&slips| slips <= allowed)
}

/// A typo leaves a name's start or its end intact, so the right name sorts
/// close by, either forwards or backwards.
#[derive(Debug, Default)]
pub(super) struct Suggester {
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

    /// The position of the one name that is nearest, if it is near.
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
    text.chars().rev().collect()
}

/// The one of a few names that `wrong` is a misspelling of.
pub(super) fn meant<'n>(wrong: &str, names: impl Iterator<Item = &'n str>) -> Option<&'n str> {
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

    #[test]
    fn another_number_or_a_tie_is_no_suggestion() {
        let suggester =
            Suggester::new(["Door 101", "Valve A", "Valve B", "2B05"].into_iter().zip(0..));
        for wrong in ["Door 107", "Valve C", "2A05", "Roof", ""] {
            assert_eq!(suggester.nearest(wrong), None, "{wrong}");
        }
    }
}
