namespace MsiPS.Engine.Chemistry;

/// <summary>Writes the names of matrix clusters.</summary>
internal static class ClusterNames
{
    /// <summary>-2H+2Na+K: losses first, then gains by rising mass.</summary>
    public static string TermsOf(Formula change)
    {
        var terms = change.Atoms
            .OrderBy(atom => atom.Count > 0)
            .ThenBy(atom => Elements.IsotopesOf(atom.Symbol)[0].Mz)
            .Select(atom => (atom.Count < 0 ? "-" : "+") + Adduct.MultiplierText(Math.Abs(atom.Count)) + atom.Symbol);
        return string.Concat(terms);
    }

    /// <summary>Ag6, Ag2Cl or [Ag3]2+. The terms stand in only where the other atoms make no formula.</summary>
    public static string ForElement(Formula element, int size, Formula cluster, string terms, int charge)
    {
        var otherAtoms = cluster - (size * element);
        var suffix = otherAtoms.IsPossible ? otherAtoms.ToString() : terms;
        var name = Invariant($"{element}{size}{suffix}");
        return Math.Abs(charge) == 1 ? name : $"[{name}]{Adduct.ChargeText(charge)}";
    }

    /// <summary>[2M+H]+, [2M-H2O+Na]+ or [2M+2(M-H2O)-H+2Na]+.</summary>
    public static string ForCompound(int size, int waterLosses, string terms, int charge) =>
        $"[{Molecules(size, waterLosses)}{terms}]{Adduct.ChargeText(charge)}";

    private static string Molecules(int size, int waterLosses)
    {
        if (waterLosses == 0)
        {
            return $"{Adduct.MultiplierText(size)}M";
        }

        if (waterLosses == 1)
        {
            return $"{Adduct.MultiplierText(size)}M-H2O";
        }

        var dehydrated = Invariant($"{waterLosses}(M-H2O)");
        return waterLosses == size ? dehydrated : $"{Adduct.MultiplierText(size - waterLosses)}M+{dehydrated}";
    }
}
