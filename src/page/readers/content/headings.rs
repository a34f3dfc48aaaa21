//! What a column's heading or a field's key says of its values, in the languages we read.

use std::sync::LazyLock;

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const MAX_HEADING_BYTES: usize = 80;
const MAX_TERM_WORDS: usize = 3;

/// The parts of a name are in the order in which they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Meaning {
    Given,
    Middle,
    Particle,
    Family,
    SecondFamily,
    /// The whole name or, beside one half of a name, the other half.
    Name,
    /// Who it is, as in "Speaker", which could also be a value.
    Person,
    Role,
    /// A role, unless it is "Dr" or that of a work.
    Title,
    Organisation,
    Link,
    Contact,
    /// Marks a variant of a name, as in "Preferred first name".
    Variant,
}

/// Terms that count wherever they stand in a heading, and terms that must be all of it.
#[rustfmt::skip]
const TERMS: [(Meaning, &str, &str); 13] = [
    (Meaning::Given,
     "firstname firstnames givenname givennames forename forenames christianname fname vorname vornamen \
      prénom prénoms nombredepila primernombre primeironome nomepróprio prenome voornaam voornamen \
      roepnaam imię imiona förnamn fornavn etunimi keresztnév الاسمالأول שםפרטי पहलानाम प्रथमनाम",
     "first given firstnm rufname nombres 名 名字"),
    (Meaning::Middle,
     "middlename middlenames middleinitial additionalname zweitervorname deuxièmeprénom segundonombre \
      secondonome nomedomeio drugieimię отчество patronymic الاسمالأوسط اسمالأب मध्यनाम",
     "middle mname"),
    (Meaning::Particle, "tussenvoegsel tussenvoegsels voorvoegsel namenszusatz nondroppingparticle droppingparticle", "particle"),
    (Meaning::Family,
     "lastname lastnames familyname surname surnames lname nachname familienname zuname nomdefamille \
      apellido apellidos cognome sobrenome apelido apelidos últimonome achternaam familienaam nazwisko \
      фамилия прізвище efternamn efternavn etternavn sukunimi příjmení vezetéknév soyadı soyad \
      اسمالعائلة الاسمالأخير שםמשפחה उपनाम अंतिमनाम कुलनाम 姓氏 苗字",
     "last family lastnm secondname اللقب 姓 성"),
    (Meaning::SecondFamily, "segundoapellido apellido2 apellidomaterno secondsurname secondlastname", ""),
    (Meaning::Name,
     "",
     "name names fullname displayname personname contactname employeename fn nom noms nomcomplet nombre \
      nombrecompleto nome nomecompleto nominativo naam volledigenaam vollständigername имя ім'я фио navn \
      namn nimi jméno név adı ad الاسم الاسمالكامل שם שםמלא नाम पूरानाम 姓名 氏名 名前 이름 성명"),
    (Meaning::Person,
     "",
     "person speaker actor performer artist author member employee contact user participant who \
      interprète intervenant darsteller referent ponente"),
    (Meaning::Role,
     "jobtitle occupation profession",
     "role roles job position designation function post character rolle funktion beruf amt tätigkeit \
      fonction poste métier cargo puesto función rol papel ruolo carica incarico qualifica função \
      functie beroep stanowisko funkcja rola должность роль посада الوظيفة المنصب الدور תפקיד पद पदनाम \
      भूमिका 职位 职务 職位 職務 角色 役職 肩書 肩書き 직위 직책 역할"),
    (Meaning::Title, "", "title titel titre título titolo tytuł"),
    (Meaning::Organisation,
     "companyname organisationname organizationname",
     "organisation organization org company employer affiliation institution worksfor firma unternehmen \
      einrichtung arbeitgeber organisme société entreprise établissement organización empresa \
      institución entidad organizzazione azienda ente istituzione organização instituição organisatie \
      bedrijf instelling organizacja instytucja организация компания учреждение местоработы المؤسسة \
      الشركة الجهة ארגון חברה संगठन संस्था कंपनी 单位 單位 机构 機構 公司 所属 会社 会社名 소속 회사"),
    (Meaning::Link, "", "url link website homepage profileurl"),
    (Meaning::Contact, "email", "mail phone telephone tel telefon courriel correo"),
    (Meaning::Variant, "preferred maiden phonetic yomi kana furigana フリガナ ふりがな", ""),
];

