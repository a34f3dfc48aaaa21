//! Gathers the forms of a name that differ only in capitals, accents, punctuation or case ending.

use std::cmp::Reverse;

use foldhash::{HashMap, HashMapExt};

use super::inflection::Grammar;
use super::name::Name;
use super::sightings::Form;
use super::tagger::Key;
use super::tally::Tally;

/// Most names have one form, which then takes no allocation.
pub(super) type Positions = smallvec::SmallVec<[usize; 1]>;

/// The spellings of one name.
pub(super) struct Spellings {
    pub key: Key,
    /// Positions among the forms, the one to show first.
    pub forms: Positions,
    pub tally: Tally,
    pub words: u8,
    pub full_words: u8,
    /// Other keys under which a fuller name may have filed this one.
    pub fallbacks: Box<[Key]>,
}

pub(super) fn spellings(forms: &[Form], grammar: Grammar) -> Vec<Spellings> {
    let mut positions = HashMap::with_capacity(forms.len());
    let mut names: Vec<Spellings> = Vec::with_capacity(forms.len());
    let mut genitives = Vec::new();
    for (at, form) in forms.iter().enumerate().filter(|(_, form)| !form.tally.is_baseless()) {
        let name = Name::parse(&form.text, grammar);
        let position = *positions.entry(name.key()).or_insert(names.len());
        if let Some(known) = names.get_mut(position) {
            known.forms.push(at);
            known.tally.add(&form.tally);
        } else {
            genitives.extend(name.key_before_genitive().map(|key| (position, key)));
            names.push(Spellings {
                key: name.key(),
                forms: [at].into(),
                tally: form.tally,
                words: name.length().try_into().unwrap_or(u8::MAX),
                full_words: name.full_words().try_into().unwrap_or(u8::MAX),
                fallbacks: name.fallback_keys().collect(),
            });
        }
    }
    for (at, plain) in genitives {
        // A lone "Peters" may be a surname of its own, which only the full names can tell.
        if let Some(&plain) = positions.get(&plain)
            && names[at].words > 1
            && !names[plain].forms.is_empty()
        {
            let (forms, tally) = (std::mem::take(&mut names[at].forms), names[at].tally);
            names[plain].forms.extend(forms);
            names[plain].tally.add(&tally);
        }
    }
    names.retain(|name| !name.forms.is_empty());
    for name in names.iter_mut().filter(|name| name.forms.len() > 1) {
        let key = name.key;
        (name.forms).sort_by_cached_key(|&at| unfitness(&forms[at], key, grammar));
    }
    names
}

/// Lowest for the nominative, in mixed case, in natural order, with its accents.
fn unfitness(form: &Form, key: Key, grammar: Grammar) -> impl Ord + use<> {
    let name = Name::parse(&form.text, grammar);
    let is_shouted = |word: &&str| word.chars().filter(|c| c.is_uppercase()).count() > 2;
    let accents = form.text.chars().filter(|c| ('À'..'ɐ').contains(c)).count();
    // Folding hides the Polish endings "ą" and "ę".
    let nasals = form.text.split(' ').filter(|w| w.ends_with(['ą', 'ę']));
    (
        name.key() != key,
        usize::from(name.obliqueness) + 3 * nasals.count(),
        !form.text.contains(char::is_uppercase),
        form.text.split(' ').filter(is_shouted).count(),
        form.text.contains([',', '(']),
        Reverse((form.text.split(' ').count(), accents, form.tally.mentions)),
    )
}
