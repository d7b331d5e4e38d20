namespace Smz.Codec;

internal enum Rebuilt
{
    Done,

    /// <summary>The parcel breaks the format or its limits.</summary>
    Invalid,

    /// <summary>The parcel names a packing that this version does not know.</summary>
    Unsupported,
}

/// <summary>Turns an unpacked parcel back into the input. What it computes is part of the format.</summary>
internal static class Repacker
{
    /// <summary>A parcel is at most this many times as long as the input that it stands for.</summary>
    public const int MaxExpansion = 256;

    /// <summary>The most pieces that lie one inside another.</summary>
    public const int MaxDepth = 8;

    /// <summary>A parcel ends with the length of its notes, in this many bytes.</summary>
    public const int FooterLength = 3;

    /// <summary>
    /// The plain bytes of the pieces that hold other pieces come to at most this many times the parcel's length.
    /// </summary>
    public const int MaxIntermediate = 4;

    /// <summary>An upper bound on the memory that rebuilding takes, besides the two arguments.</summary>
    public static long MemoryFor(int maxParcel) => ((long)MaxIntermediate * maxParcel) + DeflatePacking.Memory;

    /// <summary>Fills <paramref name="original"/> exactly, or says why not. Any bytes may be given.</summary>
    public static Rebuilt Rebuild(ReadOnlySpan<byte> unpacked, Span<byte> original, CancellationToken cancellation)
    {
        if (unpacked is not [.. var body, byte low, byte middle, byte high]
            || unpacked.Length > (long)MaxExpansion * original.Length)
        {
            return Rebuilt.Invalid;
        }

        int notesLength = low | (middle << 8) | (high << 16);
        if (notesLength > body.Length)
        {
            return Rebuilt.Invalid;
        }

        Walk walk = new(body[..^notesLength], body[^notesLength..], (long)MaxIntermediate * unpacked.Length, cancellation);
        return walk.Whole(original);
    }

    private ref struct Walk(ReadOnlySpan<byte> data, ReadOnlySpan<byte> notes, long allowance, CancellationToken cancellation)
    {
        private readonly Packing[] _packings = Packing.CreateAll();
        private NoteReader _data = new(data);
        private NoteReader _notes = new(notes);
        private long _allowance = allowance;

        public Rebuilt Whole(Span<byte> original)
        {
            Rebuilt result = Run(original, _notes.Number(), depth: 1);
            return result == Rebuilt.Done && !(_data.IsAtEnd && _notes.IsAtEnd) ? Rebuilt.Invalid : result;
        }

        private Rebuilt Run(Span<byte> output, int pieces, int depth)
        {
            for (; pieces > 0; pieces--)
            {
                cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<byte> gap = _data.Bytes(_notes.Number(output.Length));
                gap.CopyTo(output);
                output = output[gap.Length..];
                Rebuilt result = Piece(output, depth, out int length);
                if (result != Rebuilt.Done)
                {
                    return result;
                }

                output = output[length..];
            }

            _data.Bytes(output.Length).CopyTo(output);
            return _data.IsSound && _notes.IsSound ? Rebuilt.Done : Rebuilt.Invalid;
        }

        private Rebuilt Piece(Span<byte> output, int depth, out int length)
        {
            length = 0;
            (int number, int plainLength, int pieces) = (_notes.Number(), _notes.Number(), _notes.Number());
            _allowance -= pieces > 0 ? plainLength : 0;
            if (!_notes.IsSound || !_data.IsSound || number == 0 || depth > MaxDepth || _allowance < 0)
            {
                return Rebuilt.Invalid;
            }

            if (Array.Find(_packings, packing => packing.Number == number) is not { } packing)
            {
                return Rebuilt.Unsupported;
            }

            byte[]? nested = pieces > 0 ? new byte[plainLength] : null;
            if (nested is not null && Run(nested, pieces, depth + 1) is not Rebuilt.Done and Rebuilt failure)
            {
                return failure;
            }

            length = packing.Repack(ref _notes, nested is null ? _data.Bytes(plainLength) : nested, output, cancellation) ?? 0;
            return length > 0 && _notes.IsSound ? Rebuilt.Done : Rebuilt.Invalid;
        }
    }
}
