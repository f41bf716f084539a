using MsiPS.Engine.Reports.Page;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>One subject of a chapter. It writes its body and gives its findings in plain words.</summary>
internal abstract class Section(Chapter chapter, Work work)
{
    public abstract string Title { get; }

    public Html Body { get; } = new();

    /// <summary>Sentences for the summary. A section with none has no result.</summary>
    public List<string> Findings { get; } = [];

    /// <summary>What the commands of this subject had to say.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The cmdlets whose warnings and errors belong here.</summary>
    public virtual string[] Commands => [];

    protected Chapter Chapter => chapter;

    protected Work Work => work;

    /// <summary>Whether the row is shown here, so that it needs no plain table.</summary>
    public virtual bool Shows(object row) => false;

    public abstract void Write();

    protected static bool IsCleaned(PeakMatrix matrix) => matrix.Provenance.HadMatrixRemoval;

    /// <summary>A finding that also opens its part of the body.</summary>
    protected void Find(string text)
    {
        Findings.Add(text);
        Body.Paragraph(text);
    }
}
