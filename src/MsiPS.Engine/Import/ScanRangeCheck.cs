using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>
/// Warns of a file whose pixels were scanned over different ranges. A poor spectrum thins out towards its end. One that
/// was cut is crowded up to its end, and other spectra go on just as crowded.
/// </summary>
internal static class ScanRangeCheck
{
    /// <summary>Signal is counted by cells of one dalton, or of this share of a range that holds proteins.</summary>
    private const double CellShareOfRange = 0.001;

    /// <summary>So many cells are compared on either side of a spectrum's end.</summary>
    private const int WindowCells = 100;

    /// <summary>So many of them must hold signal, which is more than a few compounds fill.</summary>
    private const int LeastFilledCells = 20;

    /// <summary>A spectrum with under this share of another's filled cells is poorer, and may end sooner.</summary>
    private const double LeastFilledShare = 0.5;

    /// <summary>Of either kind. Fewer may be sparks or failed shots.</summary>
    private const int LeastSpectra = 3;

    /// <param name="file">The spectra.</param>
    /// <param name="sample">The pixels to compare, each with some signal.</param>
    /// <param name="wanted">An end outside this range does no harm.</param>
    /// <param name="work">Takes the warning.</param>
    public static void Warn(IAcquisition file, int[] sample, MzRange? wanted, Work work)
    {
        var reader = file.NewReader();
        var nominal = Array.ConvertAll(sample, pixel => NominalMz(reader.Read(pixel)));
        var cellDaltons = Math.Max(1, CellShareOfRange * (nominal.Max(mz => mz[^1]) - nominal.Min(mz => mz[0])));
        var cells = Array.ConvertAll(
            nominal, spectrum => spectrum.Select(mz => Math.Floor(mz / cellDaltons)).Distinct().ToArray());

        bool StartsLate(int i) => nominal[i][0] > (wanted?.Low ?? 0)
            && IsCut(cells, i, firstInside: cells[i][0], firstOutside: cells[i][0] - WindowCells);
        bool EndsEarly(int i) => nominal[i][^1] < (wanted?.High ?? double.MaxValue)
            && IsCut(cells, i, firstInside: cells[i][^1] + 1 - WindowCells, firstOutside: cells[i][^1] + 1);

        int[] cut = [.. Enumerable.Range(0, sample.Length).Where(i => StartsLate(i) || EndsEarly(i))];
        if (cut.Length < LeastSpectra)
        {
            return;
        }

        var pixel = sample[cut[0]];
        var own = nominal[cut[0]];
        work.Warn(
            "ScanRangesDiffer",
            $"The pixels of '{file.Name}' seem to have different scan ranges. The spectrum at "
            + Invariant($"x {file.Positions.X[pixel]}, y {file.Positions.Y[pixel]} covers only m/z {own[0]:F0} to ")
            + Invariant($"{own[^1] + 1:F0}, and others go on beyond that. Zeros outside a pixel's range are no ")
            + "measurements. Keep the range that all cover with -MzRange, or part the pixels with Select-MsiPixel.");
    }

    /// <summary>The whole daltons that hold signal, ascending.</summary>
    private static double[] NominalMz(PixelSpectrum spectrum)
    {
        var nominal = new List<double>();
        var next = double.MinValue;
        for (var i = 0; i < spectrum.Mz.Length; i++)
        {
            if (spectrum.Intensity[i] > 0 && spectrum.Mz[i] >= next)
            {
                nominal.Add(Math.Floor(spectrum.Mz[i]));
                next = nominal[^1] + 1;
            }
        }

        return [.. nominal];
    }

    private static bool IsCut(double[][] spectra, int own, double firstInside, double firstOutside)
    {
        var filled = FilledCells(spectra[own], firstInside);
        bool GoesOn(double[] other)
        {
            var beyond = FilledCells(other, firstOutside);
            return beyond >= LeastFilledCells && filled >= LeastFilledShare * FilledCells(other, firstInside);
        }

        return filled >= LeastFilledCells && spectra.Count(GoesOn) >= LeastSpectra;
    }

    private static int FilledCells(double[] cells, double first) =>
        MzSearch.FirstAtLeast(cells, first + WindowCells) - MzSearch.FirstAtLeast(cells, first);
}
