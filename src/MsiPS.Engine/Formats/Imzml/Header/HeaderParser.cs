using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>
/// Gives each term of the XML to what it describes: a parameter group, a spectrum, or the file as a whole.
/// </summary>
internal sealed class HeaderParser
{
    /// <summary>Asking for the stream's position and the time at every tag would cost more than the tag.</summary>
    private const int TagsBetweenProgress = 1 << 14;

    /// <summary>No spectrum's XML is shorter, so a count that needs more bytes than the file has is wrong.</summary>
    private const int LeastSpectrumBytes = 200;

    private readonly XmlScanner xml;
    private readonly ImzmlHeader header;
    private readonly Work work;
    private readonly SpectrumFaults faults;
    private readonly ParameterGroups groups;
    private readonly FileTerms file;
    private readonly SpectrumTerms spectrum;
    private bool isInSpectrum;

    public HeaderParser(XmlScanner xml, ImzmlHeader header, Work work)
    {
        this.xml = xml;
        this.header = header;
        this.work = work;
        faults = new SpectrumFaults(xml, header, work);
        groups = new ParameterGroups(header.Path);
        file = new FileTerms(header, work);
        spectrum = new SpectrumTerms(header, faults);
    }

    public ImzmlHeader Parse(bool salvage)
    {
        for (var tags = 1L; xml.Next(); tags++)
        {
            if (xml.IsEnd)
            {
                Close(xml.Name);
            }
            else
            {
                Open(xml.Name);
            }

            if (tags % TagsBetweenProgress == 0)
            {
                work.Progress("Reading the imzML header", xml.BytesRead, xml.Length);
            }
        }

        if (xml.IsCutOff)
        {
            SalvageOrRefuse(salvage);
        }

        if (header.Spectra.Count == 0)
        {
            throw new MsiException(
                "NoSpectra",
                ErrorKind.InvalidData,
                $"'{header.Path}' holds no spectra. Export it again, with a region selected.");
        }

        file.Finish();
        spectrum.Finish();
        return header;
    }

    [MethodImpl(Jit.Optimized)]
    private void Open(ReadOnlySpan<byte> name)
    {
        if (name.SequenceEqual("cvParam"u8) || name.SequenceEqual("userParam"u8))
        {
            Apply(Parameter.Read(xml, mayDescribeArray: spectrum.IsInArray || groups.IsOpen));
        }
        else if (name.SequenceEqual("referenceableParamGroupRef"u8) && !groups.IsOpen)
        {
            foreach (var parameter in groups.TermsOf(xml.Attribute("ref"u8)))
            {
                Apply(parameter);
            }
        }
        else if (name.SequenceEqual("binaryDataArray"u8) && isInSpectrum)
        {
            spectrum.OpenArray();
        }
        else if (name.SequenceEqual("spectrum"u8))
        {
            OpenSpectrum();
        }
        else if (!isInSpectrum)
        {
            OpenOutsideSpectra(name);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void OpenSpectrum()
    {
        if (isInSpectrum)
        {
            throw xml.Broken("a spectrum lies inside another");
        }

        isInSpectrum = true;
        spectrum.Open(file.Defaults);
    }

    private void OpenOutsideSpectra(ReadOnlySpan<byte> name)
    {
        if (name.SequenceEqual("referenceableParamGroup"u8))
        {
            groups.Open(xml.Text("id"u8));
        }
        else if (name.SequenceEqual("software"u8))
        {
            file.OpenSoftware(xml);
        }
        else if (name.SequenceEqual("spectrumList"u8))
        {
            ReadStatedCount();
        }
    }

    /// <summary>Refuses a file of too many spectra at once, unless its size shows that the count is wrong.</summary>
    private void ReadStatedCount()
    {
        if (Parameter.ParseInteger(xml.Attribute("count"u8)) is not { } count)
        {
            return;
        }

        var isPlausible = count <= xml.Length / LeastSpectrumBytes;
        if (count > ImzmlLimits.Spectra && isPlausible)
        {
            var excess = $"there are {Prose.Count(count, "spectrum", "spectra")}";
            throw ImzmlLimits.Exceeded(header.Path, excess, ImzmlLimits.Spectra);
        }

        header.StatedSpectrumCount = count;
    }

    [MethodImpl(Jit.Optimized)]
    private void Close(ReadOnlySpan<byte> name)
    {
        if (!isInSpectrum)
        {
            if (name.SequenceEqual("referenceableParamGroup"u8))
            {
                groups.Close();
            }

            file.Close(xml);
        }
        else if (name.SequenceEqual("binaryDataArray"u8))
        {
            spectrum.CloseArray();
        }
        else if (name.SequenceEqual("spectrum"u8))
        {
            isInSpectrum = false;
            spectrum.Close(file.Shift);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Apply(Parameter parameter)
    {
        if (parameter is { Term: Term.Profile or Term.Centroid, Named: Term.Positive or Term.Negative })
        {
            faults.WarnOnce(
                "PolarityMislabelled",
                "gives a polarity under the accession of a spectrum type. It is read as the polarity.");
            parameter = new(parameter.Named);
        }

        if (parameter.Term == Term.None)
        {
            return;
        }

        if (isInSpectrum)
        {
            spectrum.Apply(parameter);
        }
        else if (groups.IsOpen)
        {
            groups.Add(parameter);
        }
        else
        {
            file.Apply(parameter);
        }
    }

    private void SalvageOrRefuse(bool salvage)
    {
        var wholeSpectra = Prose.Count(header.Spectra.Count, "whole spectrum", "whole spectra");
        var fault = $"The XML of '{header.Path}' ends early, after {wholeSpectra}.";
        var canSalvage = header.Spectra.Count > 0;
        if (salvage && canSalvage)
        {
            work.Warn("HeaderSalvaged", $"{fault} Only those are read.");
            return;
        }

        var offer = canSalvage ? ", or add -Salvage to read those" : "";
        throw new MsiException(
            "ImzmlTruncated",
            ErrorKind.InvalidData,
            $"{fault} Wait until it is written, or copy or export it again{offer}.");
    }
}
