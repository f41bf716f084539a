namespace MsiPS.Engine.KeyIons;

/// <summary>The difference between the means of two groups (Welch 1947), or the mean of one group of paired differences.</summary>
internal sealed class MeanDifference
{
    /// <param name="groups">One or two, each of at least two values.</param>
    /// <param name="leastSquaredError">What the squared standard error is known to reach.</param>
    public MeanDifference(double[][] groups, double leastSquaredError = 0)
    {
        var means = Array.ConvertAll(groups, group => group.Average());
        Residuals = [.. groups.Select((group, i) => Array.ConvertAll(group, value => value - means[i]))];
        var errors = Array.ConvertAll(Residuals, group => group.Sum(residual => residual * residual) / (group.Length - 1) / group.Length);
        Value = means[0] - (groups.Length > 1 ? means[1] : 0);
        SquaredError = errors.Sum();
        LeastSquaredError = leastSquaredError;
        Freedom = SquaredError > 0
            ? 1 / errors.Select((error, i) => Math.Pow(error / SquaredError, 2) / (groups[i].Length - 1)).Sum()
            : FullFreedom;
    }

    public double Value { get; }

    public double[][] Residuals { get; }

    public double SquaredError { get; }

    public double LeastSquaredError { get; }

    /// <summary>The degrees of freedom, by Welch and Satterthwaite.</summary>
    public double Freedom { get; }

    /// <summary>The degrees of freedom if the groups' variances were known to be equal.</summary>
    public int FullFreedom => Residuals.Sum(group => group.Length - 1);
}
