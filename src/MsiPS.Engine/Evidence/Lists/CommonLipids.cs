using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// The lipids that dominate most images of animal tissue. A lipid series also fits its neighbours on a wrong mass
/// scale, as PC fits PE O- at 36 mDa more, but only the true scale makes the peaks these few. How often they occur is
/// learnt from the sample, so one without them loses nothing.
/// </summary>
internal static class CommonLipids
{
    private static readonly HashSet<Formula> Cations = FormulasOf(
        "PC 30:0 32:0 32:1 34:0 34:1 34:2 36:1 36:2 36:3 36:4 38:3 38:4 38:5 38:6 40:6",
        "LPC 16:0 18:0 18:1 18:2 20:4",
        "SM 34:1;O2 36:1;O2 40:1;O2 42:1;O2 42:2;O2",
        "PA 34:1 36:2",
        "TG 50:1 50:2 52:2 52:3 54:3");

    private static readonly HashSet<Formula> Anions = FormulasOf(
        "FA 16:0 18:0 18:1 18:2 20:4 22:6",
        "PA 34:1 34:2 36:1 36:2 38:4",
        "PE 34:1 34:2 36:1 36:2 36:4 38:4 38:6 40:6 O-34:2 O-36:2 O-36:3 O-36:5 O-38:5 O-38:7 O-40:7",
        "PG 34:1",
        "PI 34:1 36:1 36:2 36:4 38:3 38:4 38:5",
        "PS 36:1 36:2 38:4 40:6",
        "SHexCer 36:1;O2 40:1;O2 40:1;O3 42:1;O2 42:1;O3 42:2;O2 42:2;O3");

    public static bool Contains(Formula molecule, Polarity polarity) =>
        (polarity == Polarity.Negative ? Anions : Cations).Contains(molecule);

    /// <summary>Each line is a class, and then its species.</summary>
    private static HashSet<Formula> FormulasOf(params string[] lines)
    {
        var lipids = CompoundList.BuiltIn(CompoundDatabase.Lipids).Compounds.ToDictionary(lipid => lipid.Name);
        return
        [
            .. from line in lines
               let words = line.Split(' ')
               from species in words.Skip(1)
               select lipids[$"{words[0]} {species}"].Formula!,
        ];
    }
}