/// With whether the term may be part of a longer heading.
static MEANINGS: LazyLock<HashMap<String, (Meaning, bool)>> = LazyLock::new(|| {
    let entries = TERMS.iter().flat_map(|&(meaning, anywhere, alone)| {
        let entry = move |term, is_anywhere| (words(term).concat(), (meaning, is_anywhere));
        let anywhere = anywhere.split_whitespace().map(move |term| entry(term, true));
        anywhere.chain(alone.split_whitespace().map(move |term| entry(term, false)))
    });
    entries.collect()
});

impl Meaning {
    pub(crate) fn of(heading: &str) -> Option<Self> {
        if heading.len() > MAX_HEADING_BYTES {
            return None;
        }
        let bare = heading.split(['(', '（']).next().unwrap_or_default();
        let words = words(heading);
        let whole = |words: &[String]| MEANINGS.get(&words.concat()).map(|&(meaning, _)| meaning);
        if let Some(meaning) = whole(&words) {
            return Some(meaning);
        }
        let (mut found, mut rest) = (Vec::new(), &words[..]);
        while !rest.is_empty() {
            let term = (1..=MAX_TERM_WORDS.min(rest.len())).rev().find_map(|length| {
                let &(meaning, is_anywhere) = MEANINGS.get(&rest[..length].concat())?;
                (is_anywhere || (meaning == Self::Name && rest[0].len() > 2))
                    .then_some((meaning, length))
            });
            found.extend(term.map(|(meaning, _)| meaning));
            rest = &rest[term.map_or(1, |(_, length)| length)..];
        }
        found.sort_unstable();
        found.dedup();
        match found[..] {
            [.., Self::Variant] => None,
            // "Surname and first name", "Nom et prénom".
            [Self::Given | Self::Family, .., Self::Family | Self::Name] => Some(Self::Name),
            [meaning] if meaning != Self::Name && words.len() <= 5 => Some(meaning),
            _ => whole(&self::words(bare)),
        }
    }

    pub(in crate::page::readers) fn is_part_of_name(self) -> bool {
        self < Self::Name
    }
}

/// In small letters without accents. `firstName` and `first_name` are two words each.
fn words(heading: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for character in heading.nfkd().filter(|&character| !is_combining_mark(character)) {
        if character.is_alphanumeric() {
            let starts = !previous.is_alphanumeric()
                || (previous.is_lowercase() && character.is_uppercase())
                || previous.is_numeric() != character.is_numeric();
            match words.last_mut() {
                Some(word) if !starts => word.extend(character.to_lowercase()),
                _ => words.push(character.to_lowercase().collect()),
            }
        }
        previous = character;
    }
    words
}

#[cfg(test)]
mod tests {
    use super::Meaning::{self, Family, Given, Name, Organisation, Role, SecondFamily};

    #[test]
    fn headings_are_known_however_they_are_spelled() {
        let cases = [
            (
                Some(Given),
                "first_name|firstName|FIRST NAME|Prenom|Given name(s)|Speaker first name|Imię|名",
            ),
            (
                Some(Family),
                "Last Name *|Nom de famille|Apellido 1|contact.lastName|Фамилия|שם משפחה",
            ),
            (Some(SecondFamily), "Segundo apellido|apellido2"),
            (Some(Name), "Name|Nom et prénom|Name, Vorname|Nombre y apellidos|Name (in full)|氏名"),
            (Some(Role), "Job Title|jobTitle|Fonction"),
            (Some(Organisation), "Company name|Société"),
            (None, "Last login|File name|Preferred first name|First prize|Ida Voss|"),
        ];
        for (meaning, headings) in cases {
            for heading in headings.split('|') {
                assert_eq!(Meaning::of(heading), meaning, "{heading}");
            }
        }
    }
}
