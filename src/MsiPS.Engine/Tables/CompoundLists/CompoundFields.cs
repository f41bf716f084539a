namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>What the columns of a table, or the fields of an SDF file, are called, the best first.</summary>
internal static class CompoundFields
{
    public static readonly string[] Name =
    [
        "name", "mol name", "common name", "compound", "compound name", "metabolite", "metabolite name", "lipid",
        "lipid name", "generic name", "ChEBI name", "molecule name", "molecule names", "abbreviation", "abbrev",
        "systematic name", "iupac name", "PUBCHEM_IUPAC_NAME",
    ];

    /// <summary>LIPID MAPS gives HMDB's id too, for some of its records.</summary>
    public static readonly string[] Id =
    [
        "LM_ID", "HMDB_ID", "accession", "id", "mol id", "database id", "compound id", "ChEBI id", "molecule ids",
        "PUBCHEM_COMPOUND_CID",
    ];

    public static readonly string[] Formula =
    [
        "formula", "chemical formula", "molecular formula", "mol formula", "sum formula", "MF", "formulae",
        "PUBCHEM_MOLECULAR_FORMULA",
    ];

    /// <summary>Never a molecular weight, which is an average. The spelling monisotopic is HMDB's.</summary>
    public static readonly string[] Mass =
    [
        "monoisotopic mass", "mono mass", "exact mass", "monoisotopic molecular weight", "monisotopic molecular weight",
        "monoisotopic weight", "neutral mass", "mass",
    ];

    public static readonly string[] Mz = ["m/z"];

    public static readonly string[] Adduct = ["adduct", "adduct ion", "ion"];

    public static readonly string[] Charge = ["charge", "formal charge"];

    public static readonly string[] Abbreviation = ["abbreviation", "abbrev"];

    public static readonly string[] Class = ["class", "lipid class", "compound class", "main class"];

    public static readonly string[] All = [.. Name, .. Id, .. Formula, .. Mass, .. Mz, .. Adduct, .. Charge, .. Class];
}
