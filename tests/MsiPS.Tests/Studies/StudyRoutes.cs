using MsiPS.Engine.Import;
using MsiPS.Engine.Studies;
using MsiPS.Engine.Tables.Samples;
using MsiPS.Engine.Transforms.Merging;

namespace MsiPS.Tests.Studies;

public enum StudyRoute
{
    ImportStudy,

    /// <summary>Import, merge, import again with -Mz, and merge again.</summary>
    TwoImports,
}

/// <summary>The two ways from raw files to a study that docs/studies.md gives.</summary>
internal static class StudyRoutes
{
    /// <param name="route">Which of them.</param>
    /// <param name="paths">The files.</param>
    /// <param name="sheet">Gives their conditions.</param>
    /// <param name="work">Of the steps that make the study itself.</param>
    /// <param name="firstTolerance">Of the merge that only lists the ions.</param>
    public static PeakMatrix Import(
        StudyRoute route, string[] paths, SampleSheet? sheet, Work work, MassTolerance? firstTolerance = null)
    {
        if (route == StudyRoute.ImportStudy)
        {
            return new StudyImport(new(), new(), Sheet: sheet).Read(paths, work);
        }

        var first = Array.ConvertAll(paths, path => SpectrumImport.Read(path, new(), new(), new Work()));
        var ions = new MatrixMerge(Tolerance: firstTolerance).Apply(first, new Work());
        var typed = new ImportOptions { Mz = [.. ions.Mz.Select(mz => TypedMz.Parse(PowerShellText.Argument(mz)))] };
        var second = Array.ConvertAll(paths, path => SpectrumImport.Read(path, new(), typed, work));
        return new MatrixMerge(Sheet: sheet).Apply(second, work);
    }
}
