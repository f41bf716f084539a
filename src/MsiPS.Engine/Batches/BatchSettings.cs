using System.Runtime.Serialization;
using MsiPS.Engine.Chemistry;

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

    [DataMember(Name = "calibrant", Order = 4, EmitDefaultValue = false)]
    public string? Calibrant { get; init; }

    [DataMember(Name = "spectrumType", Order = 5, EmitDefaultValue = false)]
    public string? SpectrumType { get; init; }

    [DataMember(Name = "polarity", Order = 6, EmitDefaultValue = false)]
    public string? Polarity { get; init; }

    [DataMember(Name = "regionsSha256", Order = 7, EmitDefaultValue = false)]
    public string? RegionsSha256 { get; init; }

    [DataMember(Name = "compoundsSha256", Order = 8, EmitDefaultValue = false)]
    public string? CompoundsSha256 { get; init; }

    /// <summary>Whether both give the same result: a matrix may be spelt in any of its ways.</summary>
    public bool Matches(BatchSettings? other) => this == other || Canonical() == other?.Canonical();

    /// <summary>The letter case of a formula matters, as in Co and CO. That of any other name does not.</summary>
    private static string? CanonicalMatrix(string? name)
    {
        if (name is null)
        {
            return null;
        }

        try
        {
            return MatrixPresets.Resolve(name).Name;
        }
        catch (MsiException)
        {
            // Auto, or a name that only the user's script knows.
            return name.Trim().ToUpperInvariant();
        }
    }

    private BatchSettings Canonical() =>
        this with { Matrix = CanonicalMatrix(Matrix), Calibrant = CanonicalMatrix(Calibrant) };
}
