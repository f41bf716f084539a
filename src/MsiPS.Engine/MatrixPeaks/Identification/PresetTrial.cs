using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Identification;

/// <summary>The search for one preset in one polarity.</summary>
internal sealed class PresetTrial
{
    /// <summary>A mass scale can be laid through any two clusters.</summary>
    public const int FewestClusters = 3;

    /// <summary>
    /// The lesser part of a mixture counts from this share of the signal on. That is half of what a tenth of additive
    /// gives in monomers alone.
    /// </summary>
    private const double LeastOwnSignal = 0.05;

    private readonly MzRange range;
    private readonly HashSet<string> formulas;

    public PresetTrial(SearchedSample sample, MatrixFamily preset, Polarity polarity, Work work)
    {
        range = ClusterPatterns.MonoisotopicRange(sample.Matrix);
        var candidates = preset.Candidates(polarity, range);
        var search = MatrixAnnotation.Judge(sample, preset.Name, candidates, work);
        var monomers = candidates.Where(each => each.Size == 1).Select(each => each.Name).ToHashSet();

        Preset = preset;
        Polarity = polarity;
        Evidence = search.FamilyEvidence;
        Present = [.. search.Clusters.Where(cluster => cluster.IsPresent).OrderByDescending(SignalOf)];
        HasOligomer = Array.Exists(Present, cluster => !monomers.Contains(cluster.Name));
        formulas = [.. search.Clusters.Select(cluster => cluster.Formula)];

        var sizes = candidates.ToDictionary(each => each.Name, each => each.Size);
        var pairs = Array.ConvertAll(Present, cluster => new SizedPair(sizes[cluster.Name], MassesOf(cluster)));
        ErrorPpm = pairs.Length > 0 ? Quantiles.Median(pairs.Select(pair => Math.Abs(pair.Masses.Ppm))) : 0;
        var measured = candidates.Where(each => each.Mz >= sample.Matrix.Mz[0]);
        var names = Present.Select(cluster => cluster.Name).ToHashSet();
        IsImpostor = IsFarOff && (Impostors.LacksMonomer(measured, names) || Impostors.FitsAnotherMolecule(pairs));
    }

    public MatrixFamily Preset { get; }

    public Polarity Polarity { get; }

    /// <summary>The logarithm of the odds that this matrix is there, were it the only one tried.</summary>
    public double Evidence { get; }

    /// <summary>The median distance of the clusters from their computed m/z.</summary>
    public double ErrorPpm { get; }

    /// <summary>Whether another molecule on a true mass scale could give such an error.</summary>
    public bool IsFarOff => ErrorPpm > Impostors.LeastErrorPpm;

    /// <summary>Whether the clusters are better read as those of another molecule.</summary>
    public bool IsImpostor { get; }

    /// <summary>The strongest first.</summary>
    public MatrixCluster[] Present { get; }

    /// <summary>
    /// A monomer with its adducts may be a compound of the tissue: 2-AA is an isomer of trigonelline, and THAP of
    /// vanillic acid. Only a matrix is abundant enough to cluster with itself.
    /// </summary>
    public bool HasOligomer { get; }

    /// <summary>
    /// Whether most of the signal is in clusters that have lost nothing but water. Chance has no liking for those.
    /// </summary>
    public bool IsMostlyIntact()
    {
        var intact = (Preset with { Losses = [] }).Candidates(Polarity, range).Select(each => each.Name).ToHashSet();
        return 2 * Present.Where(cluster => intact.Contains(cluster.Name)).Sum(SignalOf) > Present.Sum(SignalOf);
    }

    /// <summary>Whether clusters that the other cannot form are a real part of this one's.</summary>
    public bool AddsTo(PresetTrial other)
    {
        var own = Array.FindAll(Present, cluster => !other.formulas.Contains(cluster.Formula));
        return own.Length >= FewestClusters && own.Sum(SignalOf) >= LeastOwnSignal * Present.Sum(SignalOf);
    }

    /// <summary>Whether ions that the other does not explain hold most of its signal, and enough to matter.</summary>
    public bool StandsApartFrom(PresetTrial other)
    {
        var taken = other.Present.SelectMany(cluster => cluster.Ions).ToHashSet();
        var own = Array.FindAll(Present, cluster => !cluster.Ions.Any(taken.Contains));
        var needed = Math.Max(Present.Sum(SignalOf) / 2, LeastOwnSignal * other.Present.Sum(SignalOf));
        return own.Length >= FewestClusters && own.Sum(SignalOf) >= needed;
    }

    private static MassPair MassesOf(MatrixCluster cluster)
    {
        var strongest = cluster.Peaks.Where(peak => peak.Ion is not null).MaxBy(peak => peak.Abundance)!;
        return new MassPair(cluster.Source.Mz[strongest.Ion!.Value], strongest.Mz);
    }

    private static double SignalOf(MatrixCluster cluster) =>
        cluster.Peaks.Where(peak => peak.Ion is not null).Sum(peak => peak.Mean);
}
