using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>
/// The bins in which the m/z that a user gave are looked for. They follow the file's error against those m/z, and each
/// is then centred on its own peak.
/// </summary>
internal sealed class TargetWindows
{
    /// <summary>
    /// An ion within this share of its peaks' reach of a window's edge has a tenth of its weak peaks beyond it.
    /// </summary>
    private const double FlankShare = 0.25;

    /// <summary>A window of over this many times the peaks' reach stands for a range, and is not centred.</summary>
    private const double WideWindowReaches = 2;

    private readonly Survey survey;
    private readonly bool isToleranceGiven;

    /// <summary>The file's common ions, ascending.</summary>
    private readonly double[] ionMz;

    /// <summary>Where the file should have each m/z, by its error alone.</summary>
    private readonly double[] expectedMz;
    private readonly double[] halfWidths;

    public TargetWindows(TypedMz[] targets, Survey survey, ImportOptions options, Work work)
    {
        this.survey = survey;
        isToleranceGiven = options.Tolerance is not null;

        // As everywhere, an m/z is meant as closely as it was typed, unless a tolerance is given.
        var typedAs = targets.ToLookup(target => target.Value);
        double PrecisionOf(double mz) => typedAs[mz].Min(typed => typed.Precision);
        Mz = [.. typedAs.Select(same => same.Key).OrderBy(each => each)];
        halfWidths = Array.ConvertAll(Mz, mz => Math.Max(ToleranceAt(mz), isToleranceGiven ? 0 : PrecisionOf(mz)));

        var ions = (Peak[])survey.CommonIons.Clone();
        survey.Calibration.Correct(ions);
        ionMz = Array.ConvertAll(ions, ion => ion.Mz);

        // The rounding of a short m/z would pass for an error of the file.
        var exactMz = Array.FindAll(Mz, mz => PrecisionOf(mz) <= ToleranceAt(mz));
        Scale = TargetScale.Measure(exactMz, ions, ToleranceAt, work);
        expectedMz = Array.ConvertAll(Mz, Scale.Error.Measured);
        Bins = PlaceWindows();
        work.Record("MzError", Scale.Fit?.Error.ToString() ?? "no fit");
    }

    /// <summary>As they were typed; ascending.</summary>
    public double[] Mz { get; }

    /// <summary>On the file's own scale.</summary>
    public Bins Bins { get; }

    public TargetScale Scale { get; }

    public MassTolerance Tolerance => survey.Tolerance;

    /// <summary>The windows that are empty and do not lie wholly within the spectra; ascending.</summary>
    public int[] Unreached(MzRange spectra, BinTotals totals)
    {
        bool IsCovered(int target) => spectra.Contains(Bins.Low[target]) && spectra.Contains(Bins.High[target]);
        var empty = Enumerable.Range(0, Mz.Length).Where(target => totals.PixelCount(target) == 0);
        return [.. empty.Where(target => !IsCovered(target))];
    }

    /// <summary>How many of the file's common ions a window holds.</summary>
    public int IonCount(int target) =>
        MzSearch.FirstAtLeast(ionMz, Bins.High[target]) - MzSearch.FirstAtLeast(ionMz, Bins.Low[target]);

    /// <summary>Whether peaks that lie around an m/z would be cut by the edge of a window.</summary>
    public bool IsOnFlank(int target, double mz) =>
        Math.Abs(mz - Bins.Mz[target]) > halfWidths[target] - (FlankShare * PeakReachAt(mz));

    /// <summary>
    /// The nearest common ion, if it lies at most so many of its peaks' reaches outside the window, and is not nearer
    /// to another window.
    /// </summary>
    public double? IonBeside(int target, double reaches)
    {
        var ion = MzSearch.Nearest(ionMz, Bins.Mz[target]);
        if (ion < 0 || MzSearch.Nearest(Bins.Mz, ionMz[ion]) != target)
        {
            return null;
        }

        var outside = Math.Abs(ionMz[ion] - Bins.Mz[target]) - halfWidths[target];
        return outside <= reaches * PeakReachAt(ionMz[ion]) ? ionMz[ion] : null;
    }

    private double ToleranceAt(double mz) => survey.Tolerance.DaltonsAt(mz, survey.ScanSpacing);

    /// <summary>How far an ion's peaks lie to either side of it. A given tolerance may be far wider.</summary>
    private double PeakReachAt(double mz) => isToleranceGiven
        ? Math.Min(ToleranceAt(mz), survey.AlignedTolerance.DaltonsAt(mz, survey.ScanSpacing))
        : ToleranceAt(mz);

    private Bins PlaceWindows()
    {
        double[] centres = [.. expectedMz.Select((mz, target) => OwnIon(target) ?? mz)];
        var bins = Bins.Around(centres, centre => halfWidths[MzSearch.FirstAtLeast(centres, centre)]);
        for (var target = 0; target < centres.Length; target++)
        {
            KeepClearOfNeighbours(bins, target);
        }

        return bins;
    }

    /// <summary>The one common ion of a window, unless it may as well be a neighbour or another window's.</summary>
    private double? OwnIon(int target)
    {
        var expected = expectedMz[target];
        var halfWidth = halfWidths[target];
        var (first, count) = MzSearch.Within(ionMz, expected, halfWidth);
        if (count != 1 || halfWidth > WideWindowReaches * PeakReachAt(expected))
        {
            return null;
        }

        var ion = ionMz[first];
        bool IsInWindow(int other) =>
            other >= 0 && other < Mz.Length && Math.Abs(ion - expectedMz[other]) <= halfWidths[other];

        var isNearest = MzSearch.Nearest(expectedMz, ion) == target;
        var isContested = !isNearest || IsInWindow(target - 1) || IsInWindow(target + 1);
        var mostShift = Scale.ListsMostIons ? halfWidth : halfWidth - (FlankShare * PeakReachAt(ion));
        return !isContested && Math.Abs(ion - expected) <= mostShift ? ion : null;
    }

    /// <summary>What a window gains by being centred ends half-way to the next ion.</summary>
    private void KeepClearOfNeighbours(Bins bins, int target)
    {
        var centre = bins.Mz[target];
        var expected = expectedMz[target];
        var own = MzSearch.FirstAtLeast(ionMz, centre);
        if (centre > expected && own + 1 < ionMz.Length)
        {
            var limit = Math.Max(expected + halfWidths[target], (centre + ionMz[own + 1]) / 2);
            bins.High[target] = Math.Min(bins.High[target], limit);
        }
        else if (centre < expected && own > 0)
        {
            var limit = Math.Min(expected - halfWidths[target], (centre + ionMz[own - 1]) / 2);
            bins.Low[target] = Math.Max(bins.Low[target], limit);
        }
    }
}
