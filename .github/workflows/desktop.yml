# What only real desktops can show: the tests on all three systems, Electron's own window, and the installers.
# `.ci/run` has the rest: Slurm, the other programs' readers, and the long validation.
name: desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            display: xvfb-run --auto-servernum
            command: dist/linux-unpacked/resources/hexcage
          - os: windows-latest
            command: dist/win-unpacked/resources/hexcage.cmd
          - os: macos-latest
            command: dist/mac-arm64/Hexcage.app/Contents/Resources/hexcage
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run lint && npm run types
      - run: npm test

      - name: Set up Electron's sandbox, as the Linux installers do
        if: runner.os == 'Linux'
        run: |
          npx install-electron
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          sudo apt-get update
          sudo apt-get install --yes rpm xvfb
      - name: Open the real window
        run: ${{ matrix.display }} npm run check-machine

      - run: npm run dist
        env:
          # Otherwise a pull request's build is not even signed ad hoc, and can't run on Apple's processors.
          # There is no certificate here that this could give away.
          CSC_FOR_PULL_REQUEST: "true"
      - name: Run a study with the packaged app
        run: ${{ matrix.command }} relax --lattice 6x6 --sweeps 2 --samples 2
      - uses: actions/upload-artifact@v4
        with:
          name: hexcage-${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.deb
            dist/*.rpm
          if-no-files-found: error
