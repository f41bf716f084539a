using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>
/// What a merge knows beside its intensities. A measured fact is kept only where every sample has it.
/// </summary>
internal sealed class MergedFacts(MergeInput[] inputs)
{
    private readonly MatrixData[] parts = Array.ConvertAll(inputs, input => input.Matrix.Data);

    public static bool HaveOnePixelSize(IEnumerable<MatrixData> parts) =>
        parts.Select(part => Invariant($"{part.PixelSize:G4} {part.PixelHeight:G4}")).Distinct().Count() == 1;

    /// <summary>Sample first. A label that a sample lacks has no value there.</summary>
    public Label[] Labels()
    {
        var others = parts.SelectMany(part => part.Labels)
            .Select(label => label.Name)
            .Except([Label.Sample], StringComparer.OrdinalIgnoreCase);
        return [new(Label.Sample, [.. inputs.SelectMany(input => input.Samples)]), .. others.Select(JoinedLabel)];
    }

    public MatrixData Describe(string name, CommonIon[] ions, Column[] columns) => new()
    {
        Name = name,
        Mz = Array.ConvertAll(ions, ion => ion.Mz),
        Columns = columns,
        Positions = Positions(),
        History = [.. inputs.SelectMany(input => input.Matrix.History.Select(step => MarkedAs(input, step)))],
        Provenance = new Provenance { Origins = [.. inputs.SelectMany(input => input.Origins())] },
        Polarity = parts.Select(part => part.Polarity).FirstOrDefault(polarity => polarity != Polarity.Unknown),
        PixelSize = HaveOnePixelSize(parts) ? parts[0].PixelSize : null,
        PixelHeight = HaveOnePixelSize(parts) ? parts[0].PixelHeight : null,
        Tolerance = WidestTolerance(ions[ions.Length / 2].Mz),
        MeasuredRange = MeasuredRange(),
        PeakWidth = Widest(FromEvery(part => part.PeakWidth)),
        ScanSpacing = Widest(FromEvery(part => part.ScanSpacing)),
        MeanProfile = MeanProfile(),
        NoiseLevels = NoiseLevels(ions),
        RawTic = Joined(FromEvery(part => part.RawTic)),
        Ledger = FromEvery(part => part.Ledger) is { } ledgers ? SignalLedger.Join(ledgers) : null,
    };

    /// <summary>The steps of all samples follow one another, and each says whose it is.</summary>
    private static HistoryStep MarkedAs(MergeInput input, HistoryStep step)
    {
        if (step.Details.ContainsKey(Label.Sample))
        {
            return step;
        }

        var mark = new KeyValuePair<string, string>(Label.Sample, string.Join(", ", input.Samples.Values));
        return new(step.Command, step.Parameters, [mark, .. step.Details], step.Warnings, step.ModuleVersion);
    }

    private static T[]? Joined<T>(T[][]? arrays) => arrays is null ? null : [.. arrays.SelectMany(array => array)];

    private static MzCurve? Widest(MzCurve[]? curves)
    {
        if (curves is null)
        {
            return null;
        }

        double[] knots = [.. curves.SelectMany(curve => curve.Mz).Distinct().OrderBy(mz => mz)];
        return new MzCurve(knots, Array.ConvertAll(knots, mz => curves.Max(curve => curve.At(mz))));
    }

    private Label JoinedLabel(string name)
    {
        Label? LabelOf(MergeInput input) => input.Matrix.Labels.GetValueOrDefault(name);
        var values = inputs.SelectMany(
            input => LabelOf(input) ?? Enumerable.Repeat<string?>(null, input.Matrix.PixelCount));
        return new(name, [.. values]) { IsSegmentation = inputs.Any(input => LabelOf(input)?.IsSegmentation == true) };
    }

    private MzRange? MeasuredRange()
    {
        var ranges = FromEvery(part => part.MeasuredRange);
        return ranges is null ? null : new MzRange(ranges.Min(range => range.Low), ranges.Max(range => range.High));
    }

    /// <summary>Each ion's mean over the samples that have it.</summary>
    private float[]? NoiseLevels(CommonIon[] ions)
    {
        if (FromEvery(part => part.NoiseLevels) is not { } levels)
        {
            return null;
        }

        var samples = Enumerable.Range(0, parts.Length);
        return Array.ConvertAll(ions, ion => samples.Where(ion.IsOn).Average(i => levels[i][ion.Members[i]]));
    }

    /// <summary>A fact of each sample; null if any lacks it.</summary>
    private T[]? FromEvery<T>(Func<MatrixData, T?> fact)
        where T : class
    {
        T[] known = [.. parts.Select(fact).OfType<T>()];
        return known.Length == parts.Length ? known : null;
    }

    /// <summary>A tolerance in scans becomes ppm where the merge has no scans.</summary>
    public MassTolerance? WidestTolerance(double mz)
    {
        var widest = inputs.MaxBy(input => input.Matrix.DaltonsAt(mz))!.Matrix;
        var losesScans = widest.Tolerance?.Unit == ToleranceUnit.Scans && FromEvery(part => part.ScanSpacing) is null;
        return losesScans ? MassTolerance.Ppm(1e6 * widest.DaltonsAt(mz) / mz) : widest.Tolerance;
    }

    private PixelPositions Positions()
    {
        var all = Array.ConvertAll(parts, part => part.Positions);
        if (!all.All(positions => positions.AreKnown))
        {
            var count = all.Sum(positions => positions.Count);
            return new([.. Enumerable.Range(1, count)], [.. Enumerable.Repeat(1, count)], AreKnown: false);
        }

        int[] x = [.. all.SelectMany(positions => positions.X)];
        int[] y = [.. all.SelectMany(positions => positions.Y)];
        int[]? z = null;
        if (all.Any(positions => positions.Z is not null))
        {
            z = [.. all.SelectMany(positions => positions.Z ?? Enumerable.Repeat(1, positions.Count))];
        }

        return new(x, y, z) { Spots = Joined(FromEvery(part => part.Positions.Spots)) };
    }

    /// <summary>Only profiles on one axis are averaged: resampling would flatten their peaks.</summary>
    private MeanProfile? MeanProfile()
    {
        var profiles = FromEvery(part => part.MeanProfile);
        if (profiles is null || !profiles.All(profile => profile.Mz.SequenceEqual(profiles[0].Mz)))
        {
            return null;
        }

        var pixelCount = parts.Sum(part => part.Positions.Count);
        var mean = new double[profiles[0].Mz.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            Vectors.AddScaled(mean, profiles[i].Intensity, (double)parts[i].Positions.Count / pixelCount);
        }

        return profiles[0] with { Intensity = Array.ConvertAll(mean, height => (float)height) };
    }
}
