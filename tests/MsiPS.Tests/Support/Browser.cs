using System.Collections.Concurrent;
using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace MsiPS.Tests.Support;

/// <summary>An installed Chromium, run headless with a profile of its own. It starts with the first page.</summary>
public sealed class Browser : IAsyncDisposable
{
    /// <summary>Generous, since a large report on a busy machine takes its time.</summary>
    private const int TimeoutMilliseconds = 180_000;

    private const int WindowHeight = 900;

    /// <summary>Without these, Chromium tries to reach its maker's servers in the background.</summary>
    private static readonly string[] OfflineFlags =
    [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-quic",
        "--disable-sync",
        "--no-first-run",
    ];

    private readonly TemporaryFolder profile = new();
    private readonly ConcurrentQueue<string> complaints = new();
    private readonly ConcurrentQueue<string> requests = new();
    private IBrowser? chromium;
    private IPage? page;

    /// <summary>Console messages, uncaught exceptions and policy violations since the page was opened.</summary>
    public IEnumerable<string> Complaints => complaints;

    /// <summary>Every address that the page asked for, itself included.</summary>
    public IEnumerable<string> Requests => requests;

    public async Task Open(string path, int width)
    {
        chromium ??= await Launch();
        if (page is not null)
        {
            await page.CloseAsync();
        }

        complaints.Clear();
        requests.Clear();
        page = await chromium.NewPageAsync();
        page.Console += (_, logged) => complaints.Enqueue(logged.Message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error.Message);
        page.Request += (_, sent) => requests.Enqueue(sent.Request.Url);

        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = WindowHeight });
        await page.GoToAsync(new Uri(path).AbsoluteUri, TimeoutMilliseconds);
    }

    public Task<T> Evaluate<T>(string expression) => page.EvaluateExpressionAsync<T>(expression);

    /// <summary>Lays the open page out as for paper.</summary>
    public Task EmulatePrint() => page.EmulateMediaTypeAsync(MediaType.Print);

    public async ValueTask DisposeAsync()
    {
        if (chromium is not null)
        {
            await chromium.DisposeAsync();
        }

        profile.Dispose();
    }

    /// <summary>The program in MSIPS_BROWSER, or one on the PATH.</summary>
    private static string? FindProgram()
    {
        if (Environment.GetEnvironmentVariable("MSIPS_BROWSER") is { } chosen)
        {
            return chosen;
        }

        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        return folders
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }

    private Task<IBrowser> Launch()
    {
        var program = FindProgram();
        Prerequisite.Require(File.Exists(program), "Chromium");

        // As root, Chromium starts only without its sandbox.
        var isRoot = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess;
        string[] sandboxFlags = isRoot ? ["--no-sandbox"] : [];
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = program,
            Headless = true,
            UserDataDir = profile.Path,
            Args = ["--disable-gpu", .. OfflineFlags, .. sandboxFlags],

            // A scroll bar takes width from the page, and the layout must hold with it.
            IgnoredDefaultArgs = ["--hide-scrollbars"],
            Timeout = TimeoutMilliseconds,
            ProtocolTimeout = TimeoutMilliseconds,
        });
    }
}
