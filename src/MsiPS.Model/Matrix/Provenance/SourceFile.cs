namespace MsiPS;

/// <summary>A file, and the choices that were made among its spectra.</summary>
internal sealed record SourceFile(string Path)
{
    public ReadOptions Options { get; init; } = new();
}
