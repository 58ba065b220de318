name: Desktop

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: bash .ci/run
      - run: npm run test:install

  electron:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm run build
      - run: node node_modules/electron/install.js

      # The tests use the plain Electron binary, since the fuses of the packed one lock Playwright out.
      - name: Playwright in Electron, on a virtual display
        if: runner.os == 'Linux'
        env: { PONPLAN_E2E: electron }
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24' npx playwright test
      - name: Playwright in Electron
        if: runner.os != 'Linux'
        env: { PONPLAN_E2E: electron }
        run: npx playwright test

      # A .deb must name a home page.
      - name: Build the installer
        run: npm run dist -- -c.extraMetadata.homepage=${{ github.server_url }}/${{ github.repository }}
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ runner.os }}
          path: release/pon-planner-*
          if-no-files-found: error
