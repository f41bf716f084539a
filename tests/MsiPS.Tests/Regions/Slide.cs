using System.Text;
using MsiPS.Engine.Numerics;
using static System.FormattableString;

namespace MsiPS.Tests.Regions;

/// <summary>
/// A photographed slide with areas, and the spots that an instrument measures on it. It tests every node against every
/// outline by the winding number, and shares no geometry with the engine.
/// </summary>
internal sealed record Slide(params Slide.Area[] Areas)
{
    private const double ReferenceColumn = 31;
    private const double ReferenceRow = 17;

    public double Raster { get; init; } = 50;

    public double MicrometresPerPixel { get; init; } = 7.3;

    /// <summary>Of the photograph against the stage.</summary>
    public double Radians { get; init; } = 0.06;

    /// <summary>The X and Y of the reference point's node.</summary>
    public (int X, int Y) Origin { get; init; } = (112, 47);

    /// <summary>Whether the instrument rounds a node to the photograph's pixels before it tests it.</summary>
    public bool RoundsToPixels { get; init; }

    public string Xml
    {
        get
        {
            var text = new StringBuilder("<ImagingSequence>\r\n<ImageFile>slide.png</ImageFile>\r\n");
            foreach (var (column, row) in new[] { (ReferenceColumn, ReferenceRow), (580, 30), (60, 385) })
            {
                var (x, y) = Stage(column, row);
                text.Append(Invariant($"<TeachPoint>{column},{row};{x:R},{y:R}</TeachPoint>\r\n"));
            }

            text.Append(Invariant($"<ReferencePoint>{ReferenceColumn},{ReferenceRow}</ReferencePoint>\r\n"));
            foreach (var area in Areas)
            {
                text.Append(Invariant($"<Area Type=\"{area.Type}\" Name=\"{area.Name}\">\r\n"));
                text.Append(Invariant($"<Raster>{area.Raster ?? Raster},{area.Raster ?? Raster}</Raster>\r\n"));
                text.AppendJoin("", area.Points.Select(point => Invariant($"<Point>{point.X},{point.Y}</Point>\r\n")));
                text.Append("</Area>\r\n");
            }

            return text.Append("</ImagingSequence>\r\n").ToString();
        }
    }

    public static Area Rectangle(string name, int left, int top, int right, int bottom) =>
        new(name, 0, [(left, top), (right, bottom)]);

    /// <summary>An uneven outline, as a hand draws it around a section.</summary>
    public static Area Blob(string name, int column, int row, double radius, SeededRandom random)
    {
        var count = 5 + random.Next(20);
        (int X, int Y) Corner(int i)
        {
            var reach = radius * (0.6 + (0.4 * random.NextDouble()));
            var (sine, cosine) = Math.SinCos(2 * Math.PI * i / count);
            return ((int)(column + (reach * cosine)), (int)(row + (reach * sine)));
        }

        return new Area(name, 3, [.. Enumerable.Range(0, count).Select(Corner)]);
    }

    public static PeakMatrix MatrixOf(IEnumerable<Spot> spots)
    {
        var list = spots.ToList();
        var positions = new PixelPositions([.. list.Select(spot => spot.X)], [.. list.Select(spot => spot.Y)]);
        return new PeakMatrix(Matrices.Of([100], list.Count, (_, _) => 1).Data with { Positions = positions });
    }

    /// <summary>Area by area, and each row by row.</summary>
    public List<Spot> Spots() => [.. Areas.SelectMany(SpotsIn)];

    /// <summary>Where a place of the pixels' grid lies on the photograph.</summary>
    public (double Column, double Row) OnPhotograph(double x, double y, double? raster = null)
    {
        var (sine, cosine) = Math.SinCos(Radians);
        var right = (x - Origin.X) * (raster ?? Raster) / MicrometresPerPixel;
        var down = (y - Origin.Y) * (raster ?? Raster) / MicrometresPerPixel;
        return (ReferenceColumn + (right * cosine) + (down * sine), ReferenceRow - (right * sine) + (down * cosine));
    }

    private (double X, double Y) Stage(double column, double row)
    {
        var (sine, cosine) = Math.SinCos(Radians);
        var right = (column * cosine) - (row * sine);
        var down = (column * sine) + (row * cosine);
        return (-22963 + (MicrometresPerPixel * right), 15832 - (MicrometresPerPixel * down));
    }

    private IEnumerable<Spot> SpotsIn(Area area, int number)
    {
        var farthest = area.Points.Max(point => Math.Sqrt((point.X * point.X) + (point.Y * point.Y)));
        var reach = (int)(1.5 * farthest * MicrometresPerPixel / (area.Raster ?? Raster));
        for (var y = Origin.Y - reach; y <= Origin.Y + reach; y++)
        {
            for (var x = Origin.X - reach; x <= Origin.X + reach; x++)
            {
                var (column, row) = OnPhotograph(x, y, area.Raster);
                if (RoundsToPixels ? area.Holds(Math.Round(column), Math.Round(row)) : area.Holds(column, row))
                {
                    yield return new Spot(x, y, number, area.Name);
                }
            }
        }
    }

    internal sealed record Spot(int X, int Y, int Number, string Name);

    internal sealed record Area(string Name, int Type, (int X, int Y)[] Points, double? Raster = null)
    {
        public bool Holds(double x, double y)
        {
            if (Points is [var from, var to])
            {
                return x >= from.X && x <= to.X && y >= from.Y && y <= to.Y;
            }

            var winding = 0;
            for (var i = 0; i < Points.Length; i++)
            {
                var start = Points[i];
                var end = Points[(i + 1) % Points.Length];
                var side = ((end.X - start.X) * (y - start.Y)) - ((x - start.X) * (end.Y - start.Y));
                winding += start.Y <= y && end.Y > y && side > 0 ? 1 : 0;
                winding -= start.Y > y && end.Y <= y && side < 0 ? 1 : 0;
            }

            return winding != 0;
        }
    }
}
