using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>The ions of one polarity that a sample's peaks are compared with. Threads may share it.</summary>
internal sealed class IonCatalogue
{
    /// <summary>Ions that lie this close have the same atoms; it allows only for rounding.</summary>
    public const double SameMzDa = 1e-6;

    public IonCatalogue(IonChoice choice, Polarity polarity, MzRange range)
    {
        ListedIon[] asked = [.. choice.AskedIons(polarity).Where(InRange).OrderBy(ion => ion.Mz)];
        var askedMz = Array.ConvertAll(asked, ion => ion.Mz);
        var builtIn = choice.BuiltInIons(polarity).Where(InRange).Where(ion => !IsAsked(ion));

        Polarity = polarity;
        HasNamedMatrix = choice.Matrix is not null;
        AskedCount = asked.Length;
        AskedAdducts = [.. asked.Select(ion => ion.Adduct.ToString()).Distinct().Order(StringComparer.Ordinal)];
        Ions = [.. asked.Concat(builtIn).Concat(choice.Clusters(polarity, range)).OrderBy(ion => ion.Mz)];
        Mz = Array.ConvertAll(Ions, ion => ion.Mz);
        Groups = new IonGroups(Ions);

        bool InRange(ListedIon ion) => range.Contains(ion.Mz);

        bool IsAsked(ListedIon ion) => MzSearch.Within(askedMz, ion.Mz, SameMzDa).Count > 0;
    }

    public Polarity Polarity { get; }

    public bool HasNamedMatrix { get; }

    public int AskedCount { get; }

    public string[] AskedAdducts { get; }

    /// <summary>By rising m/z.</summary>
    public ListedIon[] Ions { get; }

    public double[] Mz { get; }

    public IonGroups Groups { get; }
}
