name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian 12 with Node, npm and git, which is the system that Edifice is developed on.
    container:
      image: node:22-bookworm
      # Some tests check that no process is left, so something must reap the ones that have ended.
      options: --init
    timeout-minutes: 45
    env:
      EDIFICE_CACHE: /tmp/edifice-cache
    steps:
      - uses: actions/checkout@v4
        with:
          # `bun run released` and `bun run lint:cpp` read the commit of an earlier release.
          fetch-depth: 0
          persist-credentials: false
      - name: Let git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Cache the compiled Qt layer
        uses: actions/cache@v4
        with:
          path: ${{ env.EDIFICE_CACHE }}/*.node
          key: addon-bookworm-${{ runner.arch }}-${{ hashFiles('core/native/*', 'bun.lock') }}
      - run: .ci/run

  # This job has never run on GitHub. Its commands have run on Debian 12.
  clean-root:
    runs-on: ubuntu-latest
    container:
      image: node:22-bookworm
      # The check mounts folders in Debian roots.
      options: --init --privileged
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: scripts/setup --tests
      - name: Use the packages of a release in clean Debian roots
        shell: bash
        run: source scripts/path.sh && bun run clean-root
      - name: Install a built app's deb in clean Debian roots, and start it on X11 and Wayland
        if: ${{ !cancelled() }}
        shell: bash
        run: source scripts/path.sh && bun run deb
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: deb-screenshots
          path: ~/.cache/edifice-long/deb/screenshots
