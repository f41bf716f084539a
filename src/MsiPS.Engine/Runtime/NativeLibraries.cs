using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace MsiPS.Engine.Runtime;

/// <summary>Native libraries by their full paths, on both runtimes.</summary>
internal static class NativeLibraries
{
    /// <summary>Loads a file, and makes it the one that an assembly's imports get. Once for each assembly.</summary>
    /// <exception cref="DllNotFoundException">The file, or one that it needs, is missing or unusable.</exception>
    public static void Bind(Assembly importer, string path)
    {
#if NET
        var handle = NativeLibrary.Load(path);
        NativeLibrary.SetDllImportResolver(importer, (name, _, _) => IsNameOf(path, name) ? handle : IntPtr.Zero);
#else
        // Windows answers an import by name with a library of that name that is already loaded, before it looks
        // in System32.
        const int withAlteredSearchPath = 8;
        if (LoadLibraryEx(path, IntPtr.Zero, withAlteredSearchPath) == IntPtr.Zero)
        {
            var reason = new System.ComponentModel.Win32Exception().Message;
            throw new DllNotFoundException($"{reason} (for {importer.GetName().Name})");
        }
#endif
    }

    /// <summary>Sets an environment variable where native code reads it, and says whether that worked.</summary>
    public static bool SetVariable(string name, string value)
    {
        Environment.SetEnvironmentVariable(name, value);
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
        {
            return true;
        }

        // Outside Windows, .NET changes only a copy of its own.
        return SetEnvironment(ZeroTerminated(name), ZeroTerminated(value), overwrite: 1) == 0;
    }

    private static byte[] ZeroTerminated(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);

#if NET
    private static bool IsNameOf(string path, string importName)
    {
        // On Unix the file's name has "lib" before the import's.
        var fileStem = Path.GetFileNameWithoutExtension(path);
        return fileStem.EndsWith(Path.GetFileNameWithoutExtension(importName), StringComparison.OrdinalIgnoreCase);
    }
#else
    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern IntPtr LoadLibraryEx(string path, IntPtr reserved, int flags);
#endif
}
