using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>
/// How far each sample's mass scale lies from the study's. That is their median scale, so one odd sample does not move
/// the others.
/// </summary>
internal sealed class StudyScale
{
    /// <summary>Each try has another sample as its reference, since the first may be a stranger.</summary>
    private const int MostTries = 4;

    private readonly Func<double, double> daltonsAt;
    private readonly MassError?[] errors;

    /// <summary>For each sample, the m/z of its strongest ions.</summary>
    private readonly double[][] strongest;

    /// <summary>For each sample, the one whose list of m/z it is on, which may be itself.</summary>
    private readonly int[] listOwners;

    public StudyScale(PeakMatrix[] samples, Func<double, double> daltonsAt, Work work)
    {
        this.daltonsAt = daltonsAt;

        // The longest list has the best chance of sharing ions with all the others.
        int[] longestFirst = [.. Enumerable.Range(0, samples.Length).OrderByDescending(i => samples[i].IonCount)];
        listOwners = FindListOwners(samples, longestFirst);
        var unfitted = longestFirst.Where(sample => listOwners[sample] == sample).ToList();
        IsOneList = unfitted.Count == 1;

        errors = new MassError?[samples.Length];
        strongest = Array.ConvertAll(samples, sample => IsOneList ? [] : StrongestIons(sample, work));
        for (var tries = 0; tries < MostTries && unfitted.Count > 1; tries++)
        {
            FitAgainst(unfitted[0], unfitted.Skip(1), work);
            unfitted = [.. unfitted.Skip(1).Where(sample => errors[sample] is null)];
        }
    }

    /// <summary>Whether the samples were given their m/z, as by -Mz or -BinWidth. Then nothing is measured.</summary>
    public bool IsOneList { get; }

    /// <summary>Null where no fit beats chance, or none was needed.</summary>
    public MassError? ErrorOf(int sample) => errors[listOwners[sample]];

    /// <summary>The m/z of a sample's strongest ions, on the study's scale.</summary>
    public double[] StrongestMz(int sample) =>
        Array.ConvertAll(strongest[sample], (ErrorOf(sample) ?? MassError.None).Corrected);

    private static int[] FindListOwners(PeakMatrix[] samples, int[] longestFirst)
    {
        var owners = new List<int>();
        var ownerOfSample = new int[samples.Length];
        foreach (var sample in longestFirst)
        {
            var place = owners.FindIndex(owner => IsOnList(samples[sample].Data.Mz, samples[owner].Data.Mz));
            ownerOfSample[sample] = place < 0 ? sample : owners[place];
            if (place < 0)
            {
                owners.Add(sample);
            }
        }

        return ownerOfSample;
    }

    /// <summary>Measured m/z never agree to the last bit. Not all need to: ions may have been removed since.</summary>
    private static bool IsOnList(double[] mz, double[] list) =>
        2 * mz.Count(each => Array.BinarySearch(list, each) >= 0) > mz.Length;

    private static double[] StrongestIons(PeakMatrix matrix, Work work)
    {
        var ions = IonSummaries.Compute(matrix, matrix.AllIons(), work);
        var meanSpectrum = Array.ConvertAll(ions, ion => new Peak(ion.Mz, (float)ion.Mean));
        return StrongestPeaks.Choose(meanSpectrum, SameIonSearch.IonsCompared);
    }

    private void FitAgainst(int reference, IEnumerable<int> others, Work work)
    {
        var search = new MassScaleSearch(strongest[reference]);
        var fits = new Dictionary<int, MassScaleFit>();
        foreach (var sample in others)
        {
            if (search.ConfirmWithin(strongest[sample], daltonsAt, work) is { } fit)
            {
                fits[sample] = fit;
            }
        }

        if (fits.Count == 0)
        {
            return;
        }

        var landmarks = fits.Values.SelectMany(fit => fit.Pairs, (_, pair) => pair.ReferenceMz).Distinct();
        MassPair[] ownPairs = [.. landmarks.OrderBy(mz => mz).Select(mz => new MassPair(mz, mz))];
        fits[reference] = MassScaleFit.Nothing with { Pairs = ownPairs };
        MoveToMedianScale(fits);
    }

    /// <summary>Fits each sample's pairs again, to where the median sample measures the reference's ions.</summary>
    private void MoveToMedianScale(Dictionary<int, MassScaleFit> fits)
    {
        MassError[] ofEverySample = [.. listOwners.Where(fits.ContainsKey).Select(owner => fits[owner].Error)];
        MassPair OnMedianScale(MassPair pair) => pair with
        {
            ReferenceMz = Quantiles.Median(ofEverySample.Select(error => error.Measured(pair.ReferenceMz))),
        };

        foreach (var sample in fits.Keys)
        {
            errors[sample] = new MassErrorRegression(Array.ConvertAll(fits[sample].Pairs, OnMedianScale)).Simplest();
        }
    }
}
