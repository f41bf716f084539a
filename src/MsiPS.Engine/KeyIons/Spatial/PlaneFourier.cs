using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>
/// The Fourier transform of real images that are padded with zeros to one size. It keeps the frequencies in y up to
/// half the height, since the others mirror them.
/// </summary>
/// <remarks>
/// It transforms a vector of columns at a time. MathNet has no managed transform in two dimensions, and its rows and
/// columns one by one take 7 times as long for 64 × 64 pixels.
/// </remarks>
/// <param name="width">A power of two.</param>
/// <param name="height">A power of two.</param>
internal sealed class PlaneFourier(int width, int height)
{
    private readonly Axis alongX = new(width);
    private readonly Axis alongY = new(height);

    /// <summary>The length of a row of the spectrum, which holds one frequency in x.</summary>
    private readonly int stride = WholeVectors((height / 2) + 1);

    public int Width => width;

    public int Height => height;

    /// <summary>Of a spectrum. The places that no frequency has hold zero.</summary>
    public int Length => width * stride;

    /// <summary>The place of a frequency, or of its mirror image.</summary>
    public int PlaceOf(int x, int y) => y <= height / 2
        ? (alongX.RowOf(x) * stride) + y
        : (alongX.RowOf((width - x) % width) * stride) + height - y;

    /// <param name="image">Row by row.</param>
    /// <param name="columns">The length of its rows.</param>
    /// <param name="halfway">Scratch space.</param>
    /// <param name="spectrum">Gets the result.</param>
    [MethodImpl(Jit.Optimized)]
    public void Transform(ReadOnlySpan<double> image, int columns, ComplexTable halfway, ComplexTable spectrum)
    {
        var rowLength = WholeVectors(columns);
        halfway.Clear(height * rowLength);
        for (var y = 0; y < image.Length / columns; y++)
        {
            image.Slice(y * columns, columns).CopyTo(halfway.Real.AsSpan(y * rowLength));
        }

        alongY.TransformColumns(halfway, rowLength);

        spectrum.Clear(Length);
        for (var y = 0; y <= height / 2; y++)
        {
            var row = alongY.RowOf(y) * rowLength;
            for (var x = 0; x < columns; x++)
            {
                spectrum.Real[(x * stride) + y] = halfway.Real[row + x];
                spectrum.Imaginary[(x * stride) + y] = halfway.Imaginary[row + x];
            }
        }

        alongX.TransformColumns(spectrum, stride);
    }

    private static int WholeVectors(int count) =>
        (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>The radix-2 transform by decimation in frequency, whose rows end in bit-reversed order.</summary>
    private sealed class Axis(int length)
    {
        private readonly Complex[] twiddles =
            [.. Enumerable.Range(0, length / 2).Select(k => Complex.Exp(new Complex(0, -2 * Math.PI * k / length)))];

        private readonly int[] rows = [.. Enumerable.Range(0, length).Select(k => BitsReversed(k, length))];

        public int RowOf(int frequency) => rows[frequency];

        [MethodImpl(Jit.Optimized)]
        public void TransformColumns(ComplexTable table, int rowLength)
        {
            var real = MemoryMarshal.Cast<double, Vector<double>>(table.Real.AsSpan());
            var imaginary = MemoryMarshal.Cast<double, Vector<double>>(table.Imaginary.AsSpan());
            var vectors = rowLength / Vector<double>.Count;
            for (var half = length / 2; half > 0; half /= 2)
            {
                var apart = half * vectors;
                for (var k = 0; k < half; k++)
                {
                    var twiddle = twiddles[k * (length / 2 / half)];
                    var cosine = new Vector<double>(twiddle.Real);
                    var sine = new Vector<double>(twiddle.Imaginary);
                    for (var row = k * vectors; row < length * vectors; row += 2 * apart)
                    {
                        for (var i = row; i < row + vectors; i++)
                        {
                            var realDifference = real[i] - real[i + apart];
                            var imaginaryDifference = imaginary[i] - imaginary[i + apart];
                            real[i] += real[i + apart];
                            imaginary[i] += imaginary[i + apart];
                            real[i + apart] = (realDifference * cosine) - (imaginaryDifference * sine);
                            imaginary[i + apart] = (realDifference * sine) + (imaginaryDifference * cosine);
                        }
                    }
                }
            }
        }

        private static int BitsReversed(int number, int length)
        {
            var reversed = 0;
            for (var bit = 1; bit < length; bit *= 2)
            {
                reversed = (2 * reversed) + ((number & bit) == 0 ? 0 : 1);
            }

            return reversed;
        }
    }
}

/// <summary>Complex numbers with their parts apart. It grows as needed, and serves one thread.</summary>
internal sealed class ComplexTable
{
    public double[] Real { get; private set; } = [];

    public double[] Imaginary { get; private set; } = [];

    public double PowerAt(int place) => (Real[place] * Real[place]) + (Imaginary[place] * Imaginary[place]);

    public void Clear(int length)
    {
        if (Real.Length < length)
        {
            Real = new double[length];
            Imaginary = new double[length];
        }

        Array.Clear(Real, 0, length);
        Array.Clear(Imaginary, 0, length);
    }
}
