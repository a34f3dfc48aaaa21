//! Makes one list of the people whom the two finders found.

use foldhash::HashMap;

use super::caseless::Found;
use super::{Candidate, DEFAULT_MIN_SCORE};

/// In order of first mention. A Latin spelling in brackets after a name is a form of that name.
pub(super) fn join(cased: Vec<Candidate>, caseless: Vec<Found>) -> Vec<Candidate> {
    if caseless.is_empty() {
        return cased;
    }
    let mut people = Vec::with_capacity(cased.len() + caseless.len());
    let mut glossed = HashMap::default();
    for Found { person, glosses } in caseless {
        if person.score >= DEFAULT_MIN_SCORE {
            glossed.extend(glosses.into_iter().map(|gloss| (gloss, people.len())));
        }
        people.push(person);
    }
    for person in cased {
        let gloss = person.naming.forms().find_map(|form| glossed.get(form));
        match gloss {
            Some(&at) => absorb(&mut people[at], person),
            None => people.push(person),
        }
    }
    people.sort_by_key(|person| (person.first_mention.is_none(), person.first_mention));
    people
}

fn absorb(person: &mut Candidate, other: Candidate) {
    if other.first_mention < person.first_mention && other.first_mention.is_some() {
        (person.first_mention, person.context) = (other.first_mention, other.context);
    }
    person.naming.add_forms(other.naming.forms());
    person.count += other.count;
    person.score = person.score.max(other.score);
    person.in_metadata |= other.in_metadata;
    person.mentions.extend(other.mentions);
    person.mentions.sort_unstable();
}
