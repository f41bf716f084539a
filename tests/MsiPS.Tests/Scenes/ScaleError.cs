namespace MsiPS.Tests.Scenes;

/// <summary>An error of the mass scale, in the four forms that instruments show.</summary>
/// <param name="Ppm">The same relative error everywhere.</param>
/// <param name="Daltons">The same absolute error everywhere.</param>
/// <param name="SlopePpm">Added at the top of the range, and taken away at its bottom.</param>
/// <param name="BowPpm">Added in the middle of the range, and falling to nothing at both ends.</param>
internal readonly record struct ScaleError(double Ppm = 0, double Daltons = 0, double SlopePpm = 0, double BowPpm = 0)
{
    public static ScaleError operator +(ScaleError a, ScaleError b) =>
        new(a.Ppm + b.Ppm, a.Daltons + b.Daltons, a.SlopePpm + b.SlopePpm, a.BowPpm + b.BowPpm);

    public static ScaleError operator *(double factor, ScaleError a) =>
        new(factor * a.Ppm, factor * a.Daltons, factor * a.SlopePpm, factor * a.BowPpm);

    /// <summary>Measured minus true m/z.</summary>
    public double DaltonsAt(double mz, Instrument instrument)
    {
        var place = (2 * (mz - instrument.LowMz) / (instrument.HighMz - instrument.LowMz)) - 1;
        var ppm = Ppm + (SlopePpm * place) + (BowPpm * (1 - (place * place)));
        return Daltons + (1e-6 * ppm * mz);
    }

    public override string ToString() =>
        $"({Ppm:0.#} ppm, {1000 * Daltons:0.#} mDa, slope {SlopePpm:0.#}, bow {BowPpm:0.#})";
}
