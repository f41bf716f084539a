using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Compounds;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Tables.CompoundLists;

namespace MsiPS.Commands;

/// <summary>A cmdlet that names ions from a list of formulas, with a false discovery rate.</summary>
public abstract class AnnotationCommand : PeakMatrixCommand
{
    /// <summary>The built-in lists: Lipids, Metabolites or both. By default Lipids, unless -Path is given.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public CompoundDatabase[]? Database { get; set; }

    /// <summary>
    /// Your own list, with a formula for each compound: a table, a workbook or an SDF file, as from METASPACE, LIPID
    /// MAPS or HMDB. With -Database, both are searched together.
    /// </summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty, Alias("LiteralPath")]
    public string? Path { get; set; }

    /// <summary>
    /// Such as '+Na', '[M+NH4]+' or '[M+2H]2+', for every compound. By default each lipid class has its own, and other
    /// compounds +H, +Na and +K, or -H and +Cl.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Adduct { get; set; }

    /// <summary>The sign of the ions; by default the matrix's own. Where that is unknown, the ions decide.</summary>
    [Parameter]
    public Polarity Polarity { get; set; }

    /// <summary>
    /// How far a recalibrated m/z may lie from a candidate's, such as 3ppm. By default it is measured from the data.
    /// </summary>
    [Parameter, ValidateNotNull]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// m/z over the peak width, for the isotope patterns. By default it is that of the imported peaks, or else measured
    /// from the isotope peaks.
    /// </summary>
    [Parameter, ValidateRange(100.0, 1e8)]
    public double? ResolvingPower { get; set; }

    /// <summary>The largest share of the named ions that may be false; 0.1 by default.</summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double MaximumQValue { get; set; } = AnnotationOptions.DefaultMaximumQValue;

    /// <summary>
    /// The MALDI matrix, as a preset or a formula. Its clusters confirm the axis and take no names, and Ag or Au adds
    /// that metal's adduct. The default, Auto, tries the clusters of every preset.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string Matrix { get; set; } = MatrixNames.Auto;

    /// <summary>
    /// The code page of a list that is not Unicode, such as windows-1250 or 932. Windows-1252 is assumed, with a
    /// warning.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(EncodingCompleter))]
    public string? Encoding { get; set; }

    private protected CompoundList List { get; private set; } = null!;

    private protected AnnotationOptions Options { get; private set; } = new();

    private protected override void Prepare()
    {
        Options = new AnnotationOptions
        {
            Adducts = ListText.Phrases(Adduct)?.Select(Engine.Chemistry.Adduct.Parse).ToArray(),
            Polarity = Polarity,
            Tolerance = Tolerance,
            ResolvingPower = ResolvingPower,
            Matrix = MatrixNames.IsAuto(Matrix) ? null : MatrixPresets.Resolve(Matrix),
            MaximumQValue = MaximumQValue,
        };

        var databases = Database ?? (Path is null ? [CompoundDatabase.Lipids] : []);
        var lists = databases.Distinct().Select(CompoundList.BuiltIn).ToList();
        if (Path is not null)
        {
            RefuseBuiltInAsPath(Path);
            lists.Add(CompoundFile.ReadFormulas(ExistingFile(Path), TableOptions.From(null, Encoding), NewWork()));
        }

        List = CompoundList.Join(lists);
    }

    private void RefuseBuiltInAsPath(string path)
    {
        var isBuiltIn = Enum.TryParse<CompoundDatabase>(path, ignoreCase: true, out _);
        if (isBuiltIn && !File.Exists(FullPath(path)))
        {
            throw new MsiException(
                "FileNotFound",
                ErrorKind.ObjectNotFound,
                $"There is no file '{path}'. For the built-in list, give -Database {path}.");
        }
    }
}
