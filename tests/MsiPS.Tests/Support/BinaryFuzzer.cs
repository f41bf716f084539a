using System.Buffers.Binary;
using System.Diagnostics;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Support;

/// <summary>
/// A seeded mutation fuzzer for formats that go by offsets. It changes bytes in place, so that what follows is still
/// reached, and fails a parser that takes long or much memory over a small input.
/// </summary>
internal static class BinaryFuzzer
{
    private const long MostAllocatedBytes = 400_000_000;
    private const double MostSeconds = 20;

    private static readonly uint[] Lengths = [0, 1, 7, 8, 0xFF, 0xFFFF, 0x10000, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF];

    /// <param name="sample">It must itself parse.</param>
    /// <param name="stride">Half of the changes fall on the headers of the pages or blocks of this size.</param>
    /// <param name="parse">On the calling thread alone.</param>
    public static void Run(byte[] sample, int stride, Action<byte[]> parse)
    {
        parse(sample);
        var refused = 0;
        var mostBytes = 0L;
        var mostSeconds = 0.0;
        for (var number = 0; number < Fuzzer.Cases; number++)
        {
            var bytes = Mutate(sample, stride, new SeededRandom(number));
            var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
            var watch = Stopwatch.StartNew();
            var failure = Record.Exception(() => parse(bytes));
            Assert.True(failure is null or MsiException, $"Case {number} gave {failure}");

            refused += failure is null ? 0 : 1;
            mostBytes = Math.Max(mostBytes, GC.GetAllocatedBytesForCurrentThread() - allocatedBefore);
            mostSeconds = Math.Max(mostSeconds, watch.Elapsed.TotalSeconds);
            Assert.True(mostBytes < MostAllocatedBytes, $"Case {number} allocated {mostBytes:N0} bytes.");
            Assert.True(mostSeconds < MostSeconds, $"Case {number} took {mostSeconds:F0} s.");
        }

        Assert.InRange(refused, 1, Fuzzer.Cases - 1);
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{Fuzzer.Cases} cases, {refused} refusals; at most {mostBytes / 1e6:F1} MB and {mostSeconds:F2} s.");
    }

    private static byte[] Mutate(byte[] sample, int stride, SeededRandom random)
    {
        const int headerBytes = 24;
        var bytes = (byte[])sample.Clone();
        var strides = bytes.Length / stride;
        for (var changes = 1 + random.Next(3); changes > 0; changes--)
        {
            var inHeader = (stride * random.Next(strides)) + random.Next(headerBytes);
            var at = Math.Min(random.Next(2) == 0 ? inHeader : random.Next(bytes.Length), bytes.Length - sizeof(uint));
            var word = bytes.AsSpan(at, sizeof(uint));
            switch (random.Next(6))
            {
                case 0: word[0] ^= (byte)(1 << random.Next(8)); break;
                case 1: word[0] = (byte)random.Next(256); break;
                case 2: BinaryPrimitives.WriteUInt32LittleEndian(word, Lengths[random.Next(Lengths.Length)]); break;
                case 3: BinaryPrimitives.WriteInt32BigEndian(word, random.Next(strides + 2)); break;
                case 4: sample.AsSpan(random.Next(sample.Length - sizeof(uint)), sizeof(uint)).CopyTo(word); break;
                default: word[0] = (byte)random.Next(strides + 2); break;
            }
        }

        return random.Next(20) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }
}
