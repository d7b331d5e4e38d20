using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Smz.Models.Memory;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// One context's Chinese restaurant, which is also its state in the suffix automaton: a view of a record in the arena.
/// A sparse one takes 32, 64 or 128 bytes, for up to 3, 7 or 16 dishes: the header, the symbols, the dishes, the links.
/// A dense one has the header, totals for each high nibble, then for each high nibble a row of 16 dishes and 16 links.
/// Either way a dish is named by its place: its index among the symbols if sparse, the symbol itself if dense.
/// </summary>
internal readonly unsafe struct Restaurant(byte* start)
{
    public const int MostSparseDishes = 16;
    public const int DenseSize = RowsOffset + (16 * RowSize);

    private const int SymbolsOffset = 10;
    private const int ForwardOffset = 12;
    private const int NibbleCustomersOffset = 32;
    private const int NibbleTablesOffset = 64;
    private const int RowsOffset = 128;
    private const int RowSize = 16 * 6;
    private const int RowLinksOffset = 16 * 2;
    private const int Moved = -1;

    private readonly Header* _header = (Header*)start;

    /// <summary>The length of the context.</summary>
    public ref int Depth => ref _header->Depth;

    public int Customers => _header->Customers;

    public int Tables => _header->Tables;

    /// <summary>The number of dishes, which stops at 255.</summary>
    public int DishCount => _header->DishCount;

    /// <summary>The symbol that followed this context most recently.</summary>
    public ref byte Latest => ref _header->Latest;

    /// <summary>The customers in the low half, and the tables in the high.</summary>
    public int PackedTotals => *(int*)&_header->Customers;

    /// <summary>The number of dishes in the low byte, and the latest symbol in the next.</summary>
    public int PackedMenu => *(ushort*)&_header->DishCount;

    /// <summary>Whether one more dish needs a larger record.</summary>
    public bool IsFull => DishCount is 3 or 7 or MostSparseDishes;

    public bool IsDense => DishCount > MostSparseDishes;

    public int Size => SizeFor(DishCount);

    /// <summary>Whether the restaurant outgrew this record, which now only says where it went.</summary>
    public bool HasMoved => Depth == Moved;

    public Link NewAddress => *(Link*)(Start + ForwardOffset);

    public byte* Start => (byte*)_header;

    /// <summary>Of a dense restaurant: the customers whose symbols have each high nibble.</summary>
    public Vector256<ushort> CustomersByHighNibble => Vector256.Load((ushort*)(Start + NibbleCustomersOffset));

    /// <summary>Of a dense restaurant: the tables whose symbols have each high nibble.</summary>
    public Vector256<ushort> TablesByHighNibble => Vector256.Load((ushort*)(Start + NibbleTablesOffset));

    private static ReadOnlySpan<byte> DishesOffsets => [14, 14, 14, 14, 18, 18, 18, 18, 26, 26, 26, 26, 26, 26, 26, 26, 26];

    private static ReadOnlySpan<byte> LinksOffsets => [20, 20, 20, 20, 36, 36, 36, 36, 64, 64, 64, 64, 64, 64, 64, 64, 64];

    [MethodImpl(AggressiveInlining)]
    public static int SizeFor(int dishes) => dishes <= 3 ? 32 : dishes <= 7 ? 64 : dishes <= MostSparseDishes ? 128 : DenseSize;

    /// <summary>Of a sparse restaurant: eight symbols from this place on. Those past the last dish are junk.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<int> EightSymbols(int place) =>
        Vector256.WidenLower(Vector128.WidenLower(Vector128.Load(Start + SymbolsOffset + place)).ToVector256Unsafe()).AsInt32();

    /// <summary>
    /// Of a sparse restaurant: eight dishes from this place on, customers in the low byte and tables in the high.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Vector128<ushort> EightDishes(int place) => Vector128.Load((ushort*)(Start + DishesOffsets[DishCount]) + place);

    /// <summary>Of a dense restaurant: the dishes with this high nibble, packed as in <see cref="EightDishes"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<ushort> Row(int highNibble) => Vector256.Load((ushort*)RowStart(highNibble));

    [MethodImpl(AggressiveInlining)]
    public void PrefetchRow(int highNibble)
    {
        Region.Prefetch(RowStart(highNibble));
        Region.Prefetch(RowStart(highNibble) + RowSize - 1);
    }

    /// <summary>
    /// Looks for a symbol's dish, and returns 1 if there is one. If not, it returns 0, and the dish and link are zero.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int Find(int symbol, out int place, out int dishBits, out Link link)
    {
        if (IsDense)
        {
            byte* row = RowStart(symbol >> 4);
            int bits = ((ushort*)row)[symbol & 15];
            (place, dishBits, link) = (symbol, bits, ((Link*)(row + RowLinksOffset))[symbol & 15]);
            return bits != 0 ? 1 : 0;
        }

        // Whether the dish is here is the very thing that cannot be predicted, so it is masked and not branched on.
        int count = DishCount;
        Vector128<byte> matches = Vector128.Equals(Vector128.Load(Start + SymbolsOffset), Vector128.Create((byte)symbol));
        int first = (int)uint.TrailingZeroCount(matches.ExtractMostSignificantBits());
        int served = (first - count) >> 31;
        place = first &= served;
        dishBits = ((ushort*)(Start + DishesOffsets[count]))[first] & served;
        link = new Link(((uint*)(Start + LinksOffsets[count]))[first] & (uint)served);
        return -served;
    }

    [MethodImpl(AggressiveInlining)]
    public ref Dish DishAt(int place)
    {
        Debug.Assert((uint)place < (IsDense ? 256 : DishCount));
        return ref IsDense
            ? ref ((Dish*)RowStart(place >> 4))[place & 15]
            : ref ((Dish*)(Start + DishesOffsets[DishCount]))[place];
    }

    [MethodImpl(AggressiveInlining)]
    public ref Link LinkAt(int place)
    {
        Debug.Assert((uint)place < (IsDense ? 256 : DishCount));
        return ref IsDense
            ? ref ((Link*)(RowStart(place >> 4) + RowLinksOffset))[place & 15]
            : ref ((Link*)(Start + LinksOffsets[DishCount]))[place];
    }

    /// <summary>Makes fresh memory a sparse restaurant with no customers.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Open(int depth) => *_header = new Header { Depth = depth };

    /// <summary>Makes fresh memory the restaurant of a leaf: one customer at one table.</summary>
    [MethodImpl(AggressiveInlining)]
    public void OpenWithDish(int depth, byte symbol, Link link)
    {
        *_header = new Header { Depth = depth, Customers = 1, Tables = 1, DishCount = 1, Latest = symbol };
        Start[SymbolsOffset] = symbol;
        *(Dish*)(Start + DishesOffsets[1]) = new Dish(1, 1);
        *(Link*)(Start + LinksOffsets[1]) = link;
    }

    /// <summary>Seats one more customer at a dish, at a new table if <paramref name="tables"/> is one.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Seat(int place, int tables)
    {
        ref Dish dish = ref DishAt(place);
        dish.Customers++;
        dish.Tables += (byte)tables;
        AddToTotals(place, 1, tables);
    }

    /// <summary>Adds a dish with one customer at one table. The record must have room for it.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddDish(int symbol, Link link)
    {
        int place = symbol;
        if (!IsDense)
        {
            Debug.Assert(SizeFor(DishCount + 1) == Size);
            place = DishCount;
            Start[SymbolsOffset + place] = (byte)symbol;
        }

        _header->DishCount = (byte)Math.Min(DishCount + 1, byte.MaxValue);
        DishAt(place) = new Dish(1, 1);
        LinkAt(place) = link;
        AddToTotals(place, 1, 1);
    }

    /// <summary>
    /// Moves a full sparse restaurant to a record of the next size, adding a dish, and leaves the new address behind.
    /// </summary>
    public void MoveAndAddDish(Restaurant larger, Link address, int symbol, Link link)
    {
        new Span<byte>(larger.Start, SizeFor(DishCount + 1)).Clear();
        *larger._header = new Header { Depth = Depth, DishCount = (byte)(DishCount + 1), Latest = Latest };
        for (int place = 0; place < DishCount; place++)
        {
            larger.Put(place, Start[SymbolsOffset + place], DishAt(place), LinkAt(place));
        }

        larger.Put(DishCount, symbol, new Dish(1, 1), link);
        Depth = Moved;
        *(Link*)(Start + ForwardOffset) = address;
    }

    /// <summary>
    /// Fragmentation: fills a new restaurant that is to stand between this one and its parent. Each table here is
    /// a customer there, and each sits alone, as most would if the fragments were sampled.
    /// </summary>
    public void FragmentInto(Restaurant parent, int depth)
    {
        Unsafe.CopyBlock(parent.Start, Start, (uint)Size);
        parent.Depth = depth;
        if (Customers != Tables)
        {
            parent.Recount(halve: false);
        }
    }

    /// <summary>Halves every count, so that it fits its byte and recent customers weigh more.</summary>
    public void Halve() => Recount(halve: true);

    private void Recount(bool halve)
    {
        int places = IsDense ? 256 : DishCount;
        (_header->Customers, _header->Tables) = (0, 0);
        if (IsDense)
        {
            new Span<byte>(Start + NibbleCustomersOffset, RowsOffset - NibbleCustomersOffset).Clear();
        }

        for (int place = 0; place < places; place++)
        {
            ref Dish dish = ref DishAt(place);
            dish = halve ? dish.Halved() : dish with { Customers = dish.Tables };
            AddToTotals(place, dish.Customers, dish.Tables);
        }
    }

    private void Put(int index, int symbol, Dish dish, Link link)
    {
        int place = IsDense ? symbol : index;
        if (!IsDense)
        {
            Start[SymbolsOffset + place] = (byte)symbol;
        }

        DishAt(place) = dish;
        LinkAt(place) = link;
        AddToTotals(place, dish.Customers, dish.Tables);
    }

    [MethodImpl(AggressiveInlining)]
    private void AddToTotals(int place, int customers, int tables)
    {
        _header->Customers += (ushort)customers;
        _header->Tables += (ushort)tables;
        if (IsDense)
        {
            ((ushort*)(Start + NibbleCustomersOffset))[place >> 4] += (ushort)customers;
            ((ushort*)(Start + NibbleTablesOffset))[place >> 4] += (ushort)tables;
        }
    }

    /// <summary>Reports to the arena's journal all that seating this symbol can change, short of halving.</summary>
    public void Touch(Region arena, int symbol)
    {
        arena.Touch(Start, Math.Min(Size, RowsOffset));
        if (IsDense)
        {
            arena.Touch(RowStart(symbol >> 4), RowSize);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private byte* RowStart(int highNibble)
    {
        Debug.Assert(IsDense && (uint)highNibble < 16);
        return Start + RowsOffset + (highNibble * RowSize);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 2)]
    private struct Header
    {
        public int Depth;
        public ushort Customers;
        public ushort Tables;
        public byte DishCount;
        public byte Latest;
    }
}
