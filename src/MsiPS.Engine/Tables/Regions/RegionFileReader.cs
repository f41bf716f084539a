using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Pictures;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>Reads a file of regions, whose kind it tells from the content.</summary>
internal static class RegionFileReader
{
    public static RegionFile Read(string path, RegionColumn column, TableOptions options, Work work)
    {
        if (PictureFile.KindOf(path) is not null)
        {
            return MaskReader.Read(path, work);
        }

        if (SequenceReader.Fits(path))
        {
            return new SequenceRegions(SequenceReader.Read(path));
        }

        bool HasRegions(HeaderSearch sheet) =>
            FlexSpotList.Fits(sheet) || RegionTable.FindHeader(sheet, column) is not null;

        options = Workbook.ChooseSheet(path, options, HasRegions, work);
        if (BrukerRegionXml.Fits(path, options, work))
        {
            return BrukerRegionXml.Read(path, work);
        }

        var search = new HeaderSearch(path, options, work);
        if (FlexSpotList.Fits(search))
        {
            return FlexSpotList.Read(path, options, work);
        }

        return RegionTable.Read(search, column, work);
    }
}
