//! Recognising a type as a kind.
//!
//! 1. Its classes and categories give a [`Scope`]: the kinds to expect, and how firmly.
//! 2. Each piece of evidence, read within that scope, casts a [`Vote`].
//! 3. The votes choose a kind from the top of the tree down, and stop where they are in doubt.
//! 4. Words such as `gas` or `exterior` narrow the choice.
//!
//! All words, codes and classes are rows in `data/kinds/`.

mod codes;
mod name;
mod narrowing;
mod repair;
mod scope;
#[cfg(test)]
mod tests;
mod vocabulary;
mod votes;
mod words;

use name::{Head, Name};
use narrowing::{Term, narrow};
use scope::{Scope, Trust, without_category};
use votes::{Source, Vote};

pub(super) use vocabulary::kind_called;
pub(super) use words::phrase_key;

use super::Kind;
use crate::text::{is_placeholder, trim};

/// What a workbook says of a type. Every text is a cell as it stands, and may be empty.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Evidence<'a> {
    /// The type's name; for a missing type, the `TypeName` that its component gives.
    pub(crate) name: &'a str,
    pub(crate) description: &'a str,
    /// A code, a title, or both.
    pub(crate) category: &'a str,
    /// The title that the workbook's PickLists give to a bare code in `category`.
    pub(crate) category_title: &'a str,
    /// `ExtObject`, such as `IfcPumpType` or `IfcPump.CIRCULATOR`.
    pub(crate) ifc_class: &'a str,
    pub(crate) predefined_type: &'a str,
    /// `ModelReference`, else `ModelNumber`.
    pub(crate) model: &'a str,
    /// Only the first [`Evidence::MOST_COMPONENTS`] are read.
    pub(crate) components: &'a [ComponentEvidence<'a>],
}

impl Evidence<'_> {
    /// How many components are read, which keeps the work linear in the types.
    pub(crate) const MOST_COMPONENTS: usize = 4;
}

/// What a workbook says of one of the type's components.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ComponentEvidence<'a> {
    pub(crate) name: &'a str,
    pub(crate) description: &'a str,
    /// `TagNumber`, else `AssetIdentifier`.
    pub(crate) tag: &'a str,
    /// `ExtObject`.
    pub(crate) ifc_class: &'a str,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Recognition {
    pub(crate) kind: Kind,
    /// A sentence or two, such as `Its name says "Boiler"; "Gas" tells which kind.`
    pub(crate) reason: String,
}

/// Loads the words by which kinds are recognised, which can be done beside other work.
pub(crate) fn load_words() {
    recognise(&Evidence {
        name: "Pump",
        category: "Pr_65_53",
        ifc_class: "IfcPump",
        ..Evidence::default()
    });
}

/// The texts of one source: a single one, or one for each component.
struct Texts<'a> {
    source: Source,
    names: Vec<Name<'a>>,
}

impl<'a> Texts<'a> {
    fn new(source: Source, cells: impl IntoIterator<Item = &'a str>) -> Texts<'a> {
        let mut cells: Vec<&str> = cells.into_iter().filter(|cell| !is_placeholder(cell)).collect();
        cells.dedup();
        let names = cells.into_iter().map(|cell| Name::new(without_category(trim(cell)))).collect();
        Texts { source, names }
    }

    /// What all the texts say.
    fn head(&self, scope: &Scope) -> Option<Head> {
        let mut heads = self.names.iter().map(|name| name.head(scope));
        let first = heads.next()??;
        heads.try_fold(first, |shared, head| {
            let head = head?;
            let kind = match (shared.kind, head.kind) {
                (None, None) => None,
                (one, other) => Some(one?.shared_with(other?)?),
            };
            Some(Head { kind, sure: shared.sure && head.sure, ..shared })
        })
    }

    fn vote(&self, scope: &Scope) -> Option<Vote> {
        let Head { kind, words, sure } = self.head(scope)?;
        let expected = kind.is_some_and(|kind| scope.expects(kind));
        // A model's name is a maker's fancy, which counts only where the class bears it out.
        let suffices = expected || sure && self.source != Source::Model;
        (suffices || self.source != Source::Model).then_some(Vote {
            source: self.source,
            kind,
            words,
            sure,
            suffices,
        })
    }

    /// The term as written, if every text has it.
    fn find(&self, term: &Term) -> Option<&'a str> {
        let mut found = self.names.iter().map(|name| name.find(&term.key, term.comes_with));
        found.next()?.filter(|_| found.all(|words| words.is_some()))
    }
}

