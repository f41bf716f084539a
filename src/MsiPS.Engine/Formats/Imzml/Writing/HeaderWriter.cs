using System.Globalization;
using System.Security;
using System.Text;
using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>Writes the XML in the form that most readers accept: one tag a line, official names, plain integers and positions from 1.</summary>
internal sealed class HeaderWriter(Stream stream, ImzmlDescription description, List<WrittenSpectrum> spectra)
{
    private const string Micrometres = " unitCvRef=\"UO\" unitAccession=\"UO:0000017\" unitName=\"micrometer\"";
    private const string MzUnit = " unitCvRef=\"MS\" unitAccession=\"MS:1000040\" unitName=\"m/z\"";
    private const string CountUnit = " unitCvRef=\"MS\" unitAccession=\"MS:1000131\" unitName=\"number of detector counts\"";

    private readonly StringBuilder xml = new();
    private readonly bool hasPlanes = spectra.Exists(each => each.Z != 1);
    private readonly (int X, int Y, int Z) shift =
        unchecked((spectra.Min(each => each.X) - 1, spectra.Min(each => each.Y) - 1, spectra.Min(each => each.Z) - 1));

    public void Write(byte[] uuid, string sha1, Work work)
    {
        FileDescription(uuid, sha1);
        Groups();
        Lists();
        Line("<run id=\"run\" defaultInstrumentConfigurationRef=\"instrument\" sampleRef=\"sample\">");
        Line(Invariant($"<spectrumList count=\"{spectra.Count}\" defaultDataProcessingRef=\"export\">"));
        var offset = IbdUuid.Bytes + ((long)sizeof(double) * (description.SharedMz?.Length ?? 0));
        for (var index = 0; index < spectra.Count; index++)
        {
            Spectrum(index, ref offset);
            Flush();
            work.Progress("Writing the imzML header", index, spectra.Count);
        }

        Line("</spectrumList>\n</run>\n</mzML>");
        Flush();
    }

    private static string Number(double value) => FactList.ExactText(value);

