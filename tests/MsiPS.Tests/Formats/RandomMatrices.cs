using System.Collections;
using System.Globalization;
using System.Reflection;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Formats;

/// <summary>Awkward matrices for round trips, and a comparison of everything that they hold.</summary>
internal static class RandomMatrices
{
    private static readonly string[] Texts =
        ["Cortex", "İı", "a,b;\"c\"", " µm ", "=1+1", "<&>", "😀", "two\nlines", "../x", "1,5"];

    public static PeakMatrix Of(int seed)
    {
        var random = new SeededRandom(seed);
        var pixels = 1 + random.Next(40);
        var ions = 1 + random.Next(12);
        var width = 1 + random.Next(7);
        var left = random.Next(60_000) - 30_000;
        var top = random.Next(5) - 2;
        var hasPlanes = random.Next(3) == 0 && pixels > 1;

        var axis = new double[ions];
        var mz = 0.0;
        for (var ion = 0; ion < ions; ion++)
        {
            mz += random.Between(1, 200);
            axis[ion] = mz;
        }

        double Intensity() => random.Next(3) == 0 ? 0 : Math.Exp(random.Between(-60, 60));
        string Text() => Texts[random.Next(Texts.Length)];

        var matrix = Matrices.Of(axis, pixels, (_, _) => Intensity(), width);
        return new PeakMatrix(matrix.Data with
        {
            Name = Text(),
            Positions = new(
                [.. matrix.Data.Positions.X.Select(x => left + (2 * x))],
                [.. matrix.Data.Positions.Y.Select(y => top + y)],
                hasPlanes ? [.. Enumerable.Range(0, pixels).Select(pixel => (pixel % 2) - 1)] : null),
            Polarity = (Polarity)random.Next(3),
            PixelSize = random.Next(2) == 0 ? null : random.Between(0.1, 200),
            Tolerance = random.Next(2) == 0 ? null : MassTolerance.Ppm(1.5 + random.Next(50)),
            History = [new("Do-It", [new("Path", Text())], [new(Text(), Text())], [Text()], "0.1.0")],
        }).Labelled(_ => random.Next(4) == 0 ? null : Text(), Text());
    }

    public static void InCulture(string name, Action action)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            action();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>Every value inside an object, by reflection, so that a property added later is compared too.</summary>
    public static string Dump(object? value) => value switch
    {
        null => "null",
        string or ValueType and IConvertible => $"<{Convert.ToString(value, CultureInfo.InvariantCulture)}>",
        PeakMatrix matrix => Dump(matrix.Data with { Columns = [] }) + Dump(matrix.Values()),
        Label label => Dump(label.Name) + Dump(label.ToArray()),
        IEnumerable items => $"[{string.Concat(items.Cast<object?>().Select(Dump))}]",
        _ => DumpProperties(value),
    };

    private static string DumpProperties(object value)
    {
        var properties = value.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public);
        return string.Concat(properties.Select(each => $"\n{each.Name}={Dump(each.GetValue(value))}"));
    }
}
