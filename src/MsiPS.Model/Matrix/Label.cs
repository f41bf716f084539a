using System.Collections;

namespace MsiPS;

/// <summary>A text value, or none, for each pixel (its region, its sample) or for each ion (its name).</summary>
public sealed class Label : IReadOnlyList<string?>
{
    /// <summary>The name of the label that cmdlets use by default.</summary>
    public const string Region = "Region";

    /// <summary>The name of the label that tells merged sections apart.</summary>
    public const string Sample = "Sample";

    /// <summary>The name of the ion label with each ion's likeliest compound.</summary>
    public const string Compound = "Compound";

    /// <summary>The ion label with that compound's adduct, as in [M+K]+.</summary>
    internal const string Adduct = "Adduct";

    /// <summary>The ion label with that compound's formula, without the adduct.</summary>
    internal const string Formula = "Formula";

    /// <summary>The ion label with that compound's class, as in PC.</summary>
    internal const string CompoundClass = "CompoundClass";

    /// <summary>Stands between names or classes that the data cannot tell apart, as in PC 34:1 / PE 37:1.</summary>
    internal const string IsomerSeparator = " / ";

    /// <summary>The code of a pixel or ion that has no value.</summary>
    internal const int None = -1;

    /// <summary>Null and empty text both mean no value.</summary>
    internal Label(string name, IReadOnlyList<string?> entries)
    {
        var values = entries.OfType<string>().Where(value => value.Length > 0).Distinct()
            .OrderBy(value => value, NaturalOrder.Instance).ToArray();
        var codeOf = Enumerable.Range(0, values.Length).ToDictionary(code => values[code]);
        Name = name;
        Values = Array.AsReadOnly(values);
        Codes = [.. entries.Select(value => value is { Length: > 0 } ? codeOf[value] : None)];
    }

    /// <summary>The label's name.</summary>
    public string Name { get; }

    /// <summary>The distinct values, in natural order. Each is in use.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>The number of pixels or ions, with a value or without.</summary>
    public int Count => Codes.Length;

    /// <summary>For each pixel or ion, the index of its value in <see cref="Values"/>, or <see cref="None"/>.</summary>
    internal int[] Codes { get; }

    /// <summary>
    /// Whether any of the values were computed from the matrix's own ions. Such regions were chosen to differ, so no
    /// test of the ions between them holds, and their numbers mean nothing in another matrix.
    /// </summary>
    internal bool IsSegmentation { get; init; }

    /// <summary>The value of a pixel or ion, or null. They count from 0.</summary>
    public string? this[int index] => Codes[index] == None ? null : Values[Codes[index]];

    /// <inheritdoc/>
    public IEnumerator<string?> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The name and the distinct values.</summary>
    public override string ToString() => $"{Name}: {Prose.List(Values)}";

    /// <summary>
    /// The code of a value that the user typed: the exact text, else the only one that differs in case alone.
    /// </summary>
    internal int CodeOf(string value, string dataset)
    {
        var codes = Enumerable.Range(0, Values.Count).ToList();
        var matches = codes.FindAll(code => Values[code].Equals(value, StringComparison.OrdinalIgnoreCase));
        if (matches.Count > 1)
        {
            matches = matches.FindAll(code => Values[code] == value);
        }

        if (matches.Count != 1)
        {
            throw new MsiException(
                "LabelValueNotFound",
                ErrorKind.ObjectNotFound,
                $"The label '{Name}' of '{dataset}' has no value '{value}'. Use one of {Prose.Quoted(Values)}.");
        }

        return matches[0];
    }

    /// <summary>The pixels of each value, ascending, indexed by code.</summary>
    internal int[][] PixelsByValue()
    {
        var pixels = Values.Select(_ => new List<int>()).ToArray();
        for (var pixel = 0; pixel < Codes.Length; pixel++)
        {
            if (Codes[pixel] != None)
            {
                pixels[Codes[pixel]].Add(pixel);
            }
        }

        return [.. pixels.Select(list => list.ToArray())];
    }

    internal Label Select(int[] indices) =>
        new(Name, Array.ConvertAll(indices, index => this[index])) { IsSegmentation = IsSegmentation };

    internal Label AsSegmentation() => new(Name, this) { IsSegmentation = true };
}
