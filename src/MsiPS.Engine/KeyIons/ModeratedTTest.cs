using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// A t-test that borrows degrees of freedom (df) from the other ions (Smyth 2004, Stat. Appl. Genet. Mol. Biol. 3, 3),
/// since three replicates say little about one ion's variance. Two guards keep it cautious: an ion's error is never
/// taken below its own, and variation that all ions share, such as a section's overall intensity, lends nothing,
/// because every ion has only seen the same few replicates.
/// </summary>
internal sealed class ModeratedTTest
{
    /// <summary>Fewer ions say too little of the prior, and the test is then Welch's, or the paired t-test.</summary>
    private const int FewestIons = 10;

    /// <summary>
    /// Isotopes and adducts vary together, so ions agree about their variance better than independent ones would.
    /// </summary>
    private const double MostPriorDf = 12;

    /// <summary>The lower end of the search for the prior, at which it lends next to nothing.</summary>
    private const double LeastPriorDf = 0.01;

    private const double PriorDfAccuracy = 1e-6;

    /// <summary>Means of float32 values that agree to this squared relative error are equal.</summary>
    private const double Rounding = 1e-14;

    private readonly double priorDf;
    private readonly double priorSquaredError;
    private readonly double sharedSquaredError;

    public ModeratedTTest(MeanDifference[] ions)
    {
        var varying = Array.FindAll(ions, ion => ion.SquaredError > Rounding);
        if (varying.Length >= FewestIons)
        {
            (priorDf, priorSquaredError) = FitPrior(varying);
            sharedSquaredError = new MeanDifference(MedianResiduals(varying)).SquaredError;
        }
    }

    public double PValue(MeanDifference ion)
    {
        // Smyth's posterior: the prior's error and the ion's own, weighted by their degrees of freedom.
        var ownDf = ion.PooledDegreesOfFreedom;
        var posterior = ((priorDf * priorSquaredError) + (ownDf * ion.SquaredError)) / (priorDf + ownDf);
        var floor = Math.Max(ion.SquaredError, Math.Max(ion.LeastSquaredError, Rounding));
        var squaredError = Math.Max(posterior, floor);

        // A harmonic mean, in which only the part of the error that the ions do not share gains the prior's df.
        var sharedPart = Math.Min(1, sharedSquaredError / squaredError);
        var df = 1 / ((sharedPart / ion.DegreesOfFreedom) + ((1 - sharedPart) / (ion.DegreesOfFreedom + priorDf)));

        // Both tails of Student's distribution: the incomplete beta function I(df / 2, 1 / 2) at df / (df + t²).
        var tSquared = ion.Value * ion.Value / squaredError;
        return SpecialFunctions.BetaRegularized(df / 2, 0.5, df / (df + tSquared));
    }

    /// <summary>What all ions share: each replicate's median residual, by group.</summary>
    private static double[][] MedianResiduals(MeanDifference[] ions)
    {
        var medians = Array.ConvertAll(ions[0].Residuals, group => new double[group.Length]);
        for (var group = 0; group < medians.Length; group++)
        {
            for (var replicate = 0; replicate < medians[group].Length; replicate++)
            {
                medians[group][replicate] = Quantiles.Median(ions.Select(ion => ion.Residuals[group][replicate]));
            }
        }

        return medians;
    }

    /// <summary>
    /// Matches the mean and the variance of the log errors to those of a scaled F distribution (Smyth's section 6.2).
    /// </summary>
    private static (double Df, double SquaredError) FitPrior(MeanDifference[] ions)
    {
        var (mean, variance) = ions.Select(ion => Math.Log(ion.SquaredError)).MeanVariance();
        var ownDf = ions[0].PooledDegreesOfFreedom;
        var excessVariance = variance - VarianceOfLogChiSquared(ownDf);
        var df = DfWithVarianceOfLog(excessVariance);
        return (df, Math.Exp(mean - MeanOfLogChiSquared(ownDf) + MeanOfLogChiSquared(df)));
    }

    private static double DfWithVarianceOfLog(double variance)
    {
        if (variance <= VarianceOfLogChiSquared(MostPriorDf))
        {
            return MostPriorDf;
        }

        return Bisection.FindRoot(
            df => VarianceOfLogChiSquared(df) - variance, LeastPriorDf, MostPriorDf, PriorDfAccuracy);
    }

    /// <summary>Of a chi-squared variable divided by its degrees of freedom.</summary>
    private static double MeanOfLogChiSquared(double df) => SpecialFunctions.DiGamma(df / 2) - Math.Log(df / 2);

    private static double VarianceOfLogChiSquared(double df) => Trigamma(df / 2);

    /// <summary>By the recurrence ψ′(x) = 1 / x² + ψ′(x + 1), then the asymptotic series. MathNet has none.</summary>
    private static double Trigamma(double x)
    {
        // From here on, the first term left out, 1 / 42x⁷, is below 3e-9.
        const double seriesStart = 10;
        double sum = 0;
        for (; x < seriesStart; x++)
        {
            sum += 1 / (x * x);
        }

        return sum + (1 / x) + (1 / (2 * x * x)) + (1 / (6 * Math.Pow(x, 3))) - (1 / (30 * Math.Pow(x, 5)));
    }
}
