using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>Sorts a matrix's ions into families: a main ion with its twins, side lobes, isotopes and adducts.</summary>
internal static class IonFamilies
{
    /// <summary>One row for each ion, in the matrix's order. Adducts are sought only of a known coating.</summary>
    public static IonFamilyMember[] Find(PeakMatrix matrix, Work work, MatrixFamily? coating = null)
    {
        var families = new PeakFamilies(matrix, work);
        var peaks = families.Peaks;
        var adductLinks = coating is null ? null : MatrixAdducts.Find(families, coating, work);
        var links = families.TwinLinks.ToArray();
        for (var peak = 0; peak < peaks.Count; peak++)
        {
            if ((families.LobeLinks[peak] ?? families.IsotopeLinks[peak] ?? adductLinks?[peak]) is { } link)
            {
                links[peaks.IonOf(peak)] = link with { Compared = peaks.IonOf(link.Compared) };
            }
        }

        return Array.ConvertAll(matrix.AllIons(), ion => ToRow(matrix, ion, links, peaks.CanCorrelate));
    }

    /// <summary>The matrix adducts, with their own twins, side lobes and isotope peaks.</summary>
    public static IEnumerable<int> AdductIons(IonFamilyMember[] members)
    {
        bool IsOfAdduct(IonFamilyMember member) =>
            member.Role == IonRole.MatrixAdduct || (member.Compared is { } next && IsOfAdduct(members[next]));

        return members.Where(IsOfAdduct).Select(member => member.Ion);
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
