using System.Collections;
using System.Globalization;
using System.Reflection;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Formats;

/// <summary>Awkward matrices for round trips, and a comparison of everything that they hold.</summary>
internal static class RandomMatrices
{
    private static readonly string[] Texts = ["Cortex", "İı", "a,b;\"c\"", " µm ", "=1+1", "<&>", "😀", "two\nlines", "../x", "1,5"];

    public static PeakMatrix Of(int seed)
    {
        var random = new SeededRandom(seed);
        var (pixels, ions, width, mz) = (1 + random.Next(40), 1 + random.Next(12), 1 + random.Next(7), 0.0);
        var (left, top, hasPlanes) = (random.Next(60_000) - 30_000, random.Next(5) - 2, random.Next(3) == 0 && pixels > 1);
        double[] axis = [.. Enumerable.Range(0, ions).Select(_ => mz += random.Between(1, 200))];
        var matrix = Matrices.Of(axis, pixels, (_, _) => random.Next(3) == 0 ? 0 : Math.Exp(random.Between(-60, 60)), width);
        string Text() => Texts[random.Next(Texts.Length)];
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
        _ =>
            string.Concat(
                value.GetType()
                    .GetProperties(BindingFlags.Instance | BindingFlags.Public)
                    .Select(each => $"\n{each.Name}={Dump(each.GetValue(value))}")),
    };
}
