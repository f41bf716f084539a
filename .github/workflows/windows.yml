name: Windows

on: [push, pull_request]

permissions:
  contents: read

env:
  # The reference data and the Linux programs are not on this runner, so their tests skip in place of failing.
  CI: 'false'

jobs:
  test:
    runs-on: windows-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Build, lint and test in PowerShell 7
        run: dotnet tool exec PowerShell@7.6.10 --yes -- ./build.ps1 Test
        shell: cmd
      - name: Test the module in Windows PowerShell 5.1
        if: ${{ !cancelled() }}
        shell: powershell
        run: |
          ./build/Invoke-ModuleTest.ps1 -ResultPath "$env:RUNNER_TEMP/module.json"
          $counts = Get-Content "$env:RUNNER_TEMP/module.json" -Raw | ConvertFrom-Json
          "$($counts.Passed) passed, $($counts.Failed) failed"
          exit [int] ($counts.Failed -gt 0 -or $counts.Passed -eq 0)
