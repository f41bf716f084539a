using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Import;
using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.Evidence.Families;

/// <summary>
/// Default imports of the independent simulator's scenes. MSIPS_FAMILY_SCENES sets the first seed and their number, as
/// in "1001,30".
/// </summary>
public class SceneFamilyTests(ITestOutputHelper output)
{
    [Fact]
    public void Finds_the_isotope_peaks_and_lobes_of_random_scenes()
    {
        var asked = Environment.GetEnvironmentVariable("MSIPS_FAMILY_SCENES") ?? "1,5";
        var seeds = Array.ConvertAll(asked.Split(','), int.Parse);
        using var folder = new TemporaryFolder();
        RoleScore isotopes = default;
        RoleScore lobes = default;
        List<string> joinedIsobars = [];
        foreach (var seed in Enumerable.Range(seeds[0], seeds[1]))
        {
            var scene = new Scene(SceneSettings.Draw(seed));
            var matrix = SpectrumImport.Read(scene.Write(folder[$"{seed}.imzML"]), new(), new(), new Work());
            var truth = new ColumnContents(scene, matrix).Columns.Select(column => column.Ion).ToArray();

            var members = IonFamilies.Find(matrix, new Work());

            var ofIsotopes = Score(members, truth, IonRole.Isotope, PeakRole.Isotope);
            var ofLobes = Score(members, truth, IonRole.SideLobe, PeakRole.SideLobe);
            var twins = Array.FindAll(members, member => member.Role == IonRole.Twin);
            output.WriteLine($"{seed}: isotopes {ofIsotopes}; lobes {ofLobes}; {twins.Length} twins");
            isotopes += ofIsotopes;
            lobes += ofLobes;
            Assert.True(ofLobes.Findable > 0 || ofLobes.Flagged == 0, $"Scene {seed} has no lobes.");
            joinedIsobars.AddRange(twins
                .Where(twin => AreResolvedIsobars(truth[twin.Ion], truth[twin.Compared!.Value]))
                .Select(twin => $"Scene {seed}: {twin.Mz:F4} and {twin.ComparedMz:F4}, {twin.Evidence}"));
        }

        output.WriteLine($"All: isotopes {isotopes}; lobes {lobes}");
        joinedIsobars.ForEach(output.WriteLine);
        Assert.Empty(joinedIsobars);
        Assert.InRange(isotopes.Precision, 0.95, 1);
        Assert.InRange(isotopes.Recall, 0.85, 1);
        Assert.InRange(lobes.Precision, 0.95, 1);
        Assert.InRange(lobes.Recall, 0.85, 1);
    }

    /// <summary>A flag is right only where the family is the true one too.</summary>
    private static RoleScore Score(IonFamilyMember[] members, SceneIon[] truth, IonRole role, PeakRole trueRole)
    {
        var present = truth.ToHashSet();
        bool HasRole(int ion) => truth[ion]?.Role == trueRole && members[ion].Role != IonRole.Twin;

        return RoleScore.Count(
            members,
            role,
            member => HasRole(member.Ion) && truth[member.Compared!.Value]?.Compound == truth[member.Ion].Compound,
            ion => HasRole(ion) && present.Contains(truth[ion].Parent));
    }

    private static bool AreResolvedIsobars(SceneIon first, SceneIon second) =>
        first != second && first is { IsResolved: true } && second is { IsResolved: true };
}
