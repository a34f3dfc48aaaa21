"""What the teacher takes a word for when it stands alone.

The teacher can put "Tu", "che" and "l" together and recall a surname. The student cannot, so the
answers go into its lexicon.
"""

from lexicon import Facts, Lexicon
from teacher import Teacher
from text import BEGIN, INSIDE, ORGANISATION, PLACE, labelled_line

MIN_ZIPF_LEVEL = 4

LoneWordLabels = dict[str, tuple[float, float]]
"""The chances that a word names a person, and that it names a place or an organisation."""


def could_be_name(facts: Facts) -> bool:
    is_named = facts.capitalised or facts.given_name or facts.surname
    return facts.zipf_highest >= MIN_ZIPF_LEVEL and bool(
        is_named or not facts.zipf_as_ordinary_word
    )


def lone_word_labels(teacher: Teacher, lexicon: Lexicon) -> LoneWordLabels:
    lines = {
        word: labelled_line(word.title(), [], "")
        for word, facts in lexicon.items()
        if could_be_name(facts)
    }
    teacher.label([[line] for line in lines.values()])
    return {
        word: (
            float(line.tags[0, [BEGIN, INSIDE]].sum()),
            float(line.tags[0, [PLACE, ORGANISATION]].sum()),
        )
        for word, line in lines.items()
    }


def with_lone_word_labels(lexicon: Lexicon, lone_words: LoneWordLabels) -> Lexicon:
    """Use few levels, so that words still share their facts. Level 0 means that none was asked."""
    return lexicon | {
        word: lexicon[word]._replace(
            taken_for_person=1 + 2 * round(7 * person), taken_for_other=5 * round(3 * other)
        )
        for word, (person, other) in lone_words.items()
    }
