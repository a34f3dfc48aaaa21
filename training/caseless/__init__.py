"""Trains the taggers for scripts without capitals. docs/scripts.md describes the stages."""
