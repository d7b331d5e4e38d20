using System.CommandLine;
using System.Text;

namespace Smz.Lab;

/// <summary>The option --encoding, and the names that it takes.</summary>
internal static class Encodings
{
    public const string Examples = "gbk, big5, shift_jis, euc-kr or windows-1251";

    public static Option<Encoding?> Option() => Flag.Parsed(
        "--encoding",
        "The encoding of files with no byte-order mark [default: Unicode, else Windows-1252]",
        "NAME",
        $"the name or number of an encoding, such as {Examples}",
        Find);

    /// <summary>An encoding that refuses invalid bytes, or null if there is none of that name.</summary>
    public static Encoding? Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        name = name.ToLowerInvariant();
        string[] spellings = [name, name.Replace('_', '-'), name.Replace("utf", "utf-"), name.Replace("-", "")];
        Encoding? found = int.TryParse(name.Replace("windows", "").Replace("cp", "").TrimStart('-'), out int page) && page > 0
            ? Try(() => Encoding.GetEncoding(page))
            : spellings.Select(spelling => Try(() => Encoding.GetEncoding(spelling))).FirstOrDefault(known => known is not null);
        return found is null
            ? null
            : Encoding.GetEncoding(found.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
    }

    private static Encoding? Try(Func<Encoding> get)
    {
        try
        {
            return get();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
