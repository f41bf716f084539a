using System.Management.Automation;
using System.Reflection;
#if NET
using System.Runtime.Loader;
#endif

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
    private static readonly string EditionFolder = Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!;
    private static readonly Lazy<bool> Connection = new(Connect);

    /// <summary>Called by Import-Module.</summary>
    public void OnImport() => _ = Connection.Value;

    private static string? ShippedFile(AssemblyName name)
    {
        var path = Path.Combine(EditionFolder, "Dependencies", name.Name + ".dll");
        return File.Exists(path) ? path : null;
    }

#if NET
    private static bool Connect()
    {
        var context = new EngineContext();
        AssemblyLoadContext.Default.Resolving += (_, name) =>
            name.Name == "MsiPS.Engine" ? context.LoadFromAssemblyName(name) : null;
        return true;
    }

    /// <summary>
    /// Holds the engine and its libraries. What is not in their folder, such as the model, comes from the default
    /// context.
    /// </summary>
    private sealed class EngineContext() : AssemblyLoadContext("MsiPS")
    {
        protected override Assembly? Load(AssemblyName name) =>
            ShippedFile(name) is { } path ? LoadFromAssemblyPath(path) : null;
    }
#else
    private static bool Connect()
    {
        AppDomain.CurrentDomain.AssemblyResolve += Resolve;
        return true;
    }

    /// <summary>
    /// Windows PowerShell has no binding redirects, so a library that asks for an older version of a shipped assembly
    /// gets the shipped one. Requests from other modules, and for newer versions, are left to other handlers.
    /// </summary>
    private static Assembly? Resolve(object sender, ResolveEventArgs request)
    {
        var name = new AssemblyName(request.Name);
        if (request.RequestingAssembly is { } requester && !IsOurs(requester))
        {
            return null;
        }

        if (name.Name == "MsiPS.Model")
        {
            return Assembly.LoadFrom(Path.Combine(EditionFolder, "MsiPS.Model.dll"));
        }

        if (ShippedFile(name) is not { } path)
        {
            return null;
        }

        var asksForNewer = name.Version > AssemblyName.GetAssemblyName(path).Version;
        return asksForNewer ? null : Assembly.LoadFrom(path);
    }

    /// <summary>
    /// Goes by name, since the runtime may have bound one of our libraries to an identical copy that another module
    /// loaded.
    /// </summary>
    private static bool IsOurs(Assembly assembly)
    {
        var name = assembly.GetName();
        return name.Name == "MsiPS" || ShippedFile(name) is not null;
    }
#endif
}
