using MsiPS.Engine.Compounds;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Benchmarks;

/// <summary>
/// A peak table of 20,000 pixels and 1,000 ions, half of it zeros, read and written once by MsiPS on all cores and once by pandas on one.
/// Then its ions are looked up, with isotope scores, in 200,000 compounds of about 25,000 formulas.
/// </summary>
internal sealed class TableBenchmark : Benchmark
{
    private const int Pixels = 20_000;
    private const int Ions = 1_000;

    public override void Prepare(string folder)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        string Spectrum() => string.Join(',', Enumerable.Range(0, Ions).Select(_ => random.Next(2) * (float)random.LogBetween(10, 1e6)));
        var header = "x,y," + string.Join(',', Enumerable.Range(0, Ions).Select(ion => $"{400.3 + (ion * 0.5004):F4}"));
        File.WriteAllLines(
            Path.Combine(folder, "peaks.csv"), Enumerable.Range(0, Pixels)
                .Select(pixel => $"{pixel % 200},{pixel / 200},{Spectrum()}")
                .Prepend(header));

        string Formula(int carbons) =>
            $"C{carbons}H{2 * (carbons - random.Next(12))}N{1 + random.Next(2)}O{1 + random.Next(12)}P{1 + random.Next(2)}";
        File.WriteAllLines(
            Path.Combine(folder, "compounds.csv"), Enumerable.Range(0, 200_000)
                .Select(row => $"Lipid {row},{Formula(15 + random.Next(45))}")
                .Prepend("Name,Formula"));
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        var (source, copy) = (Path.Combine(folder, "peaks.csv"), Path.Combine(folder, "copy.csv"));
        PeakMatrix matrix = null!;
        var read = Seconds(() => matrix = PeakTableReader.Read(source, new(), new Work()), runs: 1);
        var write = Seconds(
            () => Engine.Storage.AtomicFile.Write(copy, true, stream => new PeakTableWriter(matrix).Write(stream, new Work())), runs: 1);
        var pandas = Peer.Python("csv_tables.py", source, copy);
        if (Math.Abs((matrix.Data.Columns.Sum(column => Sums.Total(column.InMemory)) / pandas["sum"]) - 1) > 1e-9)
        {
            throw new InvalidOperationException("MsiPS and pandas read different values.");
        }

        yield return Figure.Faster($"Read a peak table of {Figure.Size(new FileInfo(source).Length)}", read, "pandas", pandas["read"]);
        yield return Figure.Faster("Write that table", write, "pandas", pandas["write"]);

        var (work, matches) = (new Work(), 0);
        CompoundTable Compounds() => CompoundTable.Read(Path.Combine(folder, "compounds.csv"), new(), work);
        var lookup = Seconds(
            () => matches = new CompoundSearch(matrix, Compounds(), new(), work).Find([.. Enumerable.Range(0, Ions)], work).Count(), runs: 1);
        yield return new Figure($"Look 1,000 ions up in 200,000 compounds ({matches:N0} matches)", Figure.Time(lookup));
    }
}
