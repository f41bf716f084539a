using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Npz;
using MsiPS.Engine.Import;
using MsiPS.Engine.KeyIons;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Reports;
using MsiPS.Engine.Runtime;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Tables.Regions;
using MsiPS.Engine.Transforms;

namespace MsiPS.FrameworkHost;

/// <summary>The calls that the cmdlets make for the main job. It prints the key ions.</summary>
internal static class MainJob
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run(string data, string destination)
    {
        var work = new Work();
        var regions = RegionFileReader.Read(Path.Combine(data, "regions.csv"), new(), TableOptions.From(null, null), work);
        var colonies = RegionLabels.Attach(
            SpectrumImport.Read(Path.Combine(data, "vibrio.imzML"), new(), new(), work), [regions], Label.Region, null, work);
        var search = MatrixAnnotation.Search(colonies, new("CHCA"), new(), work);
        var clean = Normalization.Apply(MatrixRemoval.OfPresent(search, work), NormalizationMethod.Tic, work);
        var keyIons = KeyIonFinder.Find(clean, KeyIonOptions.Default, work).ToList();
        keyIons.ForEach(row => Console.WriteLine(FormattableString.Invariant($"{row.Mz:F4} {row.Direction} {row.Region} {row.Versus}")));

        object[] results = [clean, .. search.Clusters, .. keyIons];
        Write("peaks.csv", stream => new PeakTableWriter(clean).Write(stream, work));
        Write("peaks.npz", stream => PeakMatrixFile.Write(clean, stream, work));
        Write("key-ion.png", PictureFrame.Draw(RowPictures.ForRow(keyIons[0]).First(), new()).WritePng);
        Write("report.html", stream => HtmlReport.Write(stream, [.. results.Select(result => new PlainRow(result, () => []))], [], null, work));

        void Write(string name, Action<Stream> write) => AtomicFile.Write(Path.Combine(destination, name), overwrite: false, write);
    }
}
