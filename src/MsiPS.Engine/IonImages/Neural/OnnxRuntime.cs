using Microsoft.ML.OnnxRuntime;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>Starts ONNX Runtime from the companion module, once, and switches its telemetry off.</summary>
internal static class OnnxRuntime
{
    private const OrtLoggingLevel LogLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL;

    private static readonly object Gate = new();
    private static bool isBound;
    private static bool isStarted;

    /// <summary>
    /// Options for a session whose runs stay on their caller's thread. The thread limit then holds, and cannot change
    /// the order of a sum.
    /// </summary>
    public static SessionOptions NewOptions(NeuralModule module)
    {
        lock (Gate)
        {
            if (!isStarted)
            {
                Start(module.LibraryPath);
                isStarted = true;
            }
        }

        return new SessionOptions { IntraOpNumThreads = 1, InterOpNumThreads = 1, LogSeverityLevel = LogLevel };
    }

    private static void Start(string library)
    {
        // Only this variable, set before the library starts, keeps it from making a device id and sending an event.
        // The Windows library ignores it, and may write a trace event before the call below can stop it.
        if (!NativeLibraries.SetVariable("ORT_DISABLE_TELEMETRY", "1"))
        {
            throw Failed(library, "its telemetry could not be switched off");
        }

        try
        {
            if (!isBound)
            {
                OrtEnv.DisableDllImportResolver = true;
                NativeLibraries.Bind(typeof(OrtEnv).Assembly, library);
                isBound = true;
            }

            var options = new EnvironmentCreationOptions { logId = "MsiPS", logLevel = LogLevel };
            var environment = OrtEnv.IsCreated ? OrtEnv.Instance() : OrtEnv.CreateInstanceWithOptions(ref options);
            environment.DisableTelemetryEvents();
        }
        catch (Exception cause) when (IsLoadFailure(cause))
        {
            var lastLine = cause.GetBaseException().Message.Trim().Split('\n')[^1];
            throw Failed(library, lastLine.TrimEnd('.'), cause);
        }
    }

    private static bool IsLoadFailure(Exception cause) =>
        cause is DllNotFoundException or BadImageFormatException or TypeInitializationException or OnnxRuntimeException;

    private static MsiException Failed(string library, string reason, Exception? cause = null) => new(
        "NeuralRuntimeFailed",
        ErrorKind.NotInstalled,
        $"ONNX Runtime could not be started from '{library}': {reason}. "
        + "On Windows, install the current Microsoft Visual C++ Redistributable (x64), "
        + "and use a new session in which no other module has loaded ONNX Runtime. "
        + $"If the file is damaged: {NeuralModule.Remedy}",
        cause);
}
