using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Flex;

/// <summary>The spectra of a flex run. A fid is open only while it is read.</summary>
internal sealed class FlexStore : SpectrumStore
{
    /// <summary>Neighbours with the same m/z share one axis object.</summary>
    private readonly FlexSpectrum[] spectra;

    public FlexStore(FlexRun run, bool salvage, Work work)
    {
        spectra = ReadWhole(run, salvage, work);
        for (var i = 1; i < spectra.Length; i++)
        {
            if (spectra[i].Axis.IsSameAs(spectra[i - 1].Axis))
            {
                spectra[i] = spectra[i] with { Axis = spectra[i - 1].Axis };
            }
        }

        var isImage = spectra[0].Folder.Position is not null;
        if (isImage)
        {
            work.Warn(
                "FlexPositionsUnverified",
                $"The positions of '{run.MainPath}' come from folder names such as {spectra[0].Folder.SpotName}. "
                + "No real image has verified that: compare an ion image with flexImaging once.");
        }

        var first = AcquFile.Read(spectra[0].Folder.Acqu);
        List = new SpectrumList
        {
            Path = run.MainPath,
            Name = run.Name,
            Spectra = [.. spectra.Select(FactsOf)],
            RegionNumbers = isImage ? Array.ConvertAll(spectra, spectrum => spectrum.Folder.AreaNumber!.Value) : null,
            HasPositions = isImage,
            IsTypeCertain = true,
            IsContinuous = Array.TrueForAll(spectra, spectrum => ReferenceEquals(spectrum.Axis, spectra[0].Axis)),
            Software = first.Text("$FCVer") is { Length: > 0 } software ? software : null,
            Instrument = first.Text("$INSTRUM") is { Length: > 0 } instrument ? instrument : null,
        };
    }

    public override SpectrumList List { get; }

    public override SpectrumReader NewReader() => new Reader(spectra);

    public override double[]? SharedMz(int[] chosen)
    {
        var axis = spectra[chosen[0]].Axis;
        if (!Array.TrueForAll(chosen, index => spectra[index].Axis.IsSameAs(axis)))
        {
            return null;
        }

        var mz = new double[axis.PointCount];
        axis.WriteTo(mz);
        return mz;
    }

    public override void Dispose()
    {
    }

    private static FlexSpectrum[] ReadWhole(FlexRun run, bool salvage, Work work)
    {
        var folders = run.Spectra(work);
        var read = new FlexSpectrum?[folders.Count];
        work.For("Reading parameters", read.Length, i => read[i] = FlexSpectrum.Read(folders[i], work));
        FlexSpectrum[] whole = [.. read.OfType<FlexSpectrum>()];
        if (whole.Length == 0 || (whole.Length < read.Length && !salvage))
        {
            var broken = folders.Where((_, i) => read[i] is null).Select(folder => folder.Path);
            throw new MsiException(
                "FlexRunIncomplete",
                ErrorKind.InvalidData,
                $"In '{run.MainPath}', an acqu or a fid is missing or cut short: {Prose.Quoted(broken, most: 3)}. "
                + "Wait until the run has ended, copy it again, or read the whole spectra with -Salvage.");
        }

        if (whole.Length < read.Length)
        {
            work.Warn(
                "SpectraSalvaged",
                $"'{run.MainPath}' is incomplete. "
                + Invariant($"Only {whole.Length:N0} of its {read.Length:N0} spectra are read."));
        }

        return whole;
    }

    private static SpectrumFacts FactsOf(FlexSpectrum spectrum, int index)
    {
        var (x, y) = spectrum.Folder.Position ?? (index + 1, 1);
        return new SpectrumFacts
        {
            X = x,
            Y = y,
            Polarity = spectrum.Polarity,
            Type = SpectrumType.Profile,
            MsLevel = 1,
            PointCount = spectrum.Axis.PointCount,
        };
    }

    private sealed class Reader(FlexSpectrum[] spectra) : SpectrumReader
    {
        private int[] counts = [];
        private double[] intensities = [];
        private double[] mz = [];
        private FlexAxis? axisInMz;

        [MethodImpl(Jit.Optimized)]
        public override StoredPoints<double> Read(int spectrum)
        {
            var (folder, axis, _, isBigEndian) = spectra[spectrum];
            var stored = Buffers.Sized(ref counts, axis.PointCount);
            using (var fid = new PositionalFile(InputFile.OpenUnlocked(folder.Fid)))
            {
                fid.Read(0, MemoryMarshal.AsBytes(stored));
            }

            var intensity = Buffers.Sized(ref intensities, stored.Length);
            for (var point = 0; point < stored.Length; point++)
            {
                intensity[point] = isBigEndian ? BinaryPrimitives.ReverseEndianness(stored[point]) : stored[point];
            }

            if (!ReferenceEquals(axisInMz, axis))
            {
                axis.WriteTo(Buffers.Sized(ref mz, stored.Length));
                axisInMz = axis;
            }

            return new(mz.AsSpan(0, stored.Length), intensity);
        }
    }
}
