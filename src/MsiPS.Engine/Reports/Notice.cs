using System.Text.RegularExpressions;

namespace MsiPS.Engine.Reports;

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
    /// <summary>A note that starts with a cmdlet's name and a colon is about that cmdlet.</summary>
    public static Notice OfNote(string text) =>
        Regex.Match(text, @"^([A-Z][a-z]+-[A-Z][A-Za-z]+):\s+(.+)$", RegexOptions.Singleline) is { Success: true } match
            ? new(NoticeKind.Note, match.Groups[1].Value, match.Groups[2].Value)
            : new(NoticeKind.Note, null, text);
}
