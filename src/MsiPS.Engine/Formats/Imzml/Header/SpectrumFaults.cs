namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Words the errors and warnings about the spectrum that is being read from the XML.</summary>
internal sealed class SpectrumFaults(XmlScanner xml, ImzmlHeader header, Work work)
{
    private readonly HashSet<string> warnedIds = [];

    /// <summary>The spectrum as messages name it, counted from 1.</summary>
    public string Spectrum => Invariant($"spectrum {header.Spectra.Count + 1}");

    /// <summary>Costs next to nothing after the first time, since a fault may stand in every spectrum.</summary>
    /// <param name="id">The warning's id.</param>
    /// <param name="afterPath">The message, which goes on from the file's path.</param>
    public void WarnOnce(string id, string afterPath)
    {
        if (warnedIds.Add(id))
        {
            work.Warn(id, $"'{header.Path}' {afterPath}");
        }
    }

    public MsiException Broken(string cause) => xml.Broken(cause);

    /// <summary>Where even the first spectrum has none, the file is likely plain mzML.</summary>
    public MsiException NoPosition() => header.Spectra.Count == 0
        ? xml.NotImzml("its first spectrum has no position")
        : xml.Broken($"{Spectrum} has no position");

    public MsiException NotWholeNumber(in Parameter parameter, string termName)
    {
        var value = Invariant($"{parameter.Integer}{parameter.Text}");
        return xml.Broken($"the {termName} of {Spectrum} is '{value}', which is not a whole number in range");
    }
}
