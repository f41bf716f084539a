namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>
/// Works out the pixel size from the scan settings. Until 2017 the term for a pixel's width was named "pixel size" and
/// meant its area, and files use it in both senses.
/// </summary>
internal sealed class PixelSizeTerms
{
    /// <summary>
    /// The share by which the image's stated extent may differ from its pixels times their width. It allows for rounded
    /// values; a much wider one would let a width near 1 µm and its square root both fit.
    /// </summary>
    private const double ExtentTolerance = 0.05;

    private readonly Dictionary<Term, Parameter> stated = [];
    private bool hasOldName;

    /// <summary>The first value above zero counts for each term.</summary>
    public void Apply(Parameter parameter)
    {
        if (parameter.Number > 0)
        {
            stated.TryAdd(parameter.Term, parameter);
        }
    }

    /// <summary>Takes the name of any cvParam outside the spectra.</summary>
    public void NoteName(string name) => hasOldName |= name.Equals("pixel size", StringComparison.OrdinalIgnoreCase);

    public void StoreIn(ImzmlHeader header, Work work)
    {
        var width = ValueOf(Term.PixelSizeX);
        var height = ValueOf(Term.PixelSizeY);
        if (width is not null && height is null && IsArea(stated[Term.PixelSizeX]))
        {
            // An area takes its unit twice, and the value has it once already.
            var area = width.Value * stated[Term.PixelSizeX].UnitMicrometres;
            width = Math.Sqrt(area);
            work.Warn(
                "PixelSizeIsArea",
                Invariant($"'{header.Path}' gives a pixel's area as its size. Its width is taken as {width:G6} µm."));
        }

        header.PixelSize = width ?? height;
        header.PixelHeight = height == header.PixelSize ? null : height;
    }

    /// <summary>A length in µm, or a count; null where the term has no usable value.</summary>
    private double? ValueOf(Term term)
    {
        if (!stated.TryGetValue(term, out var parameter))
        {
            return null;
        }

        var value = parameter.Number * parameter.UnitMicrometres;
        return value is > 0 and < double.MaxValue ? value : null;
    }

    /// <summary>The image's extent settles it where it can, and else the term's name.</summary>
    private bool IsArea(Parameter size)
    {
        var number = size.Number!.Value;
        if (FitsExtent(number, size.UnitMicrometres))
        {
            return false;
        }

        return FitsExtent(Math.Sqrt(number), size.UnitMicrometres) || hasOldName;
    }

    /// <summary>The extent may run between the outer pixels' edges, or between their centres.</summary>
    private bool FitsExtent(double width, double unitMicrometres)
    {
        var columns = ValueOf(Term.CountX);
        return SpansExtent(columns) || SpansExtent(columns - 1);

        bool SpansExtent(double? steps)
        {
            var ratio = ValueOf(Term.ExtentX) / (steps * width * unitMicrometres);
            return ratio is > 1 - ExtentTolerance and < 1 + ExtentTolerance;
        }
    }
}
