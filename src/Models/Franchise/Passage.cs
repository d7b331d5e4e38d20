using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Franchise;

/// <summary>
/// The text, and a place in it that resembles the present: the leaf of the tree that is being followed. It keeps its place
/// through a changed byte. The contexts along a leaf have no restaurants, so each byte of the text has a <i>mark</i> that
/// stands for one: how many times running the byte has come again after its context, and whether another ever has.
/// </summary>
internal sealed unsafe class Passage : IDisposable
{
    public const int Marks = 32;
    public const int BytesPerSymbol = sizeof(ushort);
    public const int ComparedBytes = Compared * BytesPerSymbol;

    /// <summary>Picks the symbols from among the marks. As misses, it stands for a record that is not known.</summary>
    private const uint EveryOther = 0x5555_5555;

    private const int MostRepeats = 15;
    private const int HasFailed = 16;

    /// <summary>How far back a rival passage is compared. The text starts with this many zeros, so that any can be.</summary>
    private const int Compared = 16;

    /// <summary>A passage that has matched for less than this says nothing about the contexts that it passes.</summary>
    private const int LeastRunToMark = 4;

    /// <summary>The region is told how far the text has got at least once in this many symbols.</summary>
    private const int Stretch = Region.Headroom / (2 * BytesPerSymbol);

    private readonly Region _text;
    private readonly ushort* _start;
    private readonly ushort* _limit;
    private ushort* _end;
    private ushort* _endOfStretch;
    private ushort* _source;

    public Passage(long memory)
    {
        _text = Region.Growing(memory);
        _start = (ushort*)_text.Address(0, 0);
        _limit = _start + (memory / BytesPerSymbol) - 1;
        Clear();
    }

    /// <summary>The position of the next byte.</summary>
    public int Length
    {
        [MethodImpl(AggressiveInlining)]
        get => (int)((nuint)((byte*)_end - (byte*)_start) / BytesPerSymbol);
    }

    public byte* Start => (byte*)_start;

    public long MemoryInUse => _text.TakenBy((long)Length * BytesPerSymbol);

    /// <summary>The byte that the passage has next.</summary>
    public int Expected => ((byte*)_source)[0];

    /// <summary>The byte after that.</summary>
    public int ExpectedNext => _source + 1 < _end ? (byte)_source[1] : 0;

    /// <summary>The mark of <see cref="Expected"/>.</summary>
    public int Mark => ((byte*)_source)[1];

    /// <summary>How many bytes the passage has matched since it last did not, up to 255.</summary>
    public int Run { get; private set; }

    /// <summary>A bit for each recent byte, the latest lowest, set if the passage had another.</summary>
    public uint Misses { get; private set; }

    /// <summary>How many of the last 32 bytes the passage missed.</summary>
    public int RecentMisses => (int)uint.PopCount(Misses);

    /// <summary>The last byte of the text.</summary>
    public int Latest => (byte)_end[-1];

    public int this[int position]
    {
        [MethodImpl(AggressiveInlining)]
        get => (byte)_text.At<ushort>(position);
    }

    /// <summary>Whether there is room for one more byte. It must be asked after each.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool HasRoom() => _end < _endOfStretch || Settle();

    public void Clear()
    {
        _end = _endOfStretch = _start + Compared;
        _source = _end - 1;
        (Run, Misses) = (0, uint.MaxValue);
        _text.Touch(_start, ComparedBytes);
        new Span<ushort>(_start, Compared).Clear();
    }

    /// <summary>Appends the byte that the passage expected, in a long run.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Follow()
    {
        int entry = *_source;
        entry += Scale.Bit((entry >> 8 & MostRepeats) != MostRepeats) << 8;
        Write(entry, entry);
        (Run, Misses) = (Run + Scale.Bit(Run < byte.MaxValue), Misses << 1);
    }

    /// <summary>Appends any byte.</summary>
    /// <param name="symbol">The byte.</param>
    /// <param name="firstMark">Its mark if the passage has nothing to say: how well the restaurants foresaw it.</param>
    [MethodImpl(AggressiveInlining)]
    public void Append(int symbol, int firstMark)
    {
        int hit = -Scale.Bit(symbol == Expected);
        if (Run < LeastRunToMark)
        {
            Write(symbol | (firstMark << 8), *_source);
        }
        else
        {
            int mark = ((Mark + Scale.Bit((Mark & MostRepeats) != MostRepeats)) & hit) | (HasFailed & ~hit);
            Write(symbol | (mark << 8), Expected | (mark << 8));
        }

        (Run, Misses) = ((Run + Scale.Bit(Run < byte.MaxValue)) & hit, (Misses << 1) | (uint)(hit + 1));
    }

    /// <summary>Moves to the passage that ends at this position, if that matches the text for longer.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Consider(int position)
    {
        ushort* rival = (ushort*)_text.Address((long)position * BytesPerSymbol, BytesPerSymbol);
        (Vector256<byte> theirs, Vector256<byte> ours) = (Before(rival), Before(_end));
        uint differences = ~Vector256.Equals(theirs, ours).ExtractMostSignificantBits() & EveryOther;
        int length = (int)(uint.LeadingZeroCount(differences) / BytesPerSymbol);
        if (length > Run)
        {
            _source = rival;
            (Run, Misses) = (length, EveryOther << length);
        }
    }

    public void RewindTo(Passage origin)
    {
        _text.RewindTo(origin._text);
        _end = _endOfStretch = _start + origin.Length;
        _source = _start + (origin._source - origin._start);
        (Run, Misses) = (origin.Run, origin.Misses);
    }

    /// <summary>
    /// Tells the region how much of it is used, which a fork must know. Returns whether there is room for more.
    /// </summary>
    public bool Settle()
    {
        _text.Used = (long)Length * BytesPerSymbol;
        _endOfStretch = _end + Math.Min(Stretch, _limit - _end);
        return _end < _limit;
    }

    public void Dispose() => _text.Dispose();

    [MethodImpl(AggressiveInlining)]
    private static Vector256<byte> Before(ushort* end) => Vector256.Load((byte*)(end - Compared));

    [MethodImpl(AggressiveInlining)]
    private void Write(int entry, int sourceEntry)
    {
        if (_text.KeepsJournal)
        {
            Touch();
        }

        (*_end++, *_source++) = ((ushort)entry, (ushort)sourceEntry);
    }

    private void Touch()
    {
        _text.Touch(_end, BytesPerSymbol);
        _text.Touch(_source, BytesPerSymbol);
    }
}
