using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches;

/// <summary>The state of an acquisition: the fingerprint of each of its files, by the file's role.</summary>
internal sealed class InputState : Dictionary<string, Fingerprint>
{
    /// <summary>Fails with an <see cref="IOException"/> while another program holds a file for itself.</summary>
    public static InputState Take(IAcquisitionFiles files)
    {
        var state = new InputState();
        foreach (var file in files.List())
        {
            state.Add(file.Role, Fingerprint.Take(file.Path));
        }

        return state;
    }

    /// <summary>Tells a mended copy from a damaged one that has the same sizes, times and ends.</summary>
    public static string Sample(IAcquisitionFiles files) =>
        Fingerprint.HashOfText(string.Concat(files.List().Select(file => Fingerprint.HashOfSamples(file.Path))));

    /// <summary>Whether both have the same files, each with the same fingerprint.</summary>
    public bool Matches(InputState? other) =>
        other is not null && other.Count == Count && this.All(file => other.GetValueOrDefault(file.Key) == file.Value);

    /// <summary>Whether the acquisition still has these files, with their sizes and times. None is opened.</summary>
    public bool LooksLike(IAcquisitionFiles files)
    {
        var listed = files.List();
        return listed.Count == Count
            && listed.All(file => this.GetValueOrDefault(file.Role)?.LooksLike(file.Path) is true);
    }
}
