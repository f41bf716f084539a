using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// The column name of an ion that has a name: 798.541 PC 34:1 [M+K]+ {C42H82NO8P; PC}. The table so keeps one header
/// and only numbers below it, which is what other programs expect.
/// </summary>
internal static class IonHeaders
{
    /// <summary>An adduct or the braces must follow, so that a label such as "10 mg dose" is no ion.</summary>
    private static readonly Regex Named = new(
        """
        \A (?<mz> [0-9]+ (?:[.,][0-9]+)? ) [ ] (?<Compound> .+? )
        (?: [ ] (?<Adduct> \[ [0-9]{0,2} M [^\s]{0,60} \] [0-9]{0,2} [+-] ) )?
        (?: [ ] \{ (?<Formula> [^\s{};]{0,500} ) (?: ;[ ] (?<CompoundClass> [^{}]{0,500} ) )? \} | (?(Adduct)|(?!)) ) \z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline);

    public static string HeaderOf(PeakMatrix matrix, int ion)
    {
        var mz = ShortestNumber.Find(matrix.Mz[ion]).ToString();
        if (matrix.NameWithAdduct(ion) is not { } name)
        {
            return mz;
        }

        var className = matrix.IonLabel(Label.CompoundClass, ion)?.Replace('{', '(').Replace('}', ')');
        var afterFormula = className is null ? "" : $"; {className}";
        return $"{mz} {name} {{{matrix.IonLabel(Label.Formula, ion)}{afterFormula}}}";
    }

    /// <summary>The m/z as it is written, or null where this is no named ion's column.</summary>
    public static string? MzTextIn(string header) => PartOf(header, "mz");

    /// <summary>The labels of the ions that have these columns; none where no ion is named.</summary>
    public static Label[] LabelsIn(IReadOnlyList<string> headers)
    {
        Label LabelOf(string name) => new(name, [.. headers.Select(header => PartOf(header, name))]);
        var hasNames = headers.Any(header => MzTextIn(header) is not null);
        return hasNames ? Array.ConvertAll(IonNames.LabelNames, LabelOf) : [];
    }

    private static string? PartOf(string header, string part)
    {
        if (header is not [.., '}' or '+' or '-'])
        {
            return null;
        }

        var found = Named.Match(header.Replace('\u00A0', ' ')).Groups[part];
        return found.Success ? found.Value : null;
    }
}
