using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Xml;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>Small records as indented JSON.</summary>
internal static class JsonFile
{
    public static void Write<T>(string path, T value) => AtomicFile.Write(path, overwrite: true, stream =>
    {
        using var writer =
            JsonReaderWriterFactory.CreateJsonWriter(stream, Encoding.UTF8, ownsStream: false, indent: true);
        Serializer<T>().WriteObject(writer, value);
    });

    /// <summary>Null where the file is missing or damaged.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            // Another run may replace the file meanwhile.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

            // Going through text drops the byte-order mark that an editor may have added.
            using var text = new StreamReader(file);
            using var json = new MemoryStream(Encoding.UTF8.GetBytes(text.ReadToEnd()));
            return Serializer<T>().ReadObject(json) as T;
        }
        catch (Exception cause) when (cause is FileNotFoundException or DirectoryNotFoundException || IsDamage(cause))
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
