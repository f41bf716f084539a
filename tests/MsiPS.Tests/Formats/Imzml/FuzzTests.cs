using System.Text;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;
using static MsiPS.Tests.Formats.Imzml.SampleImzml;

namespace MsiPS.Tests.Formats.Imzml;

public sealed class FuzzTests : IDisposable
{
    private readonly SampleImzml file = new();

    public void Dispose() => file.Dispose();

    [Fact]
    public void FuzzedHeadersGiveCleanSpectraOrOurErrors()
    {
        SaveFileWithManyTerms();
        var plain = Encoding.UTF8.GetBytes(file.Xml);
        Fuzzer.Run([plain, plain, plain, [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(file.Xml)]], header =>
        {
            File.WriteAllBytes(file.Path, header);
            var problems = ImzmlCheck.Problems(file.Path, verifyChecksums: true, new Work { ThreadLimit = 1 });
            if (problems.TrueForAll(AllowsReading))
            {
                var failure = Record.Exception(() => file.Pixels());
                Assert.True(failure is null, "A file that passed the check could not be read.");
            }

            ImzmlSummaries.Describe(file.Path, new Work());
            var spectra = AcquisitionFormats.ReadSpectra(file.Path, default, new() { Salvage = true }, new Work());
            Assert.NotEmpty(spectra.ToList());
            AssertClean();
        });
    }

    private static bool AllowsReading(ImzmlProblem problem) =>
        problem.Severity == ProblemSeverity.Warning && !problem.Id.StartsWith("Mixed", StringComparison.Ordinal);

    private void SaveFileWithManyTerms()
    {
        file.Settings = Term("IMS:1000042", "", 2)
            + Term("IMS:1000044", "", 100)
            + Term("IMS:1000046", "pixel size", 2500)
            + "<userParam name='MsiPS position shift x' value='4'/>\n"
            + "<userParam name='MsiPS peak matrix' value='5ppm'/>\n";

        var terms = Term("MS:1000511", "ms level", 1)
            + Term("IMS:1000052", "position z", 1)
            + Term("MS:1000130", "positive scan");
        file.Add(1, 1, terms: terms);
        file.Add(1, 1, [3, 2, 2], terms: "<userParam name='3DPositionZ' value='2'/>\n<!-- a -->\n");

        var integers = file.Store("g2", Bytes<short>(1, 2, 3), terms: Term("IMS:1100001", "16-bit integer"));
        file.AddArrays(2, 1, Array("g1", 16, 3, 24) + integers).Save();
    }

    private void AssertClean()
    {
        using var opened = file.Open(new() { Salvage = true });
        var reader = opened.NewReader();
        for (var pixel = 0; pixel < opened.PixelCount; pixel++)
        {
            var spectrum = reader.Read(pixel);
            var mz = spectrum.Mz.ToArray();
            Assert.Equal(mz.Where(value => value > 0 && double.IsFinite(value)).Distinct().Order(), mz);
            Assert.Equal(mz.Length, spectrum.Intensity.ToArray().Count(float.IsFinite));
        }
    }
}
