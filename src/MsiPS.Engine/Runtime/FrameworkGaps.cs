#if NETFRAMEWORK
namespace MsiPS.Engine.Runtime;

/// <summary>The members of current .NET that neither .NET Framework 4.7.2 nor the package Polyfill has.</summary>
internal static class FrameworkGaps
{
    extension(double)
    {
        public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);
    }

    extension(float)
    {
        public static bool IsFinite(float value) => !float.IsNaN(value) && !float.IsInfinity(value);
    }

    extension(Array)
    {
        public static void Fill<T>(T[] array, T value) => array.AsSpan().Fill(value);

        public static void Clear(Array array) => Array.Clear(array, 0, array.Length);
    }
}
#endif
