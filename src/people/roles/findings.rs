//! What has been found about each person, and the vote by which like places settle a doubt.

use foldhash::HashMap;

use super::phrase::{Kind, Phrase, is_acronym};

/// How close to the name a statement stands. The closest wins, and of equals the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Source {
    /// A column or a line that is labelled as such.
    Labelled,
    Beside,
    Card,
    Metadata,
    Group,
    /// A heading further up than the nearest.
    Heading,
    Sentence,
    /// A menu, a side bar or a footer.
    Margin,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Facts {
    pub role: Option<(Source, String)>,
    pub affiliation: Option<(Source, String)>,
    pub link: Option<(Source, String)>,
}

impl Facts {
    pub(super) fn offer(fact: &mut Option<(Source, String)>, source: Source, text: &str) {
        if !text.is_empty() && fact.as_ref().is_none_or(|(known, _)| source < *known) {
            *fact = Some((source, text.replace(['\n', '\t'], " ")));
        }
    }

    pub(super) fn absorb(&mut self, later: &Self) {
        let ours = [&mut self.role, &mut self.affiliation, &mut self.link];
        for (ours, theirs) in ours.into_iter().zip([&later.role, &later.affiliation, &later.link]) {
            if let Some((source, text)) = theirs {
                Self::offer(ours, *source, text);
            }
        }
    }
}

/// What a phrase of unknown kind is taken for where no like place has a known one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    Nothing,
    Role,
    Affiliation,
    /// An affiliation, if it is written as the names of organisations are.
    Acronym,
}

/// A phrase beside someone's name.
pub(super) struct Claim<'a> {
    pub person: usize,
    pub phrase: Phrase<'a>,
    pub source: Source,
    /// Equal for the phrases in like places.
    pub ballot: (u64, usize),
    pub guess: Guess,
}

#[derive(Default)]
pub(super) struct Findings<'a> {
    pub by_person: HashMap<usize, Facts>,
    claims: Vec<Claim<'a>>,
}

#[derive(Clone, Copy, Default)]
struct Votes {
    roles: usize,
    affiliations: usize,
    others: usize,
    all: usize,
}

impl<'a> Findings<'a> {
    pub(super) fn claim(&mut self, claim: Claim<'a>) {
        self.claims.push(claim);
    }

    /// A statement that needs no vote. It keeps its turn among the claims.
    pub(super) fn state(&mut self, person: usize, kind: Kind, text: &'a str, source: Source) {
        let (phrase, ballot) = (Phrase { text, kind }, (0, usize::MAX));
        if matches!(kind, Kind::Role | Kind::Affiliation) {
            self.claims.push(Claim { person, phrase, source, ballot, guess: Guess::Nothing });
        }
    }

    pub(super) fn link(&mut self, person: usize, href: &str, source: Source) {
        Facts::offer(&mut self.by_person.entry(person).or_default().link, source, href);
    }

    pub(super) fn settle(mut self) -> HashMap<usize, Facts> {
        let mut ballots: HashMap<(u64, usize), Votes> = HashMap::default();
        for claim in &self.claims {
            let votes = ballots.entry(claim.ballot).or_default();
            votes.all += 1;
            match claim.phrase.kind {
                Kind::Role => votes.roles += 1,
                Kind::Affiliation => votes.affiliations += 1,
                Kind::Other => votes.others += 1,
                Kind::Unknown
                    if claim.source == Source::Beside && is_acronym(claim.phrase.text) =>
                {
                    votes.affiliations += 1;
                }
                Kind::Unknown => {}
            }
        }
        // What the words themselves tell comes before what is only inferred.
        self.claims.sort_by_key(|claim| claim.phrase.kind == Kind::Unknown);
        for claim in &self.claims {
            let facts = self.by_person.entry(claim.person).or_default();
            let fact = match elected(claim, ballots[&claim.ballot]) {
                Kind::Role => &mut facts.role,
                Kind::Affiliation => &mut facts.affiliation,
                _ => continue,
            };
            Facts::offer(fact, claim.source, claim.phrase.text);
        }
        self.by_person
    }
}

fn elected(claim: &Claim<'_>, votes: Votes) -> Kind {
    let Phrase { text, kind } = claim.phrase;
    let Votes { roles, affiliations, others, all } = votes;
    let is_name = !text.starts_with(char::is_lowercase);
    let carries =
        |ours: usize, theirs: usize| ours > theirs && ours * 5 >= all && ours * 2 >= others;
    match (kind, claim.guess) {
        // One telling word in a column of other things, such as the titles of talks, is chance.
        (Kind::Role | Kind::Affiliation, Guess::Nothing)
            if claim.ballot.1 != usize::MAX && (roles + affiliations) * 5 < all =>
        {
            Kind::Other
        }
        (Kind::Role | Kind::Affiliation | Kind::Other, _) => kind,
        (_, Guess::Acronym) if affiliations == 0 && carries(roles, 0) => Kind::Role,
        (_, Guess::Acronym | Guess::Affiliation) if is_acronym(text) => Kind::Affiliation,
        _ if carries(affiliations, roles) && is_name => Kind::Affiliation,
        _ if carries(roles, affiliations) && claim.guess != Guess::Affiliation => Kind::Role,
        _ if others * 3 > all => Kind::Other,
        (_, Guess::Role) => Kind::Role,
        (_, Guess::Affiliation) if is_name => Kind::Affiliation,
        (_, Guess::Acronym) if is_name && affiliations > roles => Kind::Affiliation,
        _ => Kind::Other,
    }
}
