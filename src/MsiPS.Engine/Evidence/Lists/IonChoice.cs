using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>Which ions a search tries: the list's, and beside them those that most samples hold.</summary>
/// <param name="List">Every entry has a formula.</param>
internal sealed record IonChoice(CompoundList List)
{
    /// <summary>Rarer clusters of a matrix that was not named would add much work, and next to no evidence.</summary>
    private const int MostComplexityOfGuess = 3;

    /// <summary>In place of the usual adducts and the list's own. Those of the other sign are passed over.</summary>
    public Adduct[]? Adducts { get; init; }

    /// <summary>Null tries the clusters of every preset.</summary>
    public MatrixFamily? Matrix { get; init; }

    /// <summary>The list's ions of one sign, in any order and at any m/z.</summary>
    public IEnumerable<ListedIon> AskedIons(Polarity polarity)
    {
        var given = Adducts?.Where(adduct => (adduct.Charge < 0) == (polarity == Polarity.Negative)).ToArray();
        return IonsOf(List, IonSource.Asked, polarity, given?.DistinctBy(adduct => adduct.ToString()).ToArray());
    }

    public IEnumerable<ListedIon> BuiltInIons(Polarity polarity) => Enum.GetValues<CompoundDatabase>()
        .SelectMany(database => IonsOf(CompoundList.BuiltIn(database), IonSource.BuiltIn, polarity, given: null));

    public IEnumerable<ListedIon> Relatives(CompoundList relatives, Polarity polarity) =>
        IonsOf(relatives, IonSource.BuiltIn, polarity, given: null);

    /// <summary>A single molecule of a matrix that was not named is left out: the tissue may hold its isomer.</summary>
    public IEnumerable<ListedIon> Clusters(Polarity polarity, MzRange range) =>
        from family in Matrix is null ? MatrixPresets.All.Where(preset => preset.AdditiveExcess is null) : [Matrix]
        from cluster in family.Candidates(polarity, range)
        where Matrix is not null || (cluster.Size > 1 && cluster.Complexity <= MostComplexityOfGuess)
        select new ListedIon(cluster.Formula, new Adduct(1, "", Formula.Empty, cluster.Charge, IsChargeWritten: true))
        {
            Source = IonSource.Matrix,
            ListName = family.Name,
            Weight = ClusterLattice.BaseRate(cluster),
            Traits = IonTraits.OfCluster(cluster),
        };

    private static bool CanForm(Formula molecule, Adduct adduct) =>
        adduct.Change.IsPossible || adduct.ApplyTo(molecule).IsPossible;

    private IEnumerable<ListedIon> IonsOf(CompoundList list, IonSource source, Polarity polarity, Adduct[]? given)
    {
        var usual = Adduct.Usual(polarity);
        var ofMetal = AttachingMetals.AdductsUnder(Matrix, polarity);
        return
            from compound in list.Compounds
            from adduct in AdductsOf(compound)
            group (Compound: compound, Adduct: adduct)
                by (compound.Formula, adduct.Terms, adduct.Molecules, adduct.Charge) into isomers
            let molecule = isomers.Key.Formula!
            let adduct = isomers.First().Adduct
            where CanForm(molecule, adduct)
            select new ListedIon(molecule, adduct)
            {
                Source = source,
                ListName = list.Name,
                IsCommon = CommonLipids.Contains(molecule, polarity),
                Compounds = [.. isomers.Select(isomer => isomer.Compound)],
                Traits = IonTraits.OfCompound(molecule, adduct),
            };

        IEnumerable<Adduct> AdductsOf(Compound compound) => compound.Charge is null
            ? given ?? compound.AdductsIn(polarity, usual).Concat(ofMetal)
            : compound.AdductsIn(polarity, usual);
    }
}
