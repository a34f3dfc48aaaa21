//! The few closed classes of words that have a fixed role in or beside a name.

/// A small word inside a name, in lower case.
pub(super) fn is_particle(word: &str) -> bool {
    #[rustfmt::skip]
    return matches!(
        word,
        "van" | "von" | "vom" | "der" | "den" | "ten" | "ter" | "te" | "het" | "t" | "op" | "zu"
            | "zur" | "af" | "av" | "de" | "des" | "du" | "d" | "la" | "le" | "l" | "del" | "las"
            | "los" | "y" | "i" | "e" | "da" | "das" | "do" | "dos" | "di" | "dei" | "degli"
            | "della" | "delle" | "dell" | "dal" | "dalla" | "bin" | "bint" | "ben" | "ibn" | "al"
            | "el" | "ul" | "ad" | "as" | "ar" | "де" | "ван" | "фон" | "дер" | "да" | "ди" | "дю"
            | "ла" | "ле" | "аль" | "ас" | "эль" | "бен" | "бин" | "ибн"
    );
}

/// A title that is no one's name, in lower case. The tagger judges the others, such as "King".
pub(super) fn is_title(word: &str) -> bool {
    #[rustfmt::skip]
    return matches!(
        word,
        "mr" | "mrs" | "ms" | "miss" | "dr" | "dra" | "drs" | "prof" | "professor" | "sir" | "rev"
            | "sgt" | "capt" | "lt" | "cllr" | "gov" | "rep" | "president" | "senator" | "phd"
            | "mme" | "mlle" | "mgr" | "monsieur" | "madame" | "président" | "docteur" | "herr"
            | "herrn" | "frau" | "dipl" | "präsident" | "sra" | "señor" | "señora" | "doña"
            | "presidente" | "dott" | "avv" | "dhr" | "mevr" | "mevrouw" | "meneer" | "prezydent"
            | "reverend" | "honourable" | "honorable" | "maulana" | "alhaji" | "господин" | "президент"
    );
}

/// A shortened part of a name, whose full stop ends no sentence.
pub(super) fn is_abbreviation(word: &str) -> bool {
    #[rustfmt::skip]
    return matches!(
        word,
        "St" | "Ste" | "Jr" | "JR" | "Sr" | "Th" | "Ph" | "Ch" | "Chr" | "Wm" | "Md" | "Mohd"
            | "Fco" | "Yu" | "Дж"
    );
}

/// A possessive, a contraction or a case ending that follows an apostrophe and is no part of a
/// name, unlike the end of "Ya'alon".
pub(super) fn is_clitic(word: &str) -> bool {
    #[rustfmt::skip]
    return matches!(
        word,
        "s" | "d" | "ll" | "re" | "ve" | "m" | "t" | "n" | "en" | "sche" | "schen" | "a" | "u" | "y"
            | "em" | "ie" | "ego" | "emu" | "owi" | "ów" | "e" | "i" | "ı" | "in" | "ın" | "un"
            | "ün" | "nin" | "nın" | "nun" | "ye" | "ya" | "yi" | "yı" | "de" | "da" | "den" | "dan"
    );
}

/// What tells a son from his father, in any case.
pub(super) fn is_generation(word: &str) -> bool {
    word.len() <= 3
        && ["jr", "sr", "jnr", "snr", "ii", "iii", "iv"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(word))
}

pub(super) fn is_conjunction(word: &str) -> bool {
    matches!(word, "&" | "and" | "et" | "und" | "y" | "e" | "en" | "i" | "и")
}
