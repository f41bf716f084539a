namespace MsiPS.Commands;

/// <summary>A cmdlet that makes a new peak matrix from each one that it is given, and appends to its history.</summary>
public abstract class ShaperCommand : PeakMatrixCommand
{
    /// <summary>What the history shows in place of the typed value of a parameter, such as a full path.</summary>
    private protected virtual (string Name, object Value)[] ResolvedParameters => [];

    private protected sealed override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        [Recorded(Shape(matrix, work), work, ResolvedParameters)];

    private protected abstract PeakMatrix Shape(PeakMatrix matrix, Work work);
}
