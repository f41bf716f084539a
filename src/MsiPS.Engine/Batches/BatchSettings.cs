using System.Runtime.Serialization;

namespace MsiPS.Engine.Batches;

/// <summary>Everything beside the input that decides a result. When it changes, finished work is done again.</summary>
[DataContract]
internal sealed record BatchSettings
{
    [DataMember(Name = "matrix", Order = 1)]
    public string? Matrix { get; init; }

    [DataMember(Name = "regionCount", Order = 2)]
    public int? RegionCount { get; init; }

    /// <summary>
    /// Of the user's script. Null for the standard analysis, so that a new version of the module does not redo an
    /// archive.
    /// </summary>
    [DataMember(Name = "scriptSha256", Order = 3)]
    public string? ScriptSha256 { get; init; }
}
