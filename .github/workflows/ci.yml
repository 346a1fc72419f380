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

  # This job has never run on GitHub. Its command has run on Debian 12.
  wine:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    container:
      image: node:22-bookworm
      # The check mounts folders in a Debian root.
      options: --init --privileged
    timeout-minutes: 120
    env:
      EDIFICE_LONG: /tmp/edifice-long
      DRIVE_C: /tmp/edifice-long/roots/windows-13/work/wine/drive_c
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: scripts/setup --tests
      - name: Make the Windows package, and check it under Wine
        shell: bash
        run: source scripts/path.sh && bun run wine
      - name: Pack the checkout that has the Windows package installed
        run: tar --create --gzip --dereference --hard-dereference --file /tmp/windows.tgz -C "$DRIVE_C" checkout bun.exe
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: /tmp/windows.tgz

  # Never yet run: nothing has been tried on Windows itself, so a failure here does not fail the workflow.
  windows:
    needs: wine
    runs-on: windows-latest
    continue-on-error: true
    timeout-minutes: 30
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: windows
      - run: tar -xzf windows.tgz
      - run: ..\bun.exe cli/main.ts doctor
        working-directory: checkout
      - run: ..\bun.exe test tests/qt/elements tests/hooks tests/examples tests/subprocess.test.ts
        working-directory: checkout

  # Never yet run: the Qt layer has not been compiled on macOS, so a failure here does not fail the workflow.
  macos:
    if: github.event_name == 'push'
    runs-on: macos-latest
    continue-on-error: true
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: brew install cmake ninja qt && npm install --global bun@1.5.0
      - run: bun install --frozen-lockfile
      - run: bun core/qt/addon/build.ts && bun edifice doctor
      - run: bun test tests/qt/elements tests/hooks tests/examples tests/subprocess.test.ts
