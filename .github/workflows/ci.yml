name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/cache@v4
        with:
          path: corpora/data
          key: corpora-${{ hashFiles('corpora/*.tsv') }}
      - run: corpora/fetch
      - run: .ci/run
        env:
          SMZ_CORPORA: ${{ github.workspace }}/corpora/data
          # These have no public address, so only their tests may be skipped here.
          SMZ_ABSENT_CORPORA: brown dna sherlock
