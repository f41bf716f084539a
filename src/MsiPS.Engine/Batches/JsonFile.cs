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
        using var writer = JsonReaderWriterFactory.CreateJsonWriter(stream, Encoding.UTF8, ownsStream: false, indent: true);
        new DataContractJsonSerializer(typeof(T)).WriteObject(writer, value);
    });

    /// <summary>Null where the file is missing or damaged.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            using var text = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return new DataContractJsonSerializer(typeof(T)).ReadObject(new MemoryStream(Encoding.UTF8.GetBytes(text.ReadToEnd()))) as T;
        }
        catch (Exception cause) when (cause is FileNotFoundException or DirectoryNotFoundException
            or SerializationException or XmlException or FormatException or OverflowException)
        {
            return null;
        }
    }
}
