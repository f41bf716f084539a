using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Builds the view of one subject of a chapter.</summary>
internal abstract class SectionBuilder
{
    public abstract string Title { get; }

    /// <summary>The cmdlets whose warnings and errors belong here.</summary>
    protected virtual string[] Commands => [];

    public bool Covers(Notice notice) => Commands.Contains(notice.Command, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the row is shown here, so that it needs no plain table.</summary>
    public virtual bool Shows(object row) => false;

    /// <summary>Null where the chapter has nothing on this subject.</summary>
    public abstract ResultView? Build();
}
