use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use proptest::prelude::*;

use super::{Charset, Decoder};
use crate::page::input::Bytes;
use crate::page::{Decompressed, Format, Labels};

/// Every encoding of the Encoding Standard that can be written.
const ENCODINGS: &str = "utf-8 utf-16le utf-16be ibm866 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 \
    iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-10 iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 \
    koi8-r koi8-u macintosh windows-874 windows-1250 windows-1251 windows-1252 windows-1253 \
    windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 x-mac-cyrillic gbk gb18030 \
    big5 euc-jp iso-2022-jp shift_jis euc-kr";

/// For each language: names, and sentences with a place for one.
const LANGUAGES: [(&str, &str); 16] = [
    ("Zoë Brontë|Renée Hall", "The cellist {} played.|“Thanks,” said {}."),
    (
        "Paul Mallarmé|Hélène Marchand|François Noël",
        "{}|«\u{a0}Merci à {}\u{a0}»|Le rôle a été créé par {}…",
    ),
    ("Johann Strauß|Jürgen Müller|Käthe Böhm", "{}|»{}«|„Grüße“, sagte {}."),
    ("José Muñoz|María Ibáñez", "{}|¿Quién es {}?|Dirección: «{}»"),
    ("Niccolò Rossi|Nicolò Cantù", "{}|La città ringrazia {}.|Perché {} è qui"),
    ("João Gonçalves|Inês Araújo", "{}|«ATÉ AMANHÃ», disse {}.|A direção é de {}."),
    ("Daniël de Vries|Michaël Smit", "{}|De ideeën van {} zijn goed."),
    ("Michał Wiśniewski|Małgorzata Dąbrowska", "{}|ZESPÓŁ: {}|Książkę napisał {}."),
    ("Ирина Волкова|Пётр Соколов", "{}|В Москве выступил {}.|Её зовут {}."),
    ("王小明|张伟", "昨天晚上，{}在北京举行了一场音乐会。|导演{}说，这部电影是为孩子们拍的。"),
    ("陳美玲|張偉", "昨天晚上，{}在台北舉行了一場音樂會。|導演{}說，這部電影是為孩子們拍的。"),
    ("山田太郎|佐藤花子", "昨日の夜、{}さんは新しい曲を演奏しました。|監督は{}です。"),
    ("김민준|박서연", "어제 저녁 {} 씨가 새 곡을 연주했다.|이 영화의 감독은 {}입니다."),
    ("محمد حسن|ليلى خالد", "قال المخرج {} إن الفيلم جاهز للعرض.|عزف {} في الحفل مساء أمس."),
    ("דוד לוי|שרה כהן", "הבמאי {} אמר כי הסרט מוכן.|אתמול בערב ניגן {} בקונצרט."),
    ("राहुल शर्मा|सीता वर्मा", "निर्देशक {} ने कहा कि फ़िल्म तैयार है।"),
];

fn decode(body: &[u8], content_type: &str) -> (String, Charset) {
    let lexicon = Some(crate::names::is_known_word as fn(&str) -> bool);
    let labels = Labels { content_type: content_type.to_owned(), lexicon, ..Labels::default() };
    let mut bytes = Bytes::new(Decompressed::new(body, &labels, u64::MAX).unwrap());
    let (mut decoder, mut text) = (Decoder::new(&mut bytes, &labels).unwrap(), String::new());
    while decoder.decode_some(&mut text) {}
    (text, decoder.charset(Format::Html))
}

/// `None` if the encoding cannot hold the text.
fn encode(text: &str, label: &str) -> Option<Vec<u8>> {
    let bytes = match label {
        "utf-16le" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf-16be" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => Encoding::for_label(label.as_bytes())?.encode(text).0.into_owned(),
    };
    (Encoding::for_label(label.as_bytes())?.decode(&bytes).0 == text).then_some(bytes)
}

/// Which of the ways to declare `text`, in the encoding `label`, do not give back all of `wanted`.
fn misreadings(text: &str, label: &str, wanted: &[&str]) -> Vec<String> {
    let ways = [(label, label), (label, "utf-8"), ("utf-8", label), (label, "")];
    let mut faults = Vec::new();
    for ((actual, declared), in_header) in
        ways.into_iter().flat_map(|way| [(way, true), (way, false)])
    {
        let (header, meta) = if in_header {
            (format!("text/html; charset={declared}"), String::new())
        } else {
            ("text/html".to_owned(), format!("<meta charset='{declared}'>"))
        };
        let Some(body) = encode(&format!("<!doctype html>{meta}<p>{text}</p>"), actual) else {
            continue;
        };
        let (read, Charset { used, .. }) = decode(&body, &header);
        let is_right = actual == declared || actual == "utf-8";
        if !(if is_right {
            read.contains(text)
        } else {
            wanted.iter().all(|name| read.contains(name))
        }) {
            faults.push(format!(
                "{actual} declared as {declared:?} is read as {}: {read}",
                used.name()
            ));
        }
    }
    faults
}

/// A text of one to three sentences, and the names in it.
fn texts() -> impl Strategy<Value = (String, Vec<&'static str>)> {
    let any_of = |list: &'static str| prop::sample::select(list.split('|').collect::<Vec<_>>());
    prop::sample::select(&LANGUAGES[..])
        .prop_flat_map(move |(names, frames)| {
            prop::collection::vec((any_of(names), any_of(frames)), 1..4)
        })
        .prop_map(|parts| {
            let sentences: Vec<_> =
                parts.iter().map(|(name, frame)| frame.replace("{}", name)).collect();
            (sentences.join(" "), parts.into_iter().map(|(name, _)| name).collect())
        })
}

