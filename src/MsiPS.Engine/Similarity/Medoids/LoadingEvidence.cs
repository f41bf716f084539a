using MsiPS.Engine.Similarity.Fingerprints;
using MsiPS.Engine.Similarity.Groups;

namespace MsiPS.Engine.Similarity.Medoids;

/// <summary>Which loadings of a component its medoids bear out (Ellin et al. 2024, Fig. 9).</summary>
internal sealed class LoadingEvidence
{
    private readonly FingerprintStore store;
    private readonly int[] codeBuffer;
    private readonly int[] binBuffer;

    /// <summary>The ions whose loading is not zero, the largest loading first.</summary>
    private readonly LoadedIon[] ions;

    // For each of those ions, whether it is on in any medoid of that end.
    private readonly bool[] isOnInLow;
    private readonly bool[] isOnInHigh;

    /// <summary>The medoids are those of Low, Mid and High.</summary>
    public LoadingEvidence(
        PeakMatrix matrix, ScoreAxis component, GroupMedoids[] medoids, ISpectrumSource spectra, FingerprintStore store)
    {
        this.store = store;
        codeBuffer = store.NewBuffer();
        binBuffer = new int[store.BinCount];

        var allIons = component.Ions.Zip(component.Loadings, (ion, loading) =>
        {
            var (firstBin, binCount) = spectra.BinsOf(ion);
            return new LoadedIon(matrix.Mz[ion], loading, firstBin, binCount);
        });
        ions = [.. allIons.Where(ion => ion.Loading != 0).OrderByDescending(ion => Math.Abs(ion.Loading))];

        isOnInLow = IonsOnInAny(medoids[ScoreGroups.Low].Pixels);
        isOnInHigh = IonsOnInAny(medoids[ScoreGroups.High].Pixels);
    }

    /// <summary>The m/z of the ions whose loadings one medoid of a group supports and contradicts.</summary>
    /// <remarks>
    /// An ion is evidence only where it is on in this medoid and off in every medoid of the other end, or for Mid of
    /// both ends. It supports its loading if the loading's sign points to this group.
    /// </remarks>
    public (double[] Supported, double[] Contradicted) CompareWithLoadings(int group, int pixel)
    {
        var isOn = IonsOnInAny(pixel);
        var supported = new List<double>();
        var contradicted = new List<double>();
        for (var i = 0; i < ions.Length; i++)
        {
            if (!isOn[i] || IsOnAtAnotherEnd(i, group))
            {
                continue;
            }

            var expectedGroup = ions[i].Loading < 0 ? ScoreGroups.Low : ScoreGroups.High;
            var verdict = group == expectedGroup ? supported : contradicted;
            verdict.Add(ions[i].Mz);
        }

        return ([.. supported], [.. contradicted]);
    }

    private bool IsOnAtAnotherEnd(int ion, int group) => group switch
    {
        ScoreGroups.Low => isOnInHigh[ion],
        ScoreGroups.High => isOnInLow[ion],
        _ => isOnInLow[ion] || isOnInHigh[ion],
    };

    /// <summary>For each ion, whether any of its bins is on in any of the pixels.</summary>
    private bool[] IonsOnInAny(params int[] pixels)
    {
        var isBinOn = new bool[store.BinCount];
        foreach (var pixel in pixels)
        {
            foreach (var bin in store.Read(pixel, codeBuffer).BinsOn(binBuffer))
            {
                isBinOn[bin] = true;
            }
        }

        return Array.ConvertAll(ions, ion => Array.IndexOf(isBinOn, true, ion.FirstBin, ion.BinCount) >= 0);
    }

    /// <summary>An ion of the component, with the bins of a fingerprint that stand for it.</summary>
    private readonly record struct LoadedIon(double Mz, double Loading, int FirstBin, int BinCount);
}
