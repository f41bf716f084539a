using MsiPS.Engine.Studies;
using MsiPS.Engine.Tables.Samples;
using MsiPS.Engine.Transforms.Merging;

namespace MsiPS.Commands;

/// <summary>Reads a study's raw acquisitions into one peak matrix, with every ion measured in every sample.</summary>
/// <remarks>
/// <para>
/// A first pass finds each file's ions, as Import-MsiAcquisition does. The files are put on their median mass scale,
/// and their ions are joined into one list. A second pass measures that list in every file, so an ion that only one
/// sample has is a measured zero in the others. The result has the label Sample, and is called study or -Name.
/// </para>
/// <para>
/// If any file cannot be found or imported, there is an error and no study. The samples share -MemoryLimit, and the
/// result does not depend on the order of the files.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// 1..2 | ForEach-Object { New-MsiPhantom "animal$_.imzML" -Seed $_ -Width 24 -Height 18 }
/// Set-Content animals.csv 'Sample,Condition', 'animal1,Control', 'animal2,Treated'
/// $study = Import-MsiStudy animal*.imzML -SampleSheet animals.csv
/// $study.History[0].Details.MassErrors
/// </code>
/// <para>Imports two sections as one study, and shows how far each lay from its mass scale.</para>
/// </example>
/// <seealso cref="MergeMsiPeakMatrixCommand"/>
/// <seealso cref="GetKeyIonCommand"/>
[Cmdlet(VerbsData.Import, "MsiStudy", DefaultParameterSetName = PathSet), OutputType(typeof(PeakMatrix))]
public sealed class ImportMsiStudyCommand : SpectrumImportCommand
{
    private readonly SortedSet<string> paths = new(StringComparer.Ordinal);
    private string? sheetPath;
    private SampleSheet? sheet;

    /// <summary>
    /// A table with a column Sample, holding each sample's name or file. Its other columns, such as Condition and
    /// Animal, become labels.
    /// </summary>
    [Parameter(Position = 1), ValidateNotNullOrEmpty]
    public string? SampleSheet { get; set; }

    private protected override PathKind Reads => PathKind.Acquisition;

    private string StudyName => Name ?? MatrixMerge.DefaultName;

    /// <inheritdoc/>
    protected override void EndProcessing() => Emit(StudyName, ImportAll, isTerminating: true);

    private protected override void Prepare()
    {
        base.Prepare();
        if (SampleSheet is not null)
        {
            sheetPath = ExistingFile(SampleSheet);
            sheet = new SampleSheet(sheetPath, NewWork());
        }
    }

    private protected override IEnumerable<object> Read(string path, Work work)
    {
        paths.Add(path);
        return [];
    }

    private protected override PeakMatrix Import(string path, Work work) => Import([path], work);

    private PeakMatrix Import(string[] files, Work work) =>
        new StudyImport(ReadOptions, ImportOptions, StudyName, sheet).Read(files, work);

    private IEnumerable<object> ImportAll(Work work)
    {
        if (UnusablePaths.Count > 0)
        {
            throw StudyFiles.Incomplete($"No file was found for {Prose.Quoted(UnusablePaths)}.");
        }

        if (paths.Count == 0)
        {
            work.Warn(
                "NothingToMerge",
                "No file came down the pipeline, so there is no study. Check the command before this one.");
            return [];
        }

        string[] files = [.. paths];
        (string, object)[] resolvedSheet = sheetPath is null ? [] : [(nameof(SampleSheet), sheetPath)];
        return [Recorded(Import(files, work), work, [(nameof(Path), files), .. resolvedSheet])];
    }
}
