using MsiPS.Engine.Simulation;

namespace MsiPS.Tests.IonImages;

/// <summary>A phantom's peak matrix with the family of each ion, and how well a clustering recovers them. The benchmarks use it too.</summary>
internal sealed record PlantedFamilies(PeakMatrix Matrix, string[] Families)
{
    public static PlantedFamilies Of(PhantomOptions options, double minimumFrequency = 0.01)
    {
        var phantom = new Phantom(options);
        var (matrix, ions) = PhantomMatrix.Of(phantom, new Work(), minimumFrequency);
        return new(matrix, Array.ConvertAll(ions, ion => phantom.SourceOf(ion).Family.Name));
    }

    /// <summary>Hubert and Arabie (1985). The noise group counts as a cluster.</summary>
    public double AdjustedRandIndex(IonImageClustering analysis)
    {
        static double Pairs<T>(IEnumerable<T> labels) => labels.CountBy(label => label).Sum(each => each.Value * (each.Value - 1) / 2.0);
        var clusters = analysis.Members.Select(member => member.Cluster).ToArray();
        var expected = Pairs(Families) * Pairs(clusters) / Pairs(clusters.Select(_ => 0));
        return (Pairs(Families.Zip(clusters)) - expected) / (((Pairs(Families) + Pairs(clusters)) / 2) - expected);
    }

    /// <summary>Rosenberg and Hirschberg (2007): 1 where no cluster mixes families. The noise group counts as a cluster.</summary>
    public double Homogeneity(IonImageClustering analysis)
    {
        static double Entropy(IReadOnlyCollection<string> families) =>
            -families.CountBy(family => family).Sum(each => each.Value * Math.Log((double)each.Value / families.Count));
        return 1 - (analysis.Groups.Sum(group => Entropy([.. group.Ions.Select(ion => Families[ion])])) / Entropy(Families));
    }
}
