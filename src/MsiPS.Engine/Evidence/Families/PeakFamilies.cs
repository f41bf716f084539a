namespace MsiPS.Engine.Evidence.Families;

/// <summary>A matrix's peaks with their twins joined, and which of them are side lobes or isotope peaks.</summary>
internal sealed class PeakFamilies
{
    public PeakFamilies(PeakMatrix matrix, Work work)
    {
        var sample = SampledIons.Draw(matrix, work);
        TwinLinks = Twins.Find(sample, work);
        Peaks = new JoinedPeaks(sample, TwinLinks, work);
        LobeLinks = SideLobes.Find(Peaks, work);

        PairSearch = new IsotopePairSearch(Peaks, LobeLinks);
        IsotopeLinks = IsotopeEnvelopes.Find(Peaks, PairSearch, work);
    }

    public JoinedPeaks Peaks { get; }

    public IsotopePairSearch PairSearch { get; }

    /// <summary>For each ion, its link to its peak's strongest column, or null.</summary>
    public FamilyLink?[] TwinLinks { get; }

    /// <summary>For each peak, its link to the peak whose lobe it is, or null.</summary>
    public FamilyLink?[] LobeLinks { get; }

    /// <summary>For each peak, its link to a lighter peak of the same pattern, or null.</summary>
    public FamilyLink?[] IsotopeLinks { get; }

    /// <summary>How far an isotope peak may be from its place, at an m/z.</summary>
    public Func<double, double> IsotopeReachDa => PairSearch.ReachDa;
}
