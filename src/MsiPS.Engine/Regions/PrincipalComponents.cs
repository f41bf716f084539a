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
            WarnOfFewerComponents(matrix, ions.Length, components.Length, work);
        }

        var mz = Array.AsReadOnly(matrix.Data.Mz.At(ions));
        var rows = new PrincipalComponent[components.Length];
        var cumulativeVariance = 0.0;
        for (var i = 0; i < rows.Length; i++)
        {
            var component = components[i];
            cumulativeVariance += component.Variance;
            rows[i] = new PrincipalComponent(matrix, component.Scores, rows)
            {
                Component = i + 1,
                ExplainedVariance = Math.Min(1, component.Variance / totalVariance),
                CumulativeVariance = Math.Min(1, cumulativeVariance / totalVariance),
                StandardDeviation = Math.Sqrt(component.Variance),
                LeadingMz = mz[Array.IndexOf(component.Loadings, component.Loadings.Max())],
                Mz = mz,
                Loadings = Array.AsReadOnly(component.Loadings),
            };
        }

        return rows;
    }

    private static void WarnOfFewerComponents(PeakMatrix matrix, int ionCount, int componentCount, Work work)
    {
        var data = $"The {Prose.Count(matrix.PixelCount, "pixel")} and {Prose.Count(ionCount, "ion")} "
            + $"of '{matrix.Name}'";
        var message = componentCount == 0
            ? $"{data} do not vary, so there are no components. Keep more pixels and ions."
            : $"{data} vary in only {Prose.Count(componentCount, "direction")}, so there are no more. "
                + "Lower -Count, or keep more pixels and ions.";
        work.Warn("FewerComponents", message);
    }
}
