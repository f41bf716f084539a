using System.Management.Automation;

namespace MsiPS.Loader;

/// <summary>
/// Connects the module to its engine when it is imported, without touching the assemblies of other modules.
/// </summary>
/// <remarks>
/// It has an assembly of its own because PowerShell inspects the cmdlets, which need the engine, before it runs their
/// assembly's initializer. The handler stays after Remove-Module: the assemblies cannot be unloaded, and other
/// runspaces may still use them.
/// </remarks>
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly Lazy<bool> Connection = new(Connect);

    /// <summary>Called by Import-Module.</summary>
    public void OnImport() => _ = Connection.Value;

    private static bool Connect()
    {
#if NET
        EngineContext.Install();
#else
        FrameworkResolver.Install();
#endif
        return true;
    }
}
