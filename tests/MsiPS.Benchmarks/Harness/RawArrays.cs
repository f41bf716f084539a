using System.Runtime.InteropServices;

namespace MsiPS.Benchmarks.Harness;

/// <summary>Passes numbers to and from a peer as bare little-endian arrays, which numpy.fromfile reads.</summary>
internal static class RawArrays
{
    public static void Write<T>(string path, params IEnumerable<T[]> rows)
        where T : struct
    {
        using var file = File.Create(path);
        foreach (var row in rows)
        {
            file.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }
    }

    /// <summary>Float32, ions × pixels.</summary>
    public static void Write(string path, PeakMatrix matrix) =>
        Write(path, Enumerable.Range(0, matrix.IonCount).Select(matrix.GetIonIntensities));

    public static T[] Read<T>(string path)
        where T : struct => MemoryMarshal.Cast<byte, T>(File.ReadAllBytes(path)).ToArray();
}
