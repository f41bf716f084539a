using MsiPS.Engine.Numerics.Decomposition;

namespace MsiPS.Engine.Regions;

/// <summary>The principal components of a matrix's spectra, as rows.</summary>
internal static class PrincipalComponents
{
    public const int DefaultCount = 5;

    /// <param name="matrix">Whose pixels are the points.</param>
    /// <param name="ions">Ascending.</param>
    /// <param name="count">Of components.</param>
    /// <param name="scale">Gives each ion a variance of 1.</param>
    /// <param name="work">For progress and warnings.</param>
    public static PrincipalComponent[] Compute(PeakMatrix matrix, int[] ions, int count, bool scale, Work work)
    {
        var (components, totalVariance) = Pca.OfPixels(matrix, ions, count, work, standardize: scale);
        if (components.Length < count)
        {
            work.Warn(
                "FewerComponents",
                $"The {Prose.Count(matrix.PixelCount, "pixel")} and {Prose.Count(ions.Length, "ion")} of '{matrix.Name}' "
                + (components.Length == 0
                    ? "do not vary, so there are no components. Keep"
                    : $"vary in only {Prose.Count(components.Length, "direction")}, so there are no more. Lower -Count, or keep")
                + " more pixels and ions.");
        }

        var mz = Array.AsReadOnly(matrix.Data.Mz.At(ions));
        var rows = new PrincipalComponent[components.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = new PrincipalComponent(matrix, components[i].Scores, rows)
            {
                Component = i + 1,
                ExplainedVariance = Math.Min(1, components[i].Variance / totalVariance),
                CumulativeVariance = Math.Min(1, components.Take(i + 1).Sum(each => each.Variance) / totalVariance),
                StandardDeviation = Math.Sqrt(components[i].Variance),
                LeadingMz = mz[Array.IndexOf(components[i].Loadings, components[i].Loadings.Max())],
                Mz = mz,
                Loadings = Array.AsReadOnly(components[i].Loadings),
            };
        }

        return rows;
    }
}
