using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>The companion module, which holds ONNX Runtime's native library and the default network.</summary>
internal sealed record NeuralModule(string Folder)
{
    public const string Name = "MsiPS.Neural";

    /// <summary>Captures a manifest's version, unless it stands in a comment.</summary>
    private const string VersionPattern = """(?im)^[^#\n]*\bModuleVersion\s*=\s*['"]?([\d.]+)""";

    /// <summary>How to get a sound copy.</summary>
    public static string Remedy =>
        $"Copy the folder {Name} of MsiPS {HistoryStep.CurrentVersion} beside the folder MsiPS, "
        + "or into a folder of $env:PSModulePath. 'build.ps1 Build' makes both.";

    public string NetworkPath => ExistingFile("models", "ResNet18.onnx");

    public string LibraryPath => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 when IsOn(OSPlatform.Windows) => ExistingFile("runtimes", "win-x64", "onnxruntime.dll"),
        Architecture.X64 when IsOn(OSPlatform.Linux) => ExistingFile("runtimes", "linux-x64", "libonnxruntime.so"),
        Architecture.Arm64 when IsOn(OSPlatform.OSX) => ExistingFile("runtimes", "osx-arm64", "libonnxruntime.dylib"),
        var other => throw UnsupportedPlatform(other),
    };

    /// <summary>The first copy that has this version of MsiPS.</summary>
    /// <param name="imported">The folders of the copies that the user has imported.</param>
    /// <param name="parents">Folders that hold modules, with or without a subfolder for each version.</param>
    public static NeuralModule Find(IEnumerable<string> imported, IEnumerable<string> parents)
    {
        var installed = parents.Where(IsValidPath).SelectMany(parent => WithSubfolders(Path.Combine(parent, Name)));
        MsiException? firstMismatch = null;
        foreach (var folder in imported.Concat(installed))
        {
            var manifest = Path.Combine(folder, Name + ".psd1");
            if (!File.Exists(manifest))
            {
                continue;
            }

            var version = Regex.Match(File.ReadAllText(manifest), VersionPattern).Groups[1].Value;
            if (version == HistoryStep.CurrentVersion)
            {
                return new NeuralModule(folder);
            }

            firstMismatch ??= Mismatch(folder, version);
        }

        throw firstMismatch ?? Missing();
    }

    public static MsiException Damaged(string file, string fault, Exception? cause = null) =>
        new("NeuralModuleDamaged", ErrorKind.InvalidData, $"'{file}' {fault}. {Remedy}", cause);

    private static MsiException Mismatch(string folder, string version) => new(
        "NeuralModuleMismatch",
        ErrorKind.NotInstalled,
        $"{Name} in '{folder}' has version '{version}', which does not fit. {Remedy}");

    private static MsiException Missing() => new(
        "NeuralModuleMissing",
        ErrorKind.NotInstalled,
        $"Neural images need the companion module {Name}, which is not installed. {Remedy} "
        + "-Representation Smoothed works without it.");

    private static MsiException UnsupportedPlatform(Architecture architecture) => new(
        "NeuralPlatformUnsupported",
        ErrorKind.NotImplemented,
        "Neural images run on Windows x64, Linux x64 and macOS arm64, "
        + $"and this PowerShell is {architecture} on {RuntimeInformation.OSDescription.Trim()}. "
        + "Start a PowerShell of one of those kinds, or use -Representation Smoothed.");

    private static bool IsOn(OSPlatform platform) => RuntimeInformation.IsOSPlatform(platform);

    private static bool IsValidPath(string path) => path.Length > 0 && path.IndexOfAny(Path.GetInvalidPathChars()) < 0;

    private static string[] WithSubfolders(string folder) =>
        Directory.Exists(folder) ? [folder, .. Directory.GetDirectories(folder)] : [];

    private string ExistingFile(params string[] parts)
    {
        var path = Path.Combine([Folder, .. parts]);
        if (!File.Exists(path))
        {
            throw Damaged(path, "is missing");
        }

        return path;
    }
}
