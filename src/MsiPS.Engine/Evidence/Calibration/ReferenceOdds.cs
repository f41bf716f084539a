using MathNet.Numerics;
using MsiPS.Engine.Evidence.MassScale;
using static MsiPS.Engine.Evidence.MassScale.MassErrorTerms;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>One reading of the references: which ions they are, and the mass error that follows.</summary>
/// <param name="Ions">By ascending reference. The other references are taken to be absent.</param>
/// <param name="Form">The simplest that the ions support.</param>
/// <param name="Error">Fitted in that form.</param>
/// <param name="Evidence">Minus the logarithm of how often chance would give such ions so near.</param>
internal sealed record ReferenceReading(
    ReferenceCandidate[] Ions, MassErrorTerms Form, MassError Error, double Evidence)
{
    /// <summary>That no reference is there.</summary>
    public static ReferenceReading Absent { get; } = new([], None, MassError.None, 0);

    public MassPair[] Pairs => Array.ConvertAll(Ions, ion => ion.Pair);
}

/// <summary>
/// Weighs a reading against chance. Each ion counts for how seldom one as strong lies as near to the fitted scale, and
/// each term of the error counts against it for the room that it took to get there.
/// </summary>
/// <param name="referenceCount">How many the user gave.</param>
/// <param name="tolerancePpmAt">The ions' tolerance at an m/z, which tells what kind of instrument this is.</param>
internal sealed class ReferenceOdds(int referenceCount, Func<double, double> tolerancePpmAt)
{
    /// <summary>Nearer than this is luck, even for the best instruments.</summary>
    private const double PrecisionPpm = 1;

    /// <summary>An instrument is often off by a few of its tolerances, and seldom by many.</summary>
    private const double UsualTolerances = 3;

    /// <summary>Axes that differ by less than this share of the tolerance give every ion the same name.</summary>
    private const double HarmlessShare = 0.5;

    /// <summary>Where a fit has no reference to spare, the highest must be this many times the lowest.</summary>
    private const double LeastSpan = 1.5;

    /// <summary>An ion's mean m/z is surer than this share of the tolerance, which covers single pixels.</summary>
    private const double ScatterShare = 0.25;

    /// <summary>Forms that fit equally well but for rounding keep the order of <see cref="Forms"/>.</summary>
    private const int ShareDecimals = 3;

    /// <summary>Chance has a fresh try at each factor of e between a harmless move and an unusual one.</summary>
    private static readonly double CostOfTries = Math.Log(Math.Log(UsualTolerances / HarmlessShare));

    /// <summary>Each form with its size, and the evidence that it must gain over a plain offset.</summary>
    private static readonly (MassErrorTerms Form, int Size, double Cost)[] Forms =
    [
        (Ppm, 1, 0),
        (Daltons, 1, 1),
        (Ppm | Daltons, 2, 1),
        (Ppm | Slope, 2, 1.5),
        (Ppm | Slope | Bow, 3, 4),
        (Ppm | Daltons | Slope, 3, 4),
        (Ppm | Daltons | Slope | Bow, 4, 7),
    ];

    /// <param name="ions">At least one, by ascending reference.</param>
    public ReferenceReading Weigh(ReferenceCandidate[] ions)
    {
        var pairs = Array.ConvertAll(ions, ion => ion.Pair);
        var regression = new MassErrorRegression(pairs);
        var costOfChoice = SpecialFunctions.BinomialLn(referenceCount, ions.Length) + CostOfTries;
        var best = ReferenceReading.Absent with { Evidence = double.NegativeInfinity };
        foreach (var (form, size, cost) in Forms)
        {
            if (!Determine(pairs, form, size) || regression.InForm(form) is not { } error)
            {
                continue;
            }

            var evidence = ions.Sum(ion => EvidenceOf(ion, error)) - CostOf(error, size, pairs) - cost - costOfChoice;
            if (evidence > best.Evidence)
            {
                best = new ReferenceReading(ions, form, error, evidence);
            }
        }

        return best;
    }

