using System.Globalization;
using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Scheduling;
using MsiPS.Engine.Batches.Sheets;
using MsiPS.Engine.Chemistry;

namespace MsiPS.Commands;

/// <summary>A cmdlet that describes a batch: which acquisitions, which analysis, and where the results go.</summary>
public abstract class BatchCommand : MsiCommand
{
    /// <summary>The folder that holds the acquisitions. Every one under it counts, in any raw format.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    /// <summary>The folder for the results: one for each acquisition, index.html, summary.csv and batch.log.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Destination { get; set; } = "";

    /// <summary>
    /// The MALDI matrix whose peaks are removed: a preset such as DHB, CHCA or Ag, a formula, or Auto for the preset
    /// that each acquisition supports. Without it none are.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string? Matrix { get; set; }

    /// <summary>The number of regions to divide the tissue into. By default the data decide.</summary>
    [Parameter, ValidateRange(2, 100)]
    public int? RegionCount { get; set; }

    /// <summary>
    /// Your own script, in place of the standard analysis. It takes -Path and -Destination, and whatever else you give
    /// here or in the sample sheet.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? ScriptPath { get; set; }

    /// <summary>
    /// How long an acquisition's files must have been left alone, such as 0:10 or 10min. A bare number counts minutes.
    /// </summary>
    [Parameter, Duration]
    public TimeSpan MinimumAge { get; set; } = Batch.DefaultMinimumAge;

    /// <summary>
    /// The longest that one acquisition's analysis may take, such as 2:00 or 2h. Past it, that one fails and the next
    /// begins.
    /// </summary>
    [Parameter, Duration(leastSeconds: 1)]
    public TimeSpan? AnalysisTimeLimit { get; set; }

    /// <summary>
    /// A CSV or .xlsx table that gives acquisitions settings of their own. Its column Acquisition holds a name or a
    /// wildcard, and Matrix, Calibrant, Regions, SpectrumType, Polarity and Compounds the settings.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? SampleSheet { get; set; }

    /// <summary>For whatever the sample sheet leaves open.</summary>
    private protected AnalysisOptions Defaults => new() { Matrix = Matrix, RegionCount = RegionCount };

    private protected override void Prepare()
    {
        if (Matrix is not null && ScriptPath is null && !MatrixNames.IsAuto(Matrix))
        {
            MatrixPresets.Resolve(Matrix);
        }
    }

    /// <summary>The script to run, once it is known to fit the parameters.</summary>
    private protected AnalysisScript Script() =>
        new(ScriptPath is null ? null : ExistingFile(ScriptPath), Defaults, AnalysisTimeLimit);

    /// <summary>Null without -SampleSheet.</summary>
    private protected SettingsSheet? ReadSheet(Work work) => SampleSheet is null
        ? null
        : new(ExistingFile(SampleSheet), FullPath(Path), work) { ChecksMatrices = ScriptPath is null };

    /// <summary>The command line of the entry script for this batch.</summary>
    /// <param name="shell">Starts PowerShell.</param>
    /// <param name="entryScript">Where the scheduler finds the entry script.</param>
    /// <param name="resolve">Makes a typed path a full one.</param>
    private protected BatchCommandLine CommandLine(
        BatchCommandLine shell, string entryScript, Func<string, string> resolve)
    {
        List<string> arguments = ["-NoProfile", "-NonInteractive", "-ExecutionPolicy", "Bypass", "-File", entryScript];
        void AddIfGiven(string name, string? value)
        {
            if (value is not null)
            {
                arguments.AddRange(["-" + name, value]);
            }
        }

        AddIfGiven(nameof(Path), resolve(Path));
        AddIfGiven(nameof(Destination), resolve(Destination));
        AddIfGiven(nameof(Matrix), Matrix);
        AddIfGiven(nameof(RegionCount), RegionCount?.ToString(CultureInfo.InvariantCulture));
        AddIfGiven(nameof(ScriptPath), ScriptPath is null ? null : resolve(ScriptPath));
        AddIfGiven(nameof(SampleSheet), SampleSheet is null ? null : resolve(SampleSheet));
        AddIfGiven(nameof(MinimumAge), IsBound(nameof(MinimumAge)) ? MinimumAge.ToString("c") : null);
        AddIfGiven(nameof(AnalysisTimeLimit), AnalysisTimeLimit?.ToString("c"));
        return shell.With([.. arguments]);
    }
}
