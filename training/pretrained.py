"""The models from Hugging Face that training starts from, each at a fixed revision."""

from typing import NamedTuple

from transformers import AutoModel, AutoTokenizer, PreTrainedModel, PreTrainedTokenizerBase


class Pretrained(NamedTuple):
    name: str
    revision: str

    def tokenizer(self) -> PreTrainedTokenizerBase:
        return AutoTokenizer.from_pretrained(self.name, revision=self.revision)

    def model(self, **settings: object) -> PreTrainedModel:
        return AutoModel.from_pretrained(self.name, revision=self.revision, **settings)


XLM_ROBERTA = Pretrained("FacebookAI/xlm-roberta-base", "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089")
MULTILINGUAL_BERT = Pretrained(
    "google-bert/bert-base-multilingual-cased", "3f076fdb1ab68d5b2880cb87a0886f315b8146f8"
)