/// The kind of a type, with the reason; or nothing, as a wrong kind is worse than none.
pub(crate) fn recognise(evidence: &Evidence) -> Option<Recognition> {
    let components =
        &evidence.components[..evidence.components.len().min(Evidence::MOST_COMPONENTS)];
    let texts = [
        Texts::new(Source::Name, [evidence.name]),
        Texts::new(Source::Description, [evidence.description]),
        Texts::new(Source::ComponentNames, components.iter().map(|c| c.name)),
        Texts::new(Source::ComponentDescriptions, components.iter().map(|c| c.description)),
        Texts::new(Source::Model, [evidence.model]),
    ];
    let title = [evidence.category, evidence.category_title].map(codes::title);
    let title = title.into_iter().find(|title| !is_placeholder(title)).unwrap_or_default();

    let mut scope = Scope::of(evidence);
    let category = category_vote(evidence, title, &scope);
    if let Some(kind) = category.as_ref().and_then(|vote| vote.kind) {
        scope.widen(kind);
    }
    let mut votes: Vec<Vote> = texts.iter().filter_map(|texts| texts.vote(&scope)).collect();
    if votes.is_empty() && category.is_none() && contradicts_firm_class(&texts[0], &scope) {
        return None;
    }
    votes.extend(category);
    votes.extend(class_vote(&scope));
    votes.extend(abbreviation_vote(evidence.name, components, &scope));

    let root = votes::choose_root(&votes)?;
    let (kind, words) = choose_within(root, &votes, &texts, title);
    Some(Recognition { kind, reason: votes::reason(&votes, root, kind, &words) })
}

/// The kind within `root`, and the words that narrowed it. The type's own words choose first, then
/// its components', and its classification last, as a category is often only the nearest in a list.
fn choose_within<'a>(
    root: Kind,
    votes: &[Vote],
    [name, description, component_names, component_descriptions, _]: &[Texts<'a>; 5],
    title: &'a str,
) -> (Kind, Vec<&'a str>) {
    let of_type = |term: &Term| name.find(term).or_else(|| description.find(term));
    let of_any = |term: &Term| {
        let of_components = || component_names.find(term).or(component_descriptions.find(term));
        of_type(term).or_else(of_components)
    };
    let is_of_type = |vote: &&Vote| matches!(vote.source, Source::Name | Source::Description);
    let of_texts = votes.iter().filter(|vote| vote.source.is_text());
    let mut words = Vec::new();
    let mut kind = votes::descend(root, votes.iter().filter(is_of_type));
    kind = narrow(kind, of_type, &mut words);
    kind = narrow(votes::descend(kind, of_texts.clone()), of_any, &mut words);
    let texts_are_in_doubt = of_texts.into_iter().any(|vote| is_below(vote.kind, kind));
    if texts_are_in_doubt {
        return (kind, words);
    }
    kind = narrow(votes::descend(kind, votes.iter()), of_any, &mut words);

    let title = Texts::new(Source::Title, [title].into_iter().filter(|title| !is_list(title)));
    let mut with_title = words.clone();
    let by_title = narrow(kind, |term| title.find(term), &mut with_title);
    if by_title.is_within(kind) { (by_title, with_title) } else { (kind, words) }
}

fn is_below(kind: Option<Kind>, other: Kind) -> bool {
    kind.is_some_and(|kind| kind != other && kind.is_within(other))
}

fn is_list(title: &str) -> bool {
    title.contains([',', '/', '&']) || title.contains(" and ") || title.contains(" or ")
}

/// Whether a name plainly says one thing, such as `Whiteboard`, and only a firm IFC class another.
fn contradicts_firm_class(name: &Texts, scope: &Scope) -> bool {
    let names_a_thing = |head: Head| head.sure && !vocabulary::is_place(&head.words);
    scope.trust == Trust::Firm
        && !scope.has_category
        && name.head(&Scope::default()).is_some_and(names_a_thing)
}

/// The vote of a Uniclass code, else of the category's title.
fn category_vote(evidence: &Evidence, title: &str, scope: &Scope) -> Option<Vote> {
    let coded = [evidence.category, evidence.name].into_iter().find_map(codes::uniclass);
    let (source, kind, words) = match coded {
        Some((kind, code)) => (Source::Uniclass, kind, code),
        None => {
            // A Revit category that stands alone in the cell is already part of the scope.
            let is_bare = title == trim(evidence.category);
            let head = codes::titled(if is_bare { without_category(title) } else { title }, scope)?;
            (Source::Title, head.kind?, head.words)
        }
    };
    (scope.trust != Trust::Firm || scope.expects(kind)).then_some(Vote {
        source,
        kind: Some(kind),
        words,
        sure: true,
        suffices: true,
    })
}

fn class_vote(scope: &Scope) -> Option<Vote> {
    let class = scope.class?;
    let words = class.name.trim_end_matches(':').to_owned();
    Some(Vote { source: Source::Class, kind: class.kind, words, sure: true, suffices: true })
}

/// The vote of the abbreviation with which all tags, all component names or the type's name begin.
/// Offices have their own (`FD` is a fire damper or a floor drain), so it must fit the scope.
fn abbreviation_vote(name: &str, components: &[ComponentEvidence], scope: &Scope) -> Option<Vote> {
    let tags = components.iter().map(|component| component.tag).collect();
    let names = components.iter().map(|component| component.name).collect();
    let (kind, letters) = [tags, names, vec![name]].into_iter().find_map(|labels: Vec<&str>| {
        let first = codes::abbreviation(labels.first()?)?;
        labels.iter().all(|label| codes::abbreviation(label) == Some(first)).then_some(first)
    })?;
    let suffices = scope.expects(kind) || letters.len() > 2;
    let words = letters.to_owned();
    (scope.is_open() || scope.expects(kind)).then_some(Vote {
        source: Source::Abbreviation,
        kind: Some(kind),
        words,
        sure: false,
        suffices,
    })
}
