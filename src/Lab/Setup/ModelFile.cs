using System.Buffers.Binary;
using System.Text;
using K4os.Hash.xxHash;

namespace Smz.Lab;

/// <summary>
/// The file that holds a saved model: how its text was read, its vocabulary, and the model. docs/lab.md has the layout.
/// </summary>
internal sealed record ModelFile(Vocabulary Vocabulary, byte[] Model)
{
    public const int ChecksumLength = sizeof(ulong);

    private const byte FirstVersion = 1;

    /// <summary>Adds sentences, and says that the text was composed. A model that needs neither is saved in the first.</summary>
    private const byte Version = 2;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    [Flags]
    private enum Reading : byte
    {
        Lines = 1,
        Normalize = 2,
        Closed = 4,
        Eos = 8,
    }

    private static ReadOnlySpan<byte> Magic => [0x89, (byte)'S', (byte)'M', (byte)'Z', (byte)'L', (byte)'A', (byte)'B'];

    /// <exception cref="LabException">The bytes are not a whole saved model that this version can read.</exception>
    public static ModelFile Parse(byte[] file, string name)
    {
        if (!file.AsSpan().StartsWith(Magic))
        {
            throw new LabException($"{name}: not a model saved by smz-lab (give text with --train)");
        }

        // A later version may have another checksum, so the version is judged first.
        if (file.Length > Magic.Length && file[Magic.Length] > Version)
        {
            throw Newer(name, $"format version {file[Magic.Length]}");
        }

        if (file.Length <= Magic.Length + ChecksumLength || !Seal(file[..^ChecksumLength]).AsSpan().SequenceEqual(file))
        {
            throw new LabException($"{name}: truncated or corrupt: the checksum does not match");
        }

        try
        {
            using BinaryReader reader = new(new MemoryStream(file[Magic.Length..^ChecksumLength]), StrictUtf8);
            return new ModelFile(ReadVocabulary(reader), reader.ReadBytes(file.Length));
        }
        catch (Exception error) when (error is InvalidDataException or IOException or FormatException or DecoderFallbackException)
        {
            throw new LabException($"{name}: corrupt: {(error is InvalidDataException ? error.Message : "invalid vocabulary")}");
        }
    }

    /// <summary>Appends the checksum.</summary>
    public static byte[] Seal(byte[] content)
    {
        byte[] file = [.. content, .. new byte[ChecksumLength]];
        BinaryPrimitives.WriteUInt64LittleEndian(file.AsSpan(content.Length), XXH64.DigestOf(content));
        return file;
    }

    /// <summary>Restores the model, with room for the tokens that have joined the vocabulary since it was read.</summary>
    public SequenceModel Load(string name, ulong seed)
    {
        try
        {
            SequenceModel model = SequenceModel.Load(Model, Vocabulary.Count, seed);
            Require(!model.Training.Symbols.IsEmpty, "training data");
            Require(model.Training.SentenceEnd == Vocabulary.SentenceEnd, "end of sentence");
            return model;
        }
        catch (InvalidDataException error)
        {
            throw new LabException($"{name}: corrupt: {error.Message}");
        }
        catch (NotSupportedException error)
        {
            throw Newer(name, error.Message);
        }
    }

    public byte[] ToBytes()
    {
        (Unit unit, bool lines, bool normalize, bool eos) = Vocabulary.Tokenizer;
        Reading reading = (lines ? Reading.Lines : 0) | (normalize ? Reading.Normalize : 0);
        reading |= (Vocabulary.IsClosed ? Reading.Closed : 0) | (eos ? Reading.Eos : 0);
        string[] tokens = unit == Unit.Byte ? [] : [.. Vocabulary.Tokens];
        bool isNew = eos || (Vocabulary.Tokenizer.Composes && tokens.Any(Composition.CouldChange));
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream, StrictUtf8);
        writer.Write([.. Magic, isNew ? Version : FirstVersion, (byte)unit, (byte)reading]);
        writer.Write7BitEncodedInt(tokens.Length);
        Array.ForEach(tokens, writer.Write);
        writer.Write(Model);
        return Seal(stream.ToArray());
    }

    private static Vocabulary ReadVocabulary(BinaryReader reader)
    {
        (byte version, Unit unit, Reading reading) = (reader.ReadByte(), (Unit)reader.ReadByte(), (Reading)reader.ReadByte());
        Reading allowed = Reading.Lines | (unit == Unit.Byte ? 0 : Reading.Normalize | Reading.Closed);
        allowed |= version > FirstVersion ? Reading.Eos : 0;
        Require(version >= FirstVersion, "version");
        Require(Enum.IsDefined(unit) && allowed.HasFlag(reading), "unit or flags");
        List<string> tokens = [];
        for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            tokens.Add(reader.ReadString());
        }

        (bool closed, bool eos) = (reading.HasFlag(Reading.Closed), reading.HasFlag(Reading.Eos));
        Tokenizer tokenizer = new(unit, reading.HasFlag(Reading.Lines), reading.HasFlag(Reading.Normalize), eos)
        {
            Composes = version > FirstVersion || !tokens.Any(Composition.CouldChange),
        };
        Vocabulary vocabulary = new(tokenizer, tokens, closed);
        Require(unit == Unit.Byte ? tokens.Count == 0 : tokens.Count > 0 && tokens.Count == vocabulary.Count, "vocabulary");
        Require(!tokens.Contains("") && (!closed || vocabulary.Contains(Vocabulary.Unknown)), "vocabulary");
        Require(!eos || vocabulary.Contains(Tokenizer.LineEnd), "vocabulary");
        return vocabulary;
    }

    private static void Require(bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidDataException($"invalid {what}");
        }
    }

    private static LabException Newer(string name, string what) => new($"{name}: made by a newer smz-lab ({what})");
}
