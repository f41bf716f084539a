using System.Security.Cryptography;
using System.Xml.Linq;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Formats.Imzml.Writing;

namespace MsiPS.Tests.Formats.Imzml;

public sealed class WriterTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Path => folder["m.imzML"];

    public void Dispose() => folder.Dispose();

    [Theory, InlineData("en-US"), InlineData("de-DE"), InlineData("tr-TR")]
    public void RandomMatricesRoundTripToTheSameBytes(string culture) => Assert.All(Enumerable.Range(0, 15), seed =>
    {
        var matrix = RandomMatrices.Of(seed);
        var bytes = Export(matrix);
        RandomMatrices.InCulture(culture, () =>
        {
            Assert.Equal(bytes, Export(seed % 2 == 0 ? matrix : matrix.OnDisk()));
            using var file = AcquisitionFormats.Open(Path, new(), new Work());
            var reader = file.NewReader();
            Assert.Equal(matrix.Data.Mz, file.SharedMz);
            Assert.Equal(RandomMatrices.Dump(matrix.Data.Positions), RandomMatrices.Dump(file.Positions));
            Assert.Equal(
                (matrix.Polarity, matrix.PixelSize, matrix.Tolerance),
                (file.Polarity, file.PixelSize, file.ExportedMatrix!.Tolerance));
            Assert.All(
                Enumerable.Range(0, matrix.PixelCount),
                pixel => Assert.Equal(matrix.GetPixelIntensities(pixel), reader.Read(pixel).Intensity.ToArray()));
            Assert.Empty(ImzmlCheck.Problems(Path, verifyChecksums: true, new Work()));
        });
    });

    [Fact]
    public void TheHeaderIsPlainXmlWithPositionsFromOneAndARightChecksum()
    {
        var data = Matrices.OfSpectra([1], [2]).Data with { Positions = new([-4, -2], [900, 900]), PixelSize = 50 };
        Export(new PeakMatrix(data));
        var values = XDocument.Load(Path).Descendants()
            .ToLookup(tag => tag.Attribute("accession")?.Value, tag => tag.Attribute("value")?.Value);
        Assert.Equal(
            ["1", "3", "1", "1", "50"],
            [.. values["IMS:1000050"], .. values["IMS:1000051"], .. values["IMS:1000046"]]);
        var ibd = File.ReadAllBytes(folder["m.ibd"]);
        var sha1 = CryptographicOperations.HashData(HashAlgorithmName.SHA1, ibd);
        Assert.Equal(Convert.ToHexStringLower(sha1), values["IMS:1000091"].Single());
        Assert.Equal(new Guid(ibd.AsSpan(0, 16), bigEndian: true), Guid.Parse(values["IMS:1000080"].Single()));
    }

    [Fact]
    public void ProcessedSpectraKeepTheirOwnAxes()
    {
        var description = new ImzmlDescription
        {
            SpectrumType = SpectrumType.Profile,
            MatrixSolution = "<DHB> & \"co\"",
        };
        using (var writer = new ImzmlWriter(Path, overwrite: false, description))
        {
            writer.Add(1, 1, [5, 6], [1, 2]);
            writer.Add(2, 1, [], []);
            writer.Add(3, 1, [7], [3]);
            writer.Commit(new Work());
        }

        var spectra = AcquisitionFormats.ReadSpectra(Path, default, new(), new Work());
        Assert.Equal(["5 6 1 2", "", "7 3"], spectra.Select(each => string.Join(" ", each.Mz.Concat(each.Intensity))));
        Assert.Equal("<DHB> & \"co\"", ImzmlSummaries.Describe(Path, new Work()).MatrixSolution);
    }

    [Fact]
    public void MergedSamplesGetAFileEach()
    {
        string?[] samples = ["a/b", "A:b", "a/b", null];
        var matrix = Matrices.OfSpectra([1], [2], [3], [4]).Labelled(pixel => samples[pixel], Label.Sample);
        var files = ImzmlExport.Files(matrix, folder["study"]);
        Assert.Equal(
            [folder["study_a_b.imzML"], folder["study_A_b-2.imzML"], folder["study.imzML"]],
            files.Select(file => file.Path));
        ImzmlExport.Write(matrix, files[0].Pixels, Path, overwrite: false, new Work());
        Assert.Equal([1, 3], Intensities(new Work()));
    }

    [Fact]
    public void ACancelledExportLeavesTheOldPairAlone()
    {
        var before = Export(Matrices.OfSpectra([1]));
        using (var writer = new ImzmlWriter(Path, overwrite: true, new() { SpectrumType = SpectrumType.Centroid }))
        {
            writer.Add(1, 1, [5], [2]);
            var cancelled = new Work(cancellation: new CancellationToken(true));
            Assert.Throws<OperationCanceledException>(() => writer.Commit(cancelled));
        }

        Assert.Equal(before, Files());
    }

    [Fact]
    public void AKillOnEitherSideOfTheIbdRenameLeavesAWholePair()
    {
        var older = Export(Matrices.OfSpectra([1]));
        var newer = Export(Matrices.OfSpectra([2], [3]));
        File.Move(Path, PendingHeader.PathFor(Path, newer[0][..16]));
        File.WriteAllBytes(Path, older[1]);
        var work = new Work();
        Assert.Equal([2, 3], Intensities(work));
        Assert.Equal(["ExportInterrupted"], work.WarningIds());

        File.WriteAllBytes(folder["m.ibd"], older[0]);
        work = new Work();
        Assert.Equal([1], Intensities(work));
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void AnExportAfterAnInterruptedOneLeavesOnlyTheNewPair()
    {
        var older = Export(Matrices.OfSpectra([1]));
        Export(Matrices.OfSpectra([2], [3]));
        File.WriteAllBytes(PendingHeader.PathFor(Path, older[0][..16]), older[1]);
        File.WriteAllBytes(folder["m.ibd"], older[0]);
        Assert.Equal([1], Intensities(new Work()));

        Assert.Equal(2, Export(Matrices.OfSpectra([4])).Length);
        Assert.Equal([4], Intensities(new Work()));
    }

    [Fact]
    public void MALDIquantForeignReadsTheSameValues()
    {
        const string script = "options(warn = 2); "
            + "for (p in importImzMl(args[1], centroided = TRUE, removeEmptySpectra = FALSE, verbose = FALSE)) "
            + "writeLines(paste(sprintf('%.17g', "
            + "c(metaData(p)$imaging$pos, metaData(p)$imaging$pixelSize, mass(p), intensity(p))), collapse = ' '))";
        var data = Matrices.Of([100.123456789, 200.5, 999.25], 5, (pixel, ion) => pixel * (ion + 0.1), width: 2).Data;
        var matrix = new PeakMatrix(data with { PixelSize = 50 });
        Export(matrix);

        double[] Expected(int pixel) =>
            [1 + (pixel % 2), 1 + (pixel / 2), 50, 50, .. matrix.Mz, .. matrix.GetPixelIntensities(pixel)];

        var lines = OutsideProgram.R("MALDIquantForeign", script, Path);
        Assert.Equal(
            Enumerable.Range(0, 5).Select(Expected),
            lines.Select(line => line.Split(' ').Select(Shared.Number).ToArray()));
    }

    private double[] Intensities(Work work) =>
        [.. AcquisitionFormats.ReadSpectra(Path, default, new(), work).SelectMany(each => each.Intensity)];

    /// <summary>Every file of the folder, by name: the ibd, then the imzML.</summary>
    private byte[][] Files() =>
        [.. Directory.GetFiles(folder.Path).Order(StringComparer.Ordinal).Select(File.ReadAllBytes)];

    private byte[][] Export(PeakMatrix matrix)
    {
        ImzmlExport.Write(matrix, [.. Enumerable.Range(0, matrix.PixelCount)], Path, overwrite: true, new Work());
        return Files();
    }
}
