# Read by scripts/dist.js, with the staged app as the project.
appId: org.hexcage.desktop
productName: Hexcage
copyright: The Hexcage authors, under the MIT licence
artifactName: hexcage-${version}-${os}-${arch}.${ext}
directories:
  output: ..
  buildResources: ../../packaging
# Threads, Slurm's jobs and the command line all read the app's files by their paths.
asar: false
npmRebuild: false
publish: null

win:
  target: nsis
  executableName: hexcage-desktop
  extraResources:
    - { from: ../../packaging/hexcage.cmd, to: hexcage.cmd }
nsis:
  # A lab's administrator can install for all users.
  oneClick: false

mac:
  target: dmg
  category: public.app-category.education
  # Signed ad hoc, without which Apple's processors run nothing. The hardened runtime would refuse that signature.
  identity: "-"
  hardenedRuntime: false
  extraResources: &command
    - { from: ../../packaging/hexcage, to: hexcage }

linux:
  # These set up Chromium's sandbox as they install, which an AppImage or an archive can't.
  target: [deb, rpm]
  executableName: hexcage-desktop
  # Names the menu's entry after package.json's desktopName, by which a dock matches the window to it.
  syncDesktopName: true
  category: Science
  maintainer: The Hexcage authors
  extraResources: *command
