using MsiPS.Engine.Compounds;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Benchmarks;

/// <summary>
/// A peak table of 20,000 pixels and 1,000 ions, half of it zeros, read and written once by MsiPS on all cores and once
/// by pandas on one. Then its ions are looked up, with isotope scores, in 200,000 compounds of about 25,000 formulas.
/// </summary>
internal sealed class TableBenchmark : Benchmark
{
    private const int Pixels = 20_000;
    private const int Ions = 1_000;

    public override void Prepare(string folder)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        File.WriteAllLines(Path.Combine(folder, "peaks.csv"), PeakLines(random));
        File.WriteAllLines(Path.Combine(folder, "compounds.csv"), CompoundLines(random));
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        var source = Path.Combine(folder, "peaks.csv");
        var copy = Path.Combine(folder, "copy.csv");
        PeakMatrix matrix = null!;
        void WriteTable(Stream stream) => new PeakTableWriter(matrix).Write(stream, new Work());

        var read = Seconds(() => matrix = PeakTableReader.Read(source, new(), new Work()), runs: 1);
        var write = Seconds(() => AtomicFile.Write(copy, true, WriteTable), runs: 1);
        var pandas = Peer.Python("csv_tables.py", source, copy);
        var sum = matrix.Data.Columns.Sum(column => Sums.Total(column.InMemory));
        if (Math.Abs((sum / pandas["sum"]) - 1) > 1e-9)
        {
            throw new InvalidOperationException("MsiPS and pandas read different values.");
        }

        var size = Figure.Size(new FileInfo(source).Length);
        yield return Figure.Faster($"Read a peak table of {size}", read, "pandas", pandas["read"]);
        yield return Figure.Faster("Write that table", write, "pandas", pandas["write"]);
        yield return LookUpCompounds(matrix, Path.Combine(folder, "compounds.csv"));
    }

    private static IEnumerable<string> PeakLines(SeededRandom random)
    {
        var mz = Enumerable.Range(0, Ions).Select(ion => $"{400.3 + (ion * 0.5004):F4}");
        yield return "x,y," + string.Join(',', mz);
        for (var pixel = 0; pixel < Pixels; pixel++)
        {
            var spectrum = Enumerable.Range(0, Ions).Select(_ => random.Next(2) * (float)random.LogBetween(10, 1e6));
            yield return $"{pixel % 200},{pixel / 200},{string.Join(',', spectrum)}";
        }
    }

    private static IEnumerable<string> CompoundLines(SeededRandom random)
    {
        yield return "Name,Formula";
        for (var row = 0; row < 200_000; row++)
        {
            var carbons = 15 + random.Next(45);
            var hydrogens = 2 * (carbons - random.Next(12));
            var otherAtoms = $"N{1 + random.Next(2)}O{1 + random.Next(12)}P{1 + random.Next(2)}";
            yield return $"Lipid {row},C{carbons}H{hydrogens}{otherAtoms}";
        }
    }

    private static Figure LookUpCompounds(PeakMatrix matrix, string path)
    {
        var work = new Work();
        var matches = 0;
        void LookUp()
        {
            var search = new CompoundSearch(matrix, CompoundTable.Read(path, new(), work), new(), work);
            matches = search.Find([.. Enumerable.Range(0, Ions)], work).Count();
        }

        var seconds = Seconds(LookUp, runs: 1);
        return new Figure($"Look 1,000 ions up in 200,000 compounds ({matches:N0} matches)", Figure.Time(seconds));
    }
}
