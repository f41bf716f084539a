namespace MsiPS.Commands;

/// <summary>A cmdlet that reads files, one by one.</summary>
public abstract class ReaderCommand : MsiCommand
{
    private protected const string PathSet = "Path";

    /// <summary>The files to read. Wildcards are allowed.</summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ParameterSetName = PathSet,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, exactly as typed. Files from Get-ChildItem bind here.</summary>
    [Parameter(Mandatory = true, ParameterSetName = "LiteralPath", ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The paths that named no file, each of which has had its error.</summary>
    private protected List<string> UnusablePaths { get; } = [];

    private protected virtual PathKind Reads => PathKind.File;

    /// <inheritdoc/>
    protected sealed override void ProcessRecord()
    {
        var isLiteral = ParameterSetName != PathSet;
        foreach (var path in isLiteral ? LiteralPath : Path)
        {
            // A path that names no file is an error of its own, and the next path goes on.
            IReadOnlyList<string> files = [];
            Run(path, _ => files = Paths.Files(SessionState, path, isLiteral, Reads));
            if (files.Count == 0)
            {
                UnusablePaths.Add(path);
            }

            foreach (var file in files)
            {
                Emit(file, work => Read(file, work));
            }
        }
    }

    /// <param name="path">The full path of a file that exists, or the main path of an acquisition.</param>
    /// <param name="work">Serves this file alone.</param>
    private protected abstract IEnumerable<object> Read(string path, Work work);
}
