using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Collects the terms of one spectrum after another, and adds each to the header.</summary>
internal sealed class SpectrumTerms(ImzmlHeader header, SpectrumFaults faults)
{
    private readonly ArrayTerms array = new(header, faults);
    private StoredSpectrum spectrum;
    private bool hasX;
    private bool hasY;
    private bool hasMz;
    private bool hasIntensity;
    private bool hasAnyArray;
    private bool hasMsLevel;
    private double? selectedIonMz;
    private double? isolatedMz;

    public bool IsInArray { get; private set; }

    public void Open(StoredSpectrum defaults)
    {
        spectrum = defaults;
        hasX = false;
        hasY = false;
        hasMz = false;
        hasIntensity = false;
        hasAnyArray = false;
        hasMsLevel = false;
        selectedIonMz = null;
        isolatedMz = null;
    }

    public void OpenArray()
    {
        array.Reset();
        IsInArray = true;
        hasAnyArray = true;
    }

    [MethodImpl(Jit.Optimized)]
    public void Apply(in Parameter parameter)
    {
        switch (parameter.Term)
        {
            case Term.PositionX:
                spectrum.X = WholeNumber(parameter, "position x");
                hasX = true;
                break;

            case Term.PositionY:
                spectrum.Y = WholeNumber(parameter, "position y");
                hasY = true;
                break;

            case Term.PositionZ when parameter.HasValue:
                spectrum.Z = WholeNumber(parameter, "position z");
                break;

            // Some writers give 0 for level 1.
            case Term.MsLevel when parameter.HasValue:
                spectrum.MsLevel = Math.Max(1, WholeNumber(parameter, "MS level"));
                hasMsLevel = true;
                break;

            case Term.SelectedIon: selectedIonMz ??= MzIn(parameter); break;
            case Term.IsolationTarget: isolatedMz ??= MzIn(parameter); break;
            case Term.SectionDepth: spectrum.SectionDepth = (float)(parameter.Number ?? 0); break;
            case Term.Positive: spectrum.Polarity = Polarity.Positive; break;
            case Term.Negative: spectrum.Polarity = Polarity.Negative; break;
            case Term.Centroid: spectrum.Type = SpectrumType.Centroid; break;
            case Term.Profile: spectrum.Type = SpectrumType.Profile; break;
            default: array.Apply(parameter); break;
        }
    }

    /// <summary>The first m/z array and the first intensity array count.</summary>
    [MethodImpl(Jit.Optimized)]
    public void CloseArray()
    {
        IsInArray = false;
        if (array.Kind == Term.MzArray && !hasMz)
        {
            spectrum.Mz = array.Locate();
            hasMz = true;
        }
        else if (array.Kind == Term.IntensityArray && !hasIntensity)
        {
            spectrum.Intensity = array.Locate();
            hasIntensity = true;
        }
        else
        {
            header.HasIonMobility |= array.Kind == Term.MobilityArray;
            array.Skip();
        }
    }

    public void Close(PositionShift shift)
    {
        if (header.Spectra.Count >= ImzmlLimits.Spectra)
        {
            throw ImzmlLimits.Exceeded(header.Path, "there are too many spectra", ImzmlLimits.Spectra);
        }

        if (!hasX || !hasY)
        {
            throw faults.NoPosition();
        }

        spectrum.X = unchecked(spectrum.X + shift.X);
        spectrum.Y = unchecked(spectrum.Y + shift.Y);
        spectrum.Z = unchecked(spectrum.Z + shift.Z);

        // A spectrum with no arrays at all is an empty pixel.
        if (hasAnyArray && !(hasMz && hasIntensity))
        {
            var missing = hasMz ? "intensity" : "m/z";
            throw faults.Broken($"{spectrum.Place} has no {missing} array");
        }

        NotePrecursor();
        header.Spectra.Add(spectrum);
    }

    public void Finish() => array.Finish();

    private static double? MzIn(in Parameter parameter) => parameter.Number is > 0 and var mz ? mz : null;

    /// <summary>
    /// A selected ion makes a spectrum of no stated level one of level 2. A spectrum of level 1 has no precursor,
    /// though it may have an isolation window.
    /// </summary>
    private void NotePrecursor()
    {
        if (!hasMsLevel && selectedIonMz is not null)
        {
            spectrum.MsLevel = 2;
        }

        if (spectrum.MsLevel > 1)
        {
            spectrum.PrecursorMz = selectedIonMz ?? isolatedMz ?? 0;
        }
    }

    private int WholeNumber(in Parameter parameter, string termName)
    {
        if (parameter.Integer is not (>= int.MinValue and <= int.MaxValue))
        {
            throw faults.NotWholeNumber(parameter, termName);
        }

        return (int)parameter.Integer.Value;
    }
}
