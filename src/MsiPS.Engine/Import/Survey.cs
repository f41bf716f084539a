using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Import.Alignment;
using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>Everything that must be known before the one pass over all spectra, measured from a sample.</summary>
internal sealed class Survey
{
    /// <summary>An ion in this share of the sample can serve as a calibrant.</summary>
    private const double CommonShare = 0.1;

    private readonly IAcquisition file;
    private readonly ImportOptions options;
    private readonly Work work;
    private readonly Lazy<Peak[]> commonIons;

    /// <summary>More than usual part ions within one tolerance. A tolerance that was given says not to.</summary>
    private readonly int cellsPerTolerance;

    public Survey(IAcquisition file, ImportOptions options, Work work)
    {
        this.file = file;
        this.options = options;
        this.work = work;

        var sample = PixelSample.Choose(file, work);
        ScanRangeCheck.Warn(file, sample, options.MzRange, work);
        Profile = file.SpectrumType == SpectrumType.Profile ? ProfileSurvey.Measure(file, sample, options, work) : null;
        var sampled = Profile?.Peaks ?? ReadCentroids(sample);
        int[] withPeaks = [.. Enumerable.Range(0, sampled.Length).Where(i => sampled[i].Length > 0)];
        var spectra = sampled.At(withPeaks);
        LargestHeight = Profile?.LargestIntensity ?? spectra.Max(peaks => peaks.Max(peak => peak.Height));
        Heights = PeakHeights.Measure(spectra);

        var scale = RunScale.Measure(spectra, work, MomentsOf(sample.At(withPeaks)));
        var toleranceFor = Profile is null
            ? DefaultTolerance.ForCentroids(spectra, scale.Aligned, work)
            : DefaultTolerance.ForProfile(Profile.Settings, scale.Aligned);
        var alignedTolerance = toleranceFor(driftPpm: 0);
        var givenTolerance = options.Tolerance ?? file.ExportedMatrix?.Tolerance;
        double NarrowerDaltonsAt(double mz) => Math.Min(
            alignedTolerance.DaltonsAt(mz, ScanSpacing),
            (givenTolerance ?? alignedTolerance).DaltonsAt(mz, ScanSpacing));

        Alignment = new AlignmentPlan(file, scale, options, NarrowerDaltonsAt);
        Tolerance = givenTolerance ?? toleranceFor(Alignment.RemainingDriftPpm);
        AlignedTolerance = alignedTolerance;
        var tolerancePpm = 1e6 * Tolerance.DaltonsAt(scale.DriftMz, ScanSpacing) / scale.DriftMz;
        var blurPpm = Math.Max(Alignment.RemainingDriftPpm, MzLattice.StepPpm(spectra));
        cellsPerTolerance = givenTolerance is null
            ? ToleranceAxis.CellsToPartIons(tolerancePpm, blurPpm)
            : ToleranceAxis.UsualCells;
        DriftPpm = Math.Round(scale.DriftPpm, 1);
        work.Record("DriftPpm", DriftPpm);
        Alignment.WarnOfRemainingDrift(Tolerance, work);

        commonIons = new(() => FindCommonIons(scale.Aligned, alignedTolerance));
        if (options.CorrectsMasses)
        {
            RequireCommonIons();
            Calibrants = Recalibrate();
        }
    }

    /// <summary>Null for centroid data.</summary>
    public ProfileSurvey? Profile { get; }

    public MzCurve? ScanSpacing => Profile?.Settings.ScanSpacing;

    /// <summary>The sample's highest point or peak, which sets the rounding of exact sums.</summary>
    public double LargestHeight { get; }

    public PeakHeights Heights { get; }

    /// <summary>The user's, the file's own, or else the measured one.</summary>
    public MassTolerance Tolerance { get; }

    /// <summary>What the peaks need once they are aligned, whatever the user gave.</summary>
    public MassTolerance AlignedTolerance { get; }

    public AlignmentPlan Alignment { get; }

    /// <summary>On the run's own scale, ascending, each with its mean height. There may be none.</summary>
    public Peak[] CommonIons => commonIons.Value;

    /// <summary>The error that all spectra share.</summary>
    public MassError Calibration => Calibrants?.Error ?? options.StudyError;

    /// <summary>Null without a recalibration.</summary>
    public MassCalibration? Calibrants { get; }

    /// <summary>The range of the mass scale between the sampled pixels, to a tenth.</summary>
    public double DriftPpm { get; }

    /// <summary>An empty histogram that suits these spectra.</summary>
    public PeakHistogram NewHistogram(MassTolerance tolerance) =>
        new(new ToleranceAxis(tolerance, ScanSpacing, cellsPerTolerance), Heights);

    /// <summary>
    /// Instruments measure row by row. The order in the file must not matter, and need not be that of the run.
    /// </summary>
    private double[] MomentsOf(int[] pixels)
    {
        var positions = file.Positions;
        double width = positions.Width;
        double height = positions.Height;
        return Array.ConvertAll(pixels, pixel =>
            positions.X[pixel] + (width * (positions.Y[pixel] + (height * (positions.Z?[pixel] ?? 0)))));
    }

    private Peak[][] ReadCentroids(int[] sample)
    {
        var reader = file.NewReader();
        var peaks = new PeakList();
        return Array.ConvertAll(sample, pixel =>
        {
            var spectrum = reader.Read(pixel);
            peaks.SetToPoints(spectrum.Mz, spectrum.Intensity);
            peaks.KeepPositiveWithin(0, double.MaxValue);
            return peaks.Span.ToArray();
        });
    }

    private void RequireCommonIons()
    {
        if (CommonIons.Length == 0)
        {
            throw new MsiException(
                "NoCommonPeaks",
                ErrorKind.InvalidData,
                $"The spectra of '{file.Name}' have no peak in common to align or recalibrate on. "
                + "Lower -SignalToNoise, or leave out -Align, -Calibrant and -ReferenceMz.");
        }
    }

    private Peak[] FindCommonIons(Peak[][] spectra, MassTolerance tolerance)
    {
        var histogram = NewHistogram(tolerance);
        foreach (var peaks in spectra)
        {
            histogram.Add(peaks);
        }

        var leastCount = (int)Math.Ceiling(CommonShare * spectra.Length);
        var bins = IonFinder.Find(histogram, leastCount, work).Bins;
        var totals = new BinTotals(bins, LargestHeight);
        foreach (var peaks in spectra)
        {
            totals.Add(peaks, tile: [], stride: 0);
        }

        Peak MeanPeak(int bin) => new(totals.MeanMz(bin), (float)(totals.Intensity(bin) / spectra.Length));
        return [.. Enumerable.Range(0, bins.Count).Select(MeanPeak)];
    }

    private MassCalibration? Recalibrate()
    {
        if (options.Calibrant is { } matrix)
        {
            return Recalibration.OnMatrix(matrix, CommonIons, file.Polarity, file.Name, work);
        }

        if (options.ReferenceMz is { } references)
        {
            return Recalibration.OnReferences(references, CommonIons, Tolerance, ScanSpacing, file.Name, work);
        }

        return null;
    }
}
