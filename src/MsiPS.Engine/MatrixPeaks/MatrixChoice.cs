using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>The matrix that the user named, with the user's own adducts, losses, sizes and charges in place of its usual ones.</summary>
internal sealed class MatrixChoice(string nameOrFormula, IEnumerable<string>? adductTexts = null, IEnumerable<string>? lossTexts = null)
{
    private readonly MatrixFamily family = MatrixPresets.Resolve(nameOrFormula);
    private readonly Adduct[]? adducts = adductTexts?.Select(Adduct.ParseWithAnyCharge).ToArray();
    private readonly (string, Formula)[]? losses =
        lossTexts?.Select(text => text.TrimStart('-')).Select(text => (text, Formula.Parse(text))).ToArray();

    public string Name => family.Name;

    public int[]? Sizes { get; init; }

    /// <summary>Signed, and all of one sign.</summary>
    public int[]? Charges { get; init; }

    public Polarity Polarity { get; init; }

    public MatrixCandidate[] CandidatesFor(PeakMatrix matrix, Work work)
    {
        var polarity = PolarityFor(matrix, work);
        work.Record("Polarity", polarity);
        return FamilyFor(polarity).Candidates(polarity, ClusterPatterns.MonoisotopicRange(matrix));
    }

    private static Polarity SignOf(IEnumerable<int>? charges) => charges?.Select(Math.Sign).Distinct().ToArray() switch
    {
        [1] => Polarity.Positive,
        [-1] => Polarity.Negative,
        _ => Polarity.Unknown,
    };

    private Polarity PolarityFor(PeakMatrix matrix, Work work)
    {
        var asked = Polarity != Polarity.Unknown ? Polarity : SignOf(Charges);
        if (asked != Polarity.Unknown && matrix.Polarity != Polarity.Unknown && asked != matrix.Polarity)
        {
            work.Warn(
                "PolarityOverridden",
                $"'{matrix.Name}' says that its polarity is {matrix.Polarity}, but it is searched as {asked}, as was asked.");
        }

        if (asked != Polarity.Unknown || matrix.Polarity != Polarity.Unknown)
        {
            return asked != Polarity.Unknown ? asked : matrix.Polarity;
        }

        var implied = SignOf(adducts?.Where(adduct => adduct.IsChargeWritten || !family.IsElement).Select(adduct => adduct.Charge));
        var assumed = implied != Polarity.Unknown ? implied : family.UsualPolarity;
        work.Warn("PolarityAssumed", $"'{matrix.Name}' does not say its polarity, so {assumed} is assumed for {Name}. Give -Polarity to choose.");
        return assumed;
    }

    private MatrixFamily FamilyFor(Polarity polarity)
    {
        var sign = polarity == Polarity.Negative ? -1 : 1;
        var chosen = family with { Sizes = Sizes ?? family.Sizes };
        if (losses is not null)
        {
            chosen = chosen with { Losses = losses, MostWaterLosses = 0 };
        }

        if (adducts is not null)
        {
            // A metal cluster is an ion by itself, and takes up atoms of any kind in either polarity.
            Adduct[] signed = [.. adducts.Select(each =>
                each.IsChargeWritten || (each.Charge != 0 && !family.IsElement) ? each : each with { Charge = sign })];
            chosen = family.IsElement
                ? chosen with { RareAdducts = signed }
                : chosen with { Adducts = signed, RareAdducts = [], MostSaltExchanges = 0 };
        }

        return Charges is null ? chosen : chosen with { Adducts = AtCharges(chosen.Adducts), RareAdducts = AtCharges(chosen.RareAdducts) };
    }

    /// <summary>A compound takes one carrier for each charge, so +H becomes +2H; a metal cluster only loses electrons.</summary>
    private Adduct[] AtCharges(IEnumerable<Adduct> ways) =>
    [
        .. ways.SelectMany(way => Charges!.Where(charge => charge % way.Charge == 0 && charge / way.Charge > 0).Select(charge =>
            family.IsElement || charge == way.Charge ? way with { Charge = charge } : way.Repeated(charge / way.Charge))),
    ];
}
