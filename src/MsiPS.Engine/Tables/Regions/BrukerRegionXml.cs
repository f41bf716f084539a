using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>Bruker's ClinProtSpectraImport: a Class for each region, and in it an Element for each spot.</summary>
internal static class BrukerRegionXml
{
    /// <summary>How far white space is skipped in looking for the first tag.</summary>
    private const int HeadBytes = 256;

    /// <summary>Whether the file starts with a tag, as no table does.</summary>
    public static bool Fits(string path, TableOptions options, Work work)
    {
        using var file = new TextFile(path, options, work);
        var head = new byte[HeadBytes];
        var length = file.Source.Fill(head);
        return head.Take(length).FirstOrDefault(value => value > ' ') == '<';
    }

    public static PlacedRegions Read(string path, Work work)
    {
        using var file = InputFile.Open(path);
        try
        {
            var xml = new XmlScanner(file, path) { TakesAnyRoot = true };
            return new PlacedRegions(path, ReadSpots(xml, path, work));
        }
        catch (MsiException failure) when (failure.ErrorId is "ImzmlBroken" or "NotImzml" or "ImzmlLimitExceeded")
        {
            var isPastLimit = failure.Kind == ErrorKind.LimitsExceeded;
            var cause = isPastLimit ? "it is nested too deeply, or a tag is too long" : "its XML is broken";
            throw Invalid(path, cause, failure);
        }
    }

    private static List<PlacedRegion> ReadSpots(XmlScanner xml, string path, Work work)
    {
        var spots = new List<PlacedRegion>();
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
                spots.Add(Place(xml.Text("Spot"u8), region, path));
            }
        }

        if (xml.IsCutOff)
        {
            throw Invalid(path, "it is cut short");
        }

        if (spots.Count == 0)
        {
            throw Invalid(path, "it has no Class with Element spots");
        }

        return spots;
    }

    private static PlacedRegion Place(string spot, string? region, string path)
    {
        if (PixelNames.PositionIn(spot) is not { } position)
        {
            throw Invalid(path, $"{TableRow.Shown(spot)} is no spot name such as R00X024Y005");
        }

        if (string.IsNullOrEmpty(region))
        {
            throw Invalid(path, $"the spot {spot} is in no Class with a Name");
        }

        return new PlacedRegion(position.X, position.Y, region);
    }

    private static MsiException Invalid(string path, string cause, Exception? inner = null) => new(
        "RegionXmlInvalid",
        ErrorKind.InvalidData,
        $"'{path}' is not Bruker's region XML: {cause}. "
        + "Export the spectra list or the spot list from flexImaging again.",
        inner);
}
