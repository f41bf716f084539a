namespace MsiPS.Engine.Chemistry;

/// <summary>One cluster ion that a matrix could form.</summary>
/// <param name="Name">Ag6 or Ag2Cl for an element; [2M-H+2Na]+ for a compound.</param>
/// <param name="Formula">The ion's atoms.</param>
/// <param name="Charge">Signed.</param>
/// <param name="Size">The number of matrix molecules or atoms.</param>
/// <param name="Complexity">
/// The steps that set it apart from a plain cluster: losses, salt exchanges, a rare adduct. Clusters with few steps are
/// the usual ones.
/// </param>
internal sealed record MatrixCandidate(string Name, Formula Formula, int Charge, int Size, int Complexity)
{
    /// <summary>Monoisotopic.</summary>
    public double Mz => Formula.Mz(Charge);
}
