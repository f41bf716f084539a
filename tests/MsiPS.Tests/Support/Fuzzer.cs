using System.Globalization;
using System.Text;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Support;

/// <summary>
/// A seeded mutation fuzzer. A parser passes if every damaged input gives a result or one of our own errors.
/// </summary>
internal static class Fuzzer
{
    private static readonly string[] Numbers =
    [
        "0", "-1", "1", "NA", "NaN", "", "1e400", "1e-400", "0.5", "1,5",
        "65536", "2147483647", "-2147483648", "4294967296", "9223372036854775807",
    ];

    private static readonly string[] Marks =
        ["<", ">", "/", "\"", "'", "&", ",", ";", "\t", "\n", "\r", " ", "\0", "#", "=", "{", "]", "\uFEFF", "é"];

    /// <summary>The environment variable MSIPS_FUZZ_CASES sets a longer run.</summary>
    public static int Cases { get; } = Environment.GetEnvironmentVariable("MSIPS_FUZZ_CASES") is { Length: > 0 } text
        ? int.Parse(text, CultureInfo.InvariantCulture)
        : 400;

    /// <summary>
    /// Parses mutations of the samples, each of which must itself parse. A failure names its case, which is also its
    /// seed.
    /// </summary>
    public static void Run(IReadOnlyList<byte[]> samples, Action<byte[]> parse)
    {
        Assert.All(samples, parse);
        var refused = 0;
        for (var number = 0; number < Cases; number++)
        {
            try
            {
                parse(Mutate(samples[number % samples.Count], new SeededRandom(number)));
            }
            catch (MsiException)
            {
                refused++;
            }
            catch (Exception failure)
            {
                Assert.Fail($"Case {number} gave {failure}");
            }
        }

        Assert.True(refused > 0, "No mutation was refused, so none reached the parser.");
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{Cases} cases: {Cases - refused} results, {refused} refusals.");
    }

    /// <summary>A copy with one to three changes.</summary>
    public static byte[] Mutate(byte[] sample, SeededRandom random)
    {
        var bytes = sample.ToList();
        for (var changes = 1 + random.Next(3); changes > 0 && bytes.Count > 0; changes--)
        {
            Change(bytes, random);
        }

        return [.. bytes];
    }

    private static void Change(List<byte> bytes, SeededRandom random)
    {
        var at = random.Next(bytes.Count);
        var length = Math.Min(1 + random.Next(1 << random.Next(8)), bytes.Count - at);
        var lineStart = StartOfLine(bytes, at);
        var lineEnd = bytes.IndexOf((byte)'\n', at) + 1;
        var lineLength = Math.Max(0, lineEnd - lineStart);
        switch (random.Next(12))
        {
            case 0:
                bytes[at] ^= (byte)(1 << random.Next(8));
                break;
            case 1:
                bytes[at] = (byte)(random.Next(2) == 0 ? 0xFF : random.Next(256));
                break;
            case 2:
                bytes.RemoveRange(at, length);
                break;
            case 3:
                bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                break;
            case 4:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
            case 5:
                bytes.InsertRange(at, Encoding.UTF8.GetBytes(Marks[random.Next(Marks.Length)]));
                break;
            case 6:
                bytes.RemoveRange(lineStart, lineLength);
                break;
            case 7:
                bytes.InsertRange(StartOfLine(bytes, random.Next(bytes.Count)), bytes.GetRange(lineStart, lineLength));
                break;
            default:
                ReplaceNumber(bytes, at, Numbers[random.Next(Numbers.Length)]);
                break;
        }
    }

    private static int StartOfLine(List<byte> bytes, int at) => bytes.LastIndexOf((byte)'\n', at) + 1;

    private static void ReplaceNumber(List<byte> bytes, int from, string text)
    {
        var start = bytes.FindIndex(from, each => char.IsAsciiDigit((char)each));
        if (start >= 0)
        {
            var end = bytes.FindIndex(start, each => !char.IsAsciiDigit((char)each));
            bytes.RemoveRange(start, (end < 0 ? bytes.Count : end) - start);
            bytes.InsertRange(start, Encoding.ASCII.GetBytes(text));
        }
    }
}
