using System.Security.Cryptography;
using System.Text;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers.Page;

/// <summary>An HTML document with the style sheet and the script inside it.</summary>
/// <param name="Title">Plain text, for the browser's tab.</param>
/// <param name="Footer">Plain text.</param>
internal sealed record Document(string Title, string Footer)
{
    private const int BufferCharacters = 1 << 16;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Markup that goes first in the head.</summary>
    public string Mark { get; init; } = "";

    /// <summary>Whether pictures may come from files beside the page.</summary>
    public bool LinksPictures { get; init; }

    /// <param name="stream">Is left open.</param>
    /// <param name="main">Its drawings must have been drawn.</param>
    public void Write(Stream stream, Html main)
    {
        var script = ReadResource("report.js");
        using var writer = new StreamWriter(stream, Utf8, BufferCharacters, leaveOpen: true);
        writer.Write("<!DOCTYPE html>\n<html lang=\"en\">\n");
        writer.Write(Head(script));
        writer.Write("<body>\n<main>\n");
        main.WriteTo(writer);
        writer.Write($"</main>\n<footer>{Text(Footer)}</footer>\n");
        writer.Write($"<script>{script}</script>\n</body>\n</html>\n");
    }

    /// <summary>A browser hashes a script with its line ends as LF, whatever a checkout made of them.</summary>
    private static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(Document).Assembly.GetManifestResourceStream(name)!, Utf8);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }

    private string Head(string script) =>
        $"<head>\n<meta charset=\"utf-8\">\n{Mark}"
        + $"<meta http-equiv=\"Content-Security-Policy\" content=\"{SecurityPolicy(script)}\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + $"<title>{Text(Title)}</title>\n"
        + "<link rel=\"icon\" href=\"data:,\">\n"
        + $"<style>\n{ReadResource("report.css")}</style>\n</head>\n";

    /// <summary>Lets the browser fetch nothing from elsewhere, and run no script but this one.</summary>
    private string SecurityPolicy(string script)
    {
        using var sha = SHA256.Create();
        var hash = Convert.ToBase64String(sha.ComputeHash(Utf8.GetBytes(script)));
        var pictures = LinksPictures ? "data: 'self' file:" : "data:";
        return $"default-src 'none'; img-src {pictures}; style-src 'unsafe-inline'; script-src 'sha256-{hash}'; "
            + "base-uri 'none'; form-action 'none'";
    }
}
