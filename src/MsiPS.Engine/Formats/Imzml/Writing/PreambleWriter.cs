using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>Writes all of a header that comes before its spectra, in the order of the mzML schema.</summary>
internal sealed class PreambleWriter(HeaderText xml, ImzmlDescription description, PixelGrid grid)
{
    public const string MzGroup = "mzArray";
    public const string IntensityGroup = "intensityArray";
    public const string SpectrumGroup = "spectrum1";
    public const string MzUnit = " unitCvRef=\"MS\" unitAccession=\"MS:1000040\" unitName=\"m/z\"";

    private const string MicrometreUnit = " unitCvRef=\"UO\" unitAccession=\"UO:0000017\" unitName=\"micrometer\"";
    private const string CountUnit =
        " unitCvRef=\"MS\" unitAccession=\"MS:1000131\" unitName=\"number of detector counts\"";

    public void Write(byte[] uuid, string sha1)
    {
        xml.Line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        xml.Line("<mzML xmlns=\"http://psi.hupo.org/ms/mzml\" version=\"1.1\">");
        WriteOntologies();
        WriteFileDescription(uuid, sha1);
        WriteParameterGroups();
        WriteSample();
        WriteSoftware();
        WriteScanSettings();
        WriteInstrument();
        WriteDataProcessing();
    }

    private void WriteOntologies()
    {
        xml.Line("<cvList count=\"3\">");
        WriteOntology(
            "MS",
            "Proteomics Standards Initiative Mass Spectrometry Ontology",
            "4.1.0",
            "https://raw.githubusercontent.com/hupo-psi/psi-ms-cv/master/psi-ms.obo");
        WriteOntology(
            "UO", "Units of Measurement Ontology", "releases/2017-09-25", "http://ontologies.berkeleybop.org/uo.obo");
        WriteOntology(
            "IMS",
            "Mass Spectrometry Imaging Ontology",
            "1.1.0",
            "https://raw.githubusercontent.com/imzML/imzML/master/imagingMS.obo");
        xml.Line("</cvList>");
    }

    private void WriteOntology(string id, string name, string version, string uri) =>
        xml.Line($"<cv id=\"{id}\" fullName=\"{name}\" version=\"{version}\" URI=\"{uri}\"/>");

    private void WriteFileDescription(byte[] uuid, string sha1)
    {
        var uuidInBraces = Guid.Parse(IbdUuid.Digits(uuid)).ToString("B");
        xml.Line("<fileDescription>\n<fileContent>");
        WriteSpectrumKind();
        WriteSpectrumType();
        xml.Term("IMS:1000080", "universally unique identifier", uuidInBraces);
        xml.Term("IMS:1000091", "ibd SHA-1", sha1);
        if (description.SharedMz is null)
        {
            xml.Term("IMS:1000031", "processed");
        }
        else
        {
            xml.Term("IMS:1000030", "continuous");
        }

        if (description.IsPeakMatrix)
        {
            xml.UserTerm(Vocabulary.PeakMatrixName, description.Tolerance?.ToString() ?? "");
        }

        if (description.SummedCentroids is { } summed)
        {
            xml.UserTerm(Vocabulary.SummedCentroidsName, FactList.ExactText(summed.StepAtUnitMz));
        }

        foreach (var fact in description.ProvenanceFacts)
        {
            xml.UserTerm(Vocabulary.ProvenanceName, HeaderText.Escaped(fact));
        }

        xml.Line("</fileContent>\n</fileDescription>");
    }

    private void WriteParameterGroups()
    {
        xml.Line("<referenceableParamGroupList count=\"3\">");
        xml.Line($"<referenceableParamGroup id=\"{MzGroup}\">");
        xml.Term("MS:1000514", "m/z array", unit: MzUnit);
        xml.Term("MS:1000523", "64-bit float");
        xml.Term("MS:1000576", "no compression");
        xml.Term("IMS:1000101", "external data", "true");
        xml.Line("</referenceableParamGroup>");

        xml.Line($"<referenceableParamGroup id=\"{IntensityGroup}\">");
        xml.Term("MS:1000515", "intensity array", unit: CountUnit);
        xml.Term("MS:1000521", "32-bit float");
        xml.Term("MS:1000576", "no compression");
        xml.Term("IMS:1000101", "external data", "true");
        xml.Line("</referenceableParamGroup>");

        xml.Line($"<referenceableParamGroup id=\"{SpectrumGroup}\">");
        WriteSpectrumKind();
        xml.Term("MS:1000511", "ms level", description.Fragmentation?.MsLevel ?? 1);
        WriteSpectrumType();
        WritePolarity();
        xml.Line("</referenceableParamGroup>\n</referenceableParamGroupList>");
    }

