using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Gives each term of the XML to the element that it describes: a parameter group, a spectrum, or the file as a whole.</summary>
internal sealed class HeaderParser(XmlScanner xml, ImzmlHeader header, Work work)
{
    private const int TagsBetweenProgress = 1 << 14;

    /// <summary>No spectrum's XML is shorter, so a count that would need more bytes than the file has is simply wrong.</summary>
    private const int LeastSpectrumBytes = 200;

    private readonly Dictionary<string, List<Parameter>> groups = [];
    private readonly List<(byte[] Id, List<Parameter> Terms)> recentGroups = [];
    private readonly FileTerms file = new(header, work);
    private readonly SpectrumTerms spectrum = new(xml, header, work);
    private List<Parameter>? openGroup;
    private int groupTerms;
    private bool isInSpectrum;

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

        CheckComplete(salvage);
        file.Finish();
        spectrum.Finish();
        return header;
    }

    [MethodImpl(Jit.Optimized)]
    private void Open(ReadOnlySpan<byte> name)
    {
        if (name.SequenceEqual("cvParam"u8) || name.SequenceEqual("userParam"u8))
        {
            Apply(Parameter.Read(xml, spectrum.IsInArray || openGroup is not null));
        }
        else if (name.SequenceEqual("referenceableParamGroupRef"u8) && openGroup is null)
        {
            foreach (var parameter in Group(xml.Attribute("ref"u8)))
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
            isInSpectrum = isInSpectrum ? throw xml.Broken("a spectrum lies inside another") : true;
            spectrum.Open(file.Defaults);
        }
        else if (!isInSpectrum)
        {
            OpenInPreamble(name);
        }
    }

    private void OpenInPreamble(ReadOnlySpan<byte> name)
    {
        if (name.SequenceEqual("referenceableParamGroup"u8))
        {
            CountGroupTerm();
            groups[xml.Text("id"u8)] = openGroup = [];
            recentGroups.Clear();
        }
        else if (name.SequenceEqual("software"u8))
        {
            file.OpenSoftware(xml.Text("id"u8), xml.Text("version"u8));
        }
        else if (name.SequenceEqual("spectrumList"u8) && Parameter.ParseInteger(xml.Attribute("count"u8)) is { } count)
        {
            header.StatedSpectrumCount = count <= ImzmlLimits.Spectra || count > xml.Length / LeastSpectrumBytes
                ? count
                : throw ImzmlLimits.Exceeded(header.Path, $"there are {Prose.Count(count, "spectrum", "spectra")}", ImzmlLimits.Spectra);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Close(ReadOnlySpan<byte> name)
    {
        if (!isInSpectrum)
        {
            openGroup = name.SequenceEqual("referenceableParamGroup"u8) ? null : openGroup;
            file.Close(xml);
        }
        else if (name.SequenceEqual("binaryDataArray"u8))
        {
            spectrum.CloseArray();
        }
        else if (name.SequenceEqual("spectrum"u8))
        {
            isInSpectrum = false;
            header.Spectra.Add(header.Spectra.Count < ImzmlLimits.Spectra
                ? spectrum.Close(file.Defaults)
                : throw ImzmlLimits.Exceeded(header.Path, "there are too many spectra", ImzmlLimits.Spectra));
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Apply(Parameter parameter)
    {
        if (parameter is { Term: Term.Profile or Term.Centroid, Named: Term.Positive or Term.Negative })
        {
            spectrum.WarnOnce("PolarityMislabelled", "gives a polarity under the accession of a spectrum type. It is read as the polarity.");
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
        else if (openGroup is not null)
        {
            CountGroupTerm();
            openGroup.Add(parameter);
        }
        else
        {
            file.Apply(parameter);
        }
    }

    /// <summary>Every spectrum names the same few groups, so these are matched by their bytes.</summary>
    [MethodImpl(Jit.Optimized)]
    private List<Parameter> Group(ReadOnlySpan<byte> id)
    {
        const int mostRecent = 16;
        foreach (var (recentId, recentTerms) in recentGroups)
        {
            if (id.SequenceEqual(recentId))
            {
                return recentTerms;
            }
        }

        var terms = groups.GetValueOrDefault(Utf8Source.Decode(id)) ?? [];
        if (recentGroups.Count < mostRecent)
        {
            recentGroups.Add((id.ToArray(), terms));
        }

        return terms;
    }

    private void CountGroupTerm()
    {
        if (++groupTerms > ImzmlLimits.GroupTerms)
        {
            throw ImzmlLimits.Exceeded(header.Path, "the parameter groups have too many terms", ImzmlLimits.GroupTerms);
        }
    }

    private void CheckComplete(bool salvage)
    {
        if (xml.IsCutOff)
        {
            var message = $"The XML of '{header.Path}' ends early, after {Prose.Count(header.Spectra.Count, "whole spectrum", "whole spectra")}.";
            if (!salvage || header.Spectra.Count == 0)
            {
                var offer = header.Spectra.Count > 0 ? ", or add -Salvage to read those" : "";
                throw new MsiException(
                    "ImzmlTruncated", ErrorKind.InvalidData, $"{message} Wait until it is written, or copy or export it again{offer}.");
            }

            work.Warn("HeaderSalvaged", $"{message} Only those are read.");
        }

        if (header.Spectra.Count == 0)
        {
            throw new MsiException(
                "NoSpectra", ErrorKind.InvalidData, $"'{header.Path}' holds no spectra. Export it again, with a region selected.");
        }
    }
}