proptest! {
    #![proptest_config(crate::seeded(32))]

    #[test]
    fn any_text_in_any_encoding_however_declared_gives_the_same_names((text, names) in texts()) {
        let holding = ENCODINGS.split(' ').filter(|label| encode(&text, label).is_some());
        let faults: Vec<_> = holding.flat_map(|label| misreadings(&text, label, &names)).collect();
        prop_assert!(faults.is_empty(), "{faults:#?}");
    }

    #[test]
    fn any_word_before_any_punctuation_stays_as_windows_1252_declares_it(
        text in "(([a-z]{2}[ß-öø-ÿ]|[A-Z]{2}[ÀÁÃ-ÖØ-Þ])(\u{a0}?[»«”“’…–—]|\u{a0}) ){1,3}",
    ) {
        let (read, _) = decode(&WINDOWS_1252.encode(&text).0, "text/plain; charset=windows-1252");
        prop_assert_eq!(read, text);
    }
}

#[test]
fn utf8_and_windows_1252_may_mix() {
    let long = "Ирина и Пётр".as_bytes();
    for (body, text) in [
        (b"Zo\xc3\xab \xa9 Ren\xe9e M\xc3\xbcller".to_vec(), "Zoë © Renée Müller"),
        ([b"\xa9 ", long].concat(), "© Ирина и Пётр"),
        ([long, b" Ren\xe9e"].concat(), "Ирина и Пётр Renée"),
    ] {
        assert_eq!(decode(&body, "").0, text);
    }
}

#[test]
fn a_little_utf8_is_not_taken_for_something_else() {
    for text in
        ["ok的", "iPhone用", "5 Ω", "Nguyễn", "e\u{301}", "В", "\x1b(B\x1b[mZoë", "ə", "MALMÖ"]
    {
        for label in ["", "text/html; charset=utf-8"] {
            let (read, charset) = decode(text.as_bytes(), label);
            assert_eq!((read.as_str(), charset.used), (text, UTF_8));
        }
    }
}

#[test]
fn utf16_is_decoded_by_its_header_alone() {
    let text = "山田太郎さんは新しい曲を演奏しました。";
    for label in ["utf-16le", "utf-16be"] {
        assert_eq!(
            decode(&encode(text, label).unwrap(), &format!("text/plain; charset={label}")).0,
            text
        );
    }
}

/// Prints the figures of `docs/formats.md`: each sentence alone is a page, in each legacy
/// encoding that is usual for its language.
#[test]
#[ignore = "needs the sentences in ../shared/corpus"]
fn real_sentences_are_read_as_they_were_written() {
    use std::io::BufRead;
    for (file, labels) in [
        ("unlabelled/fr-wikipedia", "windows-1252 iso-8859-15 macintosh"),
        ("unlabelled/de-wikipedia", "windows-1252 macintosh"),
        ("unlabelled/es-wikipedia", "windows-1252"),
        ("unlabelled/it-wikipedia", "windows-1252"),
        ("unlabelled/pt-wikipedia", "windows-1252"),
        ("unlabelled/nl-wikipedia", "windows-1252"),
        ("unlabelled/pl-wikipedia", "windows-1250 iso-8859-2"),
        ("unlabelled/ru-wikipedia", "windows-1251 koi8-r ibm866"),
        ("labelled/fr-wikiann", "windows-1252"),
        ("labelled/pl-wikiann", "windows-1250"),
        ("labelled/ru-wikiann", "windows-1251"),
        ("labelled/zh-gsdsimp", "gbk"),
        ("labelled/zh-gsd", "big5"),
        ("labelled/ja-gsd", "shift_jis euc-jp iso-2022-jp"),
        ("labelled/ko-klue", "euc-kr"),
        ("labelled/ar-newsfane", "windows-1256 iso-8859-6"),
        ("labelled/he-iahltwiki", "windows-1255"),
    ] {
        let path = format!("{}/../shared/corpus/{file}.jsonl.gz", env!("CARGO_MANIFEST_DIR"));
        let lines = flate2::read::GzDecoder::new(std::fs::File::open(path).unwrap());
        let texts = std::io::BufReader::new(lines).lines().map(|line| {
            let row: serde_json::Value = serde_json::from_str(&line.unwrap()).unwrap();
            row["text"].as_str().unwrap().to_owned()
        });
        let texts: Vec<_> = texts.filter(|text| !text.is_ascii()).take(100).collect();
        for label in labels.split(' ') {
            let (mut count, mut guessed) = (0, 0);
            for (text, body) in texts.iter().filter_map(|text| Some((text, encode(text, label)?))) {
                let declared = format!("text/plain; charset={label}");
                assert_eq!(decode(&body, &declared).0, *text, "{label}");
                assert_eq!(decode(text.as_bytes(), &declared).0, *text, "UTF-8 as {label}");
                assert_eq!(decode(text.as_bytes(), "").0, *text, "UTF-8");
                (count, guessed) = (count + 1, guessed + usize::from(decode(&body, "").0 == *text));
            }
            println!("{file} in {label}, not declared: {guessed} of {count}");
            assert!(guessed * 5 >= count * 4);
        }
    }
}
