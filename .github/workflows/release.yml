# A tag such as v1.2.3 drafts a release with one tarball for each platform.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, platform: linux-x64 }
          - { runner: ubuntu-24.04-arm, platform: linux-arm64 }
    runs-on: ${{ matrix.runner }}
    # A newer system would tie the addon to its newer glibc.
    container: node:20-bookworm
    steps:
      - run: apt-get update && apt-get install -y cmake
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: npm run prebuild
      - run: npm run test:static
      # The checks on other versions of Node need micromamba, which this image lacks. "newer-node" takes their place.
      - run: npm run test:package -- --testNamePattern '^(?!Node \d)'
      - run: mv "$(npm pack --silent)" punchcut-${{ matrix.platform }}.tgz
      - uses: actions/upload-artifact@v4
        with: { name: "punchcut-${{ matrix.platform }}", path: "*.tgz" }

  # The other systems have no apt to fetch these with.
  fonts:
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    steps:
      - run: apt-get update
      - uses: actions/checkout@v4
      - run: |
          node --input-type=module -e "
            import { unpackedPackage } from './scripts/setup/debian.mjs';
            for (const name of ['fonts-inter-variable', 'fonts-dejavu-core']) unpackedPackage(name);"
          mkdir fonts
          find ~/.cache/punchcut/packages \( -name InterVariable.ttf -o -name DejaVuSans.ttf \) -exec cp {} fonts \;
      - uses: actions/upload-artifact@v4
        with: { name: fonts, path: fonts }

  newer-node:
    needs: [linux, fonts]
    strategy:
      matrix:
        node: [22, 24]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with: { path: source }
      - uses: actions/setup-node@v4
        with: { node-version: "${{ matrix.node }}" }
      - uses: actions/download-artifact@v4
        with: { name: fonts }
      - uses: actions/download-artifact@v4
        with: { name: punchcut-linux-x64 }
      - run: |
          cp source/test/package/smoke.cjs .
          npm install --ignore-scripts ./punchcut-linux-x64.tgz
          node smoke.cjs

  macos-and-windows:
    needs: fonts
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: macos-15, platform: darwin-arm64, triplet: arm64-osx }
          - { runner: macos-15-intel, platform: darwin-x64, triplet: x64-osx }
          - { runner: windows-2022, platform: win32-x64, triplet: x64-windows-static }
    runs-on: ${{ matrix.runner }}
    env:
      PUNCHCUT_BUNDLED_FONT: ${{ github.workspace }}/fonts/InterVariable.ttf
      LIBRARIES: ${{ github.workspace }}/vcpkg/installed/${{ matrix.triplet }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with: { repository: microsoft/vcpkg, path: vcpkg }
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/download-artifact@v4
        with: { name: fonts, path: fonts }
      - if: runner.os == 'macOS'
        run: brew install autoconf autoconf-archive automake libtool
      - name: Build the static libraries
        run: |
          vcpkg/bootstrap-vcpkg.sh -disableMetrics
          vcpkg/vcpkg install --triplet ${{ matrix.triplet }} pkgconf zlib brotli libpng libjpeg-turbo expat \
            libdeflate highway 'freetype[subpixel-rendering]' harfbuzz fontconfig icu
          suffix=${{ runner.os == 'Windows' && '.exe' || '' }}
          cp "$LIBRARIES/tools/pkgconf/pkgconf$suffix" "$LIBRARIES/tools/pkgconf/pkg-config$suffix"
          echo "$LIBRARIES/tools/pkgconf" >> "$GITHUB_PATH"
          echo "PKG_CONFIG_PATH=$LIBRARIES/lib/pkgconfig" >> "$GITHUB_ENV"
      - run: npm run prebuild
      - run: mv "$(npm pack --silent)" punchcut-${{ matrix.platform }}.tgz
      - name: Install it elsewhere, and draw
        run: |
          project=$(mktemp -d)
          cp ./*.tgz fonts/DejaVuSans.ttf test/package/smoke.cjs "$project"
          cd "$project"
          npm install --ignore-scripts ./*.tgz
          node smoke.cjs
      - uses: actions/upload-artifact@v4
        with: { name: "punchcut-${{ matrix.platform }}", path: "*.tgz" }

  draft:
    if: github.ref_type == 'tag'
    needs: [linux, newer-node, macos-and-windows]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { pattern: "punchcut-*", merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" ./*.tgz --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
