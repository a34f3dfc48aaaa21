//! What the markup's own words say about a part. Class names are English on sites of any language.

use crate::page::{Landmark, Part, Place};

/// From the likeliest to hold the story to the least likely.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Hint {
    Story,
    /// About the story but no part of it: its date, captions and tags. A list may consist of this.
    Apparatus,
    Byline,
    /// What a site puts around every page.
    Furniture,
    /// Other stories.
    Elsewhere,
    Comments,
}

impl Hint {
    pub(super) fn of(place: &Place) -> Option<Self> {
        let of_part = match place.part() {
            Part::Landmark(Landmark::Navigation | Landmark::Footer | Landmark::Aside) => {
                Some(Self::Furniture)
            }
            Part::Landmark(Landmark::Header) | Part::Caption | Part::Form => Some(Self::Apparatus),
            _ => None,
        };
        place.names().split_ascii_whitespace().filter_map(of_name).max().max(of_part)
    }
}

fn of_name(name: &str) -> Option<Hint> {
    let (mut hint, mut previous) = (None, Word::default());
    for (index, word) in words(name).enumerate() {
        hint = hint.max(match (previous.as_bytes(), word.as_bytes()) {
            // The rest tells a state or a subject, as in "has-sidebar" and "category-social".
            (_, b"has" | b"with" | b"no" | b"not" | b"non" | b"without") => return hint,
            // A post that the story quotes is part of it, though it is from a social network.
            (_, b"embed" | b"tweet") => return None,
            (b"category" | b"tag" | b"format" | b"is", _) if index == 1 => return None,
            (
                b"article" | b"entry" | b"post" | b"story" | b"news" | b"blog",
                b"body" | b"content" | b"text",
            ) => Some(Hint::Story),
            (b"read" | b"see", b"more" | b"also" | b"next")
            | (b"most", b"read" | b"viewed")
            | (b"more", b"stories" | b"news" | b"from" | b"on") => Some(Hint::Elsewhere),
            (b"sign" | b"log", b"up" | b"in") | (b"screen", b"reader") | (b"sr", b"only") => {
                Some(Hint::Furniture)
            }
            (_, word) => of_word(word),
        });
        previous = word;
    }
    hint
}

fn of_word(word: &[u8]) -> Option<Hint> {
    Some(match word {
        b"articlebody" | b"storybody" | b"articletext" | b"storytext" => Hint::Story,
        b"caption" | b"credit" | b"credits" | b"meta" | b"date" | b"timestamp" | b"tags"
        | b"gallery" | b"slideshow" | b"carousel" | b"bio" | b"copyright" | b"disclaimer"
        | b"dek" | b"standfirst" | b"toc" | b"editsection" => Hint::Apparatus,
        b"byline" | b"author" | b"authors" | b"autor" | b"auteur" => Hint::Byline,
        b"nav" | b"navbar" | b"navigation" | b"menu" | b"breadcrumb" | b"breadcrumbs"
        | b"footer" | b"sidebar" | b"masthead" | b"toolbar" | b"pagination" | b"pager"
        | b"skip" | b"share" | b"sharing" | b"sharedaddy" | b"social" | b"newsletter"
        | b"subscribe" | b"subscription" | b"signup" | b"login" | b"cta" | b"ad" | b"ads"
        | b"advert" | b"advertisement" | b"advertising" | b"sponsored" | b"promo" | b"cookie"
        | b"cookies" | b"consent" | b"gdpr" | b"modal" | b"popup" | b"dialog" | b"tooltip"
        | b"nocontent" => Hint::Furniture,
        b"related" | b"relatedposts" | b"recommended" | b"recommendations" | b"recirc"
        | b"popular" | b"trending" | b"teaser" | b"outbrain" | b"taboola" | b"readmore" => {
            Hint::Elsewhere
        }
        b"comment" | b"comments" | b"commentlist" | b"disqus" | b"respond" | b"replies" => {
            Hint::Comments
        }
        _ => return None,
    })
}

/// In lower case, and cut at a length that no telling word reaches.
#[derive(Clone, Copy, Default)]
struct Word([u8; 20], usize);

impl Word {
    fn as_bytes(&self) -> &[u8] {
        &self.0[..self.1]
    }
}

/// The words of `share-bar`, `share_bar` and `shareBar` alike.
fn words(name: &str) -> impl Iterator<Item = Word> {
    let same_word = |left: &u8, right: &u8| {
        left.is_ascii_alphabetic()
            && (right.is_ascii_lowercase()
                || left.is_ascii_uppercase() && right.is_ascii_uppercase())
    };
    let runs = name.as_bytes().chunk_by(same_word).filter(|run| run[0].is_ascii_alphabetic());
    runs.map(|run| {
        let mut word = Word::default();
        word.1 = run.len().min(word.0.len());
        word.0[..word.1].copy_from_slice(&run[..word.1]);
        word.0.make_ascii_lowercase();
        word
    })
}
