using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Commands;

/// <summary>Looks for the companion module among the imported modules, beside MsiPS, and on the module path.</summary>
internal static class NeuralModuleSearch
{
    public static NeuralModule Find(CommandInvocationIntrinsics shell)
    {
        var imported = shell.InvokeScript($@"Microsoft.PowerShell.Core\Get-Module -Name {NeuralModule.Name}")
            .Select(result => result.BaseObject)
            .OfType<PSModuleInfo>()
            .Select(module => module.ModuleBase);

        var modulePath = Environment.GetEnvironmentVariable("PSModulePath") ?? "";
        return NeuralModule.Find(imported, [FolderThatHoldsMsiPS(), .. modulePath.Split(Path.PathSeparator)]);
    }

    private static string FolderThatHoldsMsiPS()
    {
        var editionFolder = new FileInfo(typeof(NeuralModuleSearch).Assembly.Location).Directory!;
        var moduleFolder = editionFolder.Parent!;

        // An installed module may lie in a subfolder that is named after its version.
        var isVersionFolder = Version.TryParse(moduleFolder.Name, out _);
        var holder = isVersionFolder ? moduleFolder.Parent?.Parent : moduleFolder.Parent;
        return holder?.FullName ?? "";
    }
}
