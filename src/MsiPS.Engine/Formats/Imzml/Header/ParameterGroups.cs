using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>The referenceableParamGroups: lists of terms that the header defines once and spectra refer to.</summary>
internal sealed class ParameterGroups(string path)
{
    /// <summary>
    /// Every spectrum names the same few groups, so this many are matched by their bytes, with no string made. The list
    /// is searched in order, so a long one would be slower than the dictionary.
    /// </summary>
    private const int MostCached = 16;

    private readonly Dictionary<string, List<Parameter>> byId = [];
    private readonly List<CachedGroup> cached = [];
    private List<Parameter>? openGroup;
    private int groupsAndTerms;

    /// <summary>Whether a group is being defined.</summary>
    public bool IsOpen => openGroup is not null;

    public void Open(string id)
    {
        CountTowardsLimit();
        openGroup = [];
        byId[id] = openGroup;
        cached.Clear();
    }

    /// <summary>Adds a term to the open group.</summary>
    public void Add(Parameter parameter)
    {
        CountTowardsLimit();
        openGroup!.Add(parameter);
    }

    public void Close() => openGroup = null;

    /// <summary>A group that was never defined has no terms.</summary>
    [MethodImpl(Jit.Optimized)]
    public List<Parameter> TermsOf(ReadOnlySpan<byte> id)
    {
        foreach (var group in cached)
        {
            if (id.SequenceEqual(group.Id))
            {
                return group.Terms;
            }
        }

        var terms = byId.GetValueOrDefault(Utf8Source.Decode(id)) ?? [];
        if (cached.Count < MostCached)
        {
            cached.Add(new(id.ToArray(), terms));
        }

        return terms;
    }

    private void CountTowardsLimit()
    {
        groupsAndTerms++;
        if (groupsAndTerms > ImzmlLimits.GroupTerms)
        {
            throw ImzmlLimits.Exceeded(path, "the parameter groups have too many terms", ImzmlLimits.GroupTerms);
        }
    }

    private readonly record struct CachedGroup(byte[] Id, List<Parameter> Terms);
}
