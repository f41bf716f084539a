using System.Diagnostics;
using System.Globalization;

// With no argument, runs every benchmark that is not large. With one, those whose class name contains it;
// "All" runs the large ones too.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = typeof(Benchmark).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
    .ToDictionary(type => type.Name, type => (Benchmark)Activator.CreateInstance(type)!);

if (args is ["--run", var chosen, var prepared])
{
    foreach (var figure in benchmarks[chosen].Run(prepared))
    {
        Console.WriteLine(figure);
    }

    return 0;
}

bool IsChosen(string name, Benchmark benchmark) => args switch
{
    [] => !benchmark.IsLarge,
    [var text, ..] when benchmarks.ContainsKey(text) => name == text,
    [var text, ..] => text == "All" || name.Contains(text, StringComparison.OrdinalIgnoreCase),
};

var selection = benchmarks
    .Where(each => IsChosen(each.Key, each.Value))
    .OrderBy(each => each.Key, StringComparer.Ordinal)
    .ToList();
if (selection.Count == 0)
{
    Console.Error.WriteLine($"No benchmark has that name. There are: {string.Join(", ", benchmarks.Keys)}.");
    return 1;
}

Console.WriteLine(Figure.Header);
var failures = 0;
foreach (var (name, benchmark) in selection)
{
    var folder = Directory.CreateTempSubdirectory("MsiPS-bench-");
    try
    {
        benchmark.Prepare(folder.FullName);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var program = typeof(Benchmark).Assembly.Location;
        using var child = Process.Start("dotnet", [program, "--run", name, folder.FullName]);
        child.WaitForExit();
        if (child.ExitCode != 0)
        {
            failures++;
        }
    }
    finally
    {
        folder.Delete(recursive: true);
    }
}

return failures;
