name: Packages

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron

      - name: Show a call in real Electron
        env:
          REQUIRE_ELECTRON: "1"
        run: |
          if [ "$RUNNER_OS" = Linux ]; then
            # Chromium's sandbox needs user namespaces, which Ubuntu grants only to installed programs.
            sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
            xvfb-run --auto-servernum npm test -- desktop-smoke
          else
            npm test -- desktop-smoke
          fi

      - name: Build the installers, signed on a tag
        env:
          WIN_CSC_LINK: ${{ github.ref_type == 'tag' && secrets.WIN_CSC_LINK || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ github.ref_type == 'tag' && secrets.WIN_CSC_KEY_PASSWORD || '' }}
        run: npm run package -- --publish never "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"

      - name: Install and remove the deb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes ./release/*.deb
          ali-console --version
          test "$(stat -c '%a %G' /var/lib/ali-console)" = '2770 ali-console'
          sudo apt-get purge --yes ali-console
          test -d /var/lib/ali-console

      - name: Install and remove the MSI, then the NSIS installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: ./packaging/windows/try-installers.ps1

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.msi
            release/*.exe
            release/*.deb
            release/*.AppImage
