namespace MsiPS.FrameworkHost;

/// <summary>
/// A matrix as text that a test can compare, written without the engine's writers. Each line has an ion's m/z and the
/// bytes of its intensities in Base64, so that a difference in the last bit shows.
/// </summary>
internal static class ValueListing
{
    public static void Write(string folder, string name, PeakMatrix matrix)
    {
        Directory.CreateDirectory(folder);
        using var writer = File.CreateText(Path.Combine(folder, name + ".txt"));
        var bytes = new byte[sizeof(float) * matrix.PixelCount];
        for (var ion = 0; ion < matrix.IonCount; ion++)
        {
            Buffer.BlockCopy(matrix.GetIonIntensities(ion), 0, bytes, 0, bytes.Length);
            writer.WriteLine(FormattableString.Invariant($"{matrix.Mz[ion]:F4} {Convert.ToBase64String(bytes)}"));
        }
    }
}
