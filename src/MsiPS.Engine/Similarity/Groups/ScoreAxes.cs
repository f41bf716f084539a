using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Similarity.Groups;

/// <summary>
/// The principal components along which pixels are grouped: a centred, unscaled PCA of the chosen ions, after each
/// spectrum is divided by its root mean square over all ions.
/// </summary>
internal static class ScoreAxes
{
    /// <summary>The components that are not excluded, with a warning where there are fewer than asked for.</summary>
    public static ScoreAxis[] Find(PeakMatrix matrix, SimilarityOptions options, Work work)
    {
        int[] ions = [.. matrix.IonsAtOrAll(options.Mz, work).OrderBy(ion => ion)];
        var pixelScales = Array.ConvertAll(Normalization.Divisors(matrix, NormalizationMethod.Rms, work), Reciprocal);
        var (components, totalVariance) = Pca.OfPixels(matrix, ions, options.ComponentCount, work, pixelScales);

        var axes = components.Select((component, i) => new ScoreAxis(
            Number: i + 1,
            ExplainedVariance: Math.Min(1, component.Variance / totalVariance),
            component.Scores,
            ions,
            component.Loadings));
        ScoreAxis[] kept = [.. axes.Where(axis => !options.ExcludedComponents.Contains(axis.Number))];

        if (components.Length < options.ComponentCount)
        {
            var outcome = kept.Length > 0
                ? "no more components. Lower -ComponentCount, or keep more pixels and ions."
                : "no groups to compare. Keep more pixels and ions.";
            work.Warn(
                "FewerComponents",
                $"The {Prose.Count(matrix.PixelCount, "pixel")} and {Prose.Count(ions.Length, "ion")} "
                + $"of '{matrix.Name}' vary in {Prose.Count(components.Length, "direction")} "
                + $"after RMS normalisation, so there are {outcome}");
        }

        return kept;
    }

    /// <summary>Zero for an empty spectrum, and never more than a float32 holds.</summary>
    private static double Reciprocal(double rms) => rms > 0 ? Math.Min(1 / rms, float.MaxValue) : 0;
}
