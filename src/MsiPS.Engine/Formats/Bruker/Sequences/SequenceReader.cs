using System.Globalization;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Sequences;

/// <summary>Reads a .mis file: XML whose root is ImagingSequence.</summary>
internal sealed class SequenceReader
{
    /// <summary>A file of a hundred outlines drawn by hand has well under a megabyte.</summary>
    private const int MostBytes = 32 << 20;

    /// <summary>Several times the cores of a tissue microarray.</summary>
    private const int MostAreas = 4096;

    /// <summary>In pixels or µm; far beyond any photograph or stage.</summary>
    private const double LargestCoordinate = 1e8;

    private const string RectangleType = "0";
    private const string PolygonType = "3";

    private readonly string path;
    private readonly XmlScanner xml;

    private SequenceReader(Stream file, string path)
    {
        this.path = path;
        xml = new XmlScanner(file, path) { TakesAnyRoot = true };
    }

    /// <summary>By its name or else by its root, so that a broken one is refused as what it is.</summary>
    public static bool Fits(string path)
    {
        if (SequenceFile.HasExtension(path))
        {
            return true;
        }

        using var file = InputFile.OpenUnlocked(path);
        try
        {
            return new SequenceReader(file, path).StartsAsSequence();
        }
        catch (MsiException)
        {
            return false;
        }
    }

    public static Sequence Read(string path)
    {
        using var file = InputFile.OpenUnlocked(path);
        if (file.Length > MostBytes)
        {
            throw Invalid(path, Invariant($"it is larger than {MostBytes >> 20} MB"));
        }

        try
        {
            return new SequenceReader(file, path).ReadSequence();
        }
        catch (MsiException failure) when (failure.ErrorId is "ImzmlBroken" or "NotImzml" or "ImzmlLimitExceeded")
        {
            throw Invalid(path, "its XML is broken", failure);
        }
    }

    public static MsiException Invalid(string path, string cause, Exception? inner = null) => new(
        "RegionXmlInvalid",
        ErrorKind.InvalidData,
        $"'{path}' cannot be read as a flexImaging sequence: {cause}. "
        + "Copy it again, or export the spot list from flexImaging and give that to Add-MsiRegion.",
        inner);

    private bool StartsAsSequence() => xml.Next() && IsStartOf("ImagingSequence"u8);

    private bool IsStartOf(ReadOnlySpan<byte> name) => !xml.IsEnd && xml.Name.SequenceEqual(name);

    private Sequence ReadSequence()
    {
        if (!StartsAsSequence())
        {
            throw Invalid(path, "its first element is not <ImagingSequence>");
        }

        var imageFile = "";
        PlanePoint? reference = null;
        var teachPoints = new List<PointPair>();
        var areas = new List<SequenceArea>();
        while (areas.Count <= MostAreas && xml.Next())
        {
            if (IsStartOf("Area"u8))
            {
                areas.Add(ReadArea(areas.Count));
            }
            else if (IsStartOf("TeachPoint"u8))
            {
                teachPoints.Add(ParseTeachPoint(xml.ElementText()));
            }
            else if (IsStartOf("ReferencePoint"u8))
            {
                reference = ParsePoint(xml.ElementText());
            }
            else if (IsStartOf("ImageFile"u8))
            {
                imageFile = xml.ElementText();
            }
        }

        Require(areas.Count <= MostAreas, Invariant($"it has more than {MostAreas:N0} areas"));
        Require(!xml.IsCutOff, "it is cut short");
        Require(areas.Count > 0, "it has no Area");
        Require(reference is not null, "it has no ReferencePoint");
        var toStage = AffineMap.Through(teachPoints)
            ?? throw Invalid(path, "it lacks three teach points that are not on one line");
        var photograph = SequenceFile.PhotographPath(path, imageFile);
        return new Sequence(path, photograph, [.. teachPoints], toStage, reference!.Value, [.. areas]);
    }

    /// <summary>An area without a name is called as in its spots' names, such as R00.</summary>
    private SequenceArea ReadArea(int number)
    {
        var name = xml.Text("Name"u8) is { Length: > 0 } given ? given : Invariant($"R{number:00}");
        var type = xml.Text("Type"u8);
        PlanePoint raster = default;
        var points = new List<PlanePoint>();
        while (xml.Next() && !xml.Name.SequenceEqual("Area"u8))
        {
            if (IsStartOf("Raster"u8))
            {
                raster = ParsePoint(xml.ElementText());
            }
            else if (IsStartOf("Point"u8))
            {
                points.Add(ParsePoint(xml.ElementText()));
            }
        }

        Require(xml.IsEnd && xml.Name.SequenceEqual("Area"u8), "it is cut short, or an Area is not closed");
        Require(raster is { X: > 0, Y: > 0 }, $"the area '{name}' has no Raster above zero");
        return new SequenceArea(name, type, raster, Outline(type, points, name));
    }

    private PlanePoint[]? Outline(string type, List<PlanePoint> points, string name) => (type, points) switch
    {
        (RectangleType, [var from, var to]) => [from, new(to.X, from.Y), to, new(from.X, to.Y)],
        (PolygonType, { Count: >= 3 }) => [.. points],
        (RectangleType or PolygonType, _) =>
            throw Invalid(path, $"the area '{name}' of type {type} has {Prose.Count(points.Count, "point")}"),
        _ => null,
    };

    private PointPair ParseTeachPoint(string text) => text.Split(';') switch
    {
        [var onPhotograph, var onStage] => new PointPair(ParsePoint(onPhotograph), ParsePoint(onStage)),
        _ => throw Invalid(path, $"{TableRow.Shown(text)} is no teach point such as '1252,776;-22963,15832'"),
    };

    private PlanePoint ParsePoint(string text)
    {
        static double? Coordinate(string digits)
        {
            var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
            return isNumber && Math.Abs(number) <= LargestCoordinate ? number : null;
        }

        if (Array.ConvertAll(text.Split(','), Coordinate) is not [{ } x, { } y])
        {
            throw Invalid(path, $"{TableRow.Shown(text)} is no point such as '1252,776'");
        }

        return new PlanePoint(x, y);
    }

    private void Require(bool holds, string cause)
    {
        if (!holds)
        {
            throw Invalid(path, cause);
        }
    }
}
