namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>The mass error that most pairs agree on, among pairs of which many are wrong.</summary>
/// <param name="Error">Fitted to the pairs that agree.</param>
/// <param name="Pairs">Those pairs, by ascending m/z. No measured m/z and no reference stands in two.</param>
/// <param name="Evidence">The log likelihood ratio of so many agreeing so closely, against even scatter.</param>
/// <param name="RivalEvidence">The same for the best other error that the remaining pairs suggest.</param>
internal sealed record MassScaleFit(MassError Error, MassPair[] Pairs, double Evidence, double RivalEvidence)
{
    /// <summary>Two pairs agree with some line whatever they are.</summary>
    public const int LeastPairs = 3;

    /// <summary>A fit must be e³ = 20 times as likely as the best that chance gave.</summary>
    private const double EvidenceMargin = 3;

    public static MassScaleFit Nothing { get; } = new(MassError.None, [], 0, 0);

    /// <summary>The root mean square of what the error leaves of the pairs' differences.</summary>
    public double ScatterPpm =>
        Pairs.Length == 0 ? 0 : Math.Sqrt(Pairs.Average(pair => Math.Pow(pair.ResidualPpm(Error), 2)));

    /// <summary>Whether the fit clearly beats both its rival and the evidence that shifted data reach.</summary>
    public bool Beats(double chanceEvidence) =>
        Pairs.Length >= LeastPairs && Evidence >= Math.Max(chanceEvidence, RivalEvidence) + EvidenceMargin;
}
