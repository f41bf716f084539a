using System.Reflection;

namespace MsiPS.Loader;

internal static class ShippedFiles
{
    /// <summary>The module's folder for the running edition.</summary>
    public static string Folder { get; } = Path.GetDirectoryName(typeof(ShippedFiles).Assembly.Location)!;

    /// <summary>The file of the engine or one of its libraries, in whatever version; null for any other name.</summary>
    public static string? Dependency(AssemblyName name)
    {
        var path = Path.Combine(Folder, "Dependencies", name.Name + ".dll");
        return File.Exists(path) ? path : null;
    }
}
