using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Import;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Import;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Studies;

/// <summary>The same ions as counts on a low background, as counts on a high one, and as centroids.</summary>
public sealed class IntensityKindTests : IDisposable
{
    private const int PixelCount = 20;
    private const double Height = 200;

    private static readonly double[] Ions = [.. Enumerable.Range(0, 12).Select(i => 501.3 + (2.37 * i))];

    private readonly Acquisition sparse = Counts(background: 0.5);
    private readonly Acquisition dense = Counts(background: 12);
    private readonly Acquisition centroids = OfCentroids(PixelCount, (_, _) => Ions.Select(mz => (mz, Height)));

    public void Dispose() => Array.ForEach([sparse, dense, centroids], file => file.Dispose());

    [Fact]
    public void A_study_picks_all_profiles_alike()
    {
        var work = new Work();
        var study = StudyRoutes.Import(StudyRoute.ImportStudy, [sparse.Path, dense.Path], sheet: null, work);

        study.HasIons(Ions, 0.005);
        foreach (var sample in study.AllIons().SelectMany(ion => study.GetIonIntensities(ion).Chunk(PixelCount)))
        {
            Assert.InRange(sample.Average(), 0.9 * Height, 1.1 * Height);
        }

        Assert.Equal(["CountsPickedByHeight"], work.WarningIds());
    }

    [Fact]
    public void A_study_of_counts_alone_keeps_their_areas()
    {
        using var other = Counts(background: 1);
        var work = new Work();
        var study = StudyRoutes.Import(StudyRoute.ImportStudy, [sparse.Path, other.Path], sheet: null, work);

        Assert.All(study.Provenance.Origins, origin => Assert.Equal(IntensityKind.Area, origin.IntensityKind));
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void A_merge_warns_of_any_two_kinds_also_after_they_were_stored()
    {
        var bins = new ImportOptions { BinWidth = MassTolerance.Parse("0.5Da") };
        PeakMatrix[] kinds =
            [sparse.Import(), dense.Import(), centroids.Import(), dense.Import(bins), centroids.Import(bins)];
        foreach (var one in kinds)
        {
            var stored = ProvenanceFacts.Read(ProvenanceFacts.Write(one.Provenance));
            foreach (var other in kinds)
            {
                var work = new Work();
                PeakMatrix[] pair = [new(one.Data with { Provenance = stored }), other];
                new MatrixMerge(SampleNames: ["a", "b"]).Apply(pair, work);
                Assert.Equal(one != other, work.WarningIds().Contains("IntensityKindsDiffer"));
            }
        }
    }

    private static Acquisition Counts(double background) =>
        OfProfiles(PixelCount, Axis(500, 530, 0.005), (_, mz, random) =>
            PickingTests.Poisson(background + (Height * Ions.Sum(ion => Gaussian(mz, ion, 0.03))), random));
}
