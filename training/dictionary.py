"""Which frequent words are ordinary ones: wordfreq counts the web's words, but not their case."""

import math
from dataclasses import dataclass

import wordfreq
from simplemma.strategies.dictionaries import DefaultDictionaryFactory

MIN_ZIPF = 2.0


@dataclass
class Dictionary:
    """The words of one language, in lower case, with their frequencies on the Zipf scale."""

    zipfs: dict[str, float]
    ordinary: set[str]
    capitalised: set[str]


def zipf_table(language: str, least: float) -> dict[str, float]:
    zipfs = ((word, 9 + math.log10(f)) for word, f in wordfreq.get_frequency_dict(language).items())
    return {word: zipf for word, zipf in zipfs if zipf > least and word.isalpha()}


def dictionary_of(language: str) -> Dictionary:
    zipfs = zipf_table(language, MIN_ZIPF)
    forms = DefaultDictionaryFactory(cache_max_size=0).get_dictionary(language)
    # Some lists repeat a name in lower case, but then its lemma keeps the capital.
    ordinary = {word for word in zipfs if (forms.get(word) or "").islower()}
    return Dictionary(zipfs, ordinary, {word for word in zipfs if word.title() in forms})
