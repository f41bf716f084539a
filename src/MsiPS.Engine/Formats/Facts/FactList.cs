using System.Globalization;

namespace MsiPS.Engine.Formats.Facts;

/// <summary>One named value, as text.</summary>
internal readonly record struct Fact(string Name, string Value);

/// <summary>
/// Typed values as a list of named texts, which any format can hold. A name repeats for a list, and is left out for
/// null. Text that is not what its name needs gives an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class FactList(IEnumerable<Fact> stored)
{
    private readonly List<Fact> facts = [.. stored];

    public FactList()
        : this([])
    {
    }

    public IReadOnlyList<Fact> All => facts;

    /// <summary>The shorter of two precisions that reads back exactly. It is the same text on every runtime.</summary>
    public static string ExactText(double value)
    {
        var brief = value.ToString("G15", CultureInfo.InvariantCulture);
        var isExact = TryParse(brief, out var read) && read == value;
        return isExact ? brief : value.ToString("G17", CultureInfo.InvariantCulture);
    }

    public void Add(string name, string? text)
    {
        if (text is not null)
        {
            facts.Add(new Fact(name, text));
        }
    }

    public void Add(string name, bool flag) => Add(name, flag ? "true" : "false");

    public void Add(string name, double? number) => Add(name, number is { } given ? ExactText(given) : null);

    public void Add(string name, Enum? choice) => Add(name, choice?.ToString());

    public void AddEach(string name, IEnumerable<string> texts) =>
        facts.AddRange(texts.Select(text => new Fact(name, text)));

    public void AddEach(string name, IEnumerable<double>? numbers) => AddEach(name, (numbers ?? []).Select(ExactText));

    public string[] Texts(string name) => [.. facts.Where(fact => fact.Name == name).Select(fact => fact.Value)];

    public string? Text(string name) => Texts(name) switch
    {
        [] => null,
        [var only] => only,
        _ => throw Unexpected(name),
    };

    public bool Flag(string name) => Text(name) switch
    {
        null or "false" => false,
        "true" => true,
        _ => throw Unexpected(name),
    };

    public double[] Numbers(string name) => Array.ConvertAll(Texts(name), text => NumberIn(text, name));

    public double? Number(string name) => Text(name) is { } text ? NumberIn(text, name) : null;

    public int? Integer(string name) => Number(name) switch
    {
        null => null,
        { } number when number == (int)number => (int)number,
        _ => throw Unexpected(name),
    };

    public T? Choice<T>(string name)
        where T : struct, Enum
    {
        return Text(name) switch
        {
            null => null,
            { } text when Enum.TryParse<T>(text, out var choice) && Enum.IsDefined(typeof(T), choice) => choice,
            _ => throw Unexpected(name),
        };
    }

    /// <summary>The parts that each begin with a fact of this name. What comes before the first is in none.</summary>
    public List<FactList> Parts(string name)
    {
        var parts = new List<FactList>();
        foreach (var fact in facts.SkipWhile(fact => fact.Name != name))
        {
            if (fact.Name == name)
            {
                parts.Add(new FactList());
            }

            parts[^1].facts.Add(fact);
        }

        return parts;
    }

    private static double NumberIn(string text, string name)
    {
        if (!TryParse(text, out var number) || !double.IsFinite(number))
        {
            throw Unexpected(name);
        }

        return number;
    }

    private static bool TryParse(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private static InvalidDataException Unexpected(string name) => new($"its provenance has a wrong '{name}'");
}
