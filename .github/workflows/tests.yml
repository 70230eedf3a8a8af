name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  unit:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm test
      - run: npm run test:video

  all:
    # The reference data is not public, and a pull request from a fork gets no secrets.
    if: github.event_name != 'pull_request' || !github.event.pull_request.head.repo.fork
    runs-on: ubuntu-latest
    container: node:24-bookworm
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
        with:
          path: unscroll
          fetch-depth: 0
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.REFERENCE_REPOSITORY }}
          token: ${{ secrets.REFERENCE_TOKEN }}
          path: shared
      - run: .ci/run --all
        working-directory: unscroll
