using System.Text.Encodings.Web;
using System.Text.Json;
using Smz.Cli.Platform;
using Smz.Codec;

namespace Smz.Cli.Reporting;

/// <summary>A listing as JSON. Its shape is the same for any number of files.</summary>
internal static class ListJson
{
    public static void Print(List<ListedFile> files)
    {
        JsonWriterOptions options = new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (Utf8JsonWriter json = new(StandardStreams.Output, options))
        {
            json.WriteStartObject();
            json.WriteStartArray("files");
            files.ForEach(file => Write(json, file));
            json.WriteEndArray();
            json.WriteStartObject("total");
            (long compressed, long uncompressed) = ListedFile.Total(files);
            WriteSizes(json, compressed, uncompressed);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        StandardStreams.PrintLine("");
    }

    private static void Write(Utf8JsonWriter json, ListedFile file)
    {
        SmzListing listing = file.Listing;
        json.WriteStartObject();
        json.WriteString("name", NativeName.Escape(file.Name, controls: false));
        WriteSizes(json, listing.CompressedLength, listing.UncompressedLength);
        json.WriteString("model", file.Model);
        if (listing.Level > 0)
        {
            json.WriteNumber("level", listing.Level);
        }
        else
        {
            json.WriteNull("level");
        }

        json.WriteNumber("memory", listing.MemoryNeeded);
        json.WriteNumber("frames", listing.Frames);
        json.WriteNumber("blocks", listing.Blocks);
        json.WriteString("dictionary", file.Dictionary);
        json.WriteStartArray("shares");
        foreach (SmzShare share in listing.Shares)
        {
            json.WriteStartObject();
            json.WriteString("name", share.Name);
            json.WriteNumber("bytes_in", share.Length);
            json.WriteNumber("bytes_out", share.CompressedLength);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteSizes(Utf8JsonWriter json, long compressed, long uncompressed)
    {
        json.WriteNumber("compressed", compressed);
        json.WriteNumber("uncompressed", uncompressed);
        json.WriteNumber("ratio", Math.Round(Ratio.Of(compressed, uncompressed), 4));
    }
}
