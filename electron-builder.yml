appId: app.unscroll.desktop
productName: Unscroll
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
publish: null
directories:
  output: release

# Every native module uses Node-API, so one binary serves both Electron and Node.
npmRebuild: false

files:
  - assets/**
  - bin/**
  - dist/**
  - LICENSE
  - NOTICES.md
  - '!assets/sample/cache/**'
  - '!node_modules/better-sqlite3/{deps,src}/**'
  - '!node_modules/node-{bin-darwin,darwin,linux,win}-*/{include,share}/**'
  # This build is marked nonfree. The hook below looks for any other that is.
  - '!node_modules/@ffmpeg-installer/darwin-arm64/**'

afterPack: scripts/packaging/after-pack.js

# Jobs run under a real Node, which cannot read the archive. So their code is unpacked along
# with the native modules, ffmpeg, that Node, and the sample that they copy.
asarUnpack:
  - package.json
  - assets/**
  - bin/**
  - dist/**
  - node_modules/**

electronFuses:
  runAsNode: false
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.education
  # The bundled Node needs 13.5, although Electron runs on 13.0.
  minimumSystemVersion: '13.5'
linux:
  target: AppImage
  category: Science
  executableName: unscroll
