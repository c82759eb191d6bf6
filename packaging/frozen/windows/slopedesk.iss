; The Windows installer, for Inno Setup 6.3 or later. packaging/freeze.py defines Version and Folder.
; UNTESTED: this script has never been compiled or run.

[Setup]
AppId=SlopeDesk
AppName=SlopeDesk
AppVersion={#Version}
; For one user, in %LOCALAPPDATA%\Programs, with no administrator's rights.
PrivilegesRequired=lowest
DefaultDirName={autopf}\SlopeDesk
DisableProgramGroupPage=yes
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
ChangesAssociations=yes
SetupIconFile={#Folder}\slopedesk.ico
UninstallDisplayIcon={app}\slopedesk.ico
ShowLanguageDialog=auto
SolidCompression=yes
WizardStyle=modern

[Languages]
Name: "en"; MessagesFile: "compiler:Default.isl"
Name: "ja"; MessagesFile: "compiler:Languages\Japanese.isl"

[CustomMessages]
en.Register=SlopeDesk register
ja.Register=SlopeDesk の台帳

[Tasks]
Name: "desktopicon"; Description: "{cm:CreateDesktopIcon}"; GroupDescription: "{cm:AdditionalIcons}"

[InstallDelete]
; An earlier version's libraries must not mix with these.
Type: filesandordirs; Name: "{app}\_internal"; Check: IsUpgrade
Type: filesandordirs; Name: "{app}\licences"; Check: IsUpgrade

[Files]
Source: "{#Folder}\*"; DestDir: "{app}"; Flags: ignoreversion recursesubdirs

[Icons]
Name: "{autoprograms}\SlopeDesk"; Filename: "{app}\slopedesk-window.exe"; WorkingDir: "{userdocs}"
Name: "{autodesktop}\SlopeDesk"; Filename: "{app}\slopedesk-window.exe"; WorkingDir: "{userdocs}"; Tasks: desktopicon

[Registry]
Root: HKCU; Subkey: "Software\Classes\.slopedesk"; ValueType: string; ValueData: "SlopeDesk.Register"; Flags: uninsdeletevalue uninsdeletekeyifempty
Root: HKCU; Subkey: "Software\Classes\.slopedesk\OpenWithProgids"; ValueType: string; ValueName: "SlopeDesk.Register"; ValueData: ""; Flags: uninsdeletevalue uninsdeletekeyifempty
Root: HKCU; Subkey: "Software\Classes\SlopeDesk.Register"; ValueType: string; ValueData: "{cm:Register}"; Flags: uninsdeletekey
Root: HKCU; Subkey: "Software\Classes\SlopeDesk.Register\DefaultIcon"; ValueType: string; ValueData: "{app}\slopedesk.ico"
Root: HKCU; Subkey: "Software\Classes\SlopeDesk.Register\shell\open\command"; ValueType: string; ValueData: """{app}\slopedesk-window.exe"" ""%1"""

[Run]
Filename: "{app}\slopedesk-window.exe"; WorkingDir: "{userdocs}"; Description: "{cm:LaunchProgram,SlopeDesk}"; Flags: nowait postinstall skipifsilent

[UninstallDelete]
Type: filesandordirs; Name: "{localappdata}\SlopeDesk\cache"

[Code]
function IsUpgrade: Boolean;
begin
  Result := FileExists(ExpandConstant('{app}\slopedesk-window.exe'));
end;
