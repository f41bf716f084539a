using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Tables.Samples;
using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.Studies;

/// <summary>What a study's tests between replicates called, at q ≤ 0.05 and for any fold change.</summary>
/// <param name="Tested">Ions with a test.</param>
/// <param name="Nominal">Those with p ≤ 0.05.</param>
/// <param name="Called">Those with q ≤ 0.05.</param>
/// <param name="Wrong">The calls near which no ion has changed.</param>
/// <param name="Changed">Resolved main ions that changed, and are in half the pixels of either condition.</param>
/// <param name="Found">Those of them that were called in their direction.</param>
/// <param name="Warnings">The ids of the import's.</param>
internal sealed record StudyScore(
    int Tested, int Nominal, int Called, int Wrong, int Changed, int Found, string[] Warnings)
{
    /// <summary>Its mean over many studies is the false discovery rate.</summary>
    public double WrongShare => (double)Wrong / Math.Max(1, Called);
}

/// <summary>
/// Four controls and four treated animals from the independent simulator, which differ by 10%. The treated ones are
/// measured on another day: 5 to 10 ppm off on a Fourier analyzer, and 20 to 40 ppm on a time of flight.
/// </summary>
internal sealed class SimulatedStudy
{
    private const int PerCondition = 4;

    private readonly Scene control;
    private readonly Scene treated;
    private readonly string[] paths = new string[2 * PerCondition];
    private readonly string sheetPath;

    /// <param name="seed">Decides the instrument, the compounds and the faults of the runs.</param>
    /// <param name="changedShare">Of the compounds, which the treatment doubles or halves.</param>
    /// <param name="folder">Receives the files.</param>
    public SimulatedStudy(int seed, double changedShare, string folder)
    {
        var drawn = SceneSettings.Draw(seed);
        var dice = new Dice(seed, 99);
        OffsetPpm = dice.Sign() * dice.Between(0.5, 1) * (drawn.Instrument.IsFourier ? 10 : 40);
        Settings = drawn with
        {
            Width = 12,
            Height = 10,
            CompoundCount = Math.Min(drawn.CompoundCount, 500),
            TissueCount = 1,
            SlideShare = 0,
        };

        Scene Section(int animal)
        {
            var section = new StudySection(animal, AnimalSpread: 0.1);
            var afterTreatment = section with { Offset = new ScaleError(OffsetPpm), ChangedShare = changedShare };
            var scene = new Scene(Settings with { Section = animal < PerCondition ? section : afterTreatment });
            paths[animal] = scene.Write(Path.Combine(folder, $"s{animal}.imzML"));
            return scene;
        }

        Scene[] scenes = [.. Enumerable.Range(0, paths.Length).Select(Section)];
        control = scenes[0];
        treated = scenes[^1];
        sheetPath = Path.Combine(folder, "sheet.csv");
        var rows = paths.Select((_, animal) => $"s{animal},{(animal < PerCondition ? "Control" : "Treated")}");
        File.WriteAllLines(sheetPath, ["Sample,Condition", .. rows]);
    }

    public SceneSettings Settings { get; }

    public double OffsetPpm { get; }

    public StudyScore Score(StudyRoute route)
    {
        var work = new Work();
        var study = StudyRoutes.Import(route, paths, new SampleSheet(sheetPath, work), work);
        var options = new KeyIonOptions
        {
            By = "Condition",
            Regions = ["Treated"],
            Versus = ["Control"],
            MaximumQValue = 0.05,
            MinimumFoldChange = 1,
            All = true,
        };
        var rows = KeyIonFinder.Find(study, options, new Work());
        var calls = rows.Where(row => row.Direction != KeyIonDirection.None)
            .Select(row => (Mz: TrueMz(row.Mz), IsUp: row.Direction == KeyIonDirection.Up))
            .ToList();

        var changed = treated.Ions.Where(ion => ion.Compound.FoldChange != 1).ToList();
        var plain = treated.Ions
            .Where((ion, i) => ion.IsResolved && Math.Min(ion.Frequency, control.Ions[i].Frequency) >= 0.5)
            .Where(ion => ion.Role == PeakRole.Main && ion.Compound.FoldChange != 1)
            .ToList();
        bool IsFound(SceneIon ion) =>
            calls.Exists(call => WidthsFrom(ion, call.Mz) < 0.5 && call.IsUp == (ion.Compound.FoldChange > 1));

        return new StudyScore(
            Tested: rows.Count(row => row.SamplePValue is not null),
            Nominal: rows.Count(row => row.SamplePValue <= 0.05),
            Called: calls.Count,
            Wrong: calls.Count(call => !changed.Exists(ion => WidthsFrom(ion, call.Mz) < 1)),
            Changed: plain.Count,
            Found: plain.Count(IsFound),
            Warnings: [.. work.Warnings.Select(warning => warning.Id)]);
    }

    private double WidthsFrom(SceneIon ion, double mz) => Math.Abs(mz - ion.Mz) / Settings.Instrument.WidthAt(mz);

    /// <summary>The study's scale lies half-way between the median pixels of the two days.</summary>
    private double TrueMz(double mz)
    {
        double MedianError(Scene scene) => scene.Pixels
            .Select(pixel => pixel.Error.DaltonsAt(mz, Settings.Instrument))
            .Order()
            .ElementAt(scene.Pixels.Count / 2);

        return mz - ((MedianError(control) + MedianError(treated)) / 2);
    }
}
