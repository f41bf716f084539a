using System.Text;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Simulation;

/// <summary>Writes a phantom as imzML, with its truth in two tables beside it.</summary>
internal static class PhantomFiles
{
    /// <summary>Threads draw a batch of spectra before it is written in order. This keeps it to 50 MB.</summary>
    private const int PointsPerBatch = 1 << 22;

    /// <summary>The files that are written beside the imzML.</summary>
    public static string[] Companions(string imzmlPath) =>
        [IbdPaths.Expected(imzmlPath), RegionsPath(imzmlPath), TruthPath(imzmlPath)];

    public static void Write(Phantom phantom, string path, bool overwrite, Work work)
    {
        WriteSpectra(phantom, path, overwrite, work);
        WriteLines(RegionsPath(path), overwrite, RegionLines(phantom));
        WriteLines(TruthPath(path), overwrite, TruthLines(phantom));
    }

    public static void WriteSpectra(Phantom phantom, string path, bool overwrite, Work work)
    {
        var options = phantom.Options;
        var spectra = new PhantomSpectra(phantom);
        using var writer = new ImzmlWriter(path, overwrite, new ImzmlDescription
        {
            SpectrumType = options.SpectrumType,
            SharedMz = spectra.SharedAxis,
            Polarity = options.Polarity,
            PixelSize = options.PixelSize,
            MatrixSolution = options.Matrix,
        });

        var pixels = phantom.Sites.Length;
        var pointsPerSpectrum = Math.Max(1, spectra.At(0).Mz.Length);
        var batch = new (double[] Mz, float[] Intensity)[Math.Clamp(PointsPerBatch / pointsPerSpectrum, 1, pixels)];
        for (var first = 0; first < pixels; first += batch.Length)
        {
            var count = Math.Min(batch.Length, pixels - first);
            work.For("Simulating spectra", count, i => batch[i] = spectra.At(first + i));
            for (var i = 0; i < count; i++)
            {
                var pixel = first + i;
                var ownAxis = spectra.SharedAxis is null ? batch[i].Mz : [];
                writer.Add(phantom.Positions.X[pixel], phantom.Positions.Y[pixel], ownAxis, batch[i].Intensity);
            }
        }

        writer.Commit(work);
    }

    private static string RegionsPath(string imzmlPath) => Path.ChangeExtension(imzmlPath, ".regions.csv");

    private static string TruthPath(string imzmlPath) => Path.ChangeExtension(imzmlPath, ".truth.csv");

    private static IEnumerable<string> RegionLines(Phantom phantom)
    {
        yield return "x,y,region";
        var positions = phantom.Positions;
        for (var pixel = 0; pixel < phantom.Sites.Length; pixel++)
        {
            yield return Invariant($"{positions.X[pixel]},{positions.Y[pixel]},{phantom.Sites[pixel].Region}");
        }
    }

    private static IEnumerable<string> TruthLines(Phantom phantom)
    {
        yield return "mz,status,source,formula,family,height,fold_change";
        for (var index = 0; index < phantom.Ions.Length; index++)
        {
            var ion = phantom.Ions[index];
            var source = phantom.SourceOf(index);
            var height = phantom.Options.Sensitivity * source.Height * ion.Parts[0].Abundance;
            var change = source.ChangeByTreatment(phantom.Options.FoldChange);
            yield return Invariant($"{ion.Mz:F6},{ion.Status},{source.Name},{source.Formula},{source.Family.Name},")
                + Invariant($"{height:F0},{change:0.####}");
        }
    }

    /// <summary>No cell holds a user's text or a comma, so none needs quoting.</summary>
    private static void WriteLines(string path, bool overwrite, IEnumerable<string> lines)
    {
        AtomicFile.Write(path, overwrite, stream =>
        {
            var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            using var writer = new StreamWriter(stream, utf8, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
            foreach (var line in lines)
            {
                writer.WriteLine(line);
            }
        });
    }
}
