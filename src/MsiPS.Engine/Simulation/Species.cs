using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Simulation;

/// <summary>A compound or a matrix cluster that a phantom holds.</summary>
/// <param name="Name">For a cluster, as Find-MatrixCluster names it.</param>
/// <param name="Formula">The ion's; empty for an interfering ion that has none.</param>
/// <param name="Mz">Monoisotopic.</param>
/// <param name="Peaks">Its isotope peaks, the strongest having abundance 1.</param>
/// <param name="Family">Where it is.</param>
/// <param name="Height">Its strongest peak's usual height where its family is strongest.</param>
internal sealed record Species(string Name, string Formula, double Mz, IsotopePeak[] Peaks, TissueFamily Family, double Height)
{
    public bool IsMatrix => Family == TissueFamily.Matrix || Family == TissueFamily.MatrixSalt;

    /// <summary>What a treatment does to it: 1 up, -1 down, 0 nothing.</summary>
    public int Response { get; init; }

    public static Species Create(string name, Formula ion, int charge, TissueFamily family, double height, Instrument instrument)
    {
        var mz = ion.Mz(charge);
        return new(name, ion.ToString(), mz, IsotopePattern.Compute(ion, charge, mz / instrument.PeakWidth(mz)), family, height);
    }
}

/// <summary>One peak as the instrument sees it: all isotope peaks that lie within its width.</summary>
/// <param name="Mz">The true value, weighted by height.</param>
/// <param name="Parts">The index of each species in it, the strongest first, with its relative abundance here.</param>
/// <param name="Status">Matrix where only clusters are in it, Overlapped where a compound is too, else NotMatrix.</param>
internal sealed record PhantomIon(double Mz, (int Species, double Abundance)[] Parts, string Status);
