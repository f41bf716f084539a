using System.Globalization;
using System.Text.RegularExpressions;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes how the acquisition went.</summary>
internal static class QualityWriter
{
    public static void Write(Html html, QualityView quality)
    {
        html.Finding(Summarize(quality));
        WriteChecks(html, quality);
        html.NoteOmissions(quality.LabelMaps, "maps of labels");
        using (html.TwoColumns())
        {
            html.Picture(quality.TicImage);
            html.Plot(quality.MeanSpectrum);
            html.Facts([.. ListAcquisition(quality.Acquisition), .. ListQuality(quality)]);
            foreach (var map in quality.LabelMaps.Shown)
            {
                html.Picture(map);
            }
        }

        html.Table(
            "Imports",
            quality.Imports,
            ("Sample", import => string.Join(", ", import.Samples)),
            ("Empty pixels", import => import.Figures.EmptyPixels?.ToString(CultureInfo.InvariantCulture)),
            ("Mass error before (ppm)", import => Ppm(import.Figures.MassErrorPpmBefore)),
            ("Mass error after (ppm)", import => Ppm(import.Figures.MassErrorPpmAfter)),
            ("Drift (ppm)", import => Ppm(import.Figures.DriftPpm)));
    }

    private static void WriteChecks(Html html, QualityView quality)
    {
        if (quality.Faults.Count == 0)
        {
            html.Finding($"{Prose.Count(quality.Checks.Total, "quality check")} passed, and none found a fault.");
        }

        foreach (var faults in quality.Faults.GroupBy(fault => fault.Status))
        {
            var verdict = faults.Key == QualityStatus.Fail ? "fail" : "warn";
            html.Finding($"Quality checks that {verdict}: {string.Join("; ", faults.Select(Describe))}.");
        }

        html.Table(
            "Quality checks",
            quality.Checks,
            ("Sample", row => row.Sample),
            ("Check", row => InWords(row.Check)),
            ("Status", row => row.Status.ToString()),
            ("Value", row => Short(row.Value)),
            ("Limit", row => Short(row.Limit)),
            ("Message", row => row.Message));
        if (quality.ChecksNotMade.Count > 0)
        {
            html.Hint($"Not checked: {Prose.List(quality.ChecksNotMade.Select(InWords))}.");
        }
    }

    private static string Describe(FaultView fault) =>
        fault.Samples.Count == 0 ? InWords(fault.Check) : $"{InWords(fault.Check)} in {Prose.Quoted(fault.Samples)}";

    /// <summary>FallingIntensity becomes "falling intensity", which a narrow column can break.</summary>
    private static string InWords(string check) => Regex.Replace(check, "(?<=[a-z])(?=[A-Z])", " ").ToLowerInvariant();

    private static string Summarize(QualityView quality)
    {
        var size = quality.Acquisition.Size;
        var counts = $"{Prose.Count(size.PixelCount, "pixel")} and {Prose.Count(size.IonCount, "ion")}.";
        var emptyPixels = quality.EmptyPixelCount == 0
            ? "No pixel is empty."
            : $"{Prose.Count(quality.EmptyPixelCount, "pixel is", "pixels are")} empty "
                + $"({Percent(quality.EmptyPixelFraction)}).";
        var massError = quality.MassError is null ? "" : $" The median mass error was {Describe(quality.MassError)}.";
        return $"{counts} {emptyPixels}{massError}";
    }

    private static IEnumerable<(string, string?)> ListAcquisition(AcquisitionFacts facts)
    {
        var inBox = facts.Box is { } box ? Invariant($" in a box of {box.Width} \u00D7 {box.Height}") : "";
        yield return ("Pixels", Whole(facts.Size.PixelCount) + inBox);
        yield return ("Samples", Prose.List(facts.Samples));

        var pixel = facts.PixelMicrometres;
        var pixelSize = pixel is null ? "unknown" : $"{Short(pixel.Width)} \u00D7 {Short(pixel.Height)} \u00B5m";
        yield return ("Pixel size", pixelSize);

        var mzRange = $"from m/z {Fixed(facts.LowestMz, 2)} to {Fixed(facts.HighestMz, 2)}";
        yield return ("Ions", $"{Whole(facts.Size.IonCount)}, {mzRange}");
        yield return ("Polarity", LowerCase(facts.Polarity));

        var import = facts.Import;
        if (import is { SpectrumType: not SpectrumType.Unknown })
        {
            yield return ("Spectra", LowerCase(import.SpectrumType));
        }

        if (import?.ResolvingPower is { } power)
        {
            yield return ("Resolving power", Invariant($"{power:F0} at m/z {import.ResolvingPowerMz:F0}"));
        }

        yield return ("Tolerance", facts.Tolerance?.ToString());
        if (import?.DriftPpm is { } drift)
        {
            yield return ("Mass drift", $"{Ppm(drift)} ppm across the run");
        }
    }

    private static IEnumerable<(string, string?)> ListQuality(QualityView quality)
    {
        var tic = quality.Tic;
        var spread = $"nine pixels in ten lie between {Short(tic.Percentile5)} and {Short(tic.Percentile95)}";
        yield return ("Total ion count", $"median {Short(tic.Median)}; {spread}");
        yield return ("Empty pixels", Whole(quality.EmptyPixelCount));

        var isLeftToChecks = quality.MassError is null && !quality.ChecksNotMade.Contains("MassError");
        yield return ("Mass error", isLeftToChecks ? null : Describe(quality.MassError));
    }

    private static string Describe(MassErrorView? massError) => massError switch
    {
        CalibrantMassError error =>
            $"{Ppm(error.BeforePpm)} ppm before recalibration and {Ppm(error.AfterPpm)} ppm after it",
        ClusterMassError error =>
            $"{Ppm(error.Ppm)} ppm, judged by {Prose.Count(error.ClusterCount, "matrix cluster")}",
        _ => "not measured",
    };

    /// <summary>Below 1 ppm, one decimal would leave a single digit.</summary>
    private static string Ppm(double? ppm) => Fixed(ppm, decimals: ppm < 1 ? 2 : 1);
}
