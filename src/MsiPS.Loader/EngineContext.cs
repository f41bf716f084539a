#if NET
using System.Reflection;
using System.Runtime.Loader;

namespace MsiPS.Loader;

/// <summary>
/// Holds the engine and its libraries. What is not in their folder, such as the model, comes from the default context.
/// </summary>
internal sealed class EngineContext() : AssemblyLoadContext("MsiPS")
{
    public static void Install()
    {
        var context = new EngineContext();
        Default.Resolving += (_, name) => name.Name == "MsiPS.Engine" ? context.LoadFromAssemblyName(name) : null;
    }

    protected override Assembly? Load(AssemblyName name) =>
        ShippedFiles.Dependency(name) is { } path ? LoadFromAssemblyPath(path) : null;
}
#endif
