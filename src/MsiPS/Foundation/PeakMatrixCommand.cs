namespace MsiPS.Commands;

/// <summary>A cmdlet that takes peak matrices from the pipeline, one by one.</summary>
public abstract class PeakMatrixCommand : MsiCommand
{
    /// <summary>The peak matrix, as an Import cmdlet gives it. Several are handled one by one.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), PeakMatrixArgument]
    public PeakMatrix[] InputObject { get; set; } = [];

    /// <summary>The most threads to use; all cores by default. The result does not depend on it.</summary>
    [Parameter, ValidateRange(1, MostThreads)]
    public int? ThrottleLimit { get; set; }

    private protected override int ThreadLimit => ThrottleLimit ?? base.ThreadLimit;

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (var matrix in InputObject)
        {
            Emit(matrix, work => Process(matrix, work));
        }
    }

    private protected abstract IEnumerable<object> Process(PeakMatrix matrix, Work work);
}
