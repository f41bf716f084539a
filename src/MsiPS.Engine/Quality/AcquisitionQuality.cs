using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Quality;

/// <summary>Makes every check that the data allow, on each sample.</summary>
internal static class AcquisitionQuality
{
    public const string Activity = "Checking quality";

    /// <summary>The checks that every well-described acquisition gets. The others only add detail to one.</summary>
    private static readonly string[] MainChecks =
    [
        EmptyPixelCheck.Name,
        StripeCheck.Name,
        SignalCheck.Name,
        DriftCheck.Name,
        MassErrorCheck.Name,
        FallingIntensityCheck.Name,
        SaturationCheck.Name,
    ];

    /// <param name="matrix">At best as it was imported.</param>
    /// <param name="calibrant">The MALDI matrix whose clusters show the mass error.</param>
    /// <param name="work">Is told which checks could not be made.</param>
    public static List<QualityCheck> Measure(PeakMatrix matrix, MatrixFamily? calibrant, Work work)
    {
        var rows = JudgedSample.Split(matrix, work).SelectMany(sample => Judge(sample, calibrant, work)).ToList();
        if (ChecksNotAmong(rows) is { Length: > 0 } missing)
        {
            work.Record("NotChecked", Prose.List(missing));
        }

        return rows;
    }

    public static string[] ChecksNotAmong(IEnumerable<QualityCheck> rows) =>
        [.. MainChecks.Except(rows.Select(row => row.Check))];

    private static IEnumerable<QualityCheck> Judge(JudgedSample sample, MatrixFamily? calibrant, Work work)
    {
        Finding?[] findings =
        [
            EmptyPixelCheck.Judge(sample),
            StripeCheck.Judge(sample, work),
            SignalCheck.JudgeTotal(sample),
            SignalCheck.JudgePixels(sample),
            DriftCheck.JudgeDrift(sample),
            DriftCheck.JudgeAlignment(sample),
            MassErrorCheck.Judge(sample, calibrant, work),
            FallingIntensityCheck.Judge(sample, work),
            SaturationCheck.Judge(sample, work),
        ];
        return findings.OfType<Finding>().Select(finding => finding.ToRow(sample));
    }
}
