using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Runtime;

internal static class Jit
{
    /// <summary>
    /// AggressiveOptimization, which .NET Framework lacks by name and ignores. A hot loop often runs only once in its
    /// process, and so cannot wait to be compiled a second time.
    /// </summary>
    public const MethodImplOptions Optimized = (MethodImplOptions)512;
}
