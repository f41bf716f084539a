using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MsiPS.Tests.Support;

/// <summary>A headless Chromium of its own, driven over the DevTools protocol. It starts when the first page is opened.</summary>
public sealed class Browser : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly TemporaryFolder profile = new();
    private readonly ClientWebSocket socket = new();
    private readonly List<JsonNode> events = [];
    private Process? process;
    private string? session;
    private int lastId;

    /// <summary>Console messages, uncaught exceptions and policy violations since the page was opened.</summary>
    public IEnumerable<string> Complaints =>
        Events("Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled").Select(each => each.ToJsonString());

    /// <summary>Every address that the page asked for, itself included.</summary>
    public IEnumerable<string> Requests => Events("Network.requestWillBeSent").Select(each => (string)each["request"]["url"]);

    public async Task Open(string path, int width)
    {
        session ??= await Start();
        await Send("Emulation.setDeviceMetricsOverride", new { width, height = 900, deviceScaleFactor = 1, mobile = false });
        events.Clear();
        await Send("Page.navigate", new { url = new Uri(path).AbsoluteUri });
        while (!Events("Page.loadEventFired").Any())
        {
            events.Add(await Receive());
        }
    }

    public async Task<T> Evaluate<T>(string expression)
    {
        var answer = await Send("Runtime.evaluate", new { expression, returnByValue = true, awaitPromise = true });
        Assert.True(answer["exceptionDetails"] is null, answer.ToJsonString());
        return answer["result"]["value"].Deserialize<T>();
    }

    public async Task<JsonNode> Send(string method, object parameters)
    {
        var command = new JsonObject { ["id"] = ++lastId, ["method"] = method, ["params"] = JsonSerializer.SerializeToNode(parameters) };
        if (session is not null)
        {
            command["sessionId"] = session;
        }

        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(command), WebSocketMessageType.Text, true, CancellationToken.None);
        JsonNode message;
        while ((int?)(message = await Receive())["id"] != lastId)
        {
            events.Add(message);
        }

        return message["result"] ?? throw new InvalidOperationException(message.ToJsonString());
    }

    public void Dispose()
    {
        socket.Dispose();
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        profile.Dispose();
    }

    /// <summary>The program in MSIPS_BROWSER, or one on the PATH.</summary>
    private static string? Find()
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];
        return Environment.GetEnvironmentVariable("MSIPS_BROWSER") ?? Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }

    private IEnumerable<JsonNode> Events(params string[] methods) =>
        events.Where(each => methods.Contains((string)each["method"])).Select(each => each["params"]);

    private async Task<string> Start()
    {
        const string announcement = "DevTools listening on ";
        var program = Find();
        Prerequisite.Require(File.Exists(program), "Chromium");

        // As root, Chromium starts only without its sandbox.
        string[] sandbox = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync",
            "--disable-component-update", $"--user-data-dir={profile.Path}", "--remote-debugging-port=0", .. sandbox, "about:blank",
        ];
        var address = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true });
        process.ErrorDataReceived += (_, line) => _ = line.Data is null
            ? address.TrySetException(new InvalidOperationException("Chromium ended before it was ready."))
            : line.Data.StartsWith(announcement, StringComparison.Ordinal) && address.TrySetResult(line.Data[announcement.Length..]);
        process.BeginErrorReadLine();
        socket.Options.Proxy = null;
        await socket.ConnectAsync(new Uri(await address.Task.WaitAsync(Patience)), CancellationToken.None);
        var targetId = (string)(await Send("Target.createTarget", new { url = "about:blank" }))["targetId"];
        session = (string)(await Send("Target.attachToTarget", new { targetId, flatten = true }))["sessionId"];
        foreach (var domain in new[] { "Page", "Log", "Runtime", "Network" })
        {
            await Send($"{domain}.enable", new { });
        }

        return session;
    }

    private async Task<JsonNode> Receive()
    {
        using var timeout = new CancellationTokenSource(Patience);
        using var message = new MemoryStream();
        var buffer = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(buffer, timeout.Token);
            message.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);
        return JsonNode.Parse(message.ToArray());
    }
}
