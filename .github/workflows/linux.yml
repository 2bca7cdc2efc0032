# The static checks and every suite on Debian 12. Once a week, also Debian sid, which moves too much to hold up a change.
name: linux

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: linux-${{ github.event_name }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  static:
    name: static checks
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm run api
      - run: npm run lint:package

  debian-12:
    name: Debian 12, Node 20
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      # The tests look for processes that have ended, so something must reap them.
      options: --init
    timeout-minutes: 60
    env:
      # Wine refuses a prefix in a folder that another user owns, as the runner's home is.
      XDG_CACHE_HOME: /root/.cache
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          # One suite builds the first release.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  debian-sid:
    name: Debian sid, Node 24
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    container:
      image: debian:sid
      options: --init
    timeout-minutes: 60
    steps:
      - name: Install today's desktop
        run: >-
          apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends
          ca-certificates git procps xvfb xauth x11-utils libxcursor1 libxcb-render0 dbus labwc grim weston
          libgtk-3-0t64 librsvg2-common libglib2.0-bin python3-gi gir1.2-gtk-3.0 gir1.2-gtk-4.0
          adwaita-icon-theme breeze-icon-theme breeze-cursor-theme shared-mime-info fonts-dejavu-core
          libwebkit2gtk-4.1-0 libayatana-appindicator3-1 libxdo3 libgtk-4-dev libadwaita-1-dev libgirepository1.0-dev
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run test:desktop
      # This job has no Wine, GNUstep or Chromium, so what needs those is skipped.
      - run: CI= npm test
        if: ${{ !cancelled() }}
