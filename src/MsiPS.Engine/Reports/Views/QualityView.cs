using MsiPS.Engine.Rendering.Plots;

namespace MsiPS.Engine.Reports.Views;

/// <summary>How the acquisition went.</summary>
internal sealed record QualityView : ResultView
{
    public required AcquisitionFacts Acquisition { get; init; }

    /// <summary>With the gravest first.</summary>
    public required Excerpt<CheckRow> Checks { get; init; }

    /// <summary>The checks that did not pass, each named once for each status, with the gravest first.</summary>
    public required IReadOnlyList<FaultView> Faults { get; init; }

    /// <summary>The names of the checks that have no row.</summary>
    public required IReadOnlyList<string> ChecksNotMade { get; init; }

    public required int EmptyPixelCount { get; init; }

    public required double EmptyPixelFraction { get; init; }

    /// <summary>Null where neither calibrants nor matrix clusters measured it.</summary>
    public required MassErrorView? MassError { get; init; }

    public required TicSpread Tic { get; init; }

    public required PictureView TicImage { get; init; }

    public required Plot MeanSpectrum { get; init; }

    /// <summary>Of the labels that no other section maps.</summary>
    public required Excerpt<PictureView> LabelMaps { get; init; }

    /// <summary>One for each import that went into a merge; none without a merge.</summary>
    public required Excerpt<ImportRow> Imports { get; init; }
}

/// <summary>What was measured. A fact is null where it is unknown, or where each merged sample has its own.</summary>
internal sealed record AcquisitionFacts
{
    public required MatrixSize Size { get; init; }

    /// <summary>The box around the pixels, in pixels.</summary>
    public required Extent<long>? Box { get; init; }

    public required Extent<double>? PixelMicrometres { get; init; }

    public required IReadOnlyList<string> Samples { get; init; }

    public required double LowestMz { get; init; }

    public required double HighestMz { get; init; }

    public required Polarity Polarity { get; init; }

    public required MassTolerance? Tolerance { get; init; }

    /// <summary>What the import measured of the spectra.</summary>
    public required ImportFigures? Import { get; init; }
}

internal sealed record CheckRow(
    string? Sample, string Check, QualityStatus Status, double? Value, double? Limit, string Message);

/// <summary>A check that did not pass, with the samples of a merge in which it did not.</summary>
internal sealed record FaultView(QualityStatus Status, string Check, IReadOnlyList<string> Samples);

internal sealed record Extent<T>(T Width, T Height);

/// <summary>The pixels' total ion counts.</summary>
internal sealed record TicSpread(double Percentile5, double Median, double Percentile95);

/// <summary>A median absolute mass error.</summary>
internal abstract record MassErrorView;

/// <summary>As the calibrants showed it, before and after recalibration.</summary>
internal sealed record CalibrantMassError(double BeforePpm, double AfterPpm) : MassErrorView;

/// <summary>As the present matrix clusters show it.</summary>
internal sealed record ClusterMassError(double Ppm, int ClusterCount) : MassErrorView;

internal sealed record ImportRow(IReadOnlyList<string> Samples, ImportFigures Figures);
