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
    timeout-minutes: 40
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
      - run: packaging/build -o artifacts/ci/release linux-arm64 osx-arm64
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            artifacts/ci/release/*.tar.gz
            artifacts/ci/release/*.zip
            artifacts/ci/release/*.deb
            artifacts/ci/release/SHA256SUMS

  # These run the very programs that the job above has built for release.
  systems:
    needs: ci
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-2025, unpack: unzip -q release/*-win-x64.zip, program: smz-*-win-x64/smz.exe }
          - { os: macos-15, unpack: tar -xf release/*-osx-arm64.tar.gz, program: smz-*-osx-arm64/bin/smz }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: release
      - run: ${{ matrix.unpack }}
      - run: tests/Cli.Tests/any-system.sh ${{ matrix.program }}
