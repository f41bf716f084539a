using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Imzml;
using static MsiPS.Tests.Formats.Imzml.SampleImzml;

namespace MsiPS.Tests.Formats.Imzml;

/// <summary>Faults in the XML and its terms. The numbers are those of the table in docs/formats.md.</summary>
public sealed class HeaderFaultTests : IDisposable
{
    private readonly SampleImzml file = new();

    public void Dispose() => file.Dispose();

    [Fact]
    public void Row13APolarityUnderTheProfileAccessionIsAPolarity()
    {
        file.Add(1, 1, terms: Term("MS:1000128", "positive scan")).Save().AssertReads(1, "PolarityMislabelled");
        Assert.Equal((Polarity.Positive, SpectrumType.Centroid), (Info().Polarity, Info().SpectrumType));
    }

    [Fact]
    public void Row14TermsGoByAccessionThenByName()
    {
        file.Add(1, 1, terms: Term("XX:1", "unheard of") + "<cvParam/>").Edit = xml => xml
            .Replace("name=\"position x\"", "name=\"position y\"")
            .Replace("name=\"m/z array\"", "name=\"mz aray\"")
            .Replace("accession=\"IMS:1000102\" name=\"external offset\"", "name=\"External Offset\"");
        Assert.Equal("5,1: 100.5=1 200.25=2 300.125=3", file.Add(5, 1).Save().Pixels()[1]);
    }

    [Fact]
    public void AUserParamIsNotTakenForTheTermOfItsName() =>
        file.Add(1, 1)
            .Add(2, 1, terms: "<userParam name='ms level' value='2'/><userParam name='Position X' value='1234.5'/>")
            .Save()
            .AssertReads(2);

    [Fact]
    public void Row15NoNamespaceLineBreakOrDefinedReferenceIsRequired()
    {
        const string oddities = "<referenceableParamGroupRef ref=\"undefined\"/><!-- <spectrum> --><![CDATA[<a>]]>"
            + "<userParam name='R&D > 1'></userParam>";
        const string optionalParts =
            "<\\?xml.*|\n| xmlns=\"[^\"]*\" version=\"1.1\"|<cvParam accession=\"IMS:1000101.*";
        file.Add(1, 1, terms: oddities);
        file.Edit = xml => Regex.Replace(xml, optionalParts, "");
        file.Save().AssertReads(1);
        file.Edit = xml => Regex.Replace(xml, "<(/?)(?=[a-zA-Z])", "<$1ms:").Replace("value=", "value\r\n = ");
        file.Save().AssertReads(1);
    }

    [Theory]
    [InlineData(65001), InlineData(28591), InlineData(1252), InlineData(1200), InlineData(1201), InlineData(12000)]
    public void Row16AnyEncodingAndADecimalCommaAreRead(int codePage)
    {
        var text = codePage == 28591 ? "2,5-DHB für" : "2,5-DHB für €";
        file.Encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        file.Settings = Term("IMS:1000046", "pixel size x", "212,5")
            + Term("MS:1000834", "matrix solution", text + " &amp; &#955;");
        file.Add(1, 1).Save().AssertReads(1);
        Assert.Equal((212.5, text + " & λ"), (Info().PixelSize, Info().MatrixSolution));
    }

    [Theory]
    [InlineData("pixel size", 2500, 2500, null, 2500)]
    [InlineData("pixel size", 2500, null, 500, 50)]
    [InlineData("pixel size (x)", 2500, null, 500, 50)]
    [InlineData("pixel size", 50, null, 500, 50)]
    [InlineData("pixel size", 2500, null, null, 50)]
    [InlineData("pixel size", 2500, null, 7, 50)]
    [InlineData("pixel size (x)", 2500, null, null, 2500)]
    public void Row20ThePixelSizeMayBeAnArea(string name, int size, int? sizeY, int? extent, double expected)
    {
        file.Settings = Term("IMS:1000042", "", 10) + Term("IMS:1000044", "", extent)
            + Term("IMS:1000046", name, size) + Term("IMS:1000047", "", sizeY);
        file.Add(1, 1).Save().AssertReads(1, expected == size ? [] : ["PixelSizeIsArea"]);
        Assert.Equal(expected, Info().PixelSize);
    }

    [Theory]
    [InlineData("", "20", 20.0)]
    [InlineData("UO:0000016", "0.02", 20.0)]
    [InlineData("UO:0000018", "20000", 20.0)]
    [InlineData("", "", null)]
    public void Row21PixelSizesAreInMicrometresOrUnknown(string unit, string value, double? expected)
    {
        file.Settings = Term("IMS:1000046", "pixel size (x)", value, unit);
        file.Add(1, 1).Save();
        Assert.Equal(expected, Info().PixelSize);
    }

    [Fact]
    public void Row28AFileWithoutSpectraIsRefused() => file.Save().AssertRefused("NoSpectra", "a.imzML");

    [Fact]
    public void XmlThatEndsEarlyIsRefusedOrSalvaged()
    {
        file.Add(1, 1).Add(2, 1).Edit = xml => xml[..^200];
        file.Save().AssertRefused("ImzmlTruncated", "after 1 whole spectrum", "-Salvage");
        Assert.Single(file.Pixels(new() { Salvage = true }));
        Assert.Equal(["HeaderSalvaged"], file.Work.WarningIds());
    }

    [Theory]
    [InlineData("<mzML ", "<!DOCTYPE mzML [<!ENTITY a \"b\">]><mzML ", "DtdRefused", "DOCTYPE")]
    [InlineData("<mzML ", "<html ", "NotImzml", "<mzML>")]
    [InlineData("<?xml", "x,y", "NotImzml", "does not start as XML")]
    [InlineData("</scan>", "", "ImzmlBroken", "</scanList>")]
    [InlineData("id=\"g1\"", "id=g1", "ImzmlBroken", "line 8")]
    [InlineData("<run", "\0\0<run", "ImzmlBroken", "zero bytes")]
    [InlineData("IMS:1000050\" name=\"position x", "", "NotImzml", "no position")]
    [InlineData("ref=\"g2\"", "ref=\"g3\"", "ImzmlBroken", "no intensity array")]
    [InlineData("length\" value=\"3\"", "length\" value=\"50000001\"", "ImzmlLimitExceeded", "50,000,000")]
    public void BrokenXmlIsRefusedWithItsCause(string from, string to, string errorId, string phrase)
    {
        file.Add(1, 1).Edit = xml => xml.Replace(from, to);
        file.Save().AssertRefused(errorId, phrase);
    }

    [Theory]
    [InlineData("<a>", 100, "nested")]
    [InlineData("<a b=\"", 1, "too many bytes")]
    [InlineData("<!-- ", 1, "too many bytes")]
    public void DeepOrHugeXmlIsRefused(string opening, int times, string phrase)
    {
        file.Add(1, 1).Settings = string.Concat(Enumerable.Repeat(opening, times)) + new string('x', 3_000_000);
        file.Save().AssertRefused("ImzmlLimitExceeded", phrase);
    }

    [Theory, InlineData(65001), InlineData(1200)]
    public void TagsThatStraddleTheBufferAreRead(int codePage)
    {
        const int pixels = 4000;
        for (var x = 1; x <= pixels; x++)
        {
            file.Add(x, 1, terms: $"<!--{new string('é', x % 97)}-->");
        }

        file.Encoding = Encoding.GetEncoding(codePage);
        file.Save().AssertReads(pixels);
    }

    private ImzmlInfo Info() => ImzmlSummaries.Describe(file.Path, new Work());
}
