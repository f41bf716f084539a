using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Npz;
using MsiPS.Engine.Import;
using MsiPS.Engine.IonImages.Neural;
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

/// <summary>
/// The calls that the cmdlets make for the main job. It prints the key ions, and reads back the matrix that it wrote.
/// </summary>
internal static class MainJob
{
    /// <summary>Not inlined, since the engine cannot be found until the caller has installed the resolver.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run(string data, string destination, string gzippedTable, string listings)
    {
        var work = new Work();
        var tableOptions = TableOptions.From(null, null);
        var regions = RegionFileReader.Read(Path.Combine(data, "regions.csv"), new(), tableOptions, work);
        var imported = SpectrumImport.Read(Path.Combine(data, "vibrio.imzML"), new(), new(), work);
        var colonies = RegionLabels.Attach(imported, [regions], Label.Region, null, work);
        var search = MatrixAnnotation.Search(colonies, new("CHCA"), new(), work);
        var clean = Normalization.Apply(MatrixRemoval.RemovePresent(search, work), NormalizationMethod.Tic, work);
        var keyIons = KeyIonFinder.Find(clean, KeyIonOptions.Default, work).ToList();
        foreach (var row in keyIons)
        {
            Console.WriteLine(FormattableString.Invariant($"{row.Mz:F4} {row.Direction} {row.Region} {row.Versus}"));
        }

        object[] results = [clean, .. search.Clusters, .. keyIons];
        var rows = results.Select(result => new PlainRow(result, () => []));
        var csv = Write("peaks.csv", stream => new PeakTableWriter(clean).Write(stream, work));
        var npz = Write("peaks.npz", stream => PeakMatrixFile.Write(clean, stream, work));
        Write("key-ion.png", PictureFrame.Draw(RowPictures.ForRow(keyIons[0]).First(), new()).WritePng);
        Write("report.html", stream => HtmlReport.Write(stream, [.. rows], [], null, work));

        ValueListing.Write(listings, "written", clean);
        ValueListing.Write(listings, "csv", PeakTableReader.Read(csv, tableOptions, work));
        ValueListing.Write(listings, "npz", PeakMatrixFile.Read(npz, work));
        ValueListing.Write(listings, "gzip", PeakTableReader.Read(gzippedTable, tableOptions, work));
        File.WriteAllLines(Path.Combine(listings, "protobuf.txt"), ProtobufRoundTrip());

        string Write(string name, Action<Stream> write)
        {
            var path = Path.Combine(destination, name);
            AtomicFile.Write(path, overwrite: false, write);
            return path;
        }
    }

    /// <summary>
    /// Only neural ion images need Google.Protobuf, so it is tried apart from the job: a message's bytes, then the text
    /// that is read from them.
    /// </summary>
    private static string[] ProtobufRoundTrip()
    {
        var message = ProtobufField.Write(ProtobufField.Create(1, 150), ProtobufField.Create(2, "ion"));
        return [BitConverter.ToString(message), ProtobufField.Read(message)[1].Text];
    }
}
