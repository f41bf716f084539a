using System.Globalization;
using System.Runtime.Serialization;
using System.Security.Cryptography;
using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>
/// What tells one state of a file from another without reading 100 GB: its size, its time, and a hash of both its ends.
/// </summary>
[DataContract]
internal sealed record Fingerprint
{
    /// <summary>Quick to read even over a network. Changing it makes every batch redo its finished work.</summary>
    private const int EndBytes = 1 << 16;

    // Each sample costs a disk one seek, on every run.
    private const int SampleCount = 32;
    private const int SampleBytes = 4096;

    [DataMember(Name = "bytes", Order = 1, IsRequired = true)]
    public long Bytes { get; init; }

    /// <summary>To the millisecond, which every file server keeps.</summary>
    [DataMember(Name = "modified", Order = 2, IsRequired = true)]
    public string Modified { get; init; } = "";

    [DataMember(Name = "endsSha256", Order = 3, IsRequired = true)]
    public string EndsSha256 { get; init; } = "";

    /// <summary>Fails with an <see cref="IOException"/> while another program holds the file for itself.</summary>
    public static Fingerprint Take(string path)
    {
        using var file = PositionalFile.OpenRead(path);
        var length = file.Length;
        var count = (int)Math.Min(length, EndBytes);
        var ends = new byte[2 * count];
        file.Read(0, ends.AsSpan(0, count));
        file.Read(length - count, ends.AsSpan(count));

        return new Fingerprint
        {
            Bytes = length,
            Modified = ModifiedTime(path),
            EndsSha256 = Hash(ends),
        };
    }

    public static string Timestamp(DateTime utc) => Invariant($"{utc:yyyy-MM-ddTHH:mm:ss.fff}Z");

    /// <summary>Null for any other text.</summary>
    public static DateTime? ParseTimestamp(string? text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var utc)
            ? utc
            : null;

    /// <summary>Whether a file still has this size and time. It is not opened.</summary>
    public bool LooksLike(string path) =>
        new FileInfo(path) is { Exists: true } file && file.Length == Bytes && ModifiedTime(path) == Modified;

    public static string HashOfFile(string path)
    {
        using var sha256 = SHA256.Create();
        using var file = InputFile.Open(path, EndBytes);
        return Convert.ToHexString(sha256.ComputeHash(file)).ToLowerInvariant();
    }

    /// <summary>Of pages spread evenly over a file, which show a repair of any thirtieth of it.</summary>
    public static string HashOfSamples(string path)
    {
        using var file = PositionalFile.OpenRead(path);
        var pageBytes = (int)Math.Min(file.Length, SampleBytes);
        var pages = new byte[SampleCount * pageBytes];
        for (var page = 0; page < SampleCount; page++)
        {
            var offset = (file.Length - pageBytes) / (SampleCount + 1) * (page + 1);
            file.Read(offset, pages.AsSpan(page * pageBytes, pageBytes));
        }

        return Hash(pages);
    }

    public static string HashOfText(string text) => Hash(Encoding.UTF8.GetBytes(text));

    public static string ShortHash(string text, int digits) => HashOfText(text).Substring(0, digits);

    private static string ModifiedTime(string path) => Timestamp(File.GetLastWriteTimeUtc(path));

    private static string Hash(byte[] bytes)
    {
        using var sha256 = SHA256.Create();
        return Convert.ToHexString(sha256.ComputeHash(bytes)).ToLowerInvariant();
    }
}
