@echo off
"%~dp0..\command\node.exe" "%~dp0..\command\dist\node\cli.js" %*
exit /b %errorlevel%
