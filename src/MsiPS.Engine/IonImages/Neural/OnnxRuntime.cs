using Microsoft.ML.OnnxRuntime;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>Starts ONNX Runtime from the companion module, once for the process, with its telemetry off.</summary>
internal static class OnnxRuntime
{
    private static readonly object Gate = new();
    private static bool isBound;
    private static bool isStarted;

    /// <summary>Each run stays on its caller's thread, so the thread limit holds and cannot change a sum's order.</summary>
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

        return new SessionOptions { IntraOpNumThreads = 1, InterOpNumThreads = 1, LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL };
    }

    private static void Start(string library)
    {
        // Only this variable, set before the library starts, keeps it from making a device id and sending a first event.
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

            var options = new EnvironmentCreationOptions { logId = "MsiPS", logLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL };
            (OrtEnv.IsCreated ? OrtEnv.Instance() : OrtEnv.CreateInstanceWithOptions(ref options)).DisableTelemetryEvents();
        }
        catch (Exception cause) when (cause is DllNotFoundException or BadImageFormatException or TypeInitializationException or OnnxRuntimeException)
        {
            throw Failed(library, cause.GetBaseException().Message.Trim().Split('\n')[^1].TrimEnd('.'), cause);
        }
    }

    private static MsiException Failed(string library, string reason, Exception? cause = null) => new(
        "NeuralRuntimeFailed",
        ErrorKind.NotInstalled,
        $"ONNX Runtime could not be started from '{library}': {reason}. On Windows, install the current Microsoft Visual C++ Redistributable (x64), "
        + $"and use a new session in which no other module has loaded ONNX Runtime. If the file is damaged: {NeuralModule.Remedy}",
        cause);
}
