using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>The companion module, which holds ONNX Runtime's native library and the default network.</summary>
internal sealed record NeuralModule(string Folder)
{
    public const string Name = "MsiPS.Neural";

    /// <summary>How to get a sound copy.</summary>
    public static string Remedy =>
        $"Copy the folder {Name} of MsiPS {HistoryStep.CurrentVersion} beside the folder MsiPS, or into a folder of $env:PSModulePath. "
        + "'build.ps1 Build' makes both.";

    public string NetworkPath => Existing("models", "ResNet18.onnx");

    public string LibraryPath => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 when RuntimeInformation.IsOSPlatform(OSPlatform.Windows) => Existing("runtimes", "win-x64", "onnxruntime.dll"),
        Architecture.X64 when RuntimeInformation.IsOSPlatform(OSPlatform.Linux) => Existing("runtimes", "linux-x64", "libonnxruntime.so"),
        Architecture.Arm64 when RuntimeInformation.IsOSPlatform(OSPlatform.OSX) => Existing("runtimes", "osx-arm64", "libonnxruntime.dylib"),
        var other => throw new MsiException(
            "NeuralPlatformUnsupported",
            ErrorKind.NotImplemented,
            "Neural images run on Windows x64, Linux x64 and macOS arm64, "
            + $"and this PowerShell is {other} on {RuntimeInformation.OSDescription.Trim()}. "
            + "Start a PowerShell of one of those kinds, or use -Representation Smoothed."),
    };

    /// <summary>The first copy that has this version of MsiPS.</summary>
    /// <param name="imported">The folders of the copies that the user has imported.</param>
    /// <param name="parents">Folders that hold modules, with or without a subfolder for each version.</param>
    public static NeuralModule Find(IEnumerable<string> imported, IEnumerable<string> parents)
    {
        var usable = parents.Where(parent => parent.Length > 0 && parent.IndexOfAny(Path.GetInvalidPathChars()) < 0);
        var copies = imported.Concat(usable.SelectMany(parent => WithSubfolders(Path.Combine(parent, Name))))
            .Select(folder => (Folder: folder, Manifest: Path.Combine(folder, Name + ".psd1")))
            .Where(copy => File.Exists(copy.Manifest))
            .Select(copy => (copy.Folder, Version: VersionIn(copy.Manifest)));
        (string Folder, string Version)? other = null;
        foreach (var copy in copies)
        {
            if (copy.Version == HistoryStep.CurrentVersion)
            {
                return new NeuralModule(copy.Folder);
            }

            other ??= copy;
        }

        throw other is var (folder, version)
            ? new MsiException(
                "NeuralModuleMismatch", ErrorKind.NotInstalled, $"{Name} in '{folder}' has version '{version}', which does not fit. {Remedy}")
            : new MsiException(
                "NeuralModuleMissing",
                ErrorKind.NotInstalled,
                $"Neural images need the companion module {Name}, which is not installed. {Remedy} -Representation Smoothed works without it.");
    }

    public static MsiException Damaged(string file, string fault, Exception? cause = null) =>
        new("NeuralModuleDamaged", ErrorKind.InvalidData, $"'{file}' {fault}. {Remedy}", cause);

    private static string VersionIn(string manifest) =>
        Regex.Match(File.ReadAllText(manifest), """(?im)^[^#\n]*\bModuleVersion\s*=\s*['"]?([\d.]+)""").Groups[1].Value;

    private static string[] WithSubfolders(string folder) => Directory.Exists(folder) ? [folder, .. Directory.GetDirectories(folder)] : [];

    private string Existing(params string[] parts) =>
        Path.Combine([Folder, .. parts]) is var path && File.Exists(path) ? path : throw Damaged(path, "is missing");
}
