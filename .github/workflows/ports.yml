# The conformance suite on the systems that Wine and GNUstep only stand in for. linux.yml covers Linux.
name: ports

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ports-${{ github.ref }}
  cancel-in-progress: true

jobs:
  windows:
    name: msw, ${{ matrix.arch }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: windows-latest, arch: x64, node: 20 }
          - { runner: windows-latest, arch: x64, node: 24 }
          - { runner: windows-11-arm, arch: arm64, node: 24 }
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          architecture: ${{ matrix.arch }}
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run build
      - name: Build the addon with MSVC
        run: npm run build:addon
      - name: Run the suite through the addon, and through koffi
        run: node test/runner/main.js generic msw msw-koffi

  macos:
    name: osx, ${{ matrix.arch }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: macos-latest, arch: arm64, node: 24 }
          - { runner: macos-15-intel, arch: x64, node: 20 }
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run build
      - name: Run the suite on Apple's AppKit
        run: node test/runner/main.js generic osx