    private static string Integer(long value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Escaped(string text) => SecurityElement.Escape(string.Concat(text.Where(each => !char.IsControl(each))));

    private void FileDescription(byte[] uuid, string sha1)
    {
        const string repository = "https://raw.githubusercontent.com";
        Line($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <mzML xmlns="http://psi.hupo.org/ms/mzml" version="1.1">
            <cvList count="3">
            <cv id="MS" fullName="Proteomics Standards Initiative Mass Spectrometry Ontology" version="4.1.0" URI="{repository}/hupo-psi/psi-ms-cv/master/psi-ms.obo"/>
            <cv id="UO" fullName="Units of Measurement Ontology" version="releases/2017-09-25" URI="http://ontologies.berkeleybop.org/uo.obo"/>
            <cv id="IMS" fullName="Mass Spectrometry Imaging Ontology" version="1.1.0" URI="{repository}/imzML/imzML/master/imagingMS.obo"/>
            </cvList>
            <fileDescription>
            <fileContent>
            """);
        Term("MS:1000579", "MS1 spectrum");
        SpectrumTypeTerm();
        Term("IMS:1000080", "universally unique identifier", Guid.Parse(IbdUuid.Digits(uuid)).ToString("B"));
        Term("IMS:1000091", "ibd SHA-1", sha1);
        Term(description.SharedMz is null ? "IMS:1000031" : "IMS:1000030", description.SharedMz is null ? "processed" : "continuous");
        if (description.IsPeakMatrix)
        {
            UserTerm(Vocabulary.PeakMatrixName, description.Tolerance?.ToString() ?? "");
        }

        foreach (var fact in description.ProvenanceFacts)
        {
            UserTerm(Vocabulary.ProvenanceName, Escaped(fact));
        }

        Line("</fileContent>\n</fileDescription>");
    }

    private void Groups()
    {
        Line("<referenceableParamGroupList count=\"3\">\n<referenceableParamGroup id=\"mzArray\">");
        Term("MS:1000514", "m/z array", unit: MzUnit);
        Term("MS:1000523", "64-bit float");
        Term("MS:1000576", "no compression");
        Term("IMS:1000101", "external data", "true");
        Line("</referenceableParamGroup>\n<referenceableParamGroup id=\"intensityArray\">");
        Term("MS:1000515", "intensity array", unit: CountUnit);
        Term("MS:1000521", "32-bit float");
        Term("MS:1000576", "no compression");
        Term("IMS:1000101", "external data", "true");
        Line("</referenceableParamGroup>\n<referenceableParamGroup id=\"spectrum1\">");
        Term("MS:1000579", "MS1 spectrum");
        Term("MS:1000511", "ms level", "1");
        SpectrumTypeTerm();
        if (description.Polarity != Polarity.Unknown)
        {
            var isPositive = description.Polarity == Polarity.Positive;
            Term(isPositive ? "MS:1000130" : "MS:1000129", isPositive ? "positive scan" : "negative scan");
        }

        Line("</referenceableParamGroup>\n</referenceableParamGroupList>");
    }

    private void Lists()
    {
        Line("<sampleList count=\"1\">\n<sample id=\"sample\" name=\"sample\">");
        Term("MS:1000001", "sample number", "1");
        if (description.MatrixSolution is { } matrix)
        {
            Term("MS:1000834", "matrix solution", Escaped(matrix));
        }

        Line($"</sample>\n</sampleList>\n<softwareList count=\"1\">\n<software id=\"MsiPS\" version=\"{HistoryStep.CurrentVersion}\">");
        Term("MS:1000799", "custom unreleased software tool", "MsiPS");
        Line("</software>\n</softwareList>");
        ScanSettings();
        Line("<instrumentConfigurationList count=\"1\">\n<instrumentConfiguration id=\"instrument\">");
        Term("MS:1000031", "instrument model");
        Line("</instrumentConfiguration>\n</instrumentConfigurationList>");
        Line("<dataProcessingList count=\"1\">\n<dataProcessing id=\"export\">\n<processingMethod order=\"1\" softwareRef=\"MsiPS\">");
        Term("MS:1000544", "Conversion to mzML");
        Line("</processingMethod>\n</dataProcessing>\n</dataProcessingList>");
    }

    private void ScanSettings()
    {
        long Extent(Func<WrittenSpectrum, int> axis) => spectra.Max(axis) + 1L - spectra.Min(axis);
        var (width, height) = (Extent(each => each.X), Extent(each => each.Y));
        Line("<scanSettingsList count=\"1\">\n<scanSettings id=\"scanSettings\">");
        Term("IMS:1000401", "top down");
        Term("IMS:1000413", "flyback");
        Term("IMS:1000480", "horizontal line scan");
        Term("IMS:1000491", "linescan left right");
        Term("IMS:1000042", "max count of pixels x", Integer(width));
        Term("IMS:1000043", "max count of pixels y", Integer(height));
        if (description.PixelSize is { } size)
        {
            Term("IMS:1000044", "max dimension x", Number(Math.Round(width * size)), Micrometres);
            Term("IMS:1000045", "max dimension y", Number(Math.Round(height * (description.PixelHeight ?? size))), Micrometres);
            Term("IMS:1000046", "pixel size (x)", Number(size), Micrometres);
            Term("IMS:1000047", "pixel size y", Number(description.PixelHeight ?? size), Micrometres);
        }

        foreach (var (axis, by) in new[] { ("x", shift.X), ("y", shift.Y), ("z", shift.Z) }.Where(each => each.Item2 != 0))
        {
            UserTerm(Vocabulary.ShiftName + axis, Integer(by));
        }

        Line("</scanSettings>\n</scanSettingsList>");
    }

    private void Spectrum(int index, ref long offset)
    {
        var spectrum = spectra[index];
        Line(Invariant($"<spectrum id=\"Scan={index + 1}\" defaultArrayLength=\"0\" index=\"{index}\">\n<referenceableParamGroupRef ref=\"spectrum1\"/>"));
        Term("MS:1000285", "total ion current", spectrum.Tic.ToString("G9", CultureInfo.InvariantCulture));
        Line("<scanList count=\"1\">");
        Term("MS:1000795", "no combination");
        Line("<scan instrumentConfigurationRef=\"instrument\">");
        Term("IMS:1000050", "position x", Integer(unchecked(spectrum.X - shift.X)));
        Term("IMS:1000051", "position y", Integer(unchecked(spectrum.Y - shift.Y)));
        if (hasPlanes)
        {
            Term("IMS:1000052", "position z", Integer(unchecked(spectrum.Z - shift.Z)));
        }

        Line("</scan>\n</scanList>\n<binaryDataArrayList count=\"2\">");
        var mzBytes = Array("mzArray", description.SharedMz is null ? offset : IbdUuid.Bytes, spectrum.Count, sizeof(double));
        offset += description.SharedMz is null ? mzBytes : 0;
        offset += Array("intensityArray", offset, spectrum.Count, sizeof(float));
        Line("</binaryDataArrayList>\n</spectrum>");
    }

    private long Array(string group, long offset, int count, long size)
    {
        xml.Append("<binaryDataArray encodedLength=\"0\">\n<referenceableParamGroupRef ref=\"").Append(group).Append("\"/>\n");
        Term("IMS:1000103", "external array length", Integer(count));
        Term("IMS:1000102", "external offset", Integer(offset));
        Term("IMS:1000104", "external encoded length", Integer(count * size));
        Line("<binary/>\n</binaryDataArray>");
        return count * size;
    }

    private void SpectrumTypeTerm()
    {
        var isProfile = description.SpectrumType == SpectrumType.Profile;
        Term(isProfile ? "MS:1000128" : "MS:1000127", isProfile ? "profile spectrum" : "centroid spectrum");
    }

    private void Term(string accession, string name, string value = "", string unit = "") => xml
        .Append("<cvParam cvRef=\"").Append(accession, 0, accession.IndexOf(':')).Append("\" accession=\"").Append(accession)
        .Append("\" name=\"").Append(name).Append("\" value=\"").Append(value).Append('"').Append(unit).Append("/>\n");

    private void UserTerm(string name, string value) => Line($"<userParam name=\"{name}\" value=\"{value}\"/>");

    private void Line(string text) => xml.Append(text).Append('\n');

    private void Flush()
    {
        var bytes = Encoding.UTF8.GetBytes(xml.ToString());
        stream.Write(bytes, 0, bytes.Length);
        xml.Clear();
    }
}
