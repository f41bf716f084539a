namespace MsiPS.Engine.Spectra;

/// <summary>
/// A raw acquisition as it lies on disk, in any format: one file, a pair, or a folder of many. It holds nothing open,
/// and each member looks at the disk afresh, since the instrument may still be writing.
/// </summary>
internal interface IAcquisitionFiles
{
    /// <summary>The file or folder by which users name the acquisition, and by which it is opened.</summary>
    string MainPath { get; }

    /// <summary>The data set's name.</summary>
    string Name { get; }

    /// <summary>Whether the main path is there.</summary>
    bool Exists { get; }

    /// <summary>Stands for any of its files in a message, as in "'a.imzML' or its ibd".</summary>
    string AnyFileInWords { get; }

    /// <summary>
    /// The files that make it up, in a fixed order. One that has yet to arrive is left out; a main file never is.
    /// </summary>
    IReadOnlyList<AcquisitionFile> List();

    /// <summary>Null where no file has yet to arrive. It reads no content.</summary>
    Incompleteness? FindMissingFile();

    /// <summary>Null unless a file's content stops short. It may read a header, and judges no other fault.</summary>
    Incompleteness? FindShortFile(Work work);
}

/// <summary>One of the files that make up an acquisition.</summary>
/// <param name="Role">
/// Tells it from the others wherever the acquisition moves, such as "ibd" or a path within its folder. Batches store
/// it, so a changed role makes them redo finished work.
/// </param>
/// <param name="Path">Where it is now.</param>
internal sealed record AcquisitionFile(string Role, string Path);

/// <summary>Why an acquisition is not whole yet.</summary>
/// <param name="Id">A stable id, as errors have.</param>
/// <param name="Message">Whole sentences that name the acquisition.</param>
internal sealed record Incompleteness(string Id, string Message);
