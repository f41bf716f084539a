using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>The ions of one polarity that a sample's peaks are compared with. Threads may share it.</summary>
internal sealed class IonCatalogue
{
    /// <summary>Ions that lie this close have the same atoms; it allows only for rounding.</summary>
    public const double SameMzDa = 1e-6;

    private readonly IonChoice choice;
    private readonly MzRange range;

    private IonCatalogue(IonChoice choice, Polarity polarity, MzRange range, IEnumerable<ListedIon> ions)
    {
        this.choice = choice;
        this.range = range;
        Polarity = polarity;
        Ions = [.. ions.Where(ion => range.Contains(ion.Mz)).OrderBy(ion => ion.Mz)];
        Mz = Array.ConvertAll(Ions, ion => ion.Mz);
        Groups = new IonGroups(Ions);
    }

    public Polarity Polarity { get; }

    public bool HasNamedMatrix => choice.Matrix is not null;

    /// <summary>By rising m/z.</summary>
    public ListedIon[] Ions { get; }

    public double[] Mz { get; }

    public IonGroups Groups { get; }

    public IEnumerable<ListedIon> Asked => Ions.Where(ion => ion.Source == IonSource.Asked);

    /// <summary>
    /// The chosen list, the other compounds that a sample is likely to hold, and the matrix's clusters.
    /// </summary>
    public static IonCatalogue Gather(IonChoice choice, Polarity polarity, MzRange range)
    {
        var compounds = Extended([.. choice.AskedIons(polarity)], choice.BuiltInIons(polarity));
        compounds = Extended([.. compounds], choice.Relatives(LipidRelatives.Dominant, polarity));
        return new(choice, polarity, range, compounds.Concat(choice.Clusters(polarity, range)));
    }

    /// <summary>With the minor lipids, which are too many and too rare to find a scale by.</summary>
    public IonCatalogue WithMinorLipids() =>
        new(choice, Polarity, range, Extended(Ions, choice.Relatives(LipidRelatives.Minor, Polarity)));

    /// <summary>An ion whose atoms are there already is not added.</summary>
    private static IEnumerable<ListedIon> Extended(ListedIon[] ions, IEnumerable<ListedIon> further)
    {
        var known = Array.ConvertAll(ions, ion => ion.Mz);
        Array.Sort(known);
        return ions.Concat(further.Where(ion => MzSearch.Within(known, ion.Mz, SameMzDa).Count == 0));
    }
}
