namespace MsiPS.Engine.Transforms.Merging;

/// <summary>A stretch of m/z within a sample's spectra that was not measured.</summary>
internal sealed record ScanGap(string Sample, MzRange Stretch);
