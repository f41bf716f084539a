using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Xml;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>Small records as indented JSON.</summary>
internal static class JsonFile
{
    /// <summary>Leaves a file alone that holds the value already.</summary>
    public static void Write<T>(string path, T value)
    {
        using var json = new MemoryStream();
        using var writer =
            JsonReaderWriterFactory.CreateJsonWriter(json, Encoding.UTF8, ownsStream: false, indent: true);
        Serializer<T>().WriteObject(writer, value);
        writer.Flush();

        if (ReadText(path) != Encoding.UTF8.GetString(json.ToArray()))
        {
            AtomicFile.Write(path, overwrite: true, json.ToArray());
        }
    }

    /// <summary>Null where the file is missing or damaged.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        if (ReadText(path) is not { } text)
        {
            return null;
        }

        try
        {
            using var json = new MemoryStream(Encoding.UTF8.GetBytes(text));
            return Serializer<T>().ReadObject(json) as T;
        }
        catch (Exception cause) when (IsDamage(cause))
        {
            return null;
        }
    }

    /// <summary>Null also where the file may not be read.</summary>
    public static T? TryRead<T>(string path)
        where T : class
    {
        try
        {
            return File.Exists(path) ? Read<T>(path) : null;
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            return null;
        }
    }

    /// <summary>Without the byte-order mark that an editor may have added; null where the file is missing.</summary>
    private static string? ReadText(string path)
    {
        try
        {
            using var reader = new StreamReader(InputFile.Open(path));
            return reader.ReadToEnd();
        }
        catch (IOException cause) when (cause is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>It writes a dictionary as an object with a member for each key.</summary>
    private static DataContractJsonSerializer Serializer<T>() =>
        new(typeof(T), new DataContractJsonSerializerSettings { UseSimpleDictionaryFormat = true });

    /// <summary>A key that occurs twice gives the <see cref="ArgumentException"/>.</summary>
    private static bool IsDamage(Exception cause) =>
        cause is SerializationException or XmlException or FormatException or OverflowException or ArgumentException;
}
