using MsiPS.Engine.Formats.Imzml;

namespace MsiPS.Commands;

/// <summary>Tells whether imzML files are whole and can be trusted, or lists their problems.</summary>
/// <remarks>
/// <para>
/// It reads the header and every spectrum. The answer is False if there is an error: the file cannot be read whole, or
/// its UUID or checksum does not match the ibd. Faults that an import repairs are warnings. They leave the answer True,
/// and -Detailed lists them.
/// </para>
/// </remarks>
/// <example>
/// <code>Test-MsiImzml section.imzML -Checksum</code>
/// <para>Checks a file after a copy, with the checksum of its ibd.</para>
/// </example>
/// <example>
/// <code>Get-ChildItem *.imzML | Test-MsiImzml -Detailed</code>
/// <para>Lists the problems of each file in a folder. A faultless file gives no row.</para>
/// </example>
/// <seealso cref="GetMsiImzmlCommand"/>
[Cmdlet(VerbsDiagnostic.Test, "MsiImzml", DefaultParameterSetName = PathSet)]
[OutputType(typeof(bool), typeof(ImzmlProblem))]
public sealed class TestMsiImzmlCommand : ReaderCommand
{
    /// <summary>Also verifies the MD5, SHA-1 or SHA-256 checksum that the header states for the ibd.</summary>
    [Parameter]
    public SwitchParameter Checksum { get; set; }

    /// <summary>Gives a row for each problem, in place of True or False.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override IEnumerable<object> Read(string path, Work work)
    {
        var problems = ImzmlCheck.Problems(path, Checksum, work);
        var ids = problems.Select(problem => problem.Id);
        work.Record("Problems", problems.Count == 0 ? "none" : Prose.List(ids));
        if (Detailed)
        {
            return problems;
        }

        var isSound = !problems.Exists(problem => problem.Severity == ProblemSeverity.Error);
        return [isSound];
    }
}
