namespace MsiPS;

/// <summary>
/// How well one intensity threshold and group size set the ends of the principal components apart from their middles.
/// </summary>
public sealed class EIndexSetting : MatrixRow
{
    internal EIndexSetting(PeakMatrix source, IReadOnlyList<EIndexSetting> grid)
        : base(source) => Grid = grid;

    /// <summary>The matrix's name.</summary>
    [TableColumn(19)]
    public string Dataset => Source.Name;

    /// <summary>The normalised intensity above which a bit is on.</summary>
    [TableColumn(18)]
    public double IntensityThreshold { get; internal init; }

    /// <summary>Each group's share of the pixels.</summary>
    [TableColumn(7)]
    public double Percent { get; internal init; }

    /// <summary>The size of each group.</summary>
    public int PixelCount { get; internal init; }

    /// <summary>How a component's ends are compared with its middle.</summary>
    [TableColumn(7)]
    public EIndexBase Base { get; internal init; }

    /// <summary>How the components are combined.</summary>
    [TableColumn(15)]
    public ComponentWeight ComponentWeight { get; internal init; }

    /// <summary>Larger is better. Null where a Mid group's similarity is not above zero.</summary>
    [TableColumn(9, "F4")]
    public double? EIndex { get; internal init; }

    /// <summary>The number of components whose Low and High are both more alike than their Mid.</summary>
    [TableColumn(11)]
    public int VShapeCount { get; internal init; }

    /// <summary>
    /// Marks the largest E-index of this base and weight; of equal ones, that of the lowest threshold and percentage.
    /// </summary>
    [TableColumn(6)]
    public bool IsBest { get; internal init; }

    /// <summary>Every setting of this base and weight, by ascending threshold and then percentage.</summary>
    internal IReadOnlyList<EIndexSetting> Grid { get; }
}
