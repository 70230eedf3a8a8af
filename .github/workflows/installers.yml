name: Installers

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    # Each system builds its own, since npm installs the binaries of the host.
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-22.04
            app: release/linux-unpacked/unscroll
            display: xvfb-run -a
          - os: windows-latest
            app: release/win-unpacked/Unscroll.exe
          - os: macos-latest
            app: release/mac-arm64/Unscroll.app/Contents/MacOS/Unscroll
          - os: macos-15-intel
            app: release/mac/Unscroll.app/Contents/MacOS/Unscroll
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - name: Check with ffmpeg -L that what is packaged may be redistributed
        id: licence
        run: node scripts/packaging/check-ffmpeg.js release
      - name: Install ffmpeg as a user would, where the app comes without it
        if: matrix.os == 'macos-latest'
        run: brew install ffmpeg
      - name: Open the packaged window and export the sample
        run: ${{ matrix.display }} node scripts/smoke-test.js ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        if: always() && steps.licence.outcome == 'success'
        with:
          name: unscroll-${{ matrix.os }}
          path: |
            release/Unscroll-*
            release/smoke-test.png
