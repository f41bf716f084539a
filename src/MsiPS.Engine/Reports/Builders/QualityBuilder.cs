using MsiPS.Engine.Numerics;
using MsiPS.Engine.Quality;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>How the acquisition went, judged on the least processed matrix.</summary>
internal sealed class QualityBuilder(Chapter chapter, Work work) : SectionBuilder
{
    /// <summary>Two rows of large pictures; more would push the results far down the page.</summary>
    private const int MostLabelMaps = 4;

    public override string Title => "Acquisition quality";

    protected override string[] Commands =>
    [
        "Import-MsiAcquisition", "Import-MsiImzml", "Import-MsiCsv", "Import-MsiPeakMatrix", "Test-MsiAcquisition",
        "Test-MsiImzml", "Measure-MsiQuality",
    ];

    public override bool Shows(object row) => row is QualityCheck;

    public override ResultView? Build()
    {
        if (chapter.Matrices.Count == 0)
        {
            return null;
        }

        var matrix = chapter.Matrices[0];
        var emptyCount = JudgedSample.Split(matrix, work).Sum(EmptyPixelCheck.Count);
        var checks = Checks(matrix);
        return new QualityView
        {
            Acquisition = Describe(matrix),
            Checks = checks.AsTable(row => new CheckRow(
                row.Sample, row.Check, row.Status, row.Value, row.Limit, row.Message)),
            Faults = Faults(checks),
            ChecksNotMade = AcquisitionQuality.ChecksNotAmong(checks),
            EmptyPixelCount = emptyCount,
            EmptyPixelFraction = (double)emptyCount / matrix.PixelCount,
            MassError = (MassErrorView?)MassErrorOfCalibrants(matrix) ?? MassErrorOfClusters(),
            Tic = Spread(matrix.Data.RawTic ?? Normalization.Divisors(matrix, NormalizationMethod.Tic, work)),
            TicImage = RowPictures.Tic(matrix, work, preferRaw: true).ToView(),
            MeanSpectrum = SpectrumPlots.Mean(matrix, work),
            LabelMaps = LabelMaps(),
            Imports = matrix.Provenance.Origins
                .Where(origin => origin.Samples.Length > 0 && origin.Import is not null)
                .AsTable(origin => new ImportRow(origin.Samples, origin.Import!)),
        };
    }

    private static List<FaultView> Faults(List<QualityCheck> checks) =>
    [
        .. checks
            .Where(row => row.Status != QualityStatus.Pass)
            .GroupBy(row => (row.Status, row.Check), row => row.Sample)
            .Select(fault => new FaultView(fault.Key.Status, fault.Key.Check, [.. fault.OfType<string>()])),
    ];

    private static AcquisitionFacts Describe(PeakMatrix matrix)
    {
        var isOneSample = matrix.Samples is null;
        var hasBox = isOneSample && matrix.Data.Positions.AreKnown;
        return new AcquisitionFacts
        {
            Size = new(matrix.PixelCount, matrix.IonCount),
            Box = hasBox ? new(matrix.Width, matrix.Height) : null,
            PixelMicrometres = matrix.PixelSize is { } width ? new(width, matrix.Data.PixelHeight ?? width) : null,
            Samples = matrix.Samples?.Values ?? [],
            LowestMz = matrix.Mz[0],
            HighestMz = matrix.Mz[^1],
            Polarity = matrix.Polarity,
            Tolerance = matrix.Tolerance,
            Import = isOneSample ? matrix.Provenance.Origins[0].Import : null,
        };
    }

    private static TicSpread Spread(double[] totals) => new(
        Percentile5: Quantiles.At(totals, 0.05),
        Median: Quantiles.Median(totals),
        Percentile95: Quantiles.At(totals, 0.95));

    /// <summary>The median over a merge's samples; null where none was recalibrated.</summary>
    private static CalibrantMassError? MassErrorOfCalibrants(PeakMatrix matrix)
    {
        var imports = matrix.Provenance.Origins.Select(origin => origin.Import).OfType<ImportFigures>().ToList();
        var before = MedianAbsolute(imports.Select(import => import.MassErrorPpmBefore));
        var after = MedianAbsolute(imports.Select(import => import.MassErrorPpmAfter));
        return double.IsNaN(after) ? null : new(before, after);
    }

    /// <summary>NaN where no error is known.</summary>
    private static double MedianAbsolute(IEnumerable<double?> errors) =>
        Quantiles.Median(errors.OfType<double>().Select(Math.Abs));

    /// <summary>Those that were piped in, or else all that need no parameter; the gravest first.</summary>
    private List<QualityCheck> Checks(PeakMatrix matrix)
    {
        var piped = chapter.RowsOf<QualityCheck>();
        var checks = piped.Count > 0 ? piped : AcquisitionQuality.Measure(matrix, calibrant: null, work);
        return [.. checks.OrderByDescending(row => row.Status)];
    }

    /// <summary>By the first search; null where it found no cluster.</summary>
    private ClusterMassError? MassErrorOfClusters()
    {
        var clusters = chapter.MatrixSearches().FirstOrDefault()?.Clusters ?? [];
        var present = clusters.Where(cluster => cluster.IsPresent).ToList();
        if (present.Count == 0)
        {
            return null;
        }

        return new(MedianAbsolute(present.Select(cluster => cluster.MassErrorPpm)), present.Count);
    }

    /// <summary>From the most processed matrix, since labels are added along the way.</summary>
    private Excerpt<PictureView> LabelMaps()
    {
        var matrix = chapter.Matrices[^1];

        // The key ions' section maps its own labels, and samples stand side by side in every picture.
        var shownElsewhere = chapter.RowsOf<KeyIon>().Select(row => row.Analysis.Label.Name).Append(Label.Sample);
        return matrix.Labels.Keys
            .Except(shownElsewhere)
            .AtMost(MostLabelMaps)
            .ConvertAll(label => LabelPicture.Create(matrix, label).ToView());
    }
}
