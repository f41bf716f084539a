using System.Text.RegularExpressions;

namespace MsiPS.Engine.Batches.Verdicts;

/// <summary>Weighs the checks and the warnings of an analysis.</summary>
internal static class Faults
{
    /// <summary>A script may warn for every pixel. The log has them all.</summary>
    private const int MostWarnings = 30;

    /// <summary>Keeps the warnings of a row within the 32,767 characters that a spreadsheet's cell takes.</summary>
    private const int LongestWarning = 1000;

    private static readonly Regex IdAtEnd = new(@"\[(?<id>\w+)\]\z");

    /// <summary>
    /// The warnings which say that the data, or what they were said to be, are at fault. Any other tells of a repair
    /// that lost nothing, or of a method that cannot apply or finds nothing.
    /// </summary>
    private static readonly HashSet<string> LoweringIds =
    [
        // The file may not be whole, or not be read as it was meant.
        "UuidMismatch", "ExportInterrupted", "HeaderSalvaged", "SpectraSalvaged", "TableMayBeCutShort",
        "EncodedLengthIgnored", "MzInvalid", "IntensityNotFinite", "SpectraSummed", "SpectrumTypeDoubtful",
        "FrameTotalsMismatch", "TimsFolderAmbiguous",

        // The import lost signal.
        "SignalLost", "PixelSignalLost", "StrongPeakDropped", "ScanRangesDiffer",

        // The m/z are in doubt.
        "MassDrift", "AlignmentIncomplete", "CalibrationUnconfirmed", "CalibrationPoor", "MassOffset",
        "MatrixUncertain", "CalibrantsMismatch",

        // The matrix or the regions that were named do not fit.
        "NoMatrixCluster", "OtherMatrixLikely", "RegionsMatchInPart",
    ];

    public static Verdict Weigh(IReadOnlyList<QualityCheck> checks, IEnumerable<string> warnings)
    {
        var failed = checks.Where(check => check.Status != QualityStatus.Pass).ToList();

        // A script may have passed a check's message on as a warning.
        var others = warnings.Except(failed.Select(check => check.Message));
        var graded = failed.Select(check => new Graded(check.Status, $"{check.Message} [{check.Check}]"))
            .Concat(others.Select(warning => new Graded(Grade(warning), warning)))
            .OrderByDescending(each => each.Status)
            .ToList();

        var texts = graded.Take(MostWarnings).Select(each => Shorten(each.Text)).ToList();
        if (graded.Count > MostWarnings)
        {
            texts.Add($"batch.log has {Prose.Count(graded.Count - MostWarnings, "more warning")}.");
        }

        return new Verdict { Quality = graded.FirstOrDefault()?.Status ?? QualityStatus.Pass, Warnings = [.. texts] };
    }

    private static QualityStatus Grade(string warning)
    {
        var id = IdAtEnd.Match(warning).Groups["id"].Value;
        if (id == StatedSpectrumType.WrongId)
        {
            return QualityStatus.Fail;
        }

        return LoweringIds.Contains(id) ? QualityStatus.Warn : QualityStatus.Pass;
    }

    private static string Shorten(string text)
    {
        var oneLine = Regex.Replace(text, @"\s*[\r\n]\s*", " ");
        if (oneLine.Length <= LongestWarning)
        {
            return oneLine;
        }

        var length = char.IsHighSurrogate(oneLine[LongestWarning - 1]) ? LongestWarning - 1 : LongestWarning;
        return $"{oneLine.Substring(0, length)}... {IdAtEnd.Match(oneLine).Value}".TrimEnd();
    }

    private sealed record Graded(QualityStatus Status, string Text);
}
