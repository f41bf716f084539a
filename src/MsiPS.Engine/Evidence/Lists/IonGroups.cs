namespace MsiPS.Engine.Evidence.Lists;

/// <summary>The groups that an ion belongs to, each as an index.</summary>
/// <param name="List">Its list or matrix.</param>
/// <param name="Form">Those of the list with its adduct.</param>
/// <param name="Class">Those of the list with its class.</param>
/// <param name="Series">Those of the class with its adduct and its parity of carbons.</param>
/// <param name="Size">Those of the class with about its size.</param>
/// <param name="Unsaturation">Those of the class with about its number of double bonds.</param>
internal readonly record struct Membership(int List, int Form, int Class, int Series, int Size, int Unsaturation);

/// <summary>Sorts ions into overlapping groups by their <see cref="IonTraits"/>.</summary>
internal sealed class IonGroups
{
    private readonly Dictionary<Key, int> indices = [];
    private readonly List<double> sizes = [];
    private readonly List<double> commonSizes = [];

    public IonGroups(ListedIon[] ions)
    {
        var lists = new Dictionary<(IonSource, string), int>();
        OfIon = Array.ConvertAll(ions, ion =>
        {
            lists.TryAdd((ion.Source, ion.ListName), lists.Count);
            var traits = ion.Traits;
            var list = Join(ion, new Key(Level.List, Parent: 0, lists[(ion.Source, ion.ListName)]));
            var form = Join(ion, new Key(Level.Form, list, traits.Form));
            var ofClass = Join(ion, new Key(Level.Class, list, traits.Class));
            return new Membership(
                list,
                form,
                ofClass,
                Join(ion, new Key(traits.IsOdd ? Level.OddSeries : Level.EvenSeries, ofClass, traits.Form)),
                Join(ion, new Key(Level.Size, ofClass, traits.Size)),
                Join(ion, new Key(Level.Unsaturation, ofClass, traits.Unsaturation)));
        });
        Sizes = [.. sizes];
        CommonSizes = [.. commonSizes];
        CommonIons = [.. Enumerable.Range(0, ions.Length).Where(ion => ions[ion].IsCommon)];
    }

    private enum Level
    {
        List,
        Form,
        Class,
        EvenSeries,
        OddSeries,
        Size,
        Unsaturation,
    }

    public Membership[] OfIon { get; }

    /// <summary>For each group, the sum of its ions' weights.</summary>
    public double[] Sizes { get; }

    /// <summary>The part of that which common lipids make.</summary>
    public double[] CommonSizes { get; }

    public int[] CommonIons { get; }

    private int Join(ListedIon ion, Key key)
    {
        if (!indices.TryGetValue(key, out var group))
        {
            group = indices[key] = sizes.Count;
            sizes.Add(0);
            commonSizes.Add(0);
        }

        sizes[group] += ion.Weight;
        commonSizes[group] += ion.IsCommon ? ion.Weight : 0;
        return group;
    }

    private readonly record struct Key(Level Level, int Parent, int Value);
}
