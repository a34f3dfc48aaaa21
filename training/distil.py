"""Chooses the unlabelled text that is worth the teacher's time, and has it labelled."""

import random
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise

from corpus import LANGUAGES, Corpus, distinct_lines
from stages import Stages
from teacher import Teacher, Window, windows_of
from text import Line, labelled_line, sentences

SHARDS = 14
SHARD_WORDS = 110_000
"""The teacher is the slowest stage, and its time goes by the word."""
MAX_LINE_WORDS = 110
ENOUGH_SIGHTINGS = 3
WIKIPEDIA_SENTENCES = {"en": 3000, "de": 3000, "fr": 10_000}
OTHER_WIKIPEDIA_SENTENCES = 7000


class Novelty:
    """Passes lines with a capitalised word that has not been seen often enough yet."""

    def __init__(self, lines: list[Line]) -> None:
        self.lower_case = Counter(word for line in lines for word in line.words if word.islower())
        self.sightings: Counter[str] = Counter()

    def accepts(self, line: Line) -> bool:
        if not 0 < len(line.words) <= MAX_LINE_WORDS:
            return False
        capitalised = [word[0].isupper() for word in line.words]
        if len(line.words) > 6 and self.lower_case[line.words[0].lower()] > 5:
            capitalised[0] = False
        words = [word for word, capital in zip(line.words, capitalised, strict=True) if capital]
        if all(self.sightings[word] >= ENOUGH_SIGHTINGS for word in words):
            return bool(words) and random.random() < 0.2
        # Every German noun has a capital, so most such sentences name nobody.
        has_pair = any(left and right for left, right in pairwise(capitalised))
        if line.language in ("de", "") and not has_pair and len(line.words) > 6:
            return random.random() < 0.2
        self.sightings.update(words)
        return True


def most_telling_first(windows: list[Window]) -> list[Window]:
    """Shuffle, favouring the windows that have the most rare capitalised words for their length."""
    counts = Counter(word.lower() for window in windows for line in window for word in line.words)

    def draw(window: Window) -> float:
        words = [word for line in window for word in line.words]
        rare = sum(counts[word.lower()] ** -0.25 for word in words if word[0].isupper())
        # German nouns are capitalised and often rare, yet name no one.
        worth = rare / len(words) * (0.3 if window[0].language == "de" else 1)
        return random.expovariate(worth + 1e-3)

    return sorted(windows, key=draw)


def unlabelled_shards(corpus: Corpus) -> list[list[Window]]:
    """Return windows of web pages and Wikipedia, in shards that can be labelled one by one."""
    pages = [
        [labelled_line(part, [], page.language) for text in texts for part in sentences(text)]
        for page, texts in distinct_lines(corpus.unlabelled_pages)
    ]
    articles = {
        language: [labelled_line(text, [], language) for text in corpus.wikipedia(language)]
        for language in LANGUAGES
    }
    articles["fr"][:0] = [
        labelled_line(record["text"], [], "fr")
        for record in corpus.unseen_records("unlabelled/fr-gsd")
    ]
    novelty = Novelty([line for lines in [*pages, *articles.values()] for line in lines])
    windows = [
        window for lines in pages for window in windows_of(list(filter(novelty.accepts, lines)))
    ]
    for language, lines in articles.items():
        count = WIKIPEDIA_SENTENCES.get(language, OTHER_WIKIPEDIA_SENTENCES)
        windows += [[line] for line in filter(novelty.accepts, lines)][:count]
    shards: list[list[Window]] = [[]]
    words = 0
    for window in most_telling_first(windows):
        if words >= SHARD_WORDS * len(shards):
            shards.append([])
        shards[-1].append(window)
        words += sum(len(line.words) for line in window)
    return shards


def distilled_lines(corpus: Corpus, stages: Stages, teacher: Callable[[], Teacher]) -> list[Line]:
    """Return the chosen text with the teacher's probabilities as its tags."""
    shards = cache(lambda: stages.run("shards", lambda: unlabelled_shards(corpus)))

    def label(shard: int) -> list[Line]:
        windows = shards()[shard]
        teacher().label(windows)
        return [line for window in windows for line in window]

    return [
        line
        for shard in range(SHARDS)
        for line in stages.run(f"labels-{shard}", partial(label, shard))
    ]
