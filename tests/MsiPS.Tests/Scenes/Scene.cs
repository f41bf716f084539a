namespace MsiPS.Tests.Scenes;

/// <summary>
/// A simulated acquisition with its truth. It shares no model, constant or random generator with the engine, so it
/// can show faults that the engine's own phantoms hide.
/// </summary>
/// <example>
/// <code>
/// var score = SceneScore.OfDefaultImport(SceneSettings.Draw(seed), folder.Path);   // all in one
///
/// var settings = SceneSettings.Draw(seed) with { Faults = RunFaults.None };        // or step by step
/// var scene = new Scene(settings);
/// var matrix = SpectrumImport.Read(scene.Write(folder["a.imzML"]), new(), new(), work);
/// var columns = new ColumnContents(scene, matrix);                                 // the ion in each column
///
/// var treated = new Scene(settings with                                            // a section of a study
/// {
///     Section = new StudySection(Animal: 4, AnimalSpread: 0.15, new ScaleError(Ppm: 9), ChangedShare: 0.1),
/// });
/// </code>
/// </example>
internal sealed class Scene
{
    public Scene(SceneSettings settings)
    {
        var ions = new SceneChemistry(settings).DrawIons();
        Settings = settings;
        Ions = ions;
        Pixels = new SceneRun(settings, ions).Measure();
    }

    public SceneSettings Settings { get; }

    /// <summary>In order of m/z, with those that no pixel shows.</summary>
    public IReadOnlyList<SceneIon> Ions { get; }

    /// <summary>Row by row, which is also the order of the run.</summary>
    public IReadOnlyList<ScenePixel> Pixels { get; }

    /// <summary>Writes an imzML file and its .ibd, and returns the path.</summary>
    public string Write(string path)
    {
        var instrument = Settings.Instrument;
        var profile = instrument.IsProfile ? new SceneProfile(Settings) : null;
        using var writer = new SceneWriter(path, Settings);
        foreach (var pixel in Pixels)
        {
            var (mz, heights) = profile?.Render(pixel) ?? Centroids(pixel);
            writer.Add(mz, Array.ConvertAll(heights, height => (float)(height * instrument.Gain)));
        }

        return path;
    }

    private static (double[] Mz, float[] Heights) Centroids(ScenePixel pixel) =>
        (Array.ConvertAll(pixel.Peaks, peak => peak.Mz), Array.ConvertAll(pixel.Peaks, peak => peak.Height));
}
