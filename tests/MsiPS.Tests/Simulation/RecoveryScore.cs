using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;

namespace MsiPS.Tests.Simulation;

/// <summary>How well a peak list recovers a phantom's ions.</summary>
/// <param name="Recall">The share of the ions detectable in a tenth of the pixels that the list has.</param>
/// <param name="Precision">The share of the list that is a true ion. A second entry for one ion is false.</param>
/// <param name="MedianErrorPpm">Of the true entries, against the exact m/z.</param>
internal sealed record RecoveryScore(double Recall, double Precision, double MedianErrorPpm)
{
    private const double SeenShare = 0.1;

    /// <summary>An entry is its nearest true ion if it lies within half a peak width.</summary>
    public static RecoveryScore Measure(Phantom phantom, IReadOnlyList<double> found)
    {
        var exact = Array.ConvertAll(phantom.Ions, ion => ion.Mz);
        var errorOfIon = new Dictionary<int, double>();
        foreach (var mz in found)
        {
            var ion = MzSearch.Nearest(exact, mz);
            if (Math.Abs(mz - exact[ion]) <= phantom.Instrument.PeakWidth(mz) / 2)
            {
                errorOfIon.TryAdd(ion, 1e6 * Math.Abs(mz - exact[ion]) / mz);
            }
        }

        var seen = PhantomMatrix.Create(phantom, new Work(), SeenShare).IonOfColumn;
        var recall = (double)seen.Count(errorOfIon.ContainsKey) / seen.Length;
        return new(recall, (double)errorOfIon.Count / found.Count, Quantiles.Median(errorOfIon.Values));
    }
}
