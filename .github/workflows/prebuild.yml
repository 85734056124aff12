name: prebuild

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  prebuild:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64-glibc, os: ubuntu-24.04 }
          - { target: linux-arm64-glibc, os: ubuntu-24.04-arm }
          - { target: linux-x64-musl, os: ubuntu-24.04 }
          - { target: linux-arm64-musl, os: ubuntu-24.04-arm }
          - { target: darwin-x64, os: macos-15-intel }
          - { target: darwin-arm64, os: macos-15 }
          - { target: win32-x64, os: windows-latest }
          - { target: win32-arm64, os: windows-11-arm }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - if: runner.os == 'Linux'
        run: scripts/prebuild-linux.sh ${{ matrix.target }}
      - if: runner.os != 'Linux'
        shell: bash
        run: npm ci --ignore-scripts && node scripts/prebuild.mjs ${{ matrix.target }}
      - uses: actions/upload-artifact@v7.0.1
        with:
          name: prebuild-${{ matrix.target }}
          path: prebuilds
          if-no-files-found: error

  release:
    needs: prebuild
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - uses: actions/download-artifact@v8.0.1
        with:
          pattern: prebuild-*
          path: prebuilds
          merge-multiple: true
      - run: npm ci --ignore-scripts
      # Provenance is accepted only for a package that names the repository that built it.
      - run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: node scripts/pack.mjs "$RUNNER_TEMP/release"
      - uses: actions/upload-artifact@v7.0.1
        with:
          name: tarball
          path: ${{ runner.temp }}/release
      - if: github.event_name == 'push' && github.ref_type == 'tag'
        run: node scripts/publish.mjs "$RUNNER_TEMP"/release/*.tgz --provenance
