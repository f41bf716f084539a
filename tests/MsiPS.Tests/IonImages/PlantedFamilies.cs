using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.IonImages;

/// <summary>
/// A phantom's peak matrix with the family of each ion, and how well a clustering recovers them. The benchmarks use it
/// too.
/// </summary>
internal sealed record PlantedFamilies(PeakMatrix Matrix, string[] Families)
{
    /// <summary>The share of the pixels in which an import demands an ion.</summary>
    private const double UsualFrequency = 0.05;

    public int FamilyCount => Families.Distinct().Count();

    /// <summary>
    /// The usual phantom, with six tissue families and two of the matrix. Its weakest isotopes are missing from most of
    /// their pattern.
    /// </summary>
    public static PlantedFamilies Usual(int seed) => Of(Seeded(seed), UsualFrequency);

    /// <summary>
    /// Four tissue families and two of the matrix, each covering over 5% of the pixels, with only the ions that reach
    /// three times the detection limit.
    /// </summary>
    public static PlantedFamilies Broad(int seed)
    {
        TissueFamily[] families =
        [
            .. TissueFamily.Usual.Where(family => family.Name is "Cortex" or "Medulla" or "WholeTissue"),
            TissueFamily.ByRegion("PelvisAndLesion", cortex: 0.02, medulla: 0.1, pelvis: 1, lesion: 1),
        ];
        var options = Seeded(seed) with { CompoundCount = 32, OverlapCount = 0, Families = families };
        return Of(options, UsualFrequency, leastHeight: 3);
    }

    /// <summary>
    /// The six tissue families with heavy speckle and weak signals, down to ions that are detected in 1% of the pixels.
    /// </summary>
    public static PlantedFamilies Speckled(int seed) =>
        Of(TissueOnly(seed, compounds: 36) with { Speckle = 0.6, Sensitivity = 0.4 }, minimumFrequency: 0.01);

    /// <summary>
    /// Four families that all fill the tissue: plain, with bright glomeruli, with one bright spot, and with one dark
    /// spot of 0.8% of the pixels.
    /// </summary>
    public static PlantedFamilies SmallStructures(int seed)
    {
        static bool IsNear(Site site, double x) => double.Hypot(site.X - x, site.Y) < 0.1;
        static TissueFamily With(string name, Func<Site, bool> isInside, double factor)
        {
            double OnTissue(Site site) => isInside(site) ? factor : 1;
            return new(name, site => site.Region == TissueRegion.OffTissue ? 0 : OnTissue(site), Texture: 0);
        }

        TissueFamily[] families =
        [
            With("Plain", _ => false, 1),
            With("Glomeruli", site => site.IsGlomerulus, 3),
            With("BrightSpot", site => IsNear(site, 0.35), 3),
            With("DarkSpot", site => IsNear(site, -0.35), 0.1),
        ];
        return Of(TissueOnly(seed, compounds: 24) with { Speckle = 0.4, Families = families }, UsualFrequency);
    }

    /// <summary>Hubert and Arabie (1985). The noise group counts as a cluster.</summary>
    public double AdjustedRandIndex(IonImageClustering analysis)
    {
        static double Pairs<T>(IEnumerable<T> labels) =>
            labels.CountBy(label => label).Sum(each => each.Value * (each.Value - 1) / 2.0);

        var clusters = analysis.Members.Select(member => member.Cluster).ToArray();
        var expected = Pairs(Families) * Pairs(clusters) / Pairs(clusters.Select(_ => 0));
        return (Pairs(Families.Zip(clusters)) - expected) / (((Pairs(Families) + Pairs(clusters)) / 2) - expected);
    }

    /// <summary>
    /// Rosenberg and Hirschberg (2007): 1 where no cluster mixes families. The noise group counts as a cluster.
    /// </summary>
    public double Homogeneity(IonImageClustering analysis)
    {
        static double Entropy(IReadOnlyCollection<string> families) =>
            -families.CountBy(family => family).Sum(each => each.Value * Math.Log((double)each.Value / families.Count));

        var withinClusters = analysis.Groups.Sum(group => Entropy([.. group.Ions.Select(ion => Families[ion])]));
        return 1 - (withinClusters / Entropy(Families));
    }

    private static PhantomOptions Seeded(int seed) => new() { Seed = seed, CompoundSeed = seed };

    private static PhantomOptions TissueOnly(int seed, int compounds) =>
        Seeded(seed) with { CompoundCount = compounds, ClusterCount = 0, OverlapCount = 0 };

    private static PlantedFamilies Of(PhantomOptions options, double minimumFrequency, double leastHeight = 0)
    {
        var phantom = new Phantom(options);
        var (matrix, ions) = PhantomMatrix.Create(phantom, new Work(), minimumFrequency);
        double InDetectionLimits(PhantomIon ion) =>
            ion.Parts.Sum(part => part.Abundance * phantom.Species[part.Species].Height)
            / (Instrument.DetectionSigmas * phantom.Instrument.Noise(ion.Mz));
        bool IsStrong(int column) => InDetectionLimits(phantom.Ions[ions[column]]) >= leastHeight;

        int[] kept = [.. Enumerable.Range(0, ions.Length).Where(IsStrong)];
        return new(matrix.WithIons(kept), Array.ConvertAll(ions.At(kept), ion => phantom.SourceOf(ion).Family.Name));
    }
}
