# electron-builder inserts these macros into its own installer and uninstaller.
!define LOGIN_KEY "Software\Microsoft\Windows\CurrentVersion\Run"

!macro customInstall
  ${GetParameters} $R0
  ${GetOptions} $R0 "/PORTS=" $R1
  ClearErrors
  nsExec::ExecToLog '"$SYSDIR\cmd.exe" /d /c call "$INSTDIR\resources\configure.cmd" install "$R1"'
  Pop $R0
  ${if} $R0 != 0
    MessageBox MB_OK|MB_ICONSTOP "The data folder or the firewall rule could not be set up." /SD IDOK
    SetErrorLevel 2
    Abort
  ${endIf}
  WriteRegStr HKLM "${LOGIN_KEY}" "${PRODUCT_NAME}" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}"'
!macroend

!macro customUnInstall
  # An upgrade runs the old uninstaller first, and must keep the rule's ports.
  ${ifNot} ${isUpdated}
    nsExec::ExecToLog '"$SYSDIR\cmd.exe" /d /c call "$INSTDIR\resources\configure.cmd" remove'
    Pop $R0
    DeleteRegValue HKLM "${LOGIN_KEY}" "${PRODUCT_NAME}"
  ${endIf}
!macroend
