using MsiPS.Engine.Formats;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using MsiPS.Tests.Import;

namespace MsiPS.Tests.Formats.Imzml;

public sealed class SpectrumTypeTests : IDisposable
{
    private static readonly string[] Declarations =
        ["", SampleImzml.Term("MS:1000127", ""), SampleImzml.Term("MS:1000128", "")];

    private readonly SampleImzml file = new();
    private readonly SeededRandom random = new(3);

    public void Dispose() => file.Dispose();

    [Fact]
    public void ProteinProfilesOnACoarseAxisArePicked()
    {
        var work = new Work();
        var matrix = SpectrumImport.Read(Shared.File("cases/linear-tof/proteins.imzML"), new(), new(), work);
        Assert.Equal(22, matrix.IonCount);
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void CentroidsOnAnEvenAxisStayIonsUnlessOverridden()
    {
        var path = Shared.File("data/imzml/masspix/cut_masspix.imzML");
        var work = new Work();
        Assert.Equal(629, SpectrumImport.Read(path, new(), new(), work).IonCount);
        Assert.Equal(["SpectrumTypeDoubtful"], work.WarningIds());

        using var overridden = AcquisitionFormats.Open(path, new() { SpectrumType = SpectrumType.Profile }, new Work());
        Assert.Equal(SpectrumType.Profile, overridden.SpectrumType);
    }

    [Theory, InlineData(1e-4), InlineData(0.05), InlineData(1.003), InlineData(40)]
    public void OnAnyStepOnlyTheShapeOfPeaksDecides(double step)
    {
        double[] axis = [.. Enumerable.Range(0, 2000).Select(i => 500 + (i * step))];
        double[] centres = [.. Enumerable.Range(1, 30).Select(i => axis[60 * i] + (step * random.NextDouble()))];
        double Peaks(double mz) => centres.Sum(centre => 1000 * Acquisition.Gaussian(mz, centre, 2.5 * step));
        double Sticks(double mz) => centres.Count(centre => Math.Abs(mz - centre) < step / 2) * 1000;

        AssertReadAs(SpectrumType.Profile, axis, mz => Peaks(mz) + (10 * random.NextDouble()));
        AssertReadAs(SpectrumType.Centroid, axis, mz => Sticks(mz) + (10 * random.NextDouble()));
    }

    [Fact]
    public void CentroidsAtEveryWholeMassAreNoProfile()
    {
        double[] axis = [.. Enumerable.Range(700, 200).Select(mass => mass * 1.0007)];
        double[] isotopes = [1, 0.47, 0.13, 0.03];
        var heights = Array.ConvertAll(axis, _ => 5 + (10 * random.NextDouble()));
        for (var lipid = 2; lipid < 190; lipid += 2)
        {
            var amount = 300 * Math.Exp(1.5 * random.NextGaussian());
            for (var i = 0; i < isotopes.Length; i++)
            {
                heights[lipid + i] += amount * isotopes[i];
            }
        }

        file.Add(1, 1, axis, Array.ConvertAll(heights, height => (float)height)).Save().Pixels();
        Assert.Empty(file.Work.Warnings);
        AssertReadAs(SpectrumType.Centroid, axis, mz => heights[Array.IndexOf(axis, mz)]);
    }

    [Theory, InlineData(1.0), InlineData(14.0157)]
    public void EvenlySpacedCentroidsOfLikeHeightAreNoProfile(double step) =>
        AssertStaysCentroids(step, _ => random.Between(400, 600));

    [Fact]
    public void ThePolymerEnvelopeIsNoPeak() =>
        AssertStaysCentroids(step: 44.0262, mz => 1000 * Acquisition.Gaussian(mz, 1500, 600));

    private void AssertStaysCentroids(double step, Func<double, double> intensity)
    {
        double[] axis = [.. Enumerable.Range(0, 60).Select(i => 400 + (i * step))];
        file.Add(1, 1, axis, Array.ConvertAll(axis, mz => (float)intensity(mz)));
        Assert.All(Declarations[..2], declaration =>
        {
            file.Content = declaration;
            using var opened = file.Save().Open();
            Assert.Equal(SpectrumType.Centroid, opened.SpectrumType);
        });
    }

    private void AssertReadAs(SpectrumType truth, double[] axis, Func<double, double> intensity)
    {
        file.Spectra.Clear();
        file.Add(1, 1, axis, Array.ConvertAll(axis, mz => (float)intensity(mz)));
        Assert.All(Declarations, declaration =>
        {
            file.Content = declaration;
            using var opened = file.Save().Open();
            Assert.Equal(truth, opened.SpectrumType);
        });
    }
}
