namespace MsiPS.Tests.Scenes;

internal enum PeakRole
{
    Main,
    Isotope,
    SideLobe,
}

/// <summary>The truth about one ion, or one side lobe.</summary>
internal sealed class SceneIon
{
    /// <summary>Without any mass error.</summary>
    public double Mz { get; init; }

    public PeakRole Role { get; init; }

    /// <summary>An isotope peak's main ion; the peak beside which a lobe stands; null for a main ion.</summary>
    public SceneIon Parent { get; init; }

    public Compound Compound { get; init; }

    /// <summary>Its height over the main ion's.</summary>
    public double RelativeHeight { get; init; }

    /// <summary>The pixels in which it reaches the detection limit, alone or merged with a neighbour.</summary>
    public int SeenCount { get; set; }

    /// <summary>Those as a share of all pixels.</summary>
    public double Frequency { get; set; }

    /// <summary>Both the peak width and the scatter part it from its neighbours: see <see cref="IonTally"/>.</summary>
    public bool IsResolved { get; set; }

    /// <summary>An import must find it: a resolved ion that is seen in a tenth of the pixels.</summary>
    public bool IsRequired => IsResolved && Frequency >= 0.1 && Role != PeakRole.SideLobe;

    public override string ToString() => $"{Mz:F4} ({Role}, in {Frequency:P0})";
}

/// <summary>A main ion, whose image its isotope peaks and side lobes follow.</summary>
/// <param name="Index">In the order of drawing.</param>
/// <param name="Mz">Of the main ion.</param>
/// <param name="Levels">Its median height in each region of <see cref="SceneAnatomy"/>, in detection limits.</param>
/// <param name="IsLocal">It occurs only in one lesion.</param>
/// <param name="FoldChange">What the treatment does to it in this section; 1 for nothing.</param>
internal sealed record Compound(int Index, double Mz, double[] Levels, bool IsLocal, double FoldChange);
