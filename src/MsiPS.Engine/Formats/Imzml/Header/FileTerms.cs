namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Collects the terms that describe the file as a whole.</summary>
internal sealed class FileTerms(ImzmlHeader header, Work work)
{
    private const int MostSoftware = 32;

    private readonly Dictionary<Term, Parameter> lengths = [];
    private StoredSpectrum defaults = new() { MsLevel = 1 };
    private (string Name, string Version)? software;
    private bool hasOldSizeName, hasBothPolarities, hasBothTypes;

    /// <summary>What holds for a spectrum that does not say otherwise. Its position is the shift that our writer took off.</summary>
    public StoredSpectrum Defaults => defaults;

    public void Apply(Parameter parameter)
    {
        switch (parameter.Term)
        {
            case Term.Continuous: header.SaysContinuous = true; break;
            case Term.Uuid: header.Uuid = parameter.Text; break;
            case Term.Md5 or Term.Sha1 or Term.Sha256 when parameter.Text.Length > 0: header.Checksums[parameter.Term] = parameter.Text; break;
            case Term.MatrixSolution when parameter.Text.Length > 0: header.MatrixSolution = parameter.Text; break;
            case >= Term.CountX and <= Term.PixelSizeY when parameter.Number > 0: lengths.TryAdd(parameter.Term, parameter); break;
            case Term.Positive or Term.Negative: Declare(parameter.Term == Term.Positive ? Polarity.Positive : Polarity.Negative); break;
            case Term.Centroid or Term.Profile: Declare(parameter.Term == Term.Centroid ? SpectrumType.Centroid : SpectrumType.Profile); break;
            case Term.ShiftX: defaults.X = Shift(parameter); break;
            case Term.ShiftY: defaults.Y = Shift(parameter); break;
            case Term.ShiftZ: defaults.Z = Shift(parameter); break;
            case Term.Provenance: AddProvenance(parameter.Text); break;
            case Term.PeakMatrix: (header.IsPeakMatrix, header.Tolerance) = (true, ToleranceIn(parameter.Text)); break;
        }
    }

    public void OpenSoftware(string id, string version) => software = (id, version);

    /// <summary>Sees each element outside the spectra close. An empty one still has its attributes then.</summary>
    public void Close(XmlScanner tag)
    {
        if (tag.Name.SequenceEqual("cvParam"u8))
        {
            var name = tag.Text("name"u8);
            hasOldSizeName |= name.Equals("pixel size", StringComparison.OrdinalIgnoreCase);

            // A program that the ontology does not list is known by its id.
            if (software is { } open && name.Length > 0 && tag.Attribute("accession"u8) is var accession
                && accession.StartsWith("MS:"u8) && !accession.SequenceEqual("MS:1000799"u8))
            {
                AddSoftware(name, open.Version);
            }
        }
        else if (software is { } open && tag.Name.SequenceEqual("software"u8))
        {
            AddSoftware(open.Name, open.Version);
        }
    }

    public void Finish()
    {
        var (width, height) = (Length(Term.PixelSizeX), Length(Term.PixelSizeY));
        if (width is { } size && height is null && IsArea(lengths[Term.PixelSizeX]))
        {
            width = Math.Sqrt(size * lengths[Term.PixelSizeX].Micrometres);
            work.Warn("PixelSizeIsArea", Invariant($"'{header.Path}' gives a pixel's area as its size. Its width is taken as {width:G6} µm."));
        }

        header.PixelSize = width ?? height;
        header.PixelHeight = height == header.PixelSize ? null : height;
    }

    private static int Shift(Parameter parameter) => unchecked((int)(parameter.Integer ?? 0));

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
        if (header.Software.Count < MostSoftware)
        {
            header.Software.Add(version.StartsWith(name, StringComparison.Ordinal) ? version : $"{name} {version}".Trim());
        }

        software = null;
    }

    private void Declare(Polarity polarity)
    {
        hasBothPolarities |= defaults.Polarity != Polarity.Unknown && defaults.Polarity != polarity;
        defaults.Polarity = hasBothPolarities ? Polarity.Unknown : polarity;
    }

    private void Declare(SpectrumType type)
    {
        hasBothTypes |= defaults.Type != SpectrumType.Unknown && defaults.Type != type;
        defaults.Type = hasBothTypes ? SpectrumType.Unknown : type;
    }

    private double? Length(Term term) =>
        lengths.TryGetValue(term, out var length) && length.Number * length.Micrometres is > 0 and < double.MaxValue and var value ? value : null;

    /// <summary>Until 2017 the term was named "pixel size" and meant the area. The image's extent settles it where it can.</summary>
    private bool IsArea(Parameter size)
    {
        const double agreement = 0.05;
        bool Fits(double width) => new[] { Length(Term.CountX), Length(Term.CountX) - 1 }
            .Any(steps => Length(Term.ExtentX) / (steps * width * size.Micrometres) is > 1 - agreement and < 1 + agreement);

        return !Fits(size.Number!.Value) && (Fits(Math.Sqrt(size.Number.Value)) || hasOldSizeName);
    }
}
