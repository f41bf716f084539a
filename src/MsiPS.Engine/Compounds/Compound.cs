using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Compounds;

/// <summary>One row of a compound table.</summary>
/// <param name="Name">Never empty.</param>
/// <param name="Id">Its accession, if the table has them.</param>
/// <param name="Formula">Null where only a mass is given.</param>
/// <param name="Mass">A molecule's monoisotopic mass, or the m/z of what is already an ion.</param>
/// <param name="Charge">Null for a molecule; 0 for an ion whose charge the table does not give.</param>
/// <param name="Adduct">What the table calls an ion.</param>
internal sealed record Compound(
    string Name, string? Id, Formula? Formula, double Mass, int? Charge = null, string? Adduct = null);
