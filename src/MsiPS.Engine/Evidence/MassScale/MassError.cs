using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>The terms that a <see cref="MassError"/> may have.</summary>
[Flags]
internal enum MassErrorTerms
{
    None = 0,
    Ppm = 1,
    Daltons = 2,
    Slope = 4,
    Bow = 8,
}

/// <summary>
/// How far a mass scale reads too high, as a function of the measured m/z. It is the one model of a mass scale: for a
/// pixel against its run, a run against known masses, and a sample against a study.
/// </summary>
internal sealed record MassError
{
    public static MassError None { get; } = new();

    /// <summary>The part that is the same in ppm at every m/z.</summary>
    public double OffsetPpm { get; init; }

    /// <summary>The part that is the same in daltons, as a wrong zero of the flight time nearly gives.</summary>
    public double OffsetDaltons { get; init; }

    /// <summary>Added at <see cref="HighMz"/>, and taken off at <see cref="LowMz"/>.</summary>
    public double SlopePpm { get; init; }

    /// <summary>Added at both ends, and not in the middle.</summary>
    public double BowPpm { get; init; }

    /// <summary>Below it the error stays as it is there in ppm, since the fit says too little.</summary>
    public double LowMz { get; init; }

    /// <summary>Likewise above it. Finite wherever there is a slope or a bow.</summary>
    public double HighMz { get; init; } = double.MaxValue;

    public bool IsNone => OffsetPpm == 0 && OffsetDaltons == 0 && SlopePpm == 0 && BowPpm == 0;

    /// <summary>How many of its four terms it uses.</summary>
    public int TermCount => new[] { OffsetPpm, OffsetDaltons, SlopePpm, BowPpm }.Count(term => term != 0);

    /// <summary>In parts per million of the measured m/z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PpmAt(double measuredMz)
    {
        var mz = measuredMz < LowMz ? LowMz : measuredMz;
        if (mz > HighMz)
        {
            mz = HighMz;
        }

        var ppm = OffsetPpm;
        if (OffsetDaltons != 0)
        {
            ppm += 1e6 * OffsetDaltons / mz;
        }

        if (SlopePpm != 0 || BowPpm != 0)
        {
            var place = ((2 * mz) - LowMz - HighMz) / (HighMz - LowMz);
            ppm += place * (SlopePpm + (place * BowPpm));
        }

        return ppm;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Corrected(double measuredMz) => measuredMz * (1 - (1e-6 * PpmAt(measuredMz)));

    /// <summary>Where an ion of a true m/z is measured: the inverse of <see cref="Corrected"/>.</summary>
    public double Measured(double trueMz)
    {
        // The error changes so slowly along m/z that each round gains three digits or more.
        const int rounds = 3;
        var measured = trueMz;
        for (var round = 0; round < rounds; round++)
        {
            measured = trueMz / (1 - (1e-6 * PpmAt(measured)));
        }

        return measured;
    }

    [MethodImpl(Jit.Optimized)]
    public void Correct(Span<Peak> peaks)
    {
        if (IsNone)
        {
            return;
        }

        foreach (ref var peak in peaks)
        {
            peak.Mz = Corrected(peak.Mz);
        }
    }

    /// <summary>The largest error, of either sign, at the ends and in the middle of a range.</summary>
    public double LargestPpm(double lowMz, double highMz)
    {
        var atEnds = Math.Max(Math.Abs(PpmAt(lowMz)), Math.Abs(PpmAt(highMz)));
        return Math.Max(atEnds, Math.Abs(PpmAt((lowMz + highMz) / 2)));
    }

    /// <summary>As a message or the history gives it.</summary>
    public override string ToString() => Describe(LowMz, HighMz);

    /// <summary>The same, quoting no m/z outside a range.</summary>
    public string Describe(double lowMz, double highMz)
    {
        if (IsNone)
        {
            return "none";
        }

        var isCurved = SlopePpm != 0 || BowPpm != 0;
        if (!isCurved && OffsetDaltons == 0)
        {
            return Invariant($"{OffsetPpm:+0.0#;-0.0#;0.0} ppm");
        }

        if (!isCurved && OffsetPpm == 0)
        {
            return Invariant($"{1000 * OffsetDaltons:+0.0#;-0.0#;0.0} mDa");
        }

        if (!isCurved && HighMz == double.MaxValue)
        {
            return Invariant($"{OffsetPpm:+0.0#;-0.0#;0.0} ppm and {1000 * OffsetDaltons:+0.0#;-0.0#;0.0} mDa");
        }

        string At(double mz) => Invariant($"{PpmAt(mz):+0.0;-0.0;0.0} ppm at m/z {mz:F0}");
        return $"{At(lowMz)}, {At((lowMz + highMz) / 2)}, {At(highMz)}";
    }
}
