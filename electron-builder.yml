appId: org.aliconsole.desktop
productName: ALI Console
icon: assets/icons/icon.png
directories:
  output: release
  buildResources: assets/icons
# The build bundles every dependency, and none is native.
files:
  - dist/**
  - schemas/**
  - "!node_modules/**"
asar: true
npmRebuild: false
# IT decides when a workstation changes: no update feed.
publish: null
win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true
linux:
  target: AppImage
  executableName: ali-console-desktop
  category: Utility
mac:
  target: dmg
  category: public.app-category.utilities
