namespace MsiPS.Engine.Evidence.Families;

/// <summary>Why one ion or peak is explained by another.</summary>
/// <param name="Role">Never Main.</param>
/// <param name="Compared">The index of the other, which may itself be explained by a third.</param>
/// <param name="Evidence">The kind of link, for people.</param>
/// <param name="Ratio">The mean intensity over the other's.</param>
/// <param name="Correlation">Pearson's, of the two images.</param>
/// <param name="ErrorDa">The m/z minus the expected one.</param>
internal sealed record FamilyLink(
    IonRole Role, int Compared, string Evidence, double Ratio, double Correlation, double ErrorDa)
{
    public int? Charge { get; init; }

    public double? QValue { get; init; }

    /// <summary>For a twin, the share of its peak's signal that the strongest column lacks.</summary>
    public double ShareOnlyInTwins { get; init; }
}
