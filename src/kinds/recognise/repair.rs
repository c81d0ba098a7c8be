//! Making known words of unknown ones: run together, mistyped, or stripped of their vowels.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::vocabulary::VOCABULARY;
use super::words::{Shape, Word, push_respelt, split, stem};

/// A shorter word that is one letter from a known one is too often another word: filler, filter.
const SHORTEST_SLIP: usize = 7;
/// The least length of each of the words that are found run together.
const SHORTEST_PIECE: usize = 3;
/// Nothing longer is a word.
const LONGEST_WORD: usize = 40;

/// The known words by their first letter, which a slip or an abbreviation keeps.
static BY_INITIAL: LazyLock<HashMap<u8, Vec<&'static str>>> = LazyLock::new(|| {
    let mut lists: HashMap<u8, Vec<&str>> = HashMap::default();
    for word in VOCABULARY.words.iter().filter(|word| word.len() > 4) {
        lists.entry(word.as_bytes()[0]).or_default().push(word);
    }
    lists
});

/// The words of a text, with unknown ones replaced by what they plainly stand for.
pub(super) fn known_words(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    for word in split(text) {
        let Some(stems) = repair(&word, &text[word.span.clone()]) else {
            words.push(word);
            continue;
        };
        for (index, stem) in stems.into_iter().enumerate() {
            let after_stop = word.after_stop && index == 0;
            push_respelt(Word { stem, after_stop, ..word.clone() }, &mut words);
        }
    }
    words
}

fn repair(word: &Word, written: &str) -> Option<Vec<String>> {
    let unknown = word.stem.as_str();
    let is_word = matches!(word.shape, Shape::Plain | Shape::Label) && unknown.is_ascii();
    if !is_word || !(4..=LONGEST_WORD).contains(&unknown.len()) || VOCABULARY.knows(unknown) {
        return None;
    }
    let one_word = mistyped(unknown).or_else(|| without_vowels(unknown, written));
    one_word
        .map(|meant| vec![meant.to_owned()])
        .or_else(|| run_together(unknown, 3))
        .or_else(|| compound(unknown))
}

/// The known word that `fits`, if there is only one.
fn only_word(unknown: &str, fits: impl Fn(&str) -> bool) -> Option<&'static str> {
    let mut found = BY_INITIAL.get(&unknown.as_bytes()[0])?.iter().filter(|known| fits(known));
    found.next().copied().filter(|_| found.next().is_none())
}

/// `Recepticle`, `Diffusser`, and in a short word two letters swapped: `Bioler`.
fn mistyped(unknown: &str) -> Option<&'static str> {
    let letter_sum = |word: &str| word.bytes().map(usize::from).sum::<usize>();
    let own_sum = letter_sum(unknown);
    only_word(unknown, |known| {
        if known.len().abs_diff(unknown.len()) > 1 {
            return false;
        }
        // Another last letter makes another word: heated, heater.
        let same_end = known.as_bytes().last() == unknown.as_bytes().last() || known.len() > 8;
        let long = unknown.len() >= SHORTEST_SLIP - 1 && known.len() >= SHORTEST_SLIP;
        (long && same_end || letter_sum(known) == own_sum)
            && !unknown.ends_with("ed")
            && differ_in_two_letters_at_most(known, unknown)
            && strsim::osa_distance(known, unknown) == 1
    })
}

/// Whether all but two letters are in the start and the end that two words share, as after one slip.
fn differ_in_two_letters_at_most(a: &str, b: &str) -> bool {
    let start = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count();
    let end = a.chars().rev().zip(b.chars().rev()).take_while(|(a, b)| a == b).count();
    start + end + 2 >= a.chars().count().max(b.chars().count())
}

/// `Lmnrs` for luminaires, as object libraries shorten their family names.
fn without_vowels(unknown: &str, written: &str) -> Option<&'static str> {
    let consonants = |word: &str| {
        let mut letters: Vec<u8> = word.bytes().skip(1).filter(|b| !b"aeiou".contains(b)).collect();
        letters.dedup();
        letters
    };
    let is_shortened = written.starts_with(char::is_uppercase)
        && written.ends_with(char::is_lowercase)
        && !unknown[1..].contains(['a', 'e', 'i', 'o', 'u']);
    let wanted = is_shortened.then(|| consonants(unknown))?;
    only_word(unknown, |known| known.len() > unknown.len() && consonants(known) == wanted)
}

/// `WALLMOUNTEDSINK`, as at most `most` known words.
fn run_together(unknown: &str, most: usize) -> Option<Vec<String>> {
    if most < 2 || unknown.len() <= 2 * SHORTEST_PIECE {
        return None;
    }
    (SHORTEST_PIECE..=unknown.len() - SHORTEST_PIECE).find_map(|cut| {
        let (start, last) = unknown.split_at(cut);
        if !VOCABULARY.knows(last) {
            return None;
        }
        let first = stem(start);
        let mut stems =
            if VOCABULARY.knows(&first) { vec![first] } else { run_together(start, most - 1)? };
        stems.push(last.to_owned());
        Some(stems)
    })
}

/// `Terrassentür`: a German compound is named by its end.
fn compound(unknown: &str) -> Option<Vec<String>> {
    VOCABULARY.endings.iter().find_map(|ending| {
        let start = unknown.strip_suffix(ending.as_str())?;
        (start.len() >= SHORTEST_PIECE).then(|| vec![stem(start), ending.clone()])
    })
}
