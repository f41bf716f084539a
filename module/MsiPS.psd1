@{
    RootModule             = if ($PSEdition -eq 'Core') { 'net8.0/MsiPS.dll' } else { 'net472/MsiPS.dll' }
    NestedModules          = if ($PSEdition -eq 'Core') { 'net8.0/MsiPS.Loader.dll' } else { 'net472/MsiPS.Loader.dll' }
    RequiredAssemblies     = if ($PSEdition -eq 'Core') {
        'net8.0/MsiPS.Model.dll', 'net8.0/MsiPS.dll'
    }
    else {
        'net472/MsiPS.Model.dll', 'net472/MsiPS.dll'
    }
    TypesToProcess         = 'MsiPS.Types.ps1xml'
    FormatsToProcess       = 'MsiPS.Format.ps1xml', 'MsiPS.Tables.Format.ps1xml'

    # The build fills in the version and the cmdlets.
    ModuleVersion          = '0.0.0'
    CmdletsToExport        = @()
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()

    GUID                   = '6d0c1f0b-52c7-4f3e-9a41-0b8e7c35d2a9'
    Author                 = 'The MsiPS contributors'
    Copyright              = '(c) 2026 The MsiPS contributors. MIT licence.'
    Description            =
    'Mass spectrometry imaging in the pipeline: imzML to a peak matrix, matrix peak removal, key ions and ion images.'
    PowerShellVersion      = '5.1'
    DotNetFrameworkVersion = '4.7.2'
    CompatiblePSEditions   = 'Desktop', 'Core'
    PrivateData            = @{
        PSData = @{
            Tags = @(
                'MassSpectrometry', 'Imaging', 'MALDI', 'imzML'
                'PSEdition_Desktop', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS'
            )
        }
    }
}
