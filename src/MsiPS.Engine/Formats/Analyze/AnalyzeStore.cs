using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Analyze;

/// <summary>The spectra of an .img: whole, on one axis, and row by row from the top left.</summary>
internal sealed class AnalyzeStore : SpectrumStore
{
    /// <summary>As many as an imzML may have.</summary>
    private const int MostPixels = 20_000_000;

    /// <summary>The header counts channels in 16 bits, and so starts again from zero here.</summary>
    private const int ChannelWrap = 1 << 16;

    /// <summary>No subtracted baseline reaches halfway down an int16, but a count that overflowed it does.</summary>
    private const int LowestPlausible = short.MinValue / 2;

    private readonly Work work;
    private readonly AnalyzeHeader header;
    private readonly double[] mz;
    private readonly PositionalFile spectra;

    public AnalyzeStore(AnalyzeFiles files, bool salvage, Work work)
    {
        this.work = work;
        header = AnalyzeHeader.Read(files.MainPath);
        if (files.MissingFile is { } missing)
        {
            throw Incomplete($"'{files.MainPath}' needs '{missing}', which is not there. Keep all three together.");
        }

        var pixelCount = CountWholePixels(files, salvage);
        if (header.Type != AnalyzeType.Int16)
        {
            work.Warn(
                "NumberTypeUnverified",
                $"'{files.MainPath}' has intensities of type {header.Type}. They are read as described, but only "
                + "Int16 has been verified on a real file: compare a spectrum with the program that wrote it.");
        }

        mz = ReadAxis(files.AxisPath);
        List = new SpectrumList
        {
            Path = files.MainPath,
            Name = files.Name,
            Spectra = [.. Enumerable.Range(0, pixelCount).Select(FactsOf)],
            IsContinuous = true,
        };
        spectra = new PositionalFile(InputFile.OpenUnlocked(files.SpectraPath));
    }

    public override SpectrumList List { get; }

    private int SpectrumBytes => header.ChannelCount * header.ValueBytes;

    public override SpectrumReader NewReader() => new Reader(this);

    public override double[]? SharedMz(int[] chosen) => [.. mz];

    public override void Dispose() => spectra.Dispose();

    private static MsiException Incomplete(string message) => new("AnalyzeIncomplete", ErrorKind.InvalidData, message);

    /// <summary>The header decides: a file that was written over a longer one keeps that one's end.</summary>
    private int CountWholePixels(AnalyzeFiles files, bool salvage)
    {
        var storedChannels = new FileInfo(files.AxisPath).Length / sizeof(float);
        var storedBytes = new FileInfo(files.SpectraPath).Length;
        var whole = Math.Min(header.PixelCount, storedBytes / SpectrumBytes);
        if (storedChannels < header.ChannelCount || whole == 0 || (whole < header.PixelCount && !salvage))
        {
            throw Incomplete(
                $"The .t2m or the .img of '{files.MainPath}' is shorter than its header needs. "
                + "Copy it again, or read the whole spectra of a short .img with -Salvage.");
        }

        if (whole > MostPixels || (storedChannels > ChannelWrap && storedChannels % ChannelWrap == header.ChannelCount))
        {
            throw new MsiException(
                "AnalyzeUnverified",
                ErrorKind.LimitsExceeded,
                $"'{files.MainPath}' has more channels than its header can count, or more than "
                + $"{Prose.Count(MostPixels, "pixel")}. Export the data as imzML.");
        }

        if (whole < header.PixelCount)
        {
            work.Warn(
                "SpectraSalvaged",
                $"'{files.SpectraPath}' is cut short. "
                + Invariant($"Only {whole:N0} of its {header.PixelCount:N0} spectra are read."));
        }
        else if (storedChannels > header.ChannelCount || storedBytes > whole * SpectrumBytes)
        {
            work.Warn(
                "BytesLeftOver",
                $"The .t2m or the .img of '{files.MainPath}' is longer than the {Prose.Count(whole, "pixel")} of "
                + $"{Prose.Count(header.ChannelCount, "channel")} in its header, and the rest is not read. "
                + "That is harmless if it was written over a longer file; else check that the three belong together.");
        }

        return (int)whole;
    }

    private double[] ReadAxis(string path)
    {
        var stored = new float[header.ChannelCount];
        using var file = new PositionalFile(InputFile.OpenUnlocked(path));
        file.Read(0, MemoryMarshal.AsBytes(stored.AsSpan()));
        return Array.ConvertAll(stored, value => (double)value);
    }

    private SpectrumFacts FactsOf(int pixel) => new()
    {
        X = 1 + (pixel % header.Width),
        Y = 1 + (pixel / header.Width),
        Type = SpectrumType.Profile,
        MsLevel = 1,
        PointCount = header.ChannelCount,
    };

    private sealed class Reader(AnalyzeStore store) : SpectrumReader
    {
        private readonly byte[] bytes = new byte[store.SpectrumBytes];
        private readonly double[] intensity = new double[store.mz.Length];

        [MethodImpl(Jit.Optimized)]
        public override StoredPoints<double> Read(int spectrum)
        {
            store.spectra.Read((long)spectrum * bytes.Length, bytes);
            var type = store.header.Type;
            for (var channel = 0; channel < intensity.Length; channel++)
            {
                intensity[channel] = type switch
                {
                    AnalyzeType.UInt8 => bytes[channel],
                    AnalyzeType.Int16 => BitConverter.ToInt16(bytes, channel * sizeof(short)),
                    AnalyzeType.Int32 => BitConverter.ToInt32(bytes, channel * sizeof(int)),
                    AnalyzeType.Float32 => BitConverter.ToSingle(bytes, channel * sizeof(float)),
                    _ => BitConverter.ToDouble(bytes, channel * sizeof(double)),
                };
            }

            if (type == AnalyzeType.Int16 && intensity.Min() < LowestPlausible)
            {
                store.work.Warn(
                    "IntensityOverflowed",
                    $"'{store.List.Path}' has intensities far below zero, as when peaks exceed the 32,767 of its type. "
                    + "Its strongest peaks are then wrong: export the data as imzML.");
            }

            return new(store.mz, intensity);
        }
    }
}
