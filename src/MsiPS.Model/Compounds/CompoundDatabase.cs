namespace MsiPS;

/// <summary>A list of compounds that is built into the module.</summary>
public enum CompoundDatabase
{
    /// <summary>The common lipid classes of mammalian tissue, as sum compositions such as PC 34:1.</summary>
    Lipids,

    /// <summary>Common small metabolites: amino acids, nucleotides, sugars, organic acids, cofactors.</summary>
    Metabolites,
}
