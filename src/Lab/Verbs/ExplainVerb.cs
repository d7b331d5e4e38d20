using System.CommandLine;
using System.Text;
using Smz.Codec;

namespace Smz.Lab;

internal sealed class ExplainVerb : Verb
{
    private const int DefaultShown = 200_000;

    private readonly Argument<string> _file = new("FILE") { Description = "The file to explain; - is standard input" };
    private readonly Option<string?> _output = Flag.Output("the page");
    private readonly Option<bool> _raw =
        Flag.Switch("--raw", "Take the bytes as they are, without converting text to UTF-8 and LF");

    private readonly Option<int?> _level = Flag.Number(
        "--level",
        "Show what smz does at this level, with the bytes as they are [default: the memoizer alone]",
        SmzCompressionOptions.MinLevel,
        SmzCompressionOptions.MaxLevel);

    private readonly Option<Encoding?> _encoding = Encodings.Option();

    private readonly Option<int?> _shown = Flag.Number(
        "--show", $"Bytes of text to show; the curve covers the whole file [default: {DefaultShown}]", 0, 10_000_000);

    public ExplainVerb(Host host)
        : base("explain", "Write a web page of what each byte costs the compressor, or its memoizer alone", host)
    {
        Add(_file);
        AddFirst(_output, _level, _shown, _raw, _encoding);
    }

    protected override void Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_file);
        Destination destination = new(parsed.GetValue(_output), [path], Host);
        Option? asItIs = parsed.GetValue(_raw) ? _raw : parsed.Has(_level) ? _level : null;
        if (asItIs is not null && parsed.Has(_encoding))
        {
            throw new LabException($"--encoding does not apply to {asItIs.Name}");
        }

        byte[] bytes = InputFiles.Read(path, Host);
        bytes = asItIs is not null ? bytes : Cleaned(bytes, path, parsed.GetValue(_encoding));
        if (bytes.Length == 0)
        {
            throw new LabException($"{path}: is empty: there are no bytes to explain");
        }

        int shown = parsed.GetValue(_shown) ?? DefaultShown;
        ByteCosts costs = Host.Track("modelling", progress => parsed.GetValue(_level) is { } level
            ? ByteCosts.OfCompressor(bytes, level, shown, progress)
            : ByteCosts.OfMemoizer(bytes, shown, progress));
        destination.Write(ExplainPage.Write(Path.GetFileName(path), costs));
    }

    private byte[] Cleaned(byte[] bytes, string path, Encoding? encoding)
    {
        try
        {
            string text = TextDecoder.Decode(bytes, encoding, guess => Host.Notice($"{path}: {guess}"));
            byte[] clean = Encoding.UTF8.GetBytes(Composition.Compose(text));
            if (!clean.AsSpan().SequenceEqual(bytes))
            {
                Host.Notice($"{path}: explained as composed UTF-8 with LF line ends (--raw takes the bytes as they are)");
            }

            return clean;
        }
        catch (InvalidDataException error) when (encoding is not null)
        {
            throw new LabException($"{path}: {error.Message}");
        }
        catch (InvalidDataException error)
        {
            // What is not text is explained as it is, and so is text in an unknown encoding, but not silently.
            if (!bytes.Contains((byte)0))
            {
                Host.Notice($"{path}: explained as bytes ({error.Message})");
            }

            return bytes;
        }
    }
}
