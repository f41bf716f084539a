using System.Text;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Simulation;

/// <summary>Writes a phantom as imzML, with its truth in two tables beside it.</summary>
internal static class PhantomFiles
{
    private const int PointsPerBatch = 1 << 22;

    public static string RegionsPath(string imzmlPath) => Path.ChangeExtension(imzmlPath, ".regions.csv");

    public static string TruthPath(string imzmlPath) => Path.ChangeExtension(imzmlPath, ".truth.csv");

    /// <summary>The files that are written beside the imzML.</summary>
    public static string[] Companions(string imzmlPath) => [IbdFile.ExpectedPath(imzmlPath), RegionsPath(imzmlPath), TruthPath(imzmlPath)];

    public static void Write(Phantom phantom, string path, bool overwrite, Work work)
    {
        WriteSpectra(phantom, path, overwrite, work);
        WriteLines(RegionsPath(path), overwrite, "x,y,region", phantom.Sites.Select((site, pixel) =>
            Invariant($"{phantom.Positions.X[pixel]},{phantom.Positions.Y[pixel]},{site.Region}")));
        WriteLines(TruthPath(path), overwrite, "mz,status,source,formula,family,height,fold_change", phantom.Ions.Select((ion, index) =>
        {
            var source = phantom.SourceOf(index);
            var height = phantom.Options.Sensitivity * source.Height * ion.Parts[0].Abundance;
            var change = Math.Pow(phantom.Options.FoldChange, source.Response);
            return Invariant($"{ion.Mz:F6},{ion.Status},{source.Name},{source.Formula},{source.Family.Name},{height:F0},{change:0.####}");
        }));
    }

    public static void WriteSpectra(Phantom phantom, string path, bool overwrite, Work work)
    {
        var (options, spectra, pixels) = (phantom.Options, new PhantomSpectra(phantom), phantom.Sites.Length);
        using var writer = new ImzmlWriter(path, overwrite, new ImzmlDescription
        {
            SpectrumType = options.SpectrumType,
            SharedMz = spectra.SharedAxis,
            Polarity = options.Polarity,
            PixelSize = options.PixelSize,
            MatrixSolution = options.Matrix,
        });
        var batch = new (double[] Mz, float[] Intensity)[Math.Clamp(PointsPerBatch / Math.Max(1, spectra.At(0).Mz.Length), 1, pixels)];
        for (var first = 0; first < pixels; first += batch.Length)
        {
            var count = Math.Min(batch.Length, pixels - first);
            work.For("Simulating spectra", count, i => batch[i] = spectra.At(first + i));
            for (var i = 0; i < count; i++)
            {
                var ownAxis = spectra.SharedAxis is null ? batch[i].Mz : [];
                writer.Add(phantom.Positions.X[first + i], phantom.Positions.Y[first + i], ownAxis, batch[i].Intensity);
            }
        }

        writer.Commit(work);
    }

    /// <summary>No cell holds a user's text or a comma, so none needs quoting.</summary>
    private static void WriteLines(string path, bool overwrite, string header, IEnumerable<string> lines) => AtomicFile.Write(path, overwrite, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        foreach (var line in lines.Prepend(header))
        {
            writer.WriteLine(line);
        }
    });
}
