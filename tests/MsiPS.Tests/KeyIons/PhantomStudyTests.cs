using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;
using MsiPS.Engine.Transforms;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.KeyIons;

/// <summary>Three control animals against three treated ones.</summary>
public class PhantomStudyTests
{
    [Fact]
    public void Planted_changes_are_recovered_with_their_direction()
    {
        var options = new PhantomOptions { Width = 32, Height = 24, HasOffTissue = false };
        var called = Calls(options, study: 0, foldChange: 3).ToList();
        var species = new Phantom(options);
        Species SourceOf(KeyIon row) =>
            species.SourceOf(MzSearch.Nearest([.. species.Ions.Select(ion => ion.Mz)], row.Mz));
        var right = called.FindAll(row => SourceOf(row).Response == (row.Direction == KeyIonDirection.Up ? 1 : -1));
        Assert.Equal(options.ChangedCount, right.Select(SourceOf).Distinct().Count());
        Assert.InRange(right.Count, 0.85 * called.Count, called.Count);
    }

    [Fact]
    public void Of_200_studies_without_a_change_at_most_16_call_anything()
    {
        var options = new PhantomOptions
        {
            Width = 12,
            Height = 9,
            HasOffTissue = false,
            CompoundCount = 24,
            Matrix = "Ag",
            ClusterCount = 3,
        };
        var calling = Enumerable.Range(0, 200).Count(study => Calls(options, study, foldChange: 1).Any());
        Assert.InRange(calling, 0, 16);
    }

    private static IReadOnlyList<KeyIon> Calls(PhantomOptions options, int study, double foldChange)
    {
        var work = new Work { ThreadLimit = 1 };
        PeakMatrix Section(int animal)
        {
            var isTreated = animal >= 3;
            var phantom = new Phantom(options with
            {
                Name = $"m{animal}",
                Seed = 1 + (6 * study) + animal,
                FoldChange = isTreated ? foldChange : 1,
            });
            var section = PhantomMatrix.Create(phantom, work).Matrix;
            return section.Labelled(_ => isTreated ? "treated" : "control", "Condition");
        }

        PeakMatrix[] sections = [.. Enumerable.Range(0, 6).Select(Section)];
        var merged = Normalization.Apply(new MatrixMerge().Apply(sections, work), NormalizationMethod.Tic, work);
        var byReplicates = new KeyIonOptions
        {
            By = "Condition",
            Regions = ["treated"],
            Versus = ["control"],
            MaximumQValue = 0.05,
            MinimumFoldChange = 1,
        };
        return KeyIonFinder.Find(merged, byReplicates, work);
    }
}
