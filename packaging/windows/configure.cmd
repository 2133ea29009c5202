@echo off
rem Both installers run this, elevated: "configure install [PORTS]" or "configure remove".
rem Nothing here deletes the settings or the journal.
setlocal
rem Only Windows' own tools, wherever this was started from.
set "PATH=%SystemRoot%\System32"
cd /d "%SystemRoot%\System32" || exit /b 1
set "SITE=%ProgramData%\ALI Console"
set RULE=name="ALI Console"
set "PORTS=%~2"
for %%P in ("%~dp0..\ALI Console.exe") do set "PROGRAM=%%~fP"
rem By SID, since a French Windows names these groups differently.
set "SYSTEM=*S-1-5-18"
set "ADMINISTRATORS=*S-1-5-32-544"
set "USERS=*S-1-5-32-545"

if "%~1"=="install" goto install
if "%~1"=="remove" goto remove
echo Usage: configure install [PORTS], or configure remove 1>&2
exit /b 2

:install
rem Anyone may make a folder in ProgramData, so one that is already there is taken over, and a link is refused.
call :make_folder "%SITE%" || exit /b 1
call :take_over "%SITE%" || exit /b 1
icacls "%SITE%" /inheritance:r /grant:r "%SYSTEM%:(OI)(CI)F" "%ADMINISTRATORS%:(OI)(CI)F" "%USERS%:(OI)(CI)RX" /Q || exit /b 1
if exist "%SITE%\settings.json" call :take_over "%SITE%\settings.json" || exit /b 1
call :make_folder "%SITE%\data" || exit /b 1
icacls "%SITE%\data" /grant "%USERS%:(OI)(CI)M" /Q || exit /b 1

rem A site that has turned the Windows firewall off needs no rule, and netsh would fail.
sc query mpssvc | find "RUNNING" >nul || exit /b 0
if defined PORTS goto add_rule
rem An upgrade that names no ports keeps those of the rule that is there.
netsh advfirewall firewall set rule %RULE% new program="%PROGRAM%" >nul && exit /b 0
set "PORTS=9110"

:add_rule
netsh advfirewall firewall set rule %RULE% new program="%PROGRAM%" protocol=TCP localport="%PORTS%" >nul && exit /b 0
netsh advfirewall firewall add rule %RULE% dir=in action=allow program="%PROGRAM%" protocol=TCP localport="%PORTS%"
exit /b %errorlevel%

:remove
netsh advfirewall firewall delete rule %RULE% >nul
exit /b 0

:make_folder
if not exist "%~1\" mkdir "%~1" || exit /b 1
fsutil reparsepoint query "%~1" >nul 2>&1 || exit /b 0
echo "%~1" is a link. Remove it, then install again. 1>&2
exit /b 1

:take_over
icacls "%~1" /setowner "%ADMINISTRATORS%" /L /Q || exit /b 1
icacls "%~1" /reset /L /Q
exit /b %errorlevel%
