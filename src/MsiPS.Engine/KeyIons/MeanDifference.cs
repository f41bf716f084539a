namespace MsiPS.Engine.KeyIons;

/// <summary>
/// The difference between the means of two groups (Welch 1947), or the mean of one group of paired differences.
/// </summary>
internal sealed class MeanDifference
{
    /// <param name="groups">One or two, each of at least two values.</param>
    /// <param name="leastSquaredError">What the squared standard error is known to reach.</param>
    public MeanDifference(double[][] groups, double leastSquaredError = 0)
    {
        var means = Array.ConvertAll(groups, group => group.Average());
        Value = groups.Length > 1 ? means[0] - means[1] : means[0];
        Residuals = [.. groups.Select((group, i) => Array.ConvertAll(group, value => value - means[i]))];

        var squaredErrors = Array.ConvertAll(Residuals, SquaredErrorOfMean);
        SquaredError = squaredErrors.Sum();
        LeastSquaredError = leastSquaredError;
        DegreesOfFreedom = SquaredError > 0 ? WelchSatterthwaite(squaredErrors) : PooledDegreesOfFreedom;
    }

    public double Value { get; }

    /// <summary>For each group, its values less their mean.</summary>
    public double[][] Residuals { get; }

    /// <summary>The size of the first group, or the number of pairs.</summary>
    public int Count => Residuals[0].Length;

    /// <summary>The size of the second group, or the number of pairs.</summary>
    public int VersusCount => Residuals[^1].Length;

    /// <summary>The square of the value's standard error.</summary>
    public double SquaredError { get; }

    public double LeastSquaredError { get; }

    public double DegreesOfFreedom { get; }

    /// <summary>The degrees of freedom if the groups' variances were known to be equal.</summary>
    public int PooledDegreesOfFreedom => Residuals.Sum(group => group.Length - 1);

    private static double SquaredErrorOfMean(double[] residuals)
    {
        var variance = residuals.Sum(residual => residual * residual) / (residuals.Length - 1);
        return variance / residuals.Length;
    }

    /// <summary>1 / df is the sum, over the groups, of (its share of the squared error)² / (its size − 1).</summary>
    private double WelchSatterthwaite(double[] squaredErrors)
    {
        var terms = squaredErrors.Select((error, i) => Math.Pow(error / SquaredError, 2) / (Residuals[i].Length - 1));
        return 1 / terms.Sum();
    }
}
