namespace MsiPS.Tests.Architecture;

/// <summary>The order of the engine's folders, and the uses that break it.</summary>
internal static class Layering
{
    /// <summary>A folder may use only the lines below its own. docs/architecture.md shows the same order.</summary>
    public static readonly string[][] Lines =
    [
        ["Batches"],
        ["Reports"],
        ["Rendering"],
        ["Quality", "Simulation"],
        ["MatrixPeaks", "Compounds", "KeyIons", "Similarity", "IonImages", "Regions"],
        ["Studies"],
        ["Import", "Transforms"],
        ["Evidence"],
        ["Tables"],
        ["Formats"],
        ["Spectra", "Chemistry"],
        ["Numerics"],
        ["Storage"],
        ["Runtime"],
    ];

    /// <summary>The line of a folder, counted from the top, or -1 where it has none.</summary>
    public static int LineOf(string folder) => Array.FindIndex(Lines, line => line.Contains(TopOf(folder)));

    public static IEnumerable<FolderUse> UpwardOrSideways(IEnumerable<FolderUse> uses) =>
        uses.Where(use => TopOf(use.From) != TopOf(use.To) && LineOf(use.To) <= LineOf(use.From));

    /// <summary>The uses by which folders of one parent reach each other, directly or by way of a third.</summary>
    public static IEnumerable<FolderUse> InCycles(IEnumerable<FolderUse> uses)
    {
        var betweenSiblings = uses.Select(AsSiblings).OfType<FolderUse>().ToList();
        var used = betweenSiblings.ToLookup(use => use.From, use => use.To);
        return betweenSiblings.Where(use => ReachedFrom(use.To, used).Contains(use.From));
    }

    private static string TopOf(string folder) => folder.Split('/')[0];

    /// <summary>The use as one between the folders at which its two paths part; null if one holds the other.</summary>
    private static FolderUse? AsSiblings(FolderUse use)
    {
        var from = use.From.Split('/');
        var to = use.To.Split('/');
        var shared = from.Zip(to).TakeWhile(pair => pair.First == pair.Second).Count();
        if (shared == from.Length || shared == to.Length)
        {
            return null;
        }

        return use with { From = string.Join('/', from[..(shared + 1)]), To = string.Join('/', to[..(shared + 1)]) };
    }

    private static HashSet<string> ReachedFrom(string start, ILookup<string, string> used)
    {
        var reached = new HashSet<string>();
        var waiting = new Stack<string>([start]);
        while (waiting.TryPop(out var folder))
        {
            foreach (var next in used[folder].Where(reached.Add))
            {
                waiting.Push(next);
            }
        }

        return reached;
    }
}
