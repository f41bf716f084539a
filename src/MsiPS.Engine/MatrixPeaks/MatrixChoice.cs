using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>
/// The matrix that the user named, with the user's own adducts, losses, sizes and charges in place of its usual ones.
/// </summary>
internal sealed class MatrixChoice(
    string nameOrFormula, IEnumerable<string>? adductTexts = null, IEnumerable<string>? lossTexts = null)
{
    private readonly MatrixFamily family = MatrixPresets.Resolve(nameOrFormula);
    private readonly Adduct[]? adducts = adductTexts?.Select(Adduct.ParseWithAnyCharge).ToArray();
    private readonly NeutralLoss[]? losses = lossTexts?.Select(NeutralLoss.Parse).ToArray();

    public string Name => family.Name;

    public Formula Unit => family.Unit;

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

    /// <summary>Unknown unless there are charges and all have one sign.</summary>
    private static Polarity CommonPolarity(IEnumerable<int>? charges)
    {
        var signs = charges?.Select(Math.Sign).Distinct().ToArray();
        return signs switch
        {
            [1] => Polarity.Positive,
            [-1] => Polarity.Negative,
            _ => Polarity.Unknown,
        };
    }

    /// <summary>The user's, else the file's, else an assumed one.</summary>
    private Polarity PolarityFor(PeakMatrix matrix, Work work)
    {
        var asked = Polarity != Polarity.Unknown ? Polarity : CommonPolarity(Charges);
        if (asked == Polarity.Unknown)
        {
            return matrix.Polarity != Polarity.Unknown ? matrix.Polarity : AssumePolarity(matrix, work);
        }

        if (matrix.Polarity != Polarity.Unknown && asked != matrix.Polarity)
        {
            work.Warn(
                "PolarityOverridden",
                $"'{matrix.Name}' says that its polarity is {matrix.Polarity}, "
                + $"but it is searched as {asked}, as was asked.");
        }

        return asked;
    }

    /// <summary>That of the user's adducts, else the matrix's usual one.</summary>
    private Polarity AssumePolarity(PeakMatrix matrix, Work work)
    {
        var implied = CommonPolarity(adducts?.Where(DecidesCharge).Select(adduct => adduct.Charge));
        var assumed = implied != Polarity.Unknown ? implied : family.UsualPolarity;
        work.Warn(
            "PolarityAssumed",
            $"'{matrix.Name}' does not say its polarity, so {assumed} is assumed for {Name}. "
            + "Give -Polarity to choose.");
        return assumed;
    }

    /// <summary>A metal cluster is an ion by itself, and takes up atoms of any kind in either polarity.</summary>
    private bool DecidesCharge(Adduct adduct) => adduct.IsChargeWritten || !family.IsElement;

    private MatrixFamily FamilyFor(Polarity polarity)
    {
        var chosen = family with { Sizes = Sizes ?? family.Sizes };
        if (losses is not null || adducts is not null)
        {
            chosen = chosen with { FurtherIons = [] };
        }

        if (losses is not null)
        {
            chosen = chosen with { Losses = losses, MostWaterLosses = 0 };
        }

        if (adducts is not null)
        {
            // A metal keeps its bare clusters, which are its usual adducts.
            var charged = Array.ConvertAll(adducts, adduct => WithCharge(adduct, polarity));
            chosen = family.IsElement
                ? chosen with { RareAdducts = charged }
                : chosen with { Adducts = charged, RareAdducts = [], MostSaltExchanges = 0 };
        }

        if (Charges is not null)
        {
            chosen = chosen with
            {
                Adducts = [.. AtCharges(chosen.Adducts, Charges)],
                RareAdducts = [.. AtCharges(chosen.RareAdducts, Charges)],
                FurtherIons = [.. chosen.FurtherIons.Where(ion => Charges.Contains(ion.Charge))],
            };
        }

        return chosen;
    }

    /// <summary>An adduct that has no charge of its own takes a single one of the polarity.</summary>
    private Adduct WithCharge(Adduct adduct, Polarity polarity)
    {
        var hasOwnCharge = adduct.IsChargeWritten || (adduct.Charge != 0 && !family.IsElement);
        if (hasOwnCharge)
        {
            return adduct;
        }

        return adduct with { Charge = polarity == Polarity.Negative ? -1 : 1 };
    }

    /// <summary>
    /// A compound takes one carrier for each charge, so +H becomes +2H; a metal only loses electrons.
    /// </summary>
    private IEnumerable<Adduct> AtCharges(IEnumerable<Adduct> baseAdducts, int[] charges)
    {
        foreach (var adduct in baseAdducts)
        {
            foreach (var charge in charges)
            {
                var times = charge / adduct.Charge;
                var isPositiveMultiple = times > 0 && charge % adduct.Charge == 0;
                if (isPositiveMultiple)
                {
                    var keepsAtoms = family.IsElement || times == 1;
                    yield return keepsAtoms ? adduct with { Charge = charge } : adduct.Repeated(times);
                }
            }
        }
    }
}
