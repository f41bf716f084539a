using System.Xml;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml.Writing;

namespace MsiPS.Benchmarks.Formats;

/// <summary>
/// Opens a processed file of tiny spectra, so that the header is all that counts: parsing, the checks of its extents
/// and the grouping of pixels. The peer is .NET's XmlReader, which only fetches each term's accession and value. Memory
/// is the peak of the whole process.
/// </summary>
internal class ImzmlHeaderBenchmark : Benchmark
{
    protected virtual int Side => 300;

    public override void Prepare(string folder)
    {
        var description = new ImzmlDescription { SpectrumType = SpectrumType.Centroid };
        using var writer = new ImzmlWriter(PathIn(folder), overwrite: false, description);
        for (var pixel = 0; pixel < Side * Side; pixel++)
        {
            writer.Add(1 + (pixel % Side), 1 + (pixel / Side), [100, 200], [pixel, 1]);
        }

        writer.Commit(new Work());
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        var path = PathIn(folder);
        var name = $"Open an imzML of {Side * Side:N0} pixels ({Figure.Size(new FileInfo(path).Length)} of XML)";
        var seconds = Seconds(() => AcquisitionFormats.Open(path, new(), new Work()).Dispose(), runs: 1);
        yield return Figure.Memory(name, PeakMemory);
        yield return Figure.Faster(name, seconds, "XmlReader", Seconds(() => ReadTerms(path), runs: 1));
    }

    private static string PathIn(string folder) => Path.Combine(folder, "header.imzML");

    private static void ReadTerms(string path)
    {
        using var reader = XmlReader.Create(path);
        while (reader.ReadToFollowing("cvParam"))
        {
            _ = reader.GetAttribute("accession");
            _ = reader.GetAttribute("value");
        }
    }
}

/// <summary>The same with a million pixels.</summary>
internal sealed class ImzmlMillionPixelBenchmark : ImzmlHeaderBenchmark
{
    public override bool IsLarge => true;

    protected override int Side => 1000;
}
