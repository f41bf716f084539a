using System.Globalization;
using System.Security;
using System.Text;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>Gathers the lines of a header's XML, one tag a line, and writes them as UTF-8.</summary>
internal sealed class HeaderText(Stream stream)
{
    private readonly StringBuilder text = new();

    /// <summary>Free text as an attribute's value. Control characters, which XML forbids, are left out.</summary>
    public static string Escaped(string value) =>
        SecurityElement.Escape(string.Concat(value.Where(character => !char.IsControl(character))));

    public void Line(string tag) => text.Append(tag).Append('\n');

    /// <summary>A cvParam. Its value must be escaped already, and its unit is written as given.</summary>
    public void Term(string accession, string name, string value = "", string unit = "")
    {
        var ontologyLength = accession.IndexOf(':');
        text.Append("<cvParam cvRef=\"").Append(accession, 0, ontologyLength);
        text.Append("\" accession=\"").Append(accession);
        text.Append("\" name=\"").Append(name);
        text.Append("\" value=\"").Append(value).Append('"');
        text.Append(unit).Append("/>\n");
    }

    public void Term(string accession, string name, long value) =>
        Term(accession, name, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>A userParam. Its value must be escaped already.</summary>
    public void UserTerm(string name, string value) => Line($"<userParam name=\"{name}\" value=\"{value}\"/>");

    public void GroupReference(string id) =>
        text.Append("<referenceableParamGroupRef ref=\"").Append(id).Append("\"/>\n");

    public void Flush()
    {
        var bytes = Encoding.UTF8.GetBytes(text.ToString());
        stream.Write(bytes, 0, bytes.Length);
        text.Clear();
    }
}
