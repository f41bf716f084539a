using System.Runtime.CompilerServices;
using static MsiPS.Engine.Evidence.MassScale.MassErrorTerms;

namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>Fits a mass error to pairs that are taken to be right, by least squares in ppm.</summary>
/// <remarks>
/// All forms are solved from one set of sums. This runs for every pixel of an import, on systems of at most four
/// unknowns, so it allocates no matrix.
/// </remarks>
internal sealed class MassErrorRegression
{
    private const int TermCount = 4;

    /// <summary>No m/z is surer than this, so differences below it argue for no term.</summary>
    private const double LeastScatterPpm = 0.01;

    /// <summary>Added to the ln n that a term costs by Schwarz's criterion, which is lenient with few pairs.</summary>
    private const double ExtraCostOfTerm = 2;

    /// <summary>An offset in daltons grows without bound at low m/z, so it must be e times as likely.</summary>
    private const double ExtraCostOfDaltons = 2;

    /// <summary>
    /// A curve is followed beyond its outermost pairs by this share of their span, and is level from there.
    /// </summary>
    private const double StraightOverhang = 0.5;
    private const double BowedOverhang = 0.15;

    private static readonly MassErrorTerms[] Forms =
    [
        Ppm, Daltons, Ppm | Slope, Ppm | Daltons, Ppm | Slope | Bow, Ppm | Daltons | Slope, Ppm | Daltons | Slope | Bow,
    ];

    private readonly double[] products = new double[TermCount * TermCount];
    private readonly double[] moments = new double[TermCount];
    private readonly double sumOfSquares;
    private readonly int count;
    private readonly double lowMz = double.MaxValue;
    private readonly double highMz;

    /// <param name="pairs">At least one.</param>
    [MethodImpl(Jit.Optimized)]
    public MassErrorRegression(ReadOnlySpan<MassPair> pairs)
    {
        count = pairs.Length;
        foreach (var pair in pairs)
        {
            lowMz = Math.Min(lowMz, pair.Mz);
            highMz = Math.Max(highMz, pair.Mz);
        }

        Span<double> basis = stackalloc double[TermCount];
        foreach (var pair in pairs)
        {
            var place = HalfSpan > 0 ? (pair.Mz - MiddleMz) / HalfSpan : 0;
            basis[0] = 1;
            basis[1] = MiddleMz / pair.Mz;
            basis[2] = place;
            basis[3] = place * place;

            var ppm = pair.Ppm;
            sumOfSquares += ppm * ppm;
            for (var row = 0; row < TermCount; row++)
            {
                moments[row] += basis[row] * ppm;
                for (var column = 0; column <= row; column++)
                {
                    products[(row * TermCount) + column] += basis[row] * basis[column];
                }
            }
        }
    }

    private double MiddleMz => (lowMz + highMz) / 2;

    private double HalfSpan => (highMz - lowMz) / 2;

    /// <summary>The simplest form that the pairs support, which may be no error at all.</summary>
    [MethodImpl(Jit.Optimized)]
    public MassError Simplest()
    {
        Span<double> coefficients = stackalloc double[TermCount];
        var best = None;

        // One or two pairs cannot show that an offset is mere scatter.
        var bestCost = count > 2 ? Cost(sumOfSquares, None) : double.PositiveInfinity;
        foreach (var form in Forms)
        {
            // Beyond a plain offset, each term needs two pairs, and one more pair must be left to show the scatter.
            var isDetermined = form == Ppm || count > 2 * SizeOf(form);
            if (!isDetermined || Solve(form, coefficients) is not { } residualSquares)
            {
                continue;
            }

            var cost = Cost(residualSquares, form);
            if (cost < bestCost)
            {
                best = form;
                bestCost = cost;
            }
        }

        return InForm(best)!;
    }

    /// <summary>Null where the pairs cannot tell the terms apart.</summary>
    public MassError? InForm(MassErrorTerms form)
    {
        Span<double> coefficients = stackalloc double[TermCount];
        if (form == None)
        {
            return MassError.None;
        }

        return Solve(form, coefficients) is null ? null : ErrorFrom(form, coefficients);
    }

    private static bool Has(MassErrorTerms form, int term) => ((int)form & (1 << term)) != 0;

