using MsiPS.Engine.Import;

namespace MsiPS.Tests.Scenes;

/// <summary>How well an import recovers a <see cref="Scene"/>.</summary>
internal sealed record SceneScore
{
    /// <summary>An import that loses more of the true signal must warn.</summary>
    public const double TolerableLoss = 0.05;

    public SceneSettings Settings { get; init; }

    /// <summary>Resolved ions that are seen in a tenth of the pixels.</summary>
    public int RequiredCount { get; init; }

    /// <summary>Those that lead no column which is in place and holds half of their peaks.</summary>
    public IReadOnlyList<SceneIon> Missed { get; init; } = [];

    /// <summary>Those that lead several columns.</summary>
    public IReadOnlyList<SceneIon> Split { get; init; } = [];

    /// <summary>Without the columns of side lobes.</summary>
    public int ColumnCount { get; init; }

    public IReadOnlyList<double> NoiseMz { get; init; } = [];

    public double SignalLost { get; init; }

    /// <summary>The ids of the import's warnings, or of the error with which it refused.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the import recorded, and its messages.</summary>
    public string Details { get; init; } = "";

    public bool LosesInSilence => SignalLost > TolerableLoss && Warnings.Count == 0;

    public bool WarnsThoughClean => Settings.Faults.IsClean && Warnings.Count > 0;

    /// <summary>Simulates a scene, and imports it with no parameter on one thread. Its files are deleted.</summary>
    public static SceneScore OfDefaultImport(SceneSettings settings, string folder)
    {
        var scene = new Scene(settings);
        var path = scene.Write(Path.Combine(folder, $"scene-{settings.Seed}.imzML"));
        var work = new Work { ThreadLimit = 1 };
        try
        {
            return OfMatrix(scene, SpectrumImport.Read(path, new ReadOptions(), new ImportOptions(), work), work);
        }
        catch (MsiException refusal)
        {
            var required = scene.Ions.Where(ion => ion.IsRequired).ToList();
            return new SceneScore
            {
                Settings = settings,
                RequiredCount = required.Count,
                Missed = required,
                SignalLost = 1,
                Warnings = [refusal.ErrorId],
                Details = refusal.Message,
            };
        }
        finally
        {
            File.Delete(path);
            File.Delete(Path.ChangeExtension(path, ".ibd"));
        }
    }

    public static SceneScore OfMatrix(Scene scene, PeakMatrix matrix, Work work)
    {
        var contents = new ColumnContents(scene, matrix);
        var columnsOf = contents.Columns.ToLookup(column => column.Ion);
        var required = scene.Ions.Where(ion => ion.IsRequired).ToList();
        bool IsFound(SceneIon ion) =>
            columnsOf[ion].Any(column => column.IsInPlace && 2 * column.PixelCount >= ion.SeenCount);
        var details = work.Details.Select(detail => $"{detail.Key} {detail.Value}");
        return new SceneScore
        {
            Settings = scene.Settings,
            RequiredCount = required.Count,
            Missed = [.. required.Where(ion => !IsFound(ion))],
            Split = [.. required.Where(ion => columnsOf[ion].Count() > 1)],
            ColumnCount = contents.Columns.Count(column => column.Ion?.Role != PeakRole.SideLobe),
            NoiseMz = [.. columnsOf[null].Select(column => column.Mz)],
            SignalLost = contents.SignalLost(),
            Warnings = [.. work.Warnings.Select(warning => warning.Id)],
            Details = string.Join("; ", details.Concat(work.Warnings.Select(warning => warning.Text))),
        };
    }

    public override string ToString() =>
        $"missed {Missed.Count} and split {Split.Count} of {RequiredCount}, noise {NoiseMz.Count} of {ColumnCount}, "
        + $"lost {SignalLost:P1}, warnings [{string.Join(' ', Warnings)}]";
}
