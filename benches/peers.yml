# The name finders that whoson is compared with: micromamba create --prefix .venv --file benches/peers.yml
channels: [conda-forge]
dependencies:
  - python=3.11
  - spacy=3.8.11
  # spaCy imports it without asking for it.
  - click
  - spacy-model-en_core_web_sm=3.8.0
  - spacy-model-fr_core_news_md=3.8.0
  - spacy-model-ja_core_news_md=3.8.0
  - spacy-model-ko_core_news_md=3.8.0
  - spacy-model-zh_core_web_md=3.8.0
  - pip
  - pip: [torch==2.16.0, transformers==5.27.1]
