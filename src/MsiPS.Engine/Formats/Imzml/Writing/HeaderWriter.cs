using System.Globalization;
using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>
/// Writes the XML in the form that most readers accept: one tag a line, official names, plain integers and positions
/// from 1.
/// </summary>
internal sealed class HeaderWriter(Stream stream, ImzmlDescription description, List<WrittenSpectrum> spectra)
{
    private readonly HeaderText xml = new(stream);
    private readonly PixelGrid grid = PixelGrid.Around(spectra);

    /// <summary>The ibd holds the UUID, any shared axis, and then the arrays of each spectrum in turn.</summary>
    private long nextOffset = IbdUuid.Bytes + ((long)sizeof(double) * (description.SharedMz?.Length ?? 0));

    public void Write(byte[] uuid, string sha1, Work work)
    {
        new PreambleWriter(xml, description, grid).Write(uuid, sha1);

        xml.Line("<run id=\"run\" defaultInstrumentConfigurationRef=\"instrument\" sampleRef=\"sample\">");
        xml.Line(Invariant($"<spectrumList count=\"{spectra.Count}\" defaultDataProcessingRef=\"export\">"));
        for (var index = 0; index < spectra.Count; index++)
        {
            WriteSpectrum(index);
            xml.Flush();
            work.Progress("Writing the imzML header", index, spectra.Count);
        }

        xml.Line("</spectrumList>");
        xml.Line("</run>");
        xml.Line("</mzML>");
        xml.Flush();
    }

    private void WriteSpectrum(int index)
    {
        var spectrum = spectra[index];
        xml.Line(Invariant($"<spectrum id=\"Scan={index + 1}\" defaultArrayLength=\"0\" index=\"{index}\">"));
        xml.GroupReference(PreambleWriter.SpectrumGroup);
        xml.Term("MS:1000285", "total ion current", spectrum.Tic.ToString("G9", CultureInfo.InvariantCulture));
        WritePosition(spectrum);
        WritePrecursor();
        WriteArrays(spectrum.PointCount);
        xml.Line("</spectrum>");
    }

    private void WritePosition(WrittenSpectrum spectrum)
    {
        xml.Line("<scanList count=\"1\">");
        xml.Term("MS:1000795", "no combination");
        xml.Line("<scan instrumentConfigurationRef=\"instrument\">");
        xml.Term("IMS:1000050", "position x", unchecked(spectrum.X - grid.Shift.X));
        xml.Term("IMS:1000051", "position y", unchecked(spectrum.Y - grid.Shift.Y));
        if (grid.HasPlanes)
        {
            xml.Term("IMS:1000052", "position z", unchecked(spectrum.Z - grid.Shift.Z));
        }

        xml.Line("</scan>");
        xml.Line("</scanList>");
    }

    private void WritePrecursor()
    {
        if (description.Fragmentation?.PrecursorMz is not { } mz)
        {
            return;
        }

        xml.Line("<precursorList count=\"1\">\n<precursor>\n<selectedIonList count=\"1\">\n<selectedIon>");
        xml.Term("MS:1000744", "selected ion m/z", FactList.ExactText(mz), PreambleWriter.MzUnit);
        xml.Line("</selectedIon>\n</selectedIonList>\n<activation>");
        xml.Term("MS:1000044", "dissociation method");
        xml.Line("</activation>\n</precursor>\n</precursorList>");
    }

    private void WriteArrays(int pointCount)
    {
        var mzBytes = (long)pointCount * sizeof(double);
        var intensityBytes = (long)pointCount * sizeof(float);
        var mzOffset = description.SharedMz is null ? TakeOffset(mzBytes) : IbdUuid.Bytes;
        var intensityOffset = TakeOffset(intensityBytes);

        xml.Line("<binaryDataArrayList count=\"2\">");
        WriteArray(PreambleWriter.MzGroup, pointCount, mzOffset, mzBytes);
        WriteArray(PreambleWriter.IntensityGroup, pointCount, intensityOffset, intensityBytes);
        xml.Line("</binaryDataArrayList>");
    }

    /// <summary>Gives the offset of the ibd's next array, and moves past it.</summary>
    private long TakeOffset(long bytes)
    {
        var offset = nextOffset;
        nextOffset += bytes;
        return offset;
    }

    private void WriteArray(string group, int pointCount, long offset, long bytes)
    {
        xml.Line("<binaryDataArray encodedLength=\"0\">");
        xml.GroupReference(group);
        xml.Term("IMS:1000103", "external array length", pointCount);
        xml.Term("IMS:1000102", "external offset", offset);
        xml.Term("IMS:1000104", "external encoded length", bytes);
        xml.Line("<binary/>");
        xml.Line("</binaryDataArray>");
    }
}
