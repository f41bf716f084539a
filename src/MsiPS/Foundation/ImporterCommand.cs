namespace MsiPS.Commands;

/// <summary>A cmdlet that makes a peak matrix from each file.</summary>
public abstract class ImporterCommand : ReaderCommand
{
    /// <summary>
    /// The data set's name, which result rows and image files carry. By default it comes from the file.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    /// <summary>The most threads to use; all cores by default. The result does not depend on it.</summary>
    [Parameter, ValidateRange(1, MostThreads)]
    public int? ThrottleLimit { get; set; }

    /// <summary>
    /// The size past which the matrix, and those made from it, live in a temporary file, such as 500MB. By default it
    /// is $MsiMemoryLimit, the environment variable MSIPS_MEMORY_LIMIT, or an eighth of the computer's memory.
    /// </summary>
    [Parameter, ByteCount]
    public long? MemoryLimit { get; set; }

    private protected override int ThreadLimit => ThrottleLimit ?? base.ThreadLimit;

    private protected override long MatrixMemoryLimit => MemoryLimit ?? base.MatrixMemoryLimit;

    private protected override IEnumerable<object> Read(string path, Work work)
    {
        var matrix = Renamed(Import(path, work));
        return [Recorded(matrix, work, (nameof(Path), path))];
    }

    private protected PeakMatrix Renamed(PeakMatrix matrix) =>
        Name is null ? matrix : new PeakMatrix(matrix.Data with { Name = Name });

    private protected abstract PeakMatrix Import(string path, Work work);
}