    private static int SizeOf(MassErrorTerms form)
    {
        var size = 0;
        for (var term = 0; term < TermCount; term++)
        {
            size += Has(form, term) ? 1 : 0;
        }

        return size;
    }

    /// <summary>Minus twice the log likelihood, with the unbiased variance, and the cost of the terms.</summary>
    private double Cost(double residualSquares, MassErrorTerms form)
    {
        var size = SizeOf(form);
        var variance = Math.Max(residualSquares / Math.Max(1, count - size), LeastScatterPpm * LeastScatterPpm);
        var costOfTerms = size * (Math.Log(count) + ExtraCostOfTerm - 1);
        return (count * Math.Log(variance)) + costOfTerms + ((form & Daltons) != 0 ? ExtraCostOfDaltons : 0);
    }

    /// <summary>By Cholesky's factor of the normal equations. Gives the residuals' sum of squares.</summary>
    [MethodImpl(Jit.Optimized)]
    private double? Solve(MassErrorTerms form, Span<double> coefficients)
    {
        // A term of which the earlier ones leave less than this share cannot be told from them.
        const double leastOwnShare = 1e-10;

        // The rows and columns of the terms that the form lacks stay zero.
        Span<double> factor = stackalloc double[TermCount * TermCount];
        coefficients.Clear();
        var residualSquares = sumOfSquares;
        for (var term = 0; term < TermCount; term++)
        {
            if (!Has(form, term))
            {
                continue;
            }

            var pivot = RemainingProduct(factor, term, term);
            if (pivot <= leastOwnShare * products[(term * TermCount) + term])
            {
                return null;
            }

            var diagonal = Math.Sqrt(pivot);
            var moment = moments[term];
            for (var earlier = 0; earlier < term; earlier++)
            {
                moment -= factor[(term * TermCount) + earlier] * coefficients[earlier];
            }

            coefficients[term] = moment / diagonal;
            residualSquares -= coefficients[term] * coefficients[term];
            factor[(term * TermCount) + term] = diagonal;
            for (var later = term + 1; later < TermCount; later++)
            {
                factor[(later * TermCount) + term] = RemainingProduct(factor, later, term) / diagonal;
            }
        }

        SubstituteBack(form, factor, coefficients);
        return Math.Max(0, residualSquares);
    }

    private double RemainingProduct(ReadOnlySpan<double> factor, int row, int column)
    {
        var product = products[(row * TermCount) + column];
        for (var earlier = 0; earlier < column; earlier++)
        {
            product -= factor[(row * TermCount) + earlier] * factor[(column * TermCount) + earlier];
        }

        return product;
    }

    private static void SubstituteBack(MassErrorTerms form, ReadOnlySpan<double> factor, Span<double> coefficients)
    {
        for (var term = TermCount - 1; term >= 0; term--)
        {
            if (!Has(form, term))
            {
                continue;
            }

            for (var later = term + 1; later < TermCount; later++)
            {
                coefficients[term] -= factor[(later * TermCount) + term] * coefficients[later];
            }

            coefficients[term] /= factor[(term * TermCount) + term];
        }
    }

    private MassError ErrorFrom(MassErrorTerms form, ReadOnlySpan<double> coefficients)
    {
        var offset = new MassError { OffsetPpm = coefficients[0], OffsetDaltons = 1e-6 * coefficients[1] * MiddleMz };
        if (form is Ppm or Daltons)
        {
            return offset;
        }

        // The range grows by a factor at its low end, so that it stays above zero.
        var overhang = SizeOf(form) > 2 ? BowedOverhang : StraightOverhang;
        var low = lowMz / (1 + (overhang * 2 * HalfSpan / lowMz));
        if ((form & Daltons) != 0)
        {
            low = Math.Max(low, lowMz / (1 + (2 * overhang)));
        }

        var high = highMz + (overhang * 2 * HalfSpan);

        // The pairs' place is scale * place + shift in terms of the place in the wider range.
        var scale = (high - low) / (2 * HalfSpan);
        var shift = (((low + high) / 2) - MiddleMz) / HalfSpan;
        var slope = coefficients[2];
        var bow = coefficients[3];
        return offset with
        {
            OffsetPpm = offset.OffsetPpm + (shift * (slope + (shift * bow))),
            SlopePpm = scale * (slope + (2 * shift * bow)),
            BowPpm = scale * scale * bow,
            LowMz = low,
            HighMz = high,
        };
    }
}
