"""The names that the teacher found. They are those of today's news, which WikiANN predates."""

from collections import Counter

from augment import certain_entities
from corpus import Corpus
from lexicon import Facts, Lexicon, level
from namebank import WIKIANN, NameBank
from text import BEGIN, INSIDE, PLACE, Line, text_of

DISCOUNT = 2
"""A name on an unseen page has not counted itself, so a few sightings must count for nothing."""

Harvest = dict[str, list[str]]
"""Names with their repeats, under the kinds that the name bank uses."""


def harvest_of(lines: list[Line]) -> Harvest:
    found: Harvest = {"given": [], "surnames": [], "places": [], "organisations": []}
    for line in lines:
        for start, end, tag in certain_entities(line):
            words = line.words[start:end]
            if not words[0][0].isupper() or not words[-1].isalpha():
                continue
            if tag != BEGIN:
                name = text_of(words, line.spaced[start:end])
                found["places" if tag == PLACE else "organisations"].append(name)
            elif len(words) == 2 and all(word.istitle() and len(word) > 1 for word in words):
                found["given"].append(words[0])
                found["surnames"].append(words[1])
    return found


def brands_in(lines: list[Line], lexicon: Lexicon) -> list[str]:
    """List odd words that name no one. Without them, any unknown word would pass for a surname."""
    return [
        word
        for line in lines
        if line.language != "de"
        for word, chance in zip(line.words, line.tags[:, [BEGIN, INSIDE]].sum(1), strict=True)
        if chance < 0.03 and len(word) > 2 and word[0].isupper()
        if not (facts := lexicon.get(word.lower(), Facts())).zipf_as_ordinary_word
        and not facts.place + facts.given_name + facts.surname
    ]


def stock(bank: NameBank, lines: list[Line], lexicon: Lexicon) -> None:
    """Add what the lines name to the bank, and choose the names that can stand alone."""

    def is_no_common_word(name: str) -> bool:
        facts = lexicon.get(name.lower(), Facts())
        return facts.lower_case <= 1 and facts.zipf_as_ordinary_word <= facts.capitalised + 4

    harvest = harvest_of(lines)
    for kind, names in harvest.items():
        bank.offer(kind, names)
    bank.offer("organisations", brands_in(lines, lexicon))
    for kind, listed in (("given", bank.given), ("surnames", bank.surnames)):
        bank.offer(f"bare {kind}", list(filter(is_no_common_word, listed + 2 * harvest[kind])))


def linked_surnames(corpus: Corpus) -> list[str]:
    """Repeat a surname for each link to it in WikiANN, which tells the famous from the rest."""
    names = [
        record["text"][start:end].split(",")[0].split()
        for language in WIKIANN
        for record in corpus.unseen_records(f"labelled/{language}-wikiann")
        for start, end, kind in record["spans"]
        if kind == "PER"
    ]
    return [words[-1] for words in names if 0 < len(words) <= 3 and all(map(str.istitle, words))]


def with_harvest(lexicon: Lexicon, harvest: Harvest) -> Lexicon:
    richer = dict(lexicon)
    facts = {
        "given": "given_name",
        "surnames": "surname",
        "places": "place",
        "organisations": "organisation",
    }
    for kind, fact in facts.items():
        for word, count in Counter(name.lower() for name in harvest[kind]).items():
            if word in richer and level(count - DISCOUNT) > getattr(richer[word], fact):
                richer[word] = richer[word]._replace(**{fact: level(count - DISCOUNT)})
    return richer
