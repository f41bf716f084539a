using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Bruker.Flex;

/// <summary>The m/z of a flex spectrum's points.</summary>
/// <param name="PointCount">At least one.</param>
/// <param name="DelayNs">The flight time of the first point.</param>
/// <param name="StepNs">From one point to the next.</param>
/// <param name="Model">From flight time to m/z.</param>
internal sealed record FlexAxis(int PointCount, double DelayNs, double StepNs, FlightTimeModel Model)
{
    private const string CorrectionKey = "$HPCStr";

    /// <summary>The file has room for 32 coefficients.</summary>
    private const int HighestOrder = 31;

    /// <summary>A correction is a few ppm. One of this share of the m/z comes from damaged coefficients.</summary>
    private const double LargestCorrection = 0.01;

    public static FlexAxis Read(AcquFile acqu)
    {
        if (acqu.Text("$NTBCal")?.Contains("CTOF2", StringComparison.Ordinal) == true)
        {
            throw new MsiException(
                "FlexCalibrationUnverified",
                ErrorKind.NotImplemented,
                $"'{acqu.Path}' has the cubic calibration (CTOF2 in NTBCal), which has not been verified against "
                + "Bruker's programs. Export the run as imzML from flexImaging or SCiLS Lab.");
        }

        var count = acqu.Number("$TD");
        if (count is < 1 or > PixelReader.MostPoints || count != Math.Floor(count))
        {
            throw acqu.Invalid("its $TD is no usable number of points");
        }

        var model = new FlightTimeModel(C0: acqu.Number("$ML2"), C1: acqu.Number("$ML1"), C2: acqu.Number("$ML3"));
        var axis = new FlexAxis((int)count, acqu.Number("$DELAY"), acqu.Number("$DW"), model);
        var lastMz = model.MzAt(axis.DelayNs + ((count - 1) * axis.StepNs));
        if (!(axis.StepNs > 0 && lastMz > 0 && double.IsFinite(lastMz)))
        {
            throw acqu.Invalid("its calibration gives no m/z");
        }

        return axis with { Model = model with { Correction = ReadCorrection(acqu) } };
    }

    /// <summary>Whether both give the same m/z. A record would compare the coefficients by reference.</summary>
    public bool IsSameAs(FlexAxis other)
    {
        static FlexAxis Uncorrected(FlexAxis axis) => axis with { Model = axis.Model with { Correction = null } };
        static double[] Terms(FlexAxis axis) =>
            axis.Model.Correction is { } terms ? [terms.LowMz, terms.HighMz, .. terms.Coefficients] : [];
        return Uncorrected(this) == Uncorrected(other) && Terms(this).SequenceEqual(Terms(other));
    }

    /// <summary>A point that was recorded before any ion could arrive gets NaN.</summary>
    public void WriteTo(Span<double> mz)
    {
        for (var point = 0; point < mz.Length; point++)
        {
            mz[point] = DelayNs + (point * StepNs);
        }

        Model.ToMz(mz);
    }

    /// <summary>The high precision calibration; null where it is not in use.</summary>
    private static MassCorrection? ReadCorrection(AcquFile acqu)
    {
        var isUsed = acqu.Text("$HPClUse")?.ToUpperInvariant() switch
        {
            null or "NO" => false,
            "YES" => true,
            _ => throw acqu.Invalid("its $HPClUse is neither yes nor no"),
        };
        var order = isUsed ? acqu.Number("$HPClOrd") : 0;
        if (order == 0)
        {
            return null;
        }

        var words = (acqu.Text(CorrectionKey) ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double[] numbers =
        [
            .. words.SkipWhile(word => word != "V1.0VectorDouble").Skip(1)
                .TakeWhile(word => !char.IsLetter(word[0]))
                .Select(word => acqu.ParseNumber(word, CorrectionKey)),
        ];
        if (order is < 0 or > HighestOrder || numbers.Length != order + 2 || numbers[0] != order + 1)
        {
            throw acqu.Invalid("its high precision calibration lacks the coefficients of its order");
        }

        var correction = new MassCorrection(acqu.Number("$HPClBLo"), acqu.Number("$HPClBHi"), [.. numbers.Skip(1)]);
        bool IsSmallAt(double mz) => Math.Abs(correction.Apply(mz) - mz) < LargestCorrection * mz;
        if (!(correction.LowMz < correction.HighMz && IsSmallAt(correction.LowMz) && IsSmallAt(correction.HighMz)))
        {
            throw acqu.Invalid("its high precision calibration has no range, or moves m/z by over 1%");
        }

        return correction;
    }
}
