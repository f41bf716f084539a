using System.Runtime.CompilerServices;
using MsiPS.Engine.Compounds;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Commands;

/// <summary>Looks ions up in your own table of compounds, by mass and isotope pattern.</summary>
/// <remarks>
/// <para>
/// The table needs a column Formula or a monoisotopic Mass, and usually has a Name. The tables and SDF files of HMDB,
/// LIPID MAPS and METASPACE work as they are. Each ion gives a row for every compound and adduct that fits, the
/// smallest mass error first. Unlike Get-MsiAnnotation, it does not say how many of them are chance.
/// </para>
/// <para>
/// IsotopeScore runs from 0 to 1, and is high where the isotope peaks have the expected heights and the same image. It
/// is empty where no isotope peak could have been detected. A match is a candidate, not an identification: mass cannot
/// tell isomers apart.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// 'Name,Formula', 'PC 32:0,C40H80NO8P', 'PC 34:1,C42H82NO8P' | Set-Content lipids.csv
/// $section | Find-MsiCompound lipids.csv
/// </code>
/// <para>Finds two lipids with H, Na, K or NH4.</para>
/// </example>
/// <example>
/// <code>
/// 'Name,Mass', 'PC 32:0,733.5622', 'PC 34:1,759.5778' | Set-Content lipids.csv
/// $section | Get-KeyIon -Scope Rest | Find-MsiCompound lipids.csv -Adduct '+H', '+K' -Tolerance 10ppm
/// </code>
/// <para>Looks up only the key ions. Isotope peaks are still sought in their whole matrix.</para>
/// </example>
/// <seealso cref="GetIsotopePatternCommand"/>
[Cmdlet(VerbsCommon.Find, "MsiCompound"), OutputType(typeof(CompoundMatch))]
public sealed class FindMsiCompoundCommand : MsiCommand
{
    private readonly ConditionalWeakTable<PeakMatrix, Lookup> lookups = new();
    private readonly List<Outcome> outcomes = [];
    private CompoundOptions options = new();
    private CompoundTable table = null!;

    /// <summary>
    /// A peak matrix, or rows about its ions. Each ion is looked up once, and a key ion once for each comparison, whose
    /// region and direction the matches keep.
    /// </summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), AllowNull, AllowEmptyCollection]
    public PSObject? InputObject { get; set; }

    /// <summary>The list of compounds: delimited text, .xlsx or SDF, which may be zipped.</summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>
    /// Such as '+Na', '[M+H-H2O]+' or '[M+2H]2+'. By default +H, +Na, +K and +NH4 for positive ions, and -H and +Cl for
    /// negative.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Adduct { get; set; }

    /// <summary>How far an ion may lie from a compound's m/z. An Orbitrap or FT-ICR allows 3ppm.</summary>
    [Parameter, ValidateNotNull]
    public MassTolerance Tolerance { get; set; } = CompoundOptions.DefaultTolerance;

    /// <summary>The sign of the ions; by default the matrix's own.</summary>
    [Parameter]
    public Polarity Polarity { get; set; }

    /// <summary>
    /// The code page of a file that is not Unicode, such as windows-1250 or 932. Windows-1252 is assumed, with a
    /// warning.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(EncodingCompleter))]
    public string? Encoding { get; set; }

    /// <summary>The most threads to use; all cores by default. The result does not depend on it.</summary>
    [Parameter, ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    private protected override int ThreadLimit => ThrottleLimit ?? base.ThreadLimit;

    private protected override void Prepare()
    {
        options = new CompoundOptions
        {
            Tolerance = Tolerance,
            Polarity = Polarity,
            Adducts = Adduct?.Select(Engine.Chemistry.Adduct.Parse).ToArray(),
        };
        table = CompoundTable.Read(ExistingFile(Path), TableOptions.From(null, Encoding), NewWork());
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (var item in ExporterCommand.Flatten(InputObject))
        {
            Emit(item.BaseObject, work => FindForInput(item, work));
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing() => Run(null, WarnOfNoMatch);

    private IEnumerable<CompoundMatch> FindForInput(PSObject item, Work work) => item.BaseObject switch
    {
        PeakMatrix matrix => Find(matrix, Enumerable.Range(0, matrix.IonCount), work),
        KeyIon keyIon => Find(keyIon, work),
        MatrixRow { Ions.Count: > 0 } row => Find(row.Source, row.Ions, work),
        _ => throw new MsiException(
            "InputNotSupported",
            ErrorKind.InvalidArgument,
            $"A {item.TypeNames.FirstOrDefault()} names no ion. "
            + "Pipe in a peak matrix, or rows as Get-KeyIon or Get-MsiIon gave them, without picking properties."),
    };

    private IEnumerable<CompoundMatch> Find(PeakMatrix matrix, IEnumerable<int> ions, Work work)
    {
        var lookup = lookups.GetValue(matrix, _ => StartLookup(matrix, work));
        return lookup.Find([.. ions.Where(lookup.SeenIons.Add)], work);
    }

    private IEnumerable<CompoundMatch> Find(KeyIon keyIon, Work work)
    {
        var lookup = lookups.GetValue(keyIon.Source, matrix => StartLookup(matrix, work));
        var isNew = lookup.SeenCalls.Add((keyIon.Ion, keyIon.Region, keyIon.Versus, keyIon.Direction));
        return isNew ? lookup.Find([keyIon.Ion], work).Select(match => match.For(keyIon)) : [];
    }

    private Lookup StartLookup(PeakMatrix matrix, Work work)
    {
        var search = new CompoundSearch(matrix, table, options, work);
        var outcome = new Outcome(matrix.Name);
        outcomes.Add(outcome);
        return new Lookup(search, outcome);
    }

    private void WarnOfNoMatch(Work work)
    {
        if (outcomes.Count == 0)
        {
            work.Warn("NoCompoundFound", "No ion was piped in. Loosen the command before this one.");
            return;
        }

        var unmatched = outcomes.Where(outcome => !outcome.HasMatch).Select(outcome => outcome.Dataset).ToList();
        if (unmatched.Count > 0)
        {
            work.Warn(
                "NoCompoundFound",
                $"No compound in '{table.Path}' fits the ions of {Prose.Quoted(unmatched)} within {Tolerance}. "
                + "Widen -Tolerance, or check -Adduct and -Polarity.");
        }
    }

    /// <summary>What is known of one matrix while its rows come by. It is let go with the matrix.</summary>
    private sealed record Lookup(CompoundSearch Search, Outcome Outcome)
    {
        public HashSet<int> SeenIons { get; } = [];

        public HashSet<(int Ion, string Region, string? Versus, KeyIonDirection Direction)> SeenCalls { get; } = [];

        public IEnumerable<CompoundMatch> Find(int[] ions, Work work)
        {
            var matches = Search.Find(ions, work);
            Outcome.HasMatch |= matches.Any();
            return matches;
        }
    }

    /// <summary>What the closing warning needs. It does not keep the matrix alive.</summary>
    private sealed record Outcome(string Dataset)
    {
        public bool HasMatch { get; set; }
    }
}
