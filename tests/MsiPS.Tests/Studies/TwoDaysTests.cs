using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Tables.Samples;
using MsiPS.Tests.Import;

namespace MsiPS.Tests.Studies;

/// <summary>The treated sections were measured 9 ppm higher, and nothing else differs.</summary>
public class TwoDaysTests
{
    [Theory]
    [InlineData(StudyRoute.ImportStudy, null)]
    [InlineData(StudyRoute.TwoImports, null)]
    [InlineData(StudyRoute.TwoImports, "24ppm")]
    public void Nothing_is_called_and_every_frequency_is_one(StudyRoute route, string? firstTolerance)
    {
        var work = new Work();
        string[] paths = [.. Enumerable.Range(0, 7).Select(i => Shared.File($"cases/two-days/s{i}.imzML"))];
        var sheet = new SampleSheet(Shared.File("cases/two-days/sheet.csv"), work);
        var tolerance = firstTolerance is null ? null : MassTolerance.Parse(firstTolerance);
        var study = StudyRoutes.Import(route, paths, sheet, work, tolerance);

        Assert.Empty(work.WarningIds());
        Assert.Equal(15, study.IonCount);
        Assert.All(study.AllIons(), ion => Assert.Equal(1, study.Frequency(ion)));
        var options = new KeyIonOptions { By = "Condition", MaximumQValue = 0.05, MinimumFoldChange = 1 };
        Assert.Empty(KeyIonFinder.Find(study, options, work));
    }
}
