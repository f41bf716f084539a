using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Evidence.Lists;
using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Compounds;

/// <summary>Names a matrix's ions from a list of formulas, with a false discovery rate.</summary>
internal sealed class Annotation
{
    /// <summary>The rates of the weakest strata settle last, after about half as many.</summary>
    private const int Rounds = 24;

    public Annotation(PeakMatrix matrix, CompoundList list, AnnotationOptions options, Work work)
    {
        List = list;
        Options = options;
        Peaks = new SearchedPeaks(matrix, work);
        Accuracy = new MassAccuracy(matrix, options.Tolerance);
        var choice = new IonChoice(list) { Adducts = options.Adducts, Matrix = options.Matrix };
        Axis = ListAxis.Find(Peaks, choice, StatedPolarity, Accuracy, work);

        var error = IsAxisConfirmed ? Axis.Scale.Error : MassError.None;
        var scatterPpm = IsAxisConfirmed
            ? Axis.Scale.ScatterPpm
            : Accuracy.AssumedScatterPpm(Peaks.Background.IsotopeScatterPpm);
        var catalogue = Axis.Catalogue.WithMinorLipids();
        var pairs = new ListPairs(Peaks.Background, catalogue, error, mz => Accuracy.WindowPpm(mz, scatterPpm));
        Patterns = new CandidatePatterns(Peaks, ResolvingPowerCurve(scatterPpm, work));
        Patterns.Weigh(pairs, work);

        Scale = new MatchedScale(pairs, Accuracy, error, scatterPpm);
        var hasIsotopes = Array.ConvertAll(pairs.Peaks, peak => Peaks.ChargeOf(peak) is not null);
        var mixture = new ListMixture(pairs, Scale, hasIsotopes).Fit(Rounds, learnsScale: IsAxisConfirmed);
        work.Record("Crowding", mixture.Crowding);
        Matches = Rank(mixture);
    }

    public PeakMatrix Matrix => Peaks.Matrix;

    public CompoundList List { get; }

    public AnnotationOptions Options { get; }

    public SearchedPeaks Peaks { get; }

    public MassAccuracy Accuracy { get; }

    public ListAxis Axis { get; }

    public MatchedScale Scale { get; }

    public CandidatePatterns Patterns { get; }

    /// <summary>Every peak that has a candidate, by rising m/z.</summary>
    public MatchedPeak[] Matches { get; }

    public IEnumerable<MatchedPeak> Named => Matches.Where(match => match.QValue <= Options.MaximumQValue);

    /// <summary>The user's, else that of the adducts that were given, else the matrix's.</summary>
    public Polarity StatedPolarity => AdductSigns.Settle(Matrix, Options.Polarity, Options.Adducts);

    public bool IsAxisConfirmed => Axis.IsConfirmed;

    /// <summary>
    /// Whether known ions speak against the axis as it stands, so that any name on it would be chance. A wide scatter
    /// does not, where the user has allowed for it.
    /// </summary>
    public bool IsAxisRefuted
    {
        get
        {
            if (IsAxisConfirmed)
            {
                return false;
            }

            var isTooWide = Axis.Scale.BeatsChance || Scale.ScatterPpm > ListScale.MostScatterPpm;
            return Axis.IsPolarityContradicted || Axis.Scale.IsSharp || (isTooWide && Options.Tolerance is null);
        }
    }

    /// <summary>What was taken off the m/z, over the range of the ions that show it.</summary>
    public string ErrorText => Scale.Calibrants is [var lowest, .., var highest]
        ? Scale.Error.Describe(lowest.Mz, highest.Mz)
        : Scale.Error.ToString();

    public double MiddleMz => Peaks.Mz[Peaks.Mz.Length / 2];

    /// <summary>As given, or else that of the strong peaks in the middle of the range.</summary>
    public MassTolerance Tolerance =>
        Options.Tolerance ?? MassTolerance.Ppm(Math.Round(Accuracy.TolerancePpm(MiddleMz, Scale.ScatterPpm), 1));

    private Func<double, double> ResolvingPowerCurve(double scatterPpm, Work work)
    {
        if (Options.ResolvingPower is null && Matrix.Data.PeakWidth is { } widths)
        {
            return mz => mz / widths.At(mz);
        }

        var power = Options.ResolvingPower ?? ResolvingPowerSearch.Measure(Peaks, Axis, scatterPpm, work);
        return _ => power;
    }

    private MatchedPeak[] Rank(ListMixture mixture)
    {
        var qValues = NameQValues.Estimate(mixture);
        var rivals = new Rivals(mixture, Peaks.Joined);
        var matches = mixture.Pairs.Peaks.Select((peak, i) =>
            new MatchedPeak(peak, IsAxisRefuted ? 1 : qValues[i], rivals.Of(i)));
        return [.. matches.Where(match => match.Candidates.Length > 0)];
    }
}
