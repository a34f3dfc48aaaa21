//! Guesses from its small words which language a page is in, as far as that changes a name.

use super::inflection::Grammar;

/// How many distinct words speak for each language or family.
#[derive(Default)]
pub(super) struct Languages {
    slavic: u32,
    german: u32,
    /// Dutch and Scandinavian, which also have a genitive in a bare "s".
    other_germanic: u32,
    french: u32,
    iberian: u32,
    others: u32,
}

impl Languages {
    /// Takes a word in lower case, the first time that the page has it.
    pub(super) fn note(&mut self, word: &str) {
        #[rustfmt::skip]
        let votes = match word {
            "w" | "z" | "na" | "nie" | "jest" | "oraz" | "dla" | "przez" | "od" | "jak" | "po" => {
                &mut self.slavic
            }
            "der" | "die" | "das" | "und" | "ist" | "nicht" | "mit" | "ein" | "eine" | "auf" | "zu"
                | "für" | "sich" | "im" => &mut self.german,
            "het" | "een" | "niet" | "voor" | "zijn" | "och" | "og" | "på" | "är" | "det" | "som"
                | "til" | "ikke" | "att" => &mut self.other_germanic,
            "le" | "les" | "et" | "est" | "pour" | "une" | "dans" | "sur" | "avec" | "qui" | "au"
                | "aux" | "été" | "pas" | "ont" | "selon" => &mut self.french,
            "the" | "and" | "of" | "is" | "with" | "said" | "for" | "that" | "che" | "e" | "per" => {
                &mut self.others
            }
            "el" | "los" | "y" | "por" | "para" | "con" | "una" | "os" | "em" | "uma" => &mut self.iberian,
            _ if !word.is_ascii() && word.contains(['ł', 'ą', 'ę', 'ż', 'ś', 'ć', 'ř', 'ě']) => {
                &mut self.slavic
            }
            _ => return,
        };
        *votes += 1;
    }

    pub(super) fn grammar(&self) -> Grammar {
        let germanic = self.german + self.other_germanic;
        Grammar {
            has_case_endings: self.is_most(self.slavic),
            has_genitive_s: germanic >= (self.french + self.iberian + self.others).min(6),
        }
    }

    pub(super) fn is_german(&self) -> bool {
        self.is_most(self.german)
    }

    pub(super) fn is_french(&self) -> bool {
        self.is_most(self.french)
    }

    /// Whether it is in Spanish or Portuguese, where two surnames are the rule.
    pub(super) fn is_iberian(&self) -> bool {
        self.is_most(self.iberian)
    }

    fn is_most(&self, votes: u32) -> bool {
        2 * votes
            > self.slavic
                + self.german
                + self.other_germanic
                + self.french
                + self.iberian
                + self.others
    }
}
