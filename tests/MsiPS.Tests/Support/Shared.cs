using System.Globalization;
using System.IO.Compression;

namespace MsiPS.Tests.Support;

/// <summary>The reference data beside the checkout, read without the product's own readers.</summary>
internal static class Shared
{
    public static string Checkout { get; } = FindCheckout(new DirectoryInfo(AppContext.BaseDirectory));

    public static string File(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Checkout, "..", "shared", relativePath));
        Prerequisite.Require(Path.Exists(path), $"The reference data ../shared/{relativePath}");
        return path;
    }

    /// <summary>The rows of a plain CSV file by column name.</summary>
    public static List<Dictionary<string, string>> Rows(string relativePath)
    {
        var lines = Lines(relativePath);
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>A folder's peaks.csv or peaks.csv.gz, with its regions.csv as the Region label.</summary>
    public static PeakMatrix Matrix(string folder)
    {
        var table = Path.GetFileName(Directory.GetFiles(File(folder), "peaks.csv*").Single());
        var lines = Lines(Path.Combine(folder, table));
        var rows = lines.Skip(1).ToList();
        var regionByPosition = Rows(Path.Combine(folder, "regions.csv"))
            .ToDictionary(row => (row["x"], row["y"]), row => row["region"]);

        // The first two columns are x and y, and the others are headed by their m/z.
        double[] mz = [.. lines[0].Skip(2).Select(Number)];
        int[] x = [.. rows.Select(row => (int)Number(row[0]))];
        int[] y = [.. rows.Select(row => (int)Number(row[1]))];
        var regions = rows.Select(row => regionByPosition.GetValueOrDefault((row[0], row[1])));

        var matrix = Matrices.Of(mz, rows.Count, (pixel, ion) => Number(rows[pixel][ion + 2]));
        return new PeakMatrix(matrix.Data with
        {
            Name = Path.GetFileName(folder),
            Positions = new(x, y),
            Labels = [new Label(Label.Region, [.. regions])],
        });
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<string[]> Lines(string relativePath)
    {
        Stream stream = System.IO.File.OpenRead(File(relativePath));
        if (Path.GetExtension(relativePath) == ".gz")
        {
            stream = new GZipStream(stream, CompressionMode.Decompress);
        }

        using var reader = new StreamReader(stream);
        var lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => line.Split(','))];
    }

    private static string FindCheckout(DirectoryInfo folder) =>
        folder.GetFiles("MsiPS.sln").Length > 0 ? folder.FullName : FindCheckout(folder.Parent!);
}
