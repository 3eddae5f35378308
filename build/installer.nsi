; Installs Rumbo for the current user, with no administrator and no network. build/package.py gives the values.

Unicode true
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
SetCompressorDictSize 64

!include MUI2.nsh
!include LogicLib.nsh
!include WinVer.nsh
!include x64.nsh

!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\Rumbo"
!define CLASSES "Software\Classes"
!define WINDOW "$INSTDIR\rumbo-window.exe"

Name "Rumbo"
BrandingText "Rumbo ${VERSION}"
OutFile "${TARGET}"
InstallDir "$LOCALAPPDATA\Programs\Rumbo"
InstallDirRegKey HKCU "${UNINSTALL}" "InstallLocation"

!define MUI_ICON "${WORK}/rumbo.ico"
!define MUI_UNICON "${WORK}/rumbo.ico"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(ProjectsStay)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE SpanishInternational

LangString ProjectsStay ${LANG_ENGLISH} "Rumbo will be removed. Your projects stay where they are."
LangString ProjectsStay ${LANG_SPANISHINTERNATIONAL} "Se quitará Rumbo. Sus proyectos quedan donde están."
LangString CloseFirst ${LANG_ENGLISH} "Rumbo is open. Save your work, close it and press Retry."
LangString CloseFirst ${LANG_SPANISHINTERNATIONAL} "Rumbo está abierto. Guarde su trabajo, ciérrelo y pulse Reintentar."
LangString TooOld ${LANG_ENGLISH} "Rumbo needs 64-bit Windows 10 or later."
LangString TooOld ${LANG_SPANISHINTERNATIONAL} "Rumbo necesita Windows 10 o posterior, de 64 bits."
LangString ProjectFile ${LANG_ENGLISH} "Rumbo project"
LangString ProjectFile ${LANG_SPANISHINTERNATIONAL} "Proyecto de Rumbo"

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 "ProductName" "Rumbo"
VIAddVersionKey /LANG=0 "FileDescription" "Rumbo"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "ProductVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "LegalCopyright" ""

; A program that is running cannot be opened for writing.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "$INSTDIR\${program}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(CloseFirst)" /SD IDCANCEL IDCANCEL`
      Abort
    ${EndIf}
  ${Loop}
!macroend

!macro RefreshExplorer
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Function .onInit
  ${If} ${IsNativeIA32}
  ${OrIfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "$(TooOld)" /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  !insertmacro WaitUntilClosed rumbo-window.exe
  !insertmacro WaitUntilClosed rumbo.exe
  ; An older version removes its own files, so that none of its libraries stays among the new ones.
  ${If} ${FileExists} "$INSTDIR\rumbo-uninstall.exe"
    ExecWait '"$INSTDIR\rumbo-uninstall.exe" /S _?=$INSTDIR'
  ${EndIf}

  SetOutPath "$INSTDIR"
  File /r "${SOURCE}\*"
  WriteUninstaller "$INSTDIR\rumbo-uninstall.exe"
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Rumbo.lnk" "${WINDOW}"

  WriteRegStr HKCU "${CLASSES}\.rumbo" "" "Rumbo.Project"
  WriteRegStr HKCU "${CLASSES}\Rumbo.Project" "" "$(ProjectFile)"
  WriteRegStr HKCU "${CLASSES}\Rumbo.Project\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "${CLASSES}\Rumbo.Project\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro RefreshExplorer

  WriteRegStr HKCU "${UNINSTALL}" "DisplayName" "Rumbo"
  WriteRegStr HKCU "${UNINSTALL}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" "DisplayIcon" "${WINDOW},0"
  WriteRegStr HKCU "${UNINSTALL}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" "UninstallString" '"$INSTDIR\rumbo-uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL}" "QuietUninstallString" '"$INSTDIR\rumbo-uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL}" "EstimatedSize" ${KILOBYTES}
  WriteRegDWORD HKCU "${UNINSTALL}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL}" "NoRepair" 1
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed rumbo-window.exe
  !insertmacro WaitUntilClosed rumbo.exe
  !include "${WORK}/remove.nsh"
  Delete "$INSTDIR\rumbo-uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Rumbo.lnk"
  ReadRegStr $0 HKCU "${CLASSES}\.rumbo" ""
  ${If} $0 == "Rumbo.Project"
    DeleteRegKey HKCU "${CLASSES}\.rumbo"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\Rumbo.Project"
  DeleteRegKey HKCU "${UNINSTALL}"
  !insertmacro RefreshExplorer
SectionEnd
