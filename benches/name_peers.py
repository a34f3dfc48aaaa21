"""spaCy and BERT as name finders, with the tidying that shows them at their best."""

import re
from collections.abc import Iterator
from functools import cache

import spacy
from spacy.language import Language
from transformers import Pipeline, pipeline

SPACY_MODELS = {"en": "en_core_web_sm", "fr": "fr_core_news_md"}
BERT, BERT_REVISION = "dslim/bert-base-NER", "d1a3e8f13f8c3566299d95fcfc9a8d2382a9affc"
BERT_CHARACTERS = 1000
"""BERT reads at most 512 pieces, so a longer line is cut at a space."""
TITLE = re.compile(r"^(?:(?:Mrs?|Ms|Miss|Dr|Prof|Sir|Rev|Gov|Sen|Mme|Mlle|Me)\.? |M\. )+")
POSSESSIVE = re.compile(r"['’]s?$")
ASIDE = re.compile(r"\t| [-–|(]|[:,]")


@cache
def spacy_model(language: str, only_entities: bool = False) -> Language:
    """Load the whole pipeline, whose sentences help, or just the recogniser, which is faster."""
    name = SPACY_MODELS[language]
    model = spacy.load(name, enable=["ner"]) if only_entities else spacy.load(name)
    model("Warm up.")
    return model


def spacy_people(model: Language, lines: list[str]) -> list[str]:
    entities = [entity for line in model.pipe(lines) for entity in line.ents]
    return [entity.text for entity in entities if entity.label_ in ("PER", "PERSON")]


@cache
def bert_model() -> Pipeline:
    task = "token-classification"
    return pipeline(task, BERT, revision=BERT_REVISION, aggregation_strategy="first")


def bert_people(lines: list[str]) -> Iterator[str]:
    for line in dict.fromkeys(line for line in lines if not line.islower()):
        for part in re.findall(rf"\S.{{0,{BERT_CHARACTERS}}}(?!\S)", line):
            for entity in bert_model()(part):
                if entity["entity_group"] == "PER":
                    yield part[entity["start"] : entity["end"]]


def distinct(mentions: list[str]) -> list[str]:
    """Drop possessives, which spaCy counts as part of a name, and names inside longer ones."""
    names = {POSSESSIVE.sub("", mention).strip().casefold() for mention in mentions} - {""}
    return sorted(name for name in names if not any(name in other for other in names - {name}))


def tidied(mentions: list[str], lines: list[str]) -> list[str]:
    """Also trim titles and asides, and drop common words and one-word lines such as a menu's."""
    common = {word for line in lines for word in line.split() if word.islower()}
    lone = {line for line in lines if " " not in line}

    def is_name(name: str) -> bool:
        is_common = all(word.lower() in common for word in name.split())
        is_odd = len(name) < 3 or name.islower() or re.search(r"[\d@/_&]", name)
        return not is_common and not is_odd and name not in lone

    trimmed = (ASIDE.split(TITLE.sub("", mention))[0].strip() for mention in mentions)
    return distinct(list(filter(is_name, trimmed)))
