using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// How likely each listed ion is to be among a sample's peaks, by how often the others of its groups are. Where many
/// PC appear with potassium, a further one is likely; a lone match to a class that is otherwise absent is not.
/// </summary>
/// <param name="catalogue">The ions.</param>
/// <param name="peakCount">The peaks that are matched.</param>
internal sealed class IonRates(IonCatalogue catalogue, int peakCount)
{
    /// <summary>Before the sample is seen, a list explains this share of the peaks, or has it among them.</summary>
    private const double UsualShare = 0.25;

    /// <summary>The chance that a matrix which was not named is the sample's.</summary>
    private const double ChanceOfGuessedMatrix = 0.05;

    /// <summary>What is assumed of a list weighs as much as this many ions that were found.</summary>
    private const double MatchesAssumedOfList = 0.5;

    /// <summary>A group is taken to be like its parent until it is expected to have, or has, about so many.</summary>
    private const double MatchesAssumedOfGroup = 1;

    /// <summary>Sizes and double bonds differ less in how often they occur than classes and adducts do.</summary>
    private const double MatchesAssumedOfStep = 3;

    /// <summary>How many times likelier a common lipid is than another, until the sample shows it.</summary>
    private const double UsualCommonFactor = 20;

    /// <summary>No ion is ever sure to be detected.</summary>
    private const double MostRate = 0.8;

    private readonly double[] sizes = catalogue.Groups.Sizes;
    private readonly double[] commonSizes = catalogue.Groups.CommonSizes;

    /// <summary>For each group, the expected number of its ions that are peaks; null until that is known.</summary>
    private double[]? found;

    private double commonFactor = UsualCommonFactor;

    /// <summary>Takes each pair's probability of being right.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Learn(int[] ionOfPair, double[] probabilities)
    {
        found ??= new double[sizes.Length];
        Array.Clear(found);
        var foundCommon = 0.0;
        for (var pair = 0; pair < probabilities.Length; pair++)
        {
            var probability = probabilities[pair];
            if (probability > 0)
            {
                var groups = catalogue.Groups.OfIon[ionOfPair[pair]];
                found[groups.List] += probability;
                found[groups.Form] += probability;
                found[groups.Class] += probability;
                found[groups.Series] += probability;
                found[groups.Size] += probability;
                found[groups.Unsaturation] += probability;
                foundCommon += catalogue.Ions[ionOfPair[pair]].IsCommon ? probability : 0;
            }
        }

        var expectedIfOrdinary = catalogue.Groups.CommonIons.Sum(ion => RateOf(ion, own: 0)) / commonFactor;
        var assumed = MatchesAssumedOfGroup;
        commonFactor = Math.Max(1, (foundCommon + assumed) / (expectedIfOrdinary + (assumed / UsualCommonFactor)));
    }

    /// <summary>The odds that an ion is a peak.</summary>
    /// <param name="index">Its place in the catalogue.</param>
    /// <param name="own">
    /// What the pair at hand has added to its groups. That is left out, so no match proves itself.
    /// </param>
    [MethodImpl(Jit.Optimized)]
    public double OddsOf(int index, double own = 0)
    {
        var rate = Math.Min(MostRate, RateOf(index, own));
        return rate / (1 - rate);
    }

    [MethodImpl(Jit.Optimized)]
    private double RateOf(int index, double own)
    {
        var ion = catalogue.Ions[index];
        var groups = catalogue.Groups.OfIon[index];
        var weight = ion.IsCommon ? commonFactor * ion.Weight : ion.Weight;
        var listSize = Size(groups.List) + weight;
        var assumedRate = AssumedRate(ion, listSize);
        if (found is null)
        {
            return weight * assumedRate;
        }

        // A list of which nothing else is found keeps the rate that its first match would show.
        var assumedSize = MatchesAssumedOfList / Math.Max(assumedRate, UsualShare);
        var ofList = (Others(groups.List) + (assumedSize * assumedRate)) / (Size(groups.List) + assumedSize);
        ofList = Math.Max(ofList, Math.Min(assumedRate, MatchesAssumedOfList / listSize));

        var ofClass = ofList * Factor(groups.Class, ofList, MatchesAssumedOfGroup);
        var ofForm = ofClass * Factor(groups.Form, ofList, MatchesAssumedOfGroup);
        return weight * ofForm * Factor(groups.Series, ofForm, MatchesAssumedOfGroup)
            * Factor(groups.Size, ofClass, MatchesAssumedOfStep)
            * Factor(groups.Unsaturation, ofClass, MatchesAssumedOfStep);

        double Others(int group) => Math.Max(0, found![group] - own);

        double Size(int group) => sizes[group] + ((commonFactor - 1) * commonSizes[group]) - weight;

        // The posterior mean of a Poisson rate with a gamma prior, over the parent's rate.
        double Factor(int group, double parentRate, double assumed) =>
            (Others(group) + assumed) / ((parentRate * Size(group)) + assumed);
    }

    private double AssumedRate(ListedIon ion, double listSize)
    {
        if (ion.Source == IonSource.Matrix)
        {
            return catalogue.HasNamedMatrix ? 1 : ChanceOfGuessedMatrix;
        }

        return UsualShare * Math.Min(1, peakCount / listSize);
    }
}
