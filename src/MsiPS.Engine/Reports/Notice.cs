using System.Text.RegularExpressions;

namespace MsiPS.Engine.Reports;

/// <summary>From the least grave to the gravest.</summary>
internal enum NoticeKind
{
    Note,
    Warning,
    Error,
}

/// <summary>Something that a run had to say.</summary>
/// <param name="Kind">How grave it is.</param>
/// <param name="Command">The cmdlet that it is about, or null.</param>
/// <param name="Text">In whole sentences.</param>
internal sealed record Notice(NoticeKind Kind, string? Command, string Text)
{
    private static readonly Regex AboutCommand =
        new(@"^(?<command>[A-Z][a-z]+-[A-Z][A-Za-z]+):\s+(?<text>.+)$", RegexOptions.Singleline);

    /// <summary>A note that starts with a cmdlet's name and a colon is about that cmdlet.</summary>
    public static Notice FromNote(string text)
    {
        var match = AboutCommand.Match(text);
        if (!match.Success)
        {
            return new(NoticeKind.Note, null, text);
        }

        return new(NoticeKind.Note, match.Groups["command"].Value, match.Groups["text"].Value);
    }
}