    /// <summary>
    /// Once the ions are settled, a form that leaves more than their scatter gives way to the simplest that does not.
    /// </summary>
    public ReferenceReading Refitted(ReferenceReading reading)
    {
        var pairs = reading.Pairs;
        double WorstShare(ReferenceReading fit) =>
            pairs.Max(pair => Math.Abs(pair.ResidualPpm(fit.Error)) / tolerancePpmAt(pair.Mz));

        if (pairs.Length == 0 || WorstShare(reading) <= ScatterShare)
        {
            return reading;
        }

        var regression = new MassErrorRegression(pairs);
        var fitting =
            from each in Forms
            where Determine(pairs, each.Form, each.Size)
            let error = regression.InForm(each.Form)
            where error is not null
            let fit = reading with { Form = each.Form, Error = error }
            where WorstShare(fit) <= ScatterShare
            orderby each.Size, Math.Round(WorstShare(fit), ShareDecimals)
            select fit;
        return fitting.FirstOrDefault() ?? reading;
    }

    /// <summary>Whether every ion lies within the tolerance of its place on the reading's own scale.</summary>
    public bool Agrees(ReferenceReading reading) =>
        reading.Pairs.All(pair => Math.Abs(pair.ResidualPpm(reading.Error)) <= tolerancePpmAt(pair.Mz));

    public bool IsHarmless(double movePpm, double mz) => Math.Abs(movePpm) <= HarmlessShare * tolerancePpmAt(mz);

    /// <summary>Whether a reading moves the axis further than instruments usually err, on one ion's word.</summary>
    public bool IsLoneAndFar(ReferenceReading reading) =>
        reading.Pairs is [var lone] && Math.Abs(lone.Ppm) > UsualTolerances * tolerancePpmAt(lone.Mz);

    /// <summary>Above 0 where chance would seldom put such an ion so near to its place on a scale.</summary>
    public double EvidenceOf(ReferenceCandidate ion, MassError error) =>
        -Math.Log(ion.ChancePerPpm * RoomPpm(ion.Pair.ResidualPpm(error), ion.Pair.Mz));

    /// <summary>A form needs a pair to spare, but for an offset through one and a line through two far apart.</summary>
    private static bool Determine(MassPair[] pairs, MassErrorTerms form, int size)
    {
        var areTwoFarApart = pairs is [var low, var high] && high.Mz >= LeastSpan * low.Mz;
        return form == Ppm || pairs.Length > size || (size == 2 && areTwoFarApart);
    }

    /// <summary>The room of the offset, of the tilt between the ends and of the bend between them.</summary>
    private double CostOf(MassError error, int size, MassPair[] pairs)
    {
        var nearest = pairs.MinBy(pair => Math.Abs(error.PpmAt(pair.Mz)));
        var lowPpm = error.PpmAt(pairs[0].Mz);
        var highPpm = error.PpmAt(pairs[^1].Mz);
        var middleMz = (pairs[0].Mz + pairs[^1].Mz) / 2;
        var bendPpm = error.PpmAt(middleMz) - ((lowPpm + highPpm) / 2);
        double[] termsPpm = [error.PpmAt(nearest.Mz), highPpm - lowPpm, bendPpm, bendPpm];
        return termsPpm.Take(size).Sum(ppm => Math.Log(RoomPpm(ppm, middleMz) / RoomPpm(0, middleMz)));
    }

    /// <summary>
    /// The width within which chance would have done as well as a miss, times the odds against an instrument's being
    /// that far off.
    /// </summary>
    private double RoomPpm(double missPpm, double mz)
    {
        var unusual = missPpm / (UsualTolerances * tolerancePpmAt(mz));
        return 2 * (Math.Abs(missPpm) + PrecisionPpm) * (1 + (unusual * unusual));
    }
}
