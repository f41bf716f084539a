# Dot-sourced, after Setup.ps1, by the tests of batches.
$Awkward = "it's [1] `$HOME $([char] 0xD6)l & 50%a" + $(if ($IsLinux) { ' "q"' })

function New-Acquisitions($Folder, $Count) {
    foreach ($seed in 1..$Count) {
        New-MsiPhantom "$Folder/$Awkward $seed.imzML" -Width 20 -Seed $seed -CompoundCount 20
    }

    foreach ($file in Get-ChildItem -LiteralPath $Folder) { $file.LastWriteTime = (Get-Date).AddDays(-1) }
    [IO.Path]::GetFullPath($Folder)
}

function New-Script($Body) {
    $path = Join-Path $TestDrive "$([guid]::NewGuid()) [x] it's.ps1"
    Set-Content -LiteralPath $path "param(`$Path, `$Destination)`n$Body"
    $path
}

# A line for each file of each result folder, but for the record, which holds the time.
function Get-ResultHash($Destination) {
    $root = [IO.Path]::GetFullPath($Destination)
    Get-ChildItem -LiteralPath $root -Directory -ErrorAction Ignore | Where-Object Name -NE '.msips' |
        ForEach-Object { Get-ChildItem -LiteralPath $_.FullName -File -Recurse -Force } |
        ForEach-Object {
            $hash = if ($_.Name -ne 'msips-record.json') { (Get-FileHash -LiteralPath $_.FullName).Hash }
            $_.FullName.Substring($root.Length + 1) + $hash
        } |
        Sort-Object
}

$IonScript = New-Script @'
$section = Import-MsiImzml -LiteralPath $Path
$section | Get-MsiIon | Export-MsiCsv ions.csv
$section | Export-IonImage $Destination -Tic
'@
