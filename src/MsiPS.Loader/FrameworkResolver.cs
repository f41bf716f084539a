#if NETFRAMEWORK
using System.Reflection;

namespace MsiPS.Loader;

/// <summary>
/// Windows PowerShell has no binding redirects, so a library that asks for an older version of a shipped assembly gets
/// the shipped one from here.
/// </summary>
/// <remarks>
/// Our libraries ask for four versions of System.Memory, and pass its types to each other, so all must get one copy.
/// The runtime takes the first handler's answer, and many modules' handlers answer everyone with a copy of their own.
/// Requests from our assemblies are therefore answered ahead of those handlers, and nobody else's are.
/// </remarks>
internal static class FrameworkResolver
{
    public static void Install()
    {
        AddFirst((_, request) => IsOurs(request.RequestingAssembly) ? Serve(request.Name) : null);

        // The runtime does not always say who asks. Such a request may be another module's, so it gets its turn first.
        AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
            request.RequestingAssembly is null ? Serve(request.Name) : null;
    }

    /// <summary>
    /// An event can only be added to, so its handlers are reordered in its field. Where that is not found, the handler
    /// stays last.
    /// </summary>
    private static void AddFirst(ResolveEventHandler handler)
    {
        var domain = AppDomain.CurrentDomain;
        domain.AssemblyResolve += handler;

        // The runtime's own add and remove lock the same object.
        lock (domain)
        {
            foreach (var field in typeof(AppDomain).GetFields(BindingFlags.Instance | BindingFlags.NonPublic))
            {
                var handlers = field.FieldType == typeof(ResolveEventHandler) ? (Delegate)field.GetValue(domain) : null;
                if (handlers?.GetInvocationList().Contains(handler) == true)
                {
                    field.SetValue(domain, Delegate.Combine(handler, Delegate.Remove(handlers, handler)));
                }
            }
        }
    }

    /// <summary>A request for a newer version than the shipped one is left to other handlers.</summary>
    private static Assembly? Serve(string fullName)
    {
        var name = new AssemblyName(fullName);
        if (name.Name == "MsiPS.Model")
        {
            return Assembly.LoadFrom(Path.Combine(ShippedFiles.Folder, "MsiPS.Model.dll"));
        }

        if (ShippedFiles.Dependency(name) is not { } path)
        {
            return null;
        }

        var asksForNewer = name.Version > AssemblyName.GetAssemblyName(path).Version;
        return asksForNewer ? null : Assembly.LoadFrom(path);
    }

    /// <summary>
    /// Goes by name and version, not by folder, since the runtime may have bound one of our libraries to an identical
    /// copy that another module loaded.
    /// </summary>
    private static bool IsOurs(Assembly? requester)
    {
        if (requester?.GetName() is not { } name)
        {
            return false;
        }

        if (name.Name == "MsiPS")
        {
            return true;
        }

        return ShippedFiles.Dependency(name) is { } path && AssemblyName.GetAssemblyName(path).Version == name.Version;
    }
}
#endif
