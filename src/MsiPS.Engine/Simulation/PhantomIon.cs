namespace MsiPS.Engine.Simulation;

/// <summary>One peak as the instrument sees it: all isotope peaks that lie within its width.</summary>
/// <param name="Mz">The true value, weighted by height.</param>
/// <param name="Parts">The strongest first.</param>
/// <param name="Status">
/// Matrix where only clusters are in it, Overlapped where a compound is too, else NotMatrix.
/// </param>
internal sealed record PhantomIon(double Mz, IonPart[] Parts, string Status);

/// <summary>One isotope peak in an ion.</summary>
/// <param name="Species">An index into the phantom's species.</param>
/// <param name="Abundance">Relative to the strongest peak of that species.</param>
internal readonly record struct IonPart(int Species, double Abundance);