    private void WriteSpectrumKind()
    {
        if (description.Fragmentation is null)
        {
            xml.Term("MS:1000579", "MS1 spectrum");
        }
        else
        {
            xml.Term("MS:1000580", "MSn spectrum");
        }
    }

    private void WriteSpectrumType()
    {
        if (description.SpectrumType == SpectrumType.Profile)
        {
            xml.Term("MS:1000128", "profile spectrum");
        }
        else
        {
            xml.Term("MS:1000127", "centroid spectrum");
        }
    }

    private void WritePolarity()
    {
        switch (description.Polarity)
        {
            case Polarity.Positive: xml.Term("MS:1000130", "positive scan"); break;
            case Polarity.Negative: xml.Term("MS:1000129", "negative scan"); break;
        }
    }

    private void WriteSample()
    {
        xml.Line("<sampleList count=\"1\">\n<sample id=\"sample\" name=\"sample\">");
        xml.Term("MS:1000001", "sample number", "1");
        if (description.MatrixSolution is { } solution)
        {
            xml.Term("MS:1000834", "matrix solution", HeaderText.Escaped(solution));
        }

        xml.Line("</sample>\n</sampleList>");
    }

    private void WriteSoftware()
    {
        xml.Line($"<softwareList count=\"1\">\n<software id=\"MsiPS\" version=\"{HistoryStep.CurrentVersion}\">");
        xml.Term("MS:1000799", "custom unreleased software tool", "MsiPS");
        xml.Line("</software>\n</softwareList>");
    }

    private void WriteScanSettings()
    {
        xml.Line("<scanSettingsList count=\"1\">\n<scanSettings id=\"scanSettings\">");
        xml.Term("IMS:1000401", "top down");
        xml.Term("IMS:1000413", "flyback");
        xml.Term("IMS:1000480", "horizontal line scan");
        xml.Term("IMS:1000491", "linescan left right");
        xml.Term("IMS:1000042", "max count of pixels x", grid.Width);
        xml.Term("IMS:1000043", "max count of pixels y", grid.Height);
        if (description.PixelSize is { } pixelWidth)
        {
            var pixelHeight = description.PixelHeight ?? pixelWidth;
            WriteLength("IMS:1000044", "max dimension x", Math.Round(grid.Width * pixelWidth));
            WriteLength("IMS:1000045", "max dimension y", Math.Round(grid.Height * pixelHeight));
            WriteLength("IMS:1000046", "pixel size (x)", pixelWidth);
            WriteLength("IMS:1000047", "pixel size y", pixelHeight);
        }

        WriteShift("x", grid.Shift.X);
        WriteShift("y", grid.Shift.Y);
        WriteShift("z", grid.Shift.Z);
        xml.Line("</scanSettings>\n</scanSettingsList>");
    }

    private void WriteLength(string accession, string name, double micrometres) =>
        xml.Term(accession, name, FactList.ExactText(micrometres), MicrometreUnit);

    private void WriteShift(string axis, int shift)
    {
        if (shift != 0)
        {
            xml.UserTerm(Vocabulary.ShiftName + axis, Invariant($"{shift}"));
        }
    }

    private void WriteInstrument()
    {
        xml.Line("<instrumentConfigurationList count=\"1\">\n<instrumentConfiguration id=\"instrument\">");
        xml.Term("MS:1000031", "instrument model");
        xml.Line("</instrumentConfiguration>\n</instrumentConfigurationList>");
    }

    private void WriteDataProcessing()
    {
        xml.Line("<dataProcessingList count=\"1\">\n<dataProcessing id=\"export\">");
        xml.Line("<processingMethod order=\"1\" softwareRef=\"MsiPS\">");
        xml.Term("MS:1000544", "Conversion to mzML");
        xml.Line("</processingMethod>\n</dataProcessing>\n</dataProcessingList>");
    }
}
