using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Tests.IonImages;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>
/// Group-IonImage's defaults on a matrix of 2 GB in memory: 25 wave patterns under speckle, with half of the pixels
/// undetected. The memory is the process's peak afterwards, less its peak once the matrix was built.
/// </summary>
internal sealed class LargeGroupingBenchmark : Benchmark
{
    private const int Ions = 5000;
    private const int Width = 400;
    private const int Height = 250;
    private const int Patterns = 25;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var planted = new PlantedFamilies(Matrix(), [.. Enumerable.Range(0, Ions).Select(ion => $"{ion % Patterns}")]);
        var before = PeakMemory;
        var work = new Work();
        IonImageClustering? analysis = null;
        void Group()
        {
            var representation = Representation.Choose(planted.Matrix, new(), work);
            analysis = IonImageGrouping.Cluster(planted.Matrix, representation, new(), work);
        }

        var seconds = Seconds(Group, runs: 1);

        var name = $"Smoothed k-means, {Ions:N0} ions × {Width * Height:N0} pixels";
        yield return Figure.Memory($"{name}, memory beyond the matrix", PeakMemory - before, atMostBytes: 1e9);
        yield return new($"{name}, time", Figure.Time(seconds));
        yield return new(
            $"{name}, {Patterns} patterns",
            $"{analysis!.Groups.Count} groups, adjusted Rand index {planted.AdjustedRandIndex(analysis):F2}");
    }

    private static PeakMatrix Matrix()
    {
        int[] x = [.. Enumerable.Range(0, Width * Height).Select(pixel => pixel % Width)];
        int[] y = [.. Enumerable.Range(0, Width * Height).Select(pixel => pixel / Width)];
        float[] Pattern(int number) =>
            [.. x.Zip(y, (x, y) => 1.5f + MathF.Sin((x * (1 + (number % 5)) / 40f) + (y * (number / 5) / 30f)))];

        var patterns = Enumerable.Range(0, Patterns).Select(Pattern).ToArray();
        var columns = new Column[Ions];
        new Work().For("Simulating", Ions, ion =>
        {
            var random = new SeededRandom(1, ion);
            columns[ion] = new MemoryColumn(
                Array.ConvertAll(patterns[ion % Patterns], level => level * (float)Math.Max(0, random.Between(-1, 1))));
        });

        double[] mz = [.. columns.Select((_, ion) => 100 + (0.1 * ion))];
        return new(new() { Name = "large", Mz = mz, Columns = columns, Positions = new(x, y) });
    }
}
