# Installs and removes each package in release/ silently, and checks what it leaves. For a disposable machine.
$ErrorActionPreference = 'Stop'
$app = "$env:ProgramFiles\ALI Console"
$site = "$env:ProgramData\ALI Console"

function Assert-That($holds, $what) { if (-not $holds) { throw "Expected $what." } }
function Get-Rule { Get-NetFirewallRule -DisplayName 'ALI Console' -ErrorAction SilentlyContinue }
function Get-Login { (Get-Item 'HKLM:\Software\Microsoft\Windows\CurrentVersion\Run').GetValue('ALI Console') }
function Test-UsersWrite($path) {
  (Get-Acl $path).GetAccessRules($true, $true, [Security.Principal.SecurityIdentifier]) |
    Where-Object { $_.IdentityReference.Value -eq 'S-1-5-32-545' -and $_.FileSystemRights.HasFlag([Security.AccessControl.FileSystemRights]::WriteData) }
}
function Invoke-Installer($program, $arguments) {
  $code = (Start-Process $program $arguments -Wait -PassThru).ExitCode
  Assert-That ($code -eq 0) "$program to succeed, not to exit with $code"
}
function Assert-Installed($port) {
  & "$app\resources\bin\ali-console.cmd" --version
  Assert-That ($LASTEXITCODE -eq 0) 'a working command'
  Assert-That ((Get-Rule | Get-NetFirewallPortFilter).LocalPort -eq $port) "a firewall rule for port $port"
  Assert-That (Get-Login) 'a start at login'
  Assert-That (-not (Test-UsersWrite $site)) 'settings that users cannot write'
  Assert-That (Test-UsersWrite "$site\data") 'a data folder that users can write'
  Set-Content "$site\data\kept.txt" 'kept'
}
function Assert-Removed {
  Assert-That (-not (Get-Rule) -and -not (Get-Login)) 'no firewall rule and no start at login'
  Assert-That (Test-Path "$site\data\kept.txt") 'the data to be kept'
}

$msi = (Get-Item release\*.msi).FullName
Invoke-Installer msiexec "/i `"$msi`" /qn"
Assert-Installed 9110
Invoke-Installer msiexec "/x `"$msi`" /qn"
Assert-Removed

Invoke-Installer (Get-Item release\*.exe).FullName '/S /PORTS=9111'
Assert-Installed 9111
Invoke-Installer "$app\Uninstall ALI Console.exe" '/S /allusers'
Assert-Removed
