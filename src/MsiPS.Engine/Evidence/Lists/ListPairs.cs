using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// Pairs each main peak with the listed ions in a window that is several times as wide as the tolerance. The ions
/// further out show how easily that peak is matched by chance. "Peak" means an index into the main peaks here.
/// </summary>
internal sealed class ListPairs
{
    private readonly int[] starts;

    /// <param name="background">The sample's peaks.</param>
    /// <param name="catalogue">The ions.</param>
    /// <param name="error">Centres the windows.</param>
    /// <param name="halfWidthPpmAt">Their half-width at an m/z.</param>
    public ListPairs(
        BackgroundPeaks background, IonCatalogue catalogue, MassError error, Func<double, double> halfWidthPpmAt)
    {
        Catalogue = catalogue;
        Peaks = background.MainPeaks;
        Mz = background.Mz.At(Peaks);
        Heights = background.Heights.At(Peaks);
        PeaksPerPpm = background.PerPpm.At(Peaks);
        HalfWidthsPpm = Array.ConvertAll(Mz, mz => halfWidthPpmAt(mz));

        starts = new int[Peaks.Length + 1];
        var ions = new List<int>();
        var errorsPpm = new List<double>();
        for (var peak = 0; peak < Peaks.Length; peak++)
        {
            var mz = Mz[peak];
            var (first, count) = MzSearch.Within(catalogue.Mz, error.Corrected(mz), 1e-6 * HalfWidthsPpm[peak] * mz);
            for (var ion = first; ion < first + count; ion++)
            {
                ions.Add(ion);
                errorsPpm.Add(new MassPair(mz, catalogue.Mz[ion]).Ppm);
            }

            starts[peak + 1] = ions.Count;
        }

        Ions = [.. ions];
        Ppm = [.. errorsPpm];
        PatternRatios = new double[Ions.Length];
        Array.Fill(PatternRatios, 1);
    }

    public IonCatalogue Catalogue { get; }

    /// <summary>For each peak, its index among all of the sample's.</summary>
    public int[] Peaks { get; }

    public double[] Mz { get; }

    public double[] Heights { get; }

    /// <summary>The background peak density at each peak.</summary>
    public double[] PeaksPerPpm { get; }

    public double[] HalfWidthsPpm { get; }

    /// <summary>For each pair, its ion's place in the catalogue.</summary>
    public int[] Ions { get; }

    /// <summary>For each pair, how much higher the measured m/z is.</summary>
    public double[] Ppm { get; }

    /// <summary>For each pair, the likelihood ratio of its isotope peaks; 1 until they have been looked at.</summary>
    public double[] PatternRatios { get; }

    public int PeakCount => Peaks.Length;

    /// <summary>A peak's pairs follow each other, by rising m/z of the ion.</summary>
    public int First(int peak) => starts[peak];

    public int End(int peak) => starts[peak + 1];

    public IEnumerable<int> OfPeak(int peak) => Enumerable.Range(First(peak), End(peak) - First(peak));

    public ListedIon IonOf(int pair) => Catalogue.Ions[Ions[pair]];
}
