using MsiPS.Engine.Similarity.Fingerprints;
using MsiPS.Engine.Similarity.Groups;

namespace MsiPS.Engine.Similarity.Medoids;

/// <summary>Which loadings of a component its medoids bear out (Ellin et al. 2024, Fig. 9).</summary>
internal sealed class LoadingEvidence
{
    private readonly FingerprintStore store;
    private readonly (double Mz, double Loading, int FirstBin, int BinCount)[] ions;
    private readonly int[] buffer;
    private readonly int[] bins;
    private readonly bool[] onInLow;
    private readonly bool[] onInHigh;

    /// <summary>The medoids are those of Low, Mid and High.</summary>
    public LoadingEvidence(PeakMatrix matrix, ScoreAxis component, GroupMedoids[] medoids, ISpectrumSource spectra, FingerprintStore store)
    {
        (this.store, buffer, bins) = (store, store.NewBuffer(), new int[store.BinCount]);
        ions =
        [
            .. component.Ions.Zip(component.Loadings, (ion, loading) => (ion, loading, Bins: spectra.BinsOf(ion)))
                .Where(each => each.loading != 0)
                .OrderByDescending(each => Math.Abs(each.loading))
                .Select(each => (matrix.Mz[each.ion], each.loading, each.Bins.First, each.Bins.Count)),
        ];
        (onInLow, onInHigh) = (OnInAny(medoids[ScoreGroups.Low].Pixels), OnInAny(medoids[ScoreGroups.High].Pixels));
    }

    /// <summary>An ion tells only where it is on in this medoid and off in every medoid of the other end, or for Mid of both ends.</summary>
    public (double[] Supported, double[] Contradicted) Weigh(int group, int pixel)
    {
        var isOn = OnInAny(pixel);
        var telling = ions
            .Where((_, i) => isOn[i] && (group == ScoreGroups.Low || !onInLow[i]) && (group == ScoreGroups.High || !onInHigh[i]))
            .ToLookup(ion => group == (ion.Loading < 0 ? ScoreGroups.Low : ScoreGroups.High), ion => ion.Mz);
        return ([.. telling[true]], [.. telling[false]]);
    }

    private bool[] OnInAny(params int[] pixels)
    {
        var isBinOn = new bool[store.BinCount];
        foreach (var pixel in pixels)
        {
            foreach (var bin in store.Read(pixel, buffer).BinsOn(bins))
            {
                isBinOn[bin] = true;
            }
        }

        return Array.ConvertAll(ions, ion => Array.IndexOf(isBinOn, true, ion.FirstBin, ion.BinCount) >= 0);
    }
}
