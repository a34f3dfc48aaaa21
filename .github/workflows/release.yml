# Checked by actionlint, but never run.
name: Release archives

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update
      - run: .ci/archive
      - uses: actions/upload-artifact@v4
        with:
          name: whoson-${{ matrix.os }}
          path: target/archive/*.tar.gz
          if-no-files-found: error
