@{
    # The build fills in the version, which must equal that of MsiPS.
    ModuleVersion        = '0.0.0'
    CmdletsToExport      = @()
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()

    GUID                 = 'b3f7a2c4-8e19-4d6b-a05c-71d94e2f6c38'
    Author               = 'The MsiPS contributors'
    Copyright            = '(c) 2026 The MsiPS contributors. MIT licence.'
    Description          = @'
ONNX Runtime and a pre-trained ResNet-18 for the neural ion images of MsiPS.
It has no commands: MsiPS finds it by itself.
'@
    PowerShellVersion    = '5.1'
    CompatiblePSEditions = 'Desktop', 'Core'
    PrivateData          = @{
        PSData = @{
            Tags = @(
                'MassSpectrometry', 'Imaging', 'ONNX'
                'PSEdition_Desktop', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS'
            )
        }
    }
}
