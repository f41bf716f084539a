namespace MsiPS.Engine.Rendering;

/// <summary>How pictures and plots speak of an ion.</summary>
internal static class IonProse
{
    public const string BeforeName = " \u00B7 ";

    /// <summary>m/z 798.5410, and after it any name with its adduct.</summary>
    public static string IonTitle(this PeakMatrix matrix, int ion) =>
        IonTitle(matrix.Mz[ion], matrix.NameWithAdduct(ion));

    public static string IonTitle(double mz, string? name) =>
        name is null ? Invariant($"m/z {mz:F4}") : Invariant($"m/z {mz:F4}{BeforeName}{name}");
}
