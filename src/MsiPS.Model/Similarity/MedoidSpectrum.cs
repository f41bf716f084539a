namespace MsiPS;

/// <summary>The measured spectrum that best stands for a group of pixels.</summary>
public sealed class MedoidSpectrum : MatrixRow
{
    internal MedoidSpectrum(PeakMatrix source, PixelGrouping grouping, PixelGroup members, int pixel)
        : base(source)
    {
        Grouping = grouping;
        Members = members;
        Pixel = pixel;
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(20)]
    public string Dataset => Source.Name;

    /// <summary>The principal component, from 1; null for a label's value.</summary>
    [TableColumn(9)]
    public int? Component => Grouping.Component?.Number;

    /// <summary>Low, Mid or High, or the label's value.</summary>
    [TableColumn(12)]
    public string Group => Members.Name;

    /// <summary>The pixel's sample in a merged matrix; else null.</summary>
    public string? Sample => Source.Samples?[Pixel];

    /// <summary>The pixel's column; null where the matrix has no positions.</summary>
    [TableColumn(5)]
    public int? X => Positions.AreKnown ? Positions.X[Pixel] : null;

    /// <summary>The pixel's row; null where the matrix has no positions.</summary>
    [TableColumn(5)]
    public int? Y => Positions.AreKnown ? Positions.Y[Pixel] : null;

    /// <summary>The pixel's plane; null where there is only one.</summary>
    public int? Z => Positions.Z?[Pixel];

    /// <summary>The size of the group.</summary>
    public int PixelCount => Members.Pixels.Length;

    /// <summary>The number of medoids that the group has, this one included.</summary>
    [TableColumn(8)]
    public int TieCount { get; internal init; }

    /// <summary>The similarity of the group without this pixel: the smallest that any removal leaves.</summary>
    public double? ComplementarySimilarity { get; internal init; }

    /// <summary>The intensity above which a bin of this spectrum is on.</summary>
    public double IntensityCutoff { get; internal init; }

    /// <summary>The length of SupportedMz; null for a label.</summary>
    [TableColumn(14)]
    public int? SupportedCount => Component is null ? null : SupportedMz.Count;

    /// <summary>The length of ContradictedMz; null for a label.</summary>
    [TableColumn(17)]
    public int? ContradictedCount => Component is null ? null : ContradictedMz.Count;

    /// <summary>
    /// Ions that are on here, off in the medoids of the other end, and whose loading has this end's sign. Largest
    /// loading first.
    /// </summary>
    public IReadOnlyList<double> SupportedMz { get; internal init; } = [];

    /// <summary>
    /// Such ions whose loading has the other end's sign; for Mid, ions that are on here and at neither end.
    /// </summary>
    public IReadOnlyList<double> ContradictedMz { get; internal init; } = [];

    /// <summary>Each bin's m/z, ascending.</summary>
    public IReadOnlyList<double> Mz { get; internal init; } = [];

    /// <summary>Each bin's intensity, as the matrix or the spectrum file has it.</summary>
    public IReadOnlyList<float> Intensity { get; internal init; } = [];

    /// <summary>The name of each ion of <see cref="Mz"/>, or null. It is empty before Add-MsiAnnotation.</summary>
    public IReadOnlyList<string?> Compound => Source.HasNames() ? [.. Mz.Select(Source.CompoundAt)] : [];

    internal PixelGrouping Grouping { get; }

    internal PixelGroup Members { get; }

    internal int Pixel { get; }

    private PixelPositions Positions => Source.Data.Positions;
}
