using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Compounds;
using MsiPS.Tests.Scenes.Matrix;
using ListEntry = MsiPS.Engine.Chemistry.Compound;

namespace MsiPS.Tests.Scenes.Names;

/// <summary>How an annotation of a scene fares against its truth.</summary>
/// <param name="Named">The ions that were named.</param>
/// <param name="True">Those with a right candidate.</param>
/// <param name="TrueFirst">Those whose first candidate is right.</param>
internal sealed record NameScore(int Named, int True, int TrueFirst)
{
    /// <summary>The built-in lipids, as a list to give to a scene.</summary>
    public static HashSet<Atoms> BuiltInLipids { get; } =
        [.. CompoundList.BuiltIn(CompoundDatabase.Lipids).Compounds.Select(lipid => AtomsOf(lipid.Formula))];

    public int False => Named - True;

    public double FalseShare => (double)False / Math.Max(1, Named);

    public static NameScore Sum(IReadOnlyCollection<NameScore> scores) =>
        new(scores.Sum(each => each.Named), scores.Sum(each => each.True), scores.Sum(each => each.TrueFirst));

    public static CompoundList ListOf(NameScene scene)
    {
        if (scene.List == BuiltInLipids)
        {
            return CompoundList.BuiltIn(CompoundDatabase.Lipids);
        }

        var texts = scene.List.Select(each =>
            $"C{each.C}H{each.H}{Term("N", each.N)}{Term("O", each.O)}{Term("P", each.P)}{Term("S", each.S)}");
        return new CompoundList("scene", [.. texts.Select(text => ListEntry.Molecule(text, Formula.Parse(text)))]);

        static string Term(string element, int count) => count > 0 ? $"{element}{count}" : "";
    }

    /// <summary>Annotates the scene with no parameter.</summary>
    public static NameScore Measure(NameScene scene) =>
        Judge(scene, new Annotation(scene.Section.Matrix, ListOf(scene), new(), new Work()));

    public static NameScore Judge(NameScene scene, Annotation annotation) => Judge(
        scene,
        annotation.Named.Select(match =>
            (annotation.Peaks.Joined.IonOf(match.Peak), match.Candidates.Select(candidate => candidate.Ion.Atoms))));

    /// <param name="scene">Has the truth.</param>
    /// <param name="names">Each named column, with its candidates' atoms, the likeliest first.</param>
    public static NameScore Judge(NameScene scene, IEnumerable<(int Column, IEnumerable<Formula> Ions)> names)
    {
        var verdicts = names.Select(name => name.Ions.Select(ion => IsRight(name.Column, ion)).ToList()).ToList();
        return new(verdicts.Count, verdicts.Count(each => each.Contains(true)), verdicts.Count(each => each[0]));

        bool IsRight(int column, Formula ion) => ion["Cl"] == 0 && scene.Holds(column, AtomsOf(ion));
    }

    private static Atoms AtomsOf(Formula formula) => new(
        formula["C"], formula["H"], formula["N"], formula["O"], formula["Na"], formula["K"],
        formula["P"], formula["S"], formula["Ag"], formula["Au"]);
}
