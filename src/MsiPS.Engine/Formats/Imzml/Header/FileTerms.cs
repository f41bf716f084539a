namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Collects the terms that describe the file as a whole.</summary>
internal sealed class FileTerms(ImzmlHeader header, Work work)
{
    /// <summary>A real header names a few programs. More than this would only flood the file's description.</summary>
    private const int MostPrograms = 32;

    private readonly PixelSizeTerms pixelSize = new();
    private StoredSpectrum defaults = new() { MsLevel = 1 };
    private Software? openSoftware;
    private bool hasBothPolarities;
    private bool hasBothTypes;

    /// <summary>What holds for a spectrum that does not say otherwise.</summary>
    public StoredSpectrum Defaults => defaults;

    public PositionShift Shift { get; private set; }

    public void Apply(Parameter parameter)
    {
        switch (parameter.Term)
        {
            case Term.Continuous: header.SaysContinuous = true; break;
            case Term.Uuid: header.Uuid = parameter.Text; break;
            case Term.Positive: Declare(Polarity.Positive); break;
            case Term.Negative: Declare(Polarity.Negative); break;
            case Term.Centroid: Declare(SpectrumType.Centroid); break;
            case Term.Profile: Declare(SpectrumType.Profile); break;
            case Term.ShiftX: Shift = Shift with { X = ShiftIn(parameter) }; break;
            case Term.ShiftY: Shift = Shift with { Y = ShiftIn(parameter) }; break;
            case Term.ShiftZ: Shift = Shift with { Z = ShiftIn(parameter) }; break;
            case Term.Provenance: AddProvenance(parameter.Text); break;

            case Term.CountX or Term.ExtentX or Term.PixelSizeX or Term.PixelSizeY:
                pixelSize.Apply(parameter);
                break;

            case Term.Md5 or Term.Sha1 or Term.Sha256 when parameter.Text.Length > 0:
                header.Checksums[parameter.Term] = parameter.Text;
                break;

            case Term.MatrixSolution when parameter.Text.Length > 0:
                header.MatrixSolution = parameter.Text;
                break;

            case Term.SummedCentroids when parameter.Number is > 0 and < 1 and var step:
                header.SummedCentroids = new(step);
                break;

            case Term.PeakMatrix:
                header.IsPeakMatrix = true;
                header.Tolerance = ToleranceIn(parameter.Text);
                break;
        }
    }

    public void OpenSoftware(XmlScanner tag) => openSoftware = new(tag.Text("id"u8), tag.Text("version"u8));

    /// <summary>Sees each element outside the spectra close. An empty one still has its attributes then.</summary>
    public void Close(XmlScanner tag)
    {
        if (tag.Name.SequenceEqual("cvParam"u8))
        {
            var name = tag.Text("name"u8);
            pixelSize.NoteName(name);
            if (openSoftware is not null && name.Length > 0 && NamesListedProgram(tag))
            {
                AddSoftware(name, openSoftware.Version);
            }
        }
        else if (openSoftware is not null && tag.Name.SequenceEqual("software"u8))
        {
            // A program that the ontology does not list is known by its id.
            AddSoftware(openSoftware.Id, openSoftware.Version);
        }
    }

    public void Finish() => pixelSize.StoreIn(header, work);

    private static int ShiftIn(Parameter parameter) => unchecked((int)(parameter.Integer ?? 0));

    /// <summary>Any term of the MS ontology but "custom unreleased software tool".</summary>
    private static bool NamesListedProgram(XmlScanner tag)
    {
        var accession = tag.Attribute("accession"u8);
        return accession.StartsWith("MS:"u8) && !accession.SequenceEqual("MS:1000799"u8);
    }

    private static MassTolerance? ToleranceIn(string text)
    {
        try
        {
            return text.Length == 0 ? null : MassTolerance.Parse(text);
        }
        catch (Exception cause) when (cause is FormatException or ArgumentException)
        {
            return null;
        }
    }

    private void AddProvenance(string fact)
    {
        if (header.ProvenanceFacts.Count == ImzmlLimits.ProvenanceFacts)
        {
            throw ImzmlLimits.Exceeded(header.Path, "the provenance has too many lines", ImzmlLimits.ProvenanceFacts);
        }

        header.ProvenanceFacts.Add(fact);
    }

    private void AddSoftware(string name, string version)
    {
        if (header.Software.Count < MostPrograms)
        {
            var versionHoldsName = version.StartsWith(name, StringComparison.Ordinal);
            header.Software.Add(versionHoldsName ? version : $"{name} {version}".Trim());
        }

        openSoftware = null;
    }

    /// <summary>A file that declares both polarities leaves it to each spectrum.</summary>
    private void Declare(Polarity polarity)
    {
        hasBothPolarities |= defaults.Polarity != Polarity.Unknown && defaults.Polarity != polarity;
        defaults.Polarity = hasBothPolarities ? Polarity.Unknown : polarity;
    }

    /// <summary>A file that declares both types leaves it to each spectrum.</summary>
    private void Declare(SpectrumType type)
    {
        hasBothTypes |= defaults.Type != SpectrumType.Unknown && defaults.Type != type;
        defaults.Type = hasBothTypes ? SpectrumType.Unknown : type;
    }

    private sealed record Software(string Id, string Version);
}
