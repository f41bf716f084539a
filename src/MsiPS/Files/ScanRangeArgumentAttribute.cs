namespace MsiPS.Commands;

/// <summary>Turns one scan, two ends, or a range such as 100..300, evaluated or as text, into its two ends.</summary>
internal sealed class ScanRangeArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>The range of a parameter that has this attribute.</summary>
    public static ScanRange? Read(int[]? ends) => ends is null ? null : new ScanRange(ends[0], ends[1]);

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var scans = (double[])new NumberListAttribute(wholeNumbers: true).Transform(engineIntrinsics, inputData);
        var hasGaps = scans.Length > 2 && scans.Distinct().Count() != scans.Max() - scans.Min() + 1;
        if (scans.Length == 0 || hasGaps || scans.Min() < 0)
        {
            throw new ArgumentTransformationMetadataException("Give one range of scans from 0, as in 100..300.");
        }

        return new[] { scans.Min(), scans.Max() };
    }
}
