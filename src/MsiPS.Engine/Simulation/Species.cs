using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Simulation;

/// <summary>A compound or a matrix cluster that a phantom holds.</summary>
/// <param name="Name">For a cluster, as Find-MatrixCluster names it.</param>
/// <param name="Formula">The ion's; empty for an interfering ion that has none.</param>
/// <param name="Peaks">Its isotope peaks, the strongest having abundance 1.</param>
/// <param name="Family">Where it is.</param>
/// <param name="Height">Its strongest peak's usual height where its family is strongest.</param>
internal sealed record Species(string Name, string Formula, IsotopePeak[] Peaks, TissueFamily Family, double Height)
{
    public bool IsMatrix => Family.IsMatrix;

    /// <summary>What a treatment does to it: 1 up, -1 down, 0 nothing.</summary>
    public int Response { get; init; }

    /// <summary>With the isotope peaks that the instrument resolves.</summary>
    public static Species Create(
        string name, Formula ion, int charge, TissueFamily family, double height, Instrument instrument)
    {
        var mz = ion.Mz(charge);
        var resolvingPower = mz / instrument.PeakWidth(mz);
        return new Species(name, ion.ToString(), IsotopePattern.Compute(ion, charge, resolvingPower), family, height);
    }

    /// <summary>The factor by which a treatment of this strength changes its height.</summary>
    public double ChangeByTreatment(double foldChange) => Math.Pow(foldChange, Response);
}
