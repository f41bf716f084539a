namespace MsiPS.Tests.Scenes;

/// <summary>
/// One animal's section. Settings that differ only in this give the same ions, at the same indexes.
/// </summary>
/// <param name="Animal">Each number has its own anatomy, levels and noise.</param>
/// <param name="AnimalSpread">The standard deviation of a compound's natural logarithm between animals.</param>
/// <param name="Offset">Added to the run's mass error.</param>
/// <param name="ChangedShare">
/// The share of compounds that the treatment changes, the same ones in every treated section; 0 for a control.
/// </param>
/// <param name="FoldChange">Half of those are multiplied by it, and half divided.</param>
internal sealed record StudySection(
    int Animal = 0,
    double AnimalSpread = 0,
    ScaleError Offset = default,
    double ChangedShare = 0,
    double FoldChange = 2);
