# Runs Windows programs under Wine, with a Windows and a .NET of their own.

$wineFolder = Join-Path (Split-Path $PSScriptRoot) 'artifacts/wine'

# Null where Wine is absent. Debian keeps the 64-bit loader off the PATH.
function Find-Wine {
    $found = Get-Command '/usr/lib/wine/wine64', 'wine64', 'wine' -CommandType Application -ErrorAction Ignore
    if ($IsLinux -and $found) { $found[0].Source }
}

# Wine shows the whole file system as drive Z.
function ConvertTo-WinePath([string] $Path) {
    'Z:' + [IO.Path]::GetFullPath($Path).Replace('/', '\')
}

# Sets this process's environment, so call it in a process that runs nothing but Wine afterwards.
function Initialize-Wine {
    Invoke-Build (Join-Path (Split-Path $PSScriptRoot) 'tests/Hosts/Windows') -Option '--target:LayOut'

    # It holds a link to the whole file system, which tools that search the checkout would follow.
    $userData = [Environment]::GetFolderPath('LocalApplicationData', 'Create')
    $env:WINEPREFIX = Join-Path $userData 'MsiPS-wine'
    $env:WINEDEBUG = '-all'

    # Wine would otherwise offer to download a browser engine, and add itself to the desktop's menus.
    $env:WINEDLLOVERRIDES = 'mshtml=;winemenubuilder.exe=d'

    if (-not (Test-Path -LiteralPath "$env:WINEPREFIX/system.reg")) {
        # .NET needs Windows 10, and older Wines call themselves Windows 7.
        $null = & (Find-Wine) winecfg -v win10 2>&1
    }

    $env:DOTNET_ROOT = $env:DOTNET_ROOT_X64 = ConvertTo-WinePath "$wineFolder/dotnet"
    $env:POWERSHELL_TELEMETRY_OPTOUT = 1
    $env:POWERSHELL_UPDATECHECK = 'Off'
    $env:NO_COLOR = 1
    $env:PSModulePath = $null

    # With its code mapped twice, the runtime crashes under Wine.
    $env:DOTNET_EnableWriteXorExecute = 0
}

# Gives the program's output as plain lines, and leaves its exit code in $LASTEXITCODE.
# With a limit, it is killed after so many seconds.
function Invoke-Wine([string] $Program, [string[]] $Argument, [int] $LimitSeconds) {
    $command = @('timeout', '--foreground', '--signal=KILL', "$LimitSeconds", (Find-Wine), $Program) + $Argument
    $words = $command | ForEach-Object { "'" + $_.Replace("'", "'\''") + "'" }

    # PowerShell runs nothing under Wine unless it has a terminal, which the program script gives it.
    $controlCodes = '\x1b\[[\d;?]*[A-Za-z]|\x1b\].*?\x07|\r'
    sh -c 'script --quiet --return --command "$0" /dev/null </dev/null' "stty cols 250 rows 50; $words" |
        ForEach-Object { $_ -replace $controlCodes } |
        Where-Object { $_.Trim() -and $_ -notlike 'wine: Read access denied for device*' }
}

function Invoke-WineScript([string] $Path, [string[]] $Argument = @()) {
    $package = & "$PSScriptRoot/Get-PackageFolder.ps1" Windows PowerShell
    $options = '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-File', (ConvertTo-WinePath $Path)
    Invoke-Wine "$package/tools/net10.0/any/win/pwsh.exe" ($options + $Argument)
}
