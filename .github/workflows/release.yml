# A tag such as v1.2.3 builds every target on Linux, tests each on its own system, and drafts a release.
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
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    env:
      PUNCHCUT_CACHE: ${{ github.workspace }}/../cache
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: mamba-org/setup-micromamba@v2
      - run: sudo apt-get update && sudo apt-get install -y debian-archive-keyring ninja-build
      # One check runs in a chroot, which takes a user namespace.
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm run release
      - name: Gather the fonts and pictures that the tests read, for the systems without apt
        run: |
          node test/support/fixtures.mjs
          tar -czhf fixtures.tar.gz --ignore-failed-read -C "$PUNCHCUT_CACHE" done/npm done/packages npm packages
      - run: npm run test:package
      - uses: actions/upload-artifact@v4
        with: { name: packages, path: release }
      - uses: actions/upload-artifact@v4
        with: { name: fixtures, path: fixtures.tar.gz }

  test:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: windows-2022, target: win32-x64 }
          - { runner: windows-11-arm, target: win32-arm64 }
          - { runner: macos-15, target: darwin-arm64 }
          - { runner: macos-15-intel, target: darwin-x64 }
    runs-on: ${{ matrix.runner }}
    env:
      PUNCHCUT_CACHE: ${{ github.workspace }}/cache
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: actions/download-artifact@v4
        with: { merge-multiple: true, path: release }
      - name: Put the released addon in the clone
        run: |
          mkdir -p cache prebuilds/${{ matrix.target }}
          tar -xzf release/fixtures.tar.gz -C cache
          tar -xzOf release/punchcut-${{ matrix.target }}-[0-9]*.tgz package/punchcut.node \
            > prebuilds/${{ matrix.target }}/punchcut.node
          npm ci --ignore-scripts
          node -e "import('./scripts/setup/bundle.mjs').then(({ bundle }) => bundle())"
      - run: npx vitest run

  install:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, target: linux-x64, image: "node:20-buster" }
          - { runner: ubuntu-24.04-arm, target: linux-arm64, image: "node:24" }
          - { runner: ubuntu-24.04, target: linux-x64-musl, image: "node:22-alpine" }
          - { runner: ubuntu-24.04-arm, target: linux-arm64-musl, image: "node:22-alpine" }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
        with: { path: source }
      - uses: actions/download-artifact@v4
        with: { merge-multiple: true }
      - run: |
          tar -xzf fixtures.tar.gz --wildcards --transform 's,.*/,,' '*/DejaVuSans.ttf'
          cp source/test/package/smoke.cjs .
          docker run --rm -v "$PWD:/app" -w /app ${{ matrix.image }} sh -c \
            'npm install ./punchcut-[0-9]*.tgz ./punchcut-${{ matrix.target }}-[0-9]*.tgz && node smoke.cjs'

  draft:
    if: github.ref_type == 'tag'
    needs: [test, install]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { name: packages }
      - run: gh release create "$GITHUB_REF_NAME" ./*.tgz --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
