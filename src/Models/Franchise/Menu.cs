using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Franchise;

/// <summary>
/// A restaurant that keeps one number for each dish, its <i>mass</i>: the expected value of customers - discount * tables.
/// It is a view of a record in the arena. A sparse one takes 32, 64 or 128 bytes, for up to 3, 8 or 16 dishes: the header, the
/// symbols, the masses, the links. A dense one has the header, a mass for each high nibble, 256 masses and 256 links.
/// A dish is named by its place: its index among the symbols if sparse, the symbol itself if dense.
/// </summary>
internal readonly unsafe struct Menu(byte* start)
{
    /// <summary>The mass of a customer who joins a table.</summary>
    public const int Customer = 32;

    public const int MostSparseDishes = 16;
    public const int SmallSize = 32;
    public const int DenseSize = Restaurant.DenseSize;

    private const int SymbolsOffset = 8;
    private const int NibblesOffset = 32;
    private const int DenseMassesOffset = 64;
    private const int DenseLinksOffset = DenseMassesOffset + (256 * sizeof(ushort));

    private readonly Header* _header = (Header*)start;

    public byte* Start => (byte*)_header;

    /// <summary>The length of the context, which stops at 255.</summary>
    public ref byte Depth => ref _header->Depth;

    /// <summary>The number of dishes, which stops at 255.</summary>
    public int Dishes => _header->Dishes;

    /// <summary>The sum of the masses.</summary>
    public int Total => _header->Total;

    /// <summary>The symbol that followed this context most recently.</summary>
    public int Latest => _header->Latest;

    /// <summary>A bit for each recent customer, the latest lowest, set if it had the same dish as the one before.</summary>
    public int Repeats => _header->Repeats;

    public bool IsDense => _header->MassesOffset == DenseMassesOffset;

    /// <summary>Whether one more dish needs a larger record.</summary>
    public bool IsFull => Dishes == Capacities[_header->MassesOffset / 4];

    public int Size => IsDense ? DenseSize : (_header->MassesOffset - SymbolsOffset) * 8;

    /// <summary>Whether the restaurant outgrew this record, which now only says where it went.</summary>
    public bool HasMoved => Depth == 0;

    public Link NewAddress => *(Link*)(Start + SymbolsOffset);

    /// <summary>Of a dense menu: the mass of the dishes with each high nibble.</summary>
    public Vector256<ushort> HighNibbles => Vector256.Load((ushort*)(Start + NibblesOffset));

    /// <summary>The most dishes in a record, by a quarter of the offset of its masses.</summary>
    private static ReadOnlySpan<short> Capacities => [0, 0, 0, 3, 8, 0, MostSparseDishes, 0, 0, 0, 0, 0, 0, 0, 0, 0, 256];

    private ushort* Masses => (ushort*)(Start + _header->MassesOffset);

    private Link* Links => (Link*)Start + _header->LinksIndex;

    /// <summary>Of a dense menu: the masses of the dishes with this high nibble.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<ushort> Row(int highNibble)
    {
        Debug.Assert(IsDense && (uint)highNibble < 16);
        return Vector256.Load((ushort*)(Start + DenseMassesOffset) + (uint)(highNibble * 16));
    }

    /// <summary>Of a dense menu: the mass of a symbol's dish.</summary>
    [MethodImpl(AggressiveInlining)]
    public int DenseMass(int symbol)
    {
        Debug.Assert(IsDense && (uint)symbol < 256);
        return ((ushort*)(Start + DenseMassesOffset))[(uint)symbol];
    }

    [MethodImpl(AggressiveInlining)]
    public void PrefetchLinks(int highNibble) => Region.Prefetch(Start + DenseLinksOffset + (uint)(highNibble * 64));

    /// <summary>Of a sparse menu: eight symbols from this place on. Those past the last dish are junk.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<int> EightSymbols(int place) => Lanes.WidenEight(Start + SymbolsOffset + place);

    /// <summary>Of a sparse menu: the masses that go with <see cref="EightSymbols"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<float> EightMasses(int place) => Lanes.Widen(Vector128.Load(Masses + place));

    /// <summary>Returns the mass of a symbol's dish. If there is none, that and the link are zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Find(int symbol, out int place, out Link link)
    {
        if (IsDense)
        {
            (place, link) = (symbol, ((Link*)(Start + DenseLinksOffset))[(uint)symbol]);
            return DenseMass(symbol);
        }

        uint found = Search(symbol, out int served);
        (place, link) = ((int)found, new Link(Links[found].Bits & (uint)served));
        return Masses[found] & served;
    }

    /// <summary>The mass alone, which spares a dense menu the cache line of the link.</summary>
    [MethodImpl(AggressiveInlining)]
    public int MassOf(int symbol) => IsDense ? DenseMass(symbol) : Masses[Search(symbol, out int served)] & served;

    [MethodImpl(AggressiveInlining)]
    public ref Link LinkAt(int place)
    {
        Debug.Assert((uint)place < (IsDense ? 256 : Dishes));
        return ref Links[(uint)place];
    }

    /// <summary>Makes fresh memory a small menu with one dish.</summary>
    [MethodImpl(AggressiveInlining)]
    public void OpenSmall(int depth, int symbol, int mass, Link link)
    {
        // In two stores, each as wide as the loads that follow at once.
        const ulong Offsets = (12UL << 48) | (5UL << 56);
        *(ulong*)Start = (uint)(depth | (1 << 8) | (mass << 16)) | ((ulong)(uint)symbol << 32) | Offsets;
        Vector128.Create((uint)symbol, (uint)mass, 0, link.Bits).Store((uint*)(Start + SymbolsOffset));
    }

    /// <summary>Makes fresh memory a menu of this size with no dishes.</summary>
    public void Open(int size, int depth)
    {
        Unsafe.InitBlock(Start, 0, (uint)size);
        int places = size / 8;
        (int masses, int links) =
            size == DenseSize ? (DenseMassesOffset, DenseLinksOffset) : (SymbolsOffset + places, SymbolsOffset + (3 * places));
        *_header = new Header { Depth = (byte)depth, MassesOffset = (byte)masses, LinksIndex = (byte)(links / sizeof(uint)) };
    }

    /// <summary>Adds mass to a dish that is on the menu.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(int place, int mass)
    {
        Debug.Assert((uint)place < (IsDense ? 256 : Dishes) && mass >= 0 && Total + mass <= ushort.MaxValue);
        Masses[(uint)place] += (ushort)mass;
        _header->Total += (ushort)mass;
        if (IsDense)
        {
            ((ushort*)(Start + NibblesOffset))[(uint)place >> 4] += (ushort)mass;
        }
    }

    /// <summary>Adds a dish. The record must have room for it.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddDish(int symbol, int mass, Link link)
    {
        Debug.Assert(!IsFull && mass > 0);
        int place = symbol;
        if (!IsDense)
        {
            place = Dishes;
            Start[SymbolsOffset + place] = (byte)symbol;
            Masses[place] = 0;
        }

        _header->Dishes += (byte)Scale.Bit(Dishes < byte.MaxValue);
        LinkAt(place) = link;
        Add(place, mass);
    }

    /// <summary>Of a menu with <see cref="MostSparseDishes"/>: puts a new dish in place of one that has the least mass.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ReplaceDish(int symbol, int mass, Link link)
    {
        Debug.Assert(IsFull && Dishes == MostSparseDishes);

        // The place is the low part of what is compared. The symbol scrambles it, so that equals take turns.
        Vector256<int> places = Vector256<int>.Indices ^ Vector256.Create(symbol & 15);
        (Vector256<uint> lower, Vector256<uint> upper) = Vector256.Widen(Vector256.Load(Masses));
        Vector256<int> eight =
            Vector256.Min((lower.AsInt32() << 4) | places, (upper.AsInt32() << 4) | (places ^ Vector256.Create(8)));
        Vector128<int> four = Vector128.Min(eight.GetLower(), eight.GetUpper());
        Vector128<int> two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        int place = (Vector128.Min(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar() ^ symbol) & 15;
        _header->Total += (ushort)(mass - Masses[place]);
        (Start[SymbolsOffset + place], Masses[place], Links[place]) = ((byte)symbol, (ushort)mass, link);
    }

    [MethodImpl(AggressiveInlining)]
    public void NoteLatest(int symbol)
    {
        _header->Repeats = (byte)((Repeats * 2) + Scale.Bit(symbol == Latest));
        _header->Latest = (byte)symbol;
    }

    /// <summary>Moves a sparse menu to a larger record, and leaves the new address behind.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void MoveTo(Menu larger, int size, Link address)
    {
        larger.Open(size, Depth);
        (larger._header->Latest, larger._header->Repeats) = (_header->Latest, _header->Repeats);
        for (int place = 0; place < Dishes; place++)
        {
            larger.AddDish(Start[SymbolsOffset + place], Masses[place], Links[place]);
        }

        Depth = 0;
        *(Link*)(Start + SymbolsOffset) = address;
    }

    /// <summary>Keeps a share of each mass, in 256ths, and adds a little so that a dish is never forgotten.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Shrink(int share, int floor)
    {
        int places = IsDense ? 256 : Dishes;
        _header->Total = 0;
        if (IsDense)
        {
            Vector256<ushort>.Zero.Store((ushort*)(Start + NibblesOffset));
        }

        for (int place = 0; place < places; place++)
        {
            int mass = Masses[place];
            Masses[place] = 0;
            Add(place, Scale.AtMost(mass, floor + (mass * share >> 8)));
        }
    }

    /// <summary>Reports to the arena's journal all that seating this symbol can change, short of shrinking.</summary>
    public void Touch(Arena arena, int symbol)
    {
        arena.Touch(Start, IsDense ? DenseMassesOffset : Size);
        if (IsDense)
        {
            arena.Touch(Masses + symbol, sizeof(ushort));
            arena.Touch(Links + symbol, sizeof(uint));
        }
    }

    /// <summary>
    /// Of a sparse menu: a symbol's place, or zero. Whether the dish is here is the very thing that cannot be predicted, so that
    /// comes as a mask and is not branched on.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private uint Search(int symbol, out int served)
    {
        Vector128<byte> matches = Vector128.Equals(Vector128.Load(Start + SymbolsOffset), Vector128.Create((byte)symbol));
        int first = (int)uint.TrailingZeroCount(matches.ExtractMostSignificantBits());
        served = (first - Dishes) >> 31;
        return (uint)(first & served);
    }

    private struct Header
    {
        public byte Depth;
        public byte Dishes;
        public ushort Total;
        public byte Latest;
        public byte Repeats;
        public byte MassesOffset;
        public byte LinksIndex;
    }
}
