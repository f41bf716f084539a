using MsiPS.Engine.Formats;

namespace MsiPS.Commands;

/// <summary>Tells whether raw acquisitions of any format are whole and can be trusted, or lists problems.</summary>
/// <remarks>
/// <para>
/// It reads every spectrum. A timsTOF folder is also checked against the calibrants and the frame totals that the
/// instrument stored in it. The answer is False if there is an error. Warnings leave it True, and -Detailed lists them.
/// </para>
/// </remarks>
/// <example>
/// <code>Test-MsiAcquisition section.imzML -Detailed</code>
/// <para>Lists the problems; a faultless acquisition gives no row. A folder such as section.d is given alike.</para>
/// </example>
/// <seealso cref="GetMsiAcquisitionCommand"/>
[Cmdlet(VerbsDiagnostic.Test, "MsiAcquisition", DefaultParameterSetName = PathSet)]
[OutputType(typeof(bool), typeof(AcquisitionProblem))]
public sealed class TestMsiAcquisitionCommand : ReaderCommand
{
    /// <summary>Also verifies the checksum that an imzML header states for its ibd. Other formats have none.</summary>
    [Parameter]
    public SwitchParameter Checksum { get; set; }

    /// <summary>Gives a row for each problem, in place of True or False.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override PathKind Reads => PathKind.Acquisition;

    private protected override IEnumerable<object> Read(string path, Work work)
    {
        var problems = AcquisitionFormats.Problems(path, Checksum, work);
        var isSound = problems.TrueForAll(problem => problem.Severity != ProblemSeverity.Error);
        return Detailed ? problems : [isSound];
    }
}
