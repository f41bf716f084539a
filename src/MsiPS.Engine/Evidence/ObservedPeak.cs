namespace MsiPS.Engine.Evidence;

/// <summary>An ion that lies where an isotope peak is expected, and how it compares with the parent ion.</summary>
/// <remarks>
/// Heights and the correlation are measured each time they are read. A caller thus pays nothing for an ion that it
/// passes over, and should keep a value that it needs twice.
/// </remarks>
internal readonly struct ObservedPeak(IIonComparison comparison, int parent, int ion, double errorDa)
{
    public int Ion => ion;

    /// <summary>The ion's m/z minus the expected one.</summary>
    public double ErrorDa => errorDa;

    public double Height => comparison.Height(ion, parent);

    public double ParentHeight => comparison.Height(parent, parent);

    /// <summary>The observed counterpart of <see cref="ExpectedPeak.Ratio"/>.</summary>
    public double Ratio => Height / ParentHeight;

    /// <summary>Pearson's, between the ion's image and the parent's.</summary>
    public double Correlation => comparison.Correlation(ion, parent);
}
