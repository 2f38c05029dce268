@echo off
rem The command line of the installed app. It runs on the Node that is inside Electron.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\hexcage-desktop.exe" "%~dp0app\bin\hexcage.js" %*
