namespace MsiPS.Engine.MatrixPeaks.Evidence;

/// <summary>Where ions are looked for around a computed peak, and how a true cluster's mass error is distributed.</summary>
/// <param name="Matrix">Turns a tolerance into daltons.</param>
/// <param name="Tolerance">The window's half-width.</param>
/// <param name="CentrePpm">The window's centre. It is 0 for a tolerance that the user gave.</param>
/// <param name="Family">The family's own errors, where they stand out from the decoys'.</param>
internal sealed record MassModel(PeakMatrix Matrix, MassTolerance Tolerance, double CentrePpm, MassErrors? Family)
{
    private const double SpreadsPerTolerance = 2.5;
    private const double ChosenToleranceInSpreads = 5;

    /// <summary>Weak and unresolved isotope peaks stray this far even where the first peaks are exact.</summary>
    private const double NarrowestChosenPpm = 10;

    /// <summary>The share of true clusters that a neighbouring peak pulls to anywhere in the window.</summary>
    private const double PulledShare = 0.05;

    public static MassModel Of(PeakList list, ClusterPattern[] patterns, Decoys decoys, MassTolerance? given, Work work)
    {
        var matrix = list.Matrix;
        var middle = matrix.Mz[matrix.IonCount / 2];
        var usualPpm = 1e6 * matrix.DaltonsAt(middle, given) / middle;
        if (MassScan.FamilyErrors(list, patterns, decoys, usualPpm, work) is not { } family)
        {
            return new(matrix, given ?? matrix.ToleranceOrAssumed, 0, null);
        }

        work.Record("MassOffsetPpm", Math.Round(family.OffsetPpm, 1));
        work.Record("MassSpreadPpm", Math.Round(family.SpreadPpm, 1));
        var isOutside = Math.Abs(family.OffsetPpm) > Math.Max(usualPpm, family.SpreadPpm);
        if (isOutside && (given is not null || Math.Abs(family.OffsetPpm) > NarrowestChosenPpm))
        {
            work.Warn(
                "MassOffset",
                Invariant($"The matrix clusters of '{matrix.Name}' lie {family.OffsetPpm:+0.0;-0.0} ppm from their computed m/z, ")
                + (given is null ? "which the search allows for. Other ions will be off too: " : $"outside -Tolerance {given}. Leave that out, or ")
                + "recalibrate with Import-MsiImzml -Calibrant.");
        }

        return given is null
            ? new(matrix, MassTolerance.Ppm(Math.Ceiling(Math.Max(NarrowestChosenPpm, ChosenToleranceInSpreads * family.SpreadPpm))), family.OffsetPpm, family)
            : new(matrix, given, 0, isOutside ? null : family);
    }

    public double DaltonsAt(double mz) => Matrix.DaltonsAt(mz, Tolerance);

    public (int First, int Count) IonsAround(double mz) => MzSearch.Within(Matrix.Data.Mz, mz * (1 + (1e-6 * CentrePpm)), DaltonsAt(mz));

    /// <summary>How far the spacing of two peaks of one compound may be off.</summary>
    public double SpacingDaltonsAt(double mz) =>
        Math.Min(DaltonsAt(mz), 1e-6 * mz * Math.Max(NarrowestChosenPpm, ChosenToleranceInSpreads * ErrorsAt(mz).SpreadPpm));

    /// <summary>A true cluster's probability density, for each ppm, of showing this error.</summary>
    public double DensityOf(double errorPpm, double mz) => ((1 - PulledShare) * ErrorsAt(mz).DensityOf(errorPpm)) + (PulledShare / (2 * PpmAt(mz)));

    private MassErrors ErrorsAt(double mz) => Family ?? new(0, PpmAt(mz) / SpreadsPerTolerance);

    private double PpmAt(double mz) => 1e6 * DaltonsAt(mz) / mz;
}
