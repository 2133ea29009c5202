# docs/desktop.md describes the packages. Build each on the system that it is for.
appId: org.aliconsole.desktop
productName: ALI Console
icon: assets/icons/icon.png
artifactName: ${name}-${version}-${arch}.${ext}
directories:
  output: release
  buildResources: assets/icons
extraMetadata:
  # A deb must name one. Whoever publishes it gives theirs with -c.extraMetadata.homepage=URL.
  homepage: https://ali-console.invalid
# The build bundles every dependency, and none is native.
files:
  - dist/**
  - schemas/**
  - LICENSE
  - "!node_modules/**"
asar: true
npmRebuild: false
afterPack: ./packaging/add-command.ts
msiProjectCreated: ./packaging/windows/extend-msi.ts
# IT decides when a workstation changes: no update feed.
publish: null

# The program that the firewall lets in runs our code and no other.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The page sets no cookie, and on Linux this could put a keyring prompt in front of a call.
  enableCookieEncryption: false
  resetAdHocDarwinSignature: true

win:
  target: [msi, nsis]
  extraResources:
    - from: packaging/windows/configure.cmd
      to: configure.cmd
  # Signed when WIN_CSC_LINK and WIN_CSC_KEY_PASSWORD are set.
  signtoolOptions:
    signingHashAlgorithms: [sha256]
msi:
  # Never change this: it is how Windows knows that a package replaces the installed one.
  upgradeCode: 6B1F4C52-93D7-4E0A-A8C4-2F5D7E19B630
  oneClick: true
  perMachine: true
  # It would start as the administrator who installs, and take the port from the call-taker.
  runAfterFinish: false
nsis:
  # Never change this either.
  guid: 0d8e7a41-5c26-4b93-9f17-c3a6e2b45d88
  oneClick: false
  perMachine: true
  runAfterFinish: false
  deleteAppDataOnUninstall: false
  differentialPackage: false
  packElevateHelper: false
  include: packaging/windows/installer.nsh

linux:
  target: [deb, AppImage]
  executableName: ali-console-desktop
  category: Utility
  maintainer: ALI Console
deb:
  # afterInstall and afterRemove stay electron-builder's, which set up Chromium's sandbox and AppArmor.
  fpm:
    - --before-install=packaging/linux/before-install.sh
    - --deb-pre-depends=acl
    - packaging/linux/on-path.sh=/usr/bin/ali-console
    - packaging/linux/autostart.desktop=/etc/xdg/autostart/ali-console.desktop
appImage:
  # The default is --no-sandbox.
  executableArgs: []

mac:
  target: dmg
  category: public.app-category.utilities
