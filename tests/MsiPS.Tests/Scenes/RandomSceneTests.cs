namespace MsiPS.Tests.Scenes;

public class RandomSceneTests(ITestOutputHelper output)
{
    [Fact]
    public void The_default_import_meets_every_target_on_the_first_scenes()
    {
        using var folder = new TemporaryFolder();
        var settings = Enumerable.Range(1, 10).Select(SceneSettings.Draw);

        var scores = settings.Select(each => SceneScore.OfDefaultImport(each, folder.Path)).ToList();

        scores.ForEach(score => output.WriteLine($"{score}; {score.Settings}"));
        Assert.Empty(SceneTarget.All.Where(target => !target.IsMetBy(scores)).Select(target => target.Name));
    }
}
