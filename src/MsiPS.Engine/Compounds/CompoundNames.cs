using System.Text.RegularExpressions;
using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Compounds;

/// <summary>The texts for the isomers of one formula, which the data cannot tell apart.</summary>
internal sealed class CompoundNames
{
    /// <summary>A label must fit a picture's title. The rows of Get-MsiAnnotation have every name.</summary>
    private const int MostInLabel = 3;

    /// <summary>As in PC 35:1 or PE O-37:4.</summary>
    private static readonly Regex OddChains = new(@"[13579]:\d", RegexOptions.CultureInvariant);

    private readonly Compound[] isomers;

    /// <summary>In the list's order, but lipids with an even number of chain carbons first, as the commoner.</summary>
    public CompoundNames(IEnumerable<Compound> isomers) =>
        this.isomers = [.. isomers.OrderBy(isomer => OddChains.IsMatch(isomer.Name))];

    public string[] Names => [.. isomers.Select(isomer => isomer.Name).Distinct()];

    public string? Ids => Joined(isomers.Select(isomer => isomer.Id));

    public string? Classes => Joined(isomers.Select(isomer => isomer.Class));

    public string ShortText
    {
        get
        {
            var names = Names;
            var text = string.Join(Label.IsomerSeparator, names.Take(MostInLabel));
            var more = names.Length - MostInLabel;
            return more > 0 ? Invariant($"{text}{Label.IsomerSeparator}{more} more") : text;
        }
    }

    private static string? Joined(IEnumerable<string?> texts)
    {
        var distinct = texts.OfType<string>().Distinct().ToList();
        return distinct.Count > 0 ? string.Join(Label.IsomerSeparator, distinct) : null;
    }
}
