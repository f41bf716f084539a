using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>The spectra of an ibd that is open already. Disposing of the store closes it.</summary>
internal sealed class ImzmlStore(IbdFile ibd, bool salvage, Work work) : SpectrumStore
{
    public override SpectrumList List { get; } = ibd.Header.ToList();

    public override int[] Readable { get; } = ibd.WholeSpectra(salvage, work);

    public override SummedCentroids? SummedCentroids => Header.SummedCentroids;

    private ImzmlHeader Header => ibd.Header;

    public override SpectrumReader NewReader() => new Reader(ibd);

    public override double[]? SharedMz(int[] spectra)
    {
        if (Header.SharesAxis(spectra))
        {
            var first = Header.Spectra[spectra[0]];
            return new ArrayReader(ibd).ReadCopy(first, first.Mz);
        }

        if (Header.SaysContinuous)
        {
            work.Warn(
                "NotContinuous",
                $"'{List.Path}' says that its spectra share one m/z axis, but they do not. Each is read with its own.");
        }

        return null;
    }

    public override ExportedMatrix? ReadExportedMatrix()
    {
        if (!Header.IsPeakMatrix)
        {
            return null;
        }

        var matrix = ExportFacts.Read(Header.ProvenanceFacts, List.Path, work);

        // Centroids have no scans to count.
        var isInScans = Header.Tolerance?.Unit == ToleranceUnit.Scans;
        return matrix with { Tolerance = isInScans ? null : Header.Tolerance, Facts = [.. Header.ProvenanceFacts] };
    }

    public override MsiException Exceeded(string excess, long limit) => ImzmlLimits.Exceeded(List.Path, excess, limit);

    public override void Dispose() => ibd.Dispose();

    private sealed class Reader(IbdFile ibd) : SpectrumReader
    {
        private readonly ArrayReader arrays = new(ibd);
        private double[] mzBuffer = [];
        private double[] doubleBuffer = [];
        private float[] singleBuffer = [];

        public override StoredPoints<double> Read(int spectrum)
        {
            var stored = ibd.Header.Spectra[spectrum];
            var intensity = Buffers.Sized(ref doubleBuffer, stored.Mz.Count);
            arrays.Read(stored, stored.Intensity, intensity);
            return new(ReadMz(stored), intensity);
        }

        /// <summary>Intensities that are stored as float32 go from the file into the buffer with no copy.</summary>
        public override StoredPoints<float> ReadSingle(int spectrum, bool needsMz)
        {
            var stored = ibd.Header.Spectra[spectrum];
            var intensity = Buffers.Sized(ref singleBuffer, stored.Mz.Count);
            arrays.Read(stored, stored.Intensity, intensity);
            return new(needsMz ? ReadMz(stored) : [], intensity);
        }

        private Span<double> ReadMz(StoredSpectrum stored)
        {
            var mz = Buffers.Sized(ref mzBuffer, stored.Mz.Count);
            arrays.Read(stored, stored.Mz, mz);
            return mz;
        }
    }
}
