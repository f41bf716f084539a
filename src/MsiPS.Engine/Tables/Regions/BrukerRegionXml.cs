using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>Bruker's ClinProtSpectraImport: a Class for each region, and in it an Element for each spot.</summary>
internal static class BrukerRegionXml
{
    public static bool Fits(string path, TableOptions options, Work work)
    {
        using var file = new TextFile(path, options.Encoding, work);
        var head = new byte[256];
        return head.Take(file.Source.Fill(head)).SkipWhile(value => value <= ' ').FirstOrDefault() == '<';
    }

    public static PlacedRegions Read(string path, Work work)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            var entries = Entries(new XmlScanner(file, path) { TakesAnyRoot = true }, path, work);
            return entries.Count > 0 ? new(path, entries) : throw Invalid(path, "it has no Class with Element spots");
        }
        catch (MsiException failure) when (failure.ErrorId is "ImzmlBroken" or "NotImzml" or "ImzmlLimitExceeded")
        {
            throw Invalid(
                path,
                failure.Kind == ErrorKind.LimitsExceeded ? "it is nested too deeply, or a tag is too long" : "its XML is broken",
                failure);
        }
    }

    private static List<PlacedRegion> Entries(XmlScanner xml, string path, Work work)
    {
        var entries = new List<PlacedRegion>();
        string? region = null;
        while (xml.Next())
        {
            work.Progress("Reading regions", xml.BytesRead, xml.Length);
            if (xml.Name.SequenceEqual("Class"u8))
            {
                region = xml.IsEnd ? null : xml.Text("Name"u8);
            }
            else if (xml.Name.SequenceEqual("Element"u8) && !xml.IsEnd)
            {
                var spot = xml.Text("Spot"u8);
                var (x, y) = PixelNames.PositionIn(spot) ?? throw Invalid(path, $"{TableRow.Shown(spot)} is no spot name such as R00X024Y005");
                entries.Add(new(x, y, region is { Length: > 0 } ? region : throw Invalid(path, $"the spot {spot} is in no Class with a Name")));
            }
        }

        return xml.IsCutOff ? throw Invalid(path, "it is cut short") : entries;
    }

    private static MsiException Invalid(string path, string cause, Exception? inner = null) => new(
        "RegionXmlInvalid",
        ErrorKind.InvalidData,
        $"'{path}' is not Bruker's region XML: {cause}. Export the spectra list or the spot list from flexImaging again.", inner);
}
