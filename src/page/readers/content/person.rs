//! Makes one person of the fields that a row or a record has for them.

use super::Meaning;
use crate::page::Credit;

const MAX_PART_BYTES: usize = 100;
const MAX_DETAIL_BYTES: usize = 300;

/// Whether a value could be a given or a family name. A key such as `last` may hold anything.
pub(in crate::page::readers) fn is_name_part(value: &str) -> bool {
    const BLANKS: [&str; 6] = ["n/a", "NA", "null", "NULL", "None", "NaN"];
    value.len() <= MAX_PART_BYTES
        && value.contains(char::is_alphabetic)
        && !value.contains(|character: char| character.is_numeric() || "/@<=_#".contains(character))
        && !BLANKS.contains(&value.trim())
}

/// Joins the parts of a name. `Name` is among them where it stands for the missing half.
pub(in crate::page::readers) fn whole_name(parts: &[(Meaning, &str)]) -> String {
    let has_given = parts.iter().any(|&(meaning, _)| meaning == Meaning::Given);
    let mut parts: Vec<_> = parts.iter().map(|&(meaning, text)| (meaning, text.trim())).collect();
    parts.retain(|(_, text)| is_name_part(text));
    if let Some(&(_, name)) = parts.iter().find(|(meaning, _)| *meaning == Meaning::Name)
        && parts.iter().any(|(_, part)| name.len() > part.len() && holds(name, part))
    {
        return name.to_owned();
    }
    parts.sort_by_key(|&(meaning, _)| match meaning {
        Meaning::Name if has_given => Meaning::Family,
        Meaning::Name => Meaning::Given,
        _ => meaning,
    });
    let texts = parts.iter().map(|&(_, text)| text);
    if texts.clone().all(|text| text.chars().all(is_east_asian)) {
        texts.rev().collect()
    } else {
        texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
    }
}

/// Whether `part` is among the words of `name`.
pub(super) fn holds(name: &str, part: &str) -> bool {
    let (name, part) = (name.to_lowercase(), part.to_lowercase());
    let is_there = |word| name.split([' ', ',']).any(|other| other == word);
    part.split_whitespace().all(is_there)
        || (part.chars().all(is_east_asian) && name.replace(' ', "").contains(&part))
}

/// These names put the family first, with no space after it.
fn is_east_asian(character: char) -> bool {
    matches!(character, '\u{3005}'..='\u{309f}' | '\u{30f6}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}')
}

/// What a record says about its person.
#[derive(Default)]
pub(in crate::page::readers) struct Details {
    pub name: Option<String>,
    /// Whether the record is about a person for certain, as when the name came in parts.
    pub is_person: bool,
    role: Option<String>,
    title: Option<String>,
    organisation: Option<String>,
    link: Option<String>,
}

impl Details {
    /// The first value of each kind counts.
    pub(in crate::page::readers) fn note(&mut self, meaning: Meaning, value: &str) {
        let slot = match meaning {
            Meaning::Name | Meaning::Person => &mut self.name,
            Meaning::Role => &mut self.role,
            Meaning::Title if !is_form_of_address(value) => &mut self.title,
            Meaning::Organisation => &mut self.organisation,
            Meaning::Link if value.starts_with("http") || value.starts_with('/') => &mut self.link,
            _ => return,
        };
        if slot.is_none() && value.len() <= MAX_DETAIL_BYTES && value.contains(char::is_alphabetic)
        {
            *slot = Some(value.split_whitespace().collect::<Vec<_>>().join(" "));
        }
    }

    /// Takes on what a record inside this one says, as in `{"person": {…}, "role": …}`.
    pub(in crate::page::readers) fn adopt(&mut self, inner: Self) {
        (self.name, self.is_person) = (inner.name, inner.is_person);
        self.role = self.role.take().or(inner.role);
        self.title = self.title.take().or(inner.title);
        self.organisation = self.organisation.take().or(inner.organisation);
        self.link = inner.link.or(self.link.take());
    }

    /// `None` if the record's text says as much by itself.
    pub(in crate::page::readers) fn credit(self) -> Option<Credit> {
        let job_title = self.role.or(self.title);
        let says_more = self.is_person || job_title.is_some() || self.organisation.is_some();
        Some(Credit {
            text: self.name.filter(|_| says_more)?,
            typed_as_person: self.is_person,
            job_title,
            organisation: self.organisation,
            link: self.link,
            ..Credit::default()
        })
    }
}

fn is_form_of_address(title: &str) -> bool {
    const FORMS: &str = "mr mrs ms miss mx dr prof sir dame rev herr frau m mme mlle monsieur madame \
        sr sra srta dra sig ra dott ssa dhr mevr pan pani ing med phil";
    let mut words = title.split(['.', ' ']).filter(|word| !word.is_empty());
    words.all(|word| FORMS.split(' ').any(|form| word.eq_ignore_ascii_case(form)))
}

#[cfg(test)]
mod tests {
    use super::Meaning::{Family, Given, Middle, Name, Particle};
    use super::*;

    #[test]
    fn parts_are_joined_in_the_order_of_their_language() {
        assert_eq!(
            whole_name(&[(Family, "Berg"), (Given, " Anke "), (Particle, "van den")]),
            "Anke van den Berg"
        );
        assert_eq!(whole_name(&[(Name, "Voss"), (Given, "Ida"), (Middle, "-")]), "Ida Voss");
        assert_eq!(whole_name(&[(Family, "Ruiz Vega"), (Name, "Ana")]), "Ana Ruiz Vega");
        assert_eq!(whole_name(&[(Name, "Ida Voss"), (Family, "Voss")]), "Ida Voss");
        assert_eq!(whole_name(&[(Given, "花子"), (Family, "佐々木")]), "佐々木花子");
    }
}
