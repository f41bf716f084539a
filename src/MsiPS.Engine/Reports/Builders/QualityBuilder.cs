using System.Globalization;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Page;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>How the acquisition went, judged on the least processed matrix.</summary>
internal sealed class QualitySection(Chapter chapter, Work work) : Section(chapter, work)
{
    private const int MostMaps = 4;

    public override string Title => "Acquisition quality";

    public override string[] Commands => ["Import-MsiImzml", "Import-MsiCsv", "Import-MsiPeakMatrix", "Test-MsiImzml"];

    public override void Write()
    {
        if (Chapter.Matrices is not [var matrix, ..])
        {
            return;
        }

        var totals = Normalization.Divisors(matrix, NormalizationMethod.Tic, Work);
        var empty = totals.Count(total => total == 0);
        var massError = MassError(matrix);
        Find($"{Prose.Count(matrix.PixelCount, "pixel")} and {Prose.Count(matrix.IonCount, "ion")}. "
            + (empty == 0
                ? "No pixel is empty."
                : $"{Prose.Count(empty, "pixel is", "pixels are")} empty ({Cells.Percent((double)empty / matrix.PixelCount)}).")
            + (massError is null ? "" : $" The median mass error was {massError}."));
        var mapped = Chapter.RowsOf<KeyIon>().Select(row => row.Analysis.Label.Name).Append(Label.Sample);
        var maps = Body.First(Chapter.Matrices[^1].Labels.Keys.Except(mapped), MostMaps, "maps of labels");
        Body.Box("pair", () =>
        {
            Body.Picture(RowPictures.Tic(matrix, Work, preferRaw: true)).Plot(SpectrumPlots.Mean(matrix, Work));
            Body.Facts([.. Facts(matrix, totals), ("Empty pixels", Cells.Whole(empty)), ("Mass error", massError ?? "not measured")]);
            maps.ForEach(label => Body.Picture(LabelPicture.Create(Chapter.Matrices[^1], label)));
        });
        Body.Table(
            "Imports",
            matrix.Provenance.Origins.Where(origin => origin is { Samples.Length: > 0, Import: not null }),
            ("Sample", origin => string.Join(", ", origin.Samples)),
            ("Empty pixels", origin => origin.Import!.EmptyPixels?.ToString(CultureInfo.InvariantCulture)),
            ("Mass error before (ppm)", origin => Ppm(origin.Import!.MassErrorPpmBefore)),
            ("Mass error after (ppm)", origin => Ppm(origin.Import!.MassErrorPpmAfter)),
            ("Drift (ppm)", origin => Ppm(origin.Import!.DriftPpm)));
    }

    private static string Ppm(double? ppm) => Cells.Fixed(ppm, ppm < 1 ? 2 : 1);

    private static IEnumerable<(string, string?)> Facts(PeakMatrix matrix, double[] totals)
    {
        var import = matrix.Samples is null ? matrix.Provenance.Origins[0].Import : null;
        var hasBox = matrix.Data.Positions.AreKnown && matrix.Samples is null;
        var drift = import?.DriftPpm;
        string Tic(double fraction) => Cells.Short(Quantiles.At(matrix.Data.RawTic ?? totals, fraction));
        string Size(double width) => $"{Cells.Short(width)} \u00D7 {Cells.Short(matrix.Data.PixelHeight ?? width)} \u00B5m";
        return
        [
            ("Pixels", Cells.Whole(matrix.PixelCount) + (hasBox ? Invariant($" in a box of {matrix.Width} \u00D7 {matrix.Height}") : "")),
            ("Samples", matrix.Samples is { } samples ? Prose.List(samples.Values) : null),
            ("Pixel size", matrix.PixelSize is { } size ? Size(size) : "unknown"),
            ("Ions", $"{Cells.Whole(matrix.IonCount)}, from m/z {Cells.Fixed(matrix.Mz[0], 2)} to {Cells.Fixed(matrix.Mz[^1], 2)}"),
            ("Polarity", matrix.Polarity.ToString().ToLowerInvariant()),
            ("Spectra", import?.SpectrumType.ToString().ToLowerInvariant()),
            ("Resolving power", import?.ResolvingPower is { } power ? Invariant($"{power:F0} at m/z {import.ResolvingPowerMz:F0}") : null),
            ("Tolerance", matrix.Tolerance?.ToString()),
            ("Mass drift", drift is null ? null : $"{Ppm(drift)} ppm across the run"),
            ("Total ion count", $"median {Tic(0.5)}; nine pixels in ten lie between {Tic(0.05)} and {Tic(0.95)}"),
        ];
    }

    /// <summary>That of the calibrants, with the median over a merge's samples; without any, that of the matrix clusters.</summary>
    private string? MassError(PeakMatrix matrix)
    {
        string Median(IEnumerable<double?> errors) => Ppm(Quantiles.Median(errors.OfType<double>().Select(Math.Abs)));
        string OfImports(Func<ImportFigures, double?> figure) =>
            Median(matrix.Provenance.Origins.Select(origin => origin.Import).OfType<ImportFigures>().Select(figure));
        var present = Chapter.Searches.Take(1).SelectMany(search => search.Clusters).Where(cluster => cluster.IsPresent).ToList();
        if (OfImports(import => import.MassErrorPpmAfter) is { Length: > 0 } after)
        {
            return $"{OfImports(import => import.MassErrorPpmBefore)} ppm before recalibration and {after} ppm after it";
        }

        var error = Median(present.Select(cluster => cluster.MassErrorPpm));
        return present.Count > 0 ? $"{error} ppm, judged by {Prose.Count(present.Count, "matrix cluster")}" : null;
    }
}
