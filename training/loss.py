"""The loss that the teacher and the student share."""

import torch
from torch import Tensor

from text import BEGIN, INSIDE, ORGANISATION, OUTSIDE, PLACE

PERSON_TAGS = [BEGIN, INSIDE]
OTHER_TAGS = [OUTSIDE, PLACE, ORGANISATION]
OTHER_WEIGHT = 0.4


def tagging_loss(logits: Tensor, tags: Tensor, people_only: Tensor) -> Tensor:
    """Return each token's cross-entropy.

    Telling places from organisations from plain words only helps to learn what a person is not,
    so it counts for less, and for nothing where only people were labelled.
    """
    log = logits.float().log_softmax(-1)
    no_person = log[:, OTHER_TAGS].logsumexp(-1, keepdim=True)
    others = tags[:, OTHER_TAGS]
    whether = (tags[:, PERSON_TAGS] * log[:, PERSON_TAGS]).sum(-1) + (others * no_person).sum(-1)
    which = (others * (log[:, OTHER_TAGS] - no_person)).sum(-1)
    return -whether - torch.where(people_only, 0.0, OTHER_WEIGHT) * which
