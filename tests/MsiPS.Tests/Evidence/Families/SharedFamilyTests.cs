using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Tests.Evidence.Families;

/// <summary>The reference cases and the real files.</summary>
public class SharedFamilyTests(ITestOutputHelper output)
{
    [Fact]
    public void Flags_the_side_lobes_and_spares_the_true_ions()
    {
        var trueMz = TrueMz("rare-and-lobes");
        var members = Families("cases/rare-and-lobes/section.imzML");

        var isTrue = members.ToLookup(member => PpmFrom(trueMz, member.Mz) < 2);

        var lobes = isTrue[false].Where(member => member.Role == IonRole.SideLobe).ToList();
        var flaggedTrue = isTrue[true].Count(member => member.Role != IonRole.Main);
        output.WriteLine($"{lobes.Count} of {isTrue[false].Count()}; true: {flaggedTrue} of {isTrue[true].Count()}");
        Assert.InRange(lobes.Count, Math.Max(50, 0.95 * isTrue[false].Count()), double.MaxValue);
        Assert.InRange(flaggedTrue, 0, 0.01 * isTrue[true].Count());
        Assert.All(lobes, lobe => Assert.InRange(PpmFrom(trueMz, lobe.ParentMz), 0, 2));
    }

    [Fact]
    public void Takes_two_isobars_with_a_smooth_sum_for_two_ions()
    {
        var members = Families("cases/isobars/halves.imzML", new() { Tolerance = MassTolerance.Ppm(1.5) });

        Assert.Equal(2, members.Count(member => Math.Abs(member.Mz - 581.033) < 0.003));
        Assert.All(members, member => Assert.Equal(IonRole.Main, member.Role));
    }

    [Fact]
    public void Joins_the_columns_that_an_uncorrected_drift_has_split()
    {
        var trueMz = TrueMz("drift");
        var members = Families("cases/drift/section.imzML", new() { Tolerance = MassTolerance.Ppm(3), Align = false });

        var surplus = members.Length - members.Select(member => MzSearch.Nearest(trueMz, member.Mz)).Distinct().Count();
        var twins = Array.FindAll(members, member => member.Role == IonRole.Twin);
        var right = twins.Count(twin => MzSearch.Nearest(trueMz, twin.Mz) == MzSearch.Nearest(trueMz, twin.ParentMz));

        output.WriteLine($"{right} right of {twins.Length} twins, and {surplus} surplus columns");
        Assert.InRange(right, Math.Max(100, 0.9 * surplus), surplus);
        Assert.InRange(right, 0.98 * twins.Length, twins.Length);
    }

    [Fact]
    public void Takes_the_columns_4_ppm_apart_in_a_SCiLS_table_for_twins()
    {
        var matrix = Table("scils-dhb");

        var members = IonFamilies.Find(matrix, new Work());

        var isClose = members.Zip(members.Skip(1)).ToLookup(pair => pair.Second.Mz / pair.First.Mz < 1 + 5e-6);
        var joined = isClose[true].Count(pair => pair.First.ParentMz == pair.Second.ParentMz);
        var twins = Array.FindAll(members, member => member.Role == IonRole.Twin);
        output.WriteLine($"{joined} of {isClose[true].Count()} close pairs; {twins.Length} twins");
        Assert.InRange(joined, 0.95 * isClose[true].Count(), members.Length);
        Assert.All(twins, twin => Assert.InRange(twin.MassErrorPpm!.Value, -17, 17));
        Assert.DoesNotContain(members, member => member.Role == IonRole.SideLobe);

        // [3 DHB − 2 H₂O + Na]⁺ is at 449.0479.
        Assert.Equal(449.0472, MemberAt(members, 450.0524).ParentMz, 4);
        Assert.All(members, member => Assert.Equal(IonRole.Main, members[member.Parent].Role));
    }

    [Fact]
    public void Keeps_the_lipids_of_a_series_apart_in_the_bladder()
    {
        var members = IonFamilies.Find(Table("bladder-dhb"), new Work());

        // [PC 36:4 + K]⁺ to [PC 36:1 + K]⁺, two hydrogens apart.
        Assert.All(
            [820.5253, 822.5410, 824.5566, 826.5723],
            mz => Assert.Equal(IonRole.Main, MemberAt(members, mz).Role));
        Assert.Equal(824.5566, MemberAt(members, 825.5600).ParentMz, 0.003);
        Assert.DoesNotContain(members, member => member.Role is IonRole.SideLobe or IonRole.Twin);
    }

    [Theory]
    [InlineData("data/vibrio-chca/vibrio.imzML", 379.0925)]
    [InlineData("data/cells-dhb/cells.imzML", 551.07)]
    public void Finds_isotope_peaks_but_no_lobes_in_time_of_flight_data(string file, double clusterMz)
    {
        var members = Families(file);

        var cluster = MemberAt(members, clusterMz);
        Assert.Equal(cluster.Mz, MemberAt(members, cluster.Mz + 1.0034).ParentMz);
        Assert.DoesNotContain(members, member => member.Role == IonRole.SideLobe);
    }

    [Fact]
    public void Takes_the_flanks_of_binned_peaks_for_twins_and_not_for_lobes()
    {
        var options = new ImportOptions { BinWidth = MassTolerance.Parse("0.05Da"), MzRange = new MzRange(500, 900) };

        var members = Families("data/cells-dhb/cells.imzML", options);

        Assert.Equal(MemberAt(members, 551.025).ParentMz, MemberAt(members, 551.075).ParentMz);
        Assert.DoesNotContain(members, member => member.Role == IonRole.SideLobe);
    }

    private static IonFamilyMember[] Families(string file, ImportOptions? options = null) =>
        IonFamilies.Find(SpectrumImport.Read(Shared.File(file), new(), options ?? new(), new Work()), new Work());

    private static PeakMatrix Table(string folder) =>
        PeakTableReader.Read(Shared.File($"data/{folder}/peaks.csv.gz"), new(), new Work());

    private static IonFamilyMember MemberAt(IonFamilyMember[] members, double mz) =>
        members.MinBy(member => Math.Abs(member.Mz - mz))!;

    private static double[] TrueMz(string folder) =>
        [.. Shared.Rows($"cases/{folder}/ions.csv").Select(row => Shared.Number(row["mz"])).Order()];

    private static double PpmFrom(double[] axis, double mz) =>
        1e6 * Math.Abs(axis[MzSearch.Nearest(axis, mz)] - mz) / mz;
}
