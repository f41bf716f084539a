using MsiPS.Engine.Storage;

namespace MsiPS.Commands;

/// <summary>
/// Where matrices go in a format that holds one: to the named file, or, where the path is a folder, to a file each.
/// </summary>
/// <param name="fullPath">An existing folder, a path that ends in a separator, or a file.</param>
/// <param name="extension">With its dot.</param>
/// <param name="parameter">The one that gave the path.</param>
internal sealed class OneMatrixTarget(string fullPath, string extension, string parameter = "Path")
{
    private readonly FileNames names = new();
    private bool isTaken;

    public bool IsFolder { get; } = Directory.Exists(fullPath) || Path.GetFileName(fullPath).Length == 0;

    public string For(string dataset)
    {
        if (IsFolder)
        {
            return Path.Combine(fullPath, names.Unique(dataset, extension));
        }

        if (isTaken)
        {
            throw new MsiException(
                "FileHoldsOneMatrix",
                ErrorKind.InvalidOperation,
                $"'{fullPath}' holds one matrix, so '{dataset}' was not written. "
                + $"Give a folder as -{parameter}, ending in a slash, to get a file for each.");
        }

        isTaken = true;
        return fullPath;
    }
}
