using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// A t-test that borrows degrees of freedom from the other ions (Smyth 2004, Stat. Appl. Genet. Mol. Biol. 3, 3), since three replicates
/// say little about one ion's variance. Two guards keep it cautious: an ion's error is never taken below its own, and variation that all
/// ions share, such as a section's overall intensity, lends nothing, because every ion has only seen the same few replicates.
/// </summary>
internal sealed class ModeratedTTest
{
    /// <summary>With fewer ions the test is Welch's, or the paired t-test.</summary>
    private const int FewestIons = 10;

    /// <summary>Isotopes and adducts vary together, so ions agree about their variance better than independent ones would.</summary>
    private const double MostPriorFreedom = 12;

    /// <summary>Means of float32 values that agree to this squared relative error are equal.</summary>
    private const double Rounding = 1e-14;

    private readonly double priorFreedom;
    private readonly double priorError;
    private readonly double sharedError;

    public ModeratedTTest(MeanDifference[] ions)
    {
        var varying = Array.FindAll(ions, ion => ion.SquaredError > Rounding);
        if (varying.Length >= FewestIons)
        {
            (priorFreedom, priorError) = FitPrior(varying);
            sharedError = new MeanDifference([.. varying[0].Residuals.Select((group, g) =>
                group.Select((_, replicate) => Quantiles.Median(varying.Select(ion => ion.Residuals[g][replicate]))).ToArray())]).SquaredError;
        }
    }

    public double PValue(MeanDifference ion)
    {
        var moderated = ((priorFreedom * priorError) + (ion.FullFreedom * ion.SquaredError)) / (priorFreedom + ion.FullFreedom);
        var error = Math.Max(Math.Max(moderated, ion.SquaredError), Math.Max(ion.LeastSquaredError, Rounding));
        var shared = Math.Min(1, sharedError / error);
        var freedom = 1 / ((shared / ion.Freedom) + ((1 - shared) / (ion.Freedom + priorFreedom)));
        return SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (ion.Value * ion.Value / error)));
    }

    /// <summary>Matches the mean and the variance of the log errors to those of a scaled F distribution (Smyth's section 6.2).</summary>
    private static (double Freedom, double Error) FitPrior(MeanDifference[] ions)
    {
        const double leastFreedom = 0.01;
        var (mean, variance) = ions.Select(ion => Math.Log(ion.SquaredError)).MeanVariance();
        var own = ions[0].FullFreedom;
        var excess = variance - LogVariance(own);
        var freedom = excess <= LogVariance(MostPriorFreedom)
            ? MostPriorFreedom
            : Bisection.FindRoot(each => LogVariance(each) - excess, leastFreedom, MostPriorFreedom, 1e-6);
        return (freedom, Math.Exp(mean - LogBias(own) + LogBias(freedom)));
    }

    /// <summary>The mean of the log of a chi-squared variable over its degrees of freedom.</summary>
    private static double LogBias(double freedom) => SpecialFunctions.DiGamma(freedom / 2) - Math.Log(freedom / 2);

    /// <summary>Its variance: the trigamma function, by its recurrence and then its asymptotic series.</summary>
    private static double LogVariance(double freedom)
    {
        double x = freedom / 2, sum = 0;
        for (; x < 10; x++)
        {
            sum += 1 / (x * x);
        }

        return sum + (1 / x) + (1 / (2 * x * x)) + (1 / (6 * Math.Pow(x, 3))) - (1 / (30 * Math.Pow(x, 5)));
    }
}
