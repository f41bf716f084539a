namespace MsiPS.Engine.Evidence.Families;

/// <summary>Sorts a matrix's ions into families: a main ion with its twins, side lobes and isotope peaks.</summary>
internal static class IonFamilies
{
    /// <summary>One row for each ion, in the matrix's order.</summary>
    public static IonFamilyMember[] Find(PeakMatrix matrix, Work work)
    {
        var sample = SampledIons.Draw(matrix, work);
        var twins = Twins.Find(sample, work);
        var peaks = new JoinedPeaks(sample, twins, work);
        var lobes = SideLobes.Find(peaks, work);
        var isotopes = IsotopeEnvelopes.Find(peaks, lobes, work);

        var links = twins.ToArray();
        for (var peak = 0; peak < peaks.Count; peak++)
        {
            if ((lobes[peak] ?? isotopes[peak]) is { } link)
            {
                links[peaks.IonOf(peak)] = link with { Compared = peaks.IonOf(link.Compared) };
            }
        }

        return Array.ConvertAll(matrix.AllIons(), ion => ToRow(matrix, ion, links, sample.CanCorrelate));
    }

    private static IonFamilyMember ToRow(PeakMatrix matrix, int ion, FamilyLink?[] links, bool canCorrelate)
    {
        if (links[ion] is not { } link)
        {
            return new IonFamilyMember(matrix, ion, parent: ion);
        }

        var main = ion;
        while (links[main] is { } next)
        {
            main = next.Compared;
        }

        return new IonFamilyMember(matrix, ion, main)
        {
            Role = link.Role,
            Evidence = link.Evidence,
            Compared = link.Compared,
            Ratio = link.Ratio,
            Correlation = canCorrelate ? link.Correlation : null,
            MassErrorPpm = 1e6 * link.ErrorDa / matrix.Mz[ion],
            Charge = link.Charge,
            QValue = link.QValue,
            ShareOnlyInTwins = link.ShareOnlyInTwins,
        };
    }
}
