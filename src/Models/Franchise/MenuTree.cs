using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Franchise;

/// <summary>
/// The memoizer's tree of menus: the suffix automaton of the text, built only as far as it pays. A long context gets a restaurant
/// once it has come often enough, and until then is a leaf, which the <see cref="Passage"/> follows.
/// </summary>
internal sealed unsafe partial class MenuTree : IDisposable
{
    /// <summary>The path, deepest first and down to the last byte alone. One past its end is the root.</summary>
    public PerStep<Step> Path;

    private readonly TreeSettings _settings;
    private readonly Arena _arena;
    private readonly Passage _passage;
    private readonly byte* _start;
    private readonly int _reserve;

    public MenuTree(TreeSettings settings, Passage passage, long memory)
    {
        (_settings, _passage, _arena) = (settings, passage, new Arena(memory));
        _start = _arena.Start;
        _reserve = MostGrowthPerByte;
        Clear();
    }

    public int Length { get; private set; }

    /// <summary>The restaurant of the empty context. It has every dish, so the hierarchy needs no other base.</summary>
    public Menu Root => new(_start);

    public bool IsFull
    {
        [MethodImpl(AggressiveInlining)]
        get => _arena.Free < _reserve;
    }

    public long MemoryInUse => _arena.MemoryInUse;

    /// <summary>Every menu on the path may move, and each byte walked may split one and open another.</summary>
    public int MostGrowthPerByte => (_settings.LongestPath + (2 * (_settings.Replayed + 1))) * Arena.LargestStep;

    public void Clear()
    {
        _arena.Clear();
        Menu root = At(_arena.AllocateRecord(Menu.DenseSize));
        root.Open(Menu.DenseSize, depth: 0);
        for (int symbol = 0; symbol < 256; symbol++)
        {
            root.AddDish(symbol, _settings.BaseMass, default);
        }

        End(0, symbol: 0);
    }

    /// <summary>
    /// Finds a symbol's dish all along the path. It changes nothing in the tree, so the symbol may be only a guess.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Find(int symbol)
    {
        ref Step step = ref Path[0];
        for (int left = Length; left > 0; left--, step = ref Unsafe.Add(ref step, 1))
        {
            step.Mass = step.Menu.Find(symbol, out step.Place, out step.Link);
        }
    }

    /// <summary>Finds a symbol's mass in the two deepest restaurants only.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Peek(int symbol)
    {
        Path[0].Mass = Path[0].Menu.MassOf(symbol);
        Path[1].Mass = Length > 1 ? Path[1].Menu.MassOf(symbol) : 0;
    }

    /// <summary>
    /// Starts fetching what the dishes last found lead to: a record of one or two lines, or the text on both sides of a leaf.
    /// The processor waits for the page tables even in a prefetch, but only once for several that come together.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Prefetch()
    {
        nint toText = (nint)(_passage.Start - _start);
        ref Step step = ref Path[0];
        for (int left = Length; left > 0; left--, step = ref Unsafe.Add(ref step, 1))
        {
            // A leaf's bits are twice its position, and so the offset of its symbol and mark.
            Link link = step.Link;
            nint isLeaf = -Scale.Bit(link.IsLeaf);
            byte* first = _start + link.Bits + (toText & isLeaf);
            Region.Prefetch(first);
            Region.Prefetch(first + (((nint)(link.SecondLine - link.Offset) & ~isLeaf) | (-Passage.ComparedBytes & isLeaf)));
        }
    }

    /// <summary>Reports that the path is about to take in this symbol.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Touch(int symbol)
    {
        if (_arena.KeepsJournal)
        {
            TouchPath(symbol);
        }
    }

    /// <summary>Seats a customer, or a part of one, for the symbol last found, which is already in the text.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Seat(ref Step step, int symbol, int mass)
    {
        Menu menu = step.Menu;
        if (step.Mass == 0)
        {
            if (menu.IsFull)
            {
                menu = AddToFull(menu, symbol);
            }
            else
            {
                menu.AddDish(symbol, _settings.FirstMass, Link.ToLeaf(_passage.Length));
            }
        }
        else
        {
            menu.Add(step.Place, mass);
            if (menu.Total > _settings.MostMass)
            {
                Halve(menu);
            }
        }

        menu.NoteLatest(symbol);
    }

    [MethodImpl(AggressiveInlining)]
    public void SeatAtRoot(int symbol, int mass)
    {
        Root.Add(symbol, mass);
        if (Root.Total > _settings.MostMass)
        {
            Halve(Root);
        }
    }

    /// <summary>Brings the path up to date after the passage alone has read some bytes. It walks only the last few.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CatchUp(int unread)
    {
        int end = _passage.Length;
        if (unread > _settings.Replayed)
        {
            unread = _settings.Replayed;
            End(0, _passage[end - unread - 1]);
        }

        for (int position = end - unread; position < end;)
        {
            int symbol = _passage[position++];
            Find(symbol);
            Prefetch();
            Touch(symbol);
            Descend(symbol, position);
        }
    }

    public void RewindTo(MenuTree origin)
    {
        _arena.RewindTo(origin._arena);
        Length = origin.Length;
        for (int i = 0; i <= Length; i++)
        {
            Path[i] = new Step { Menu = new Menu(_start + (origin.Path[i].Menu.Start - origin._start)) };
        }
    }

    public void Dispose() => _arena.Dispose();

    [MethodImpl(AggressiveInlining)]
    private Menu At(Link link) => new(_start + link.Offset);

    /// <summary>Ends the path with the restaurant of the last byte alone, and then the root.</summary>
    [MethodImpl(AggressiveInlining)]
    private void End(int length, int symbol)
    {
        Link link = Root.LinkAt(symbol);
        Path[length].Menu = At(link.Bits != 0 ? link : OpenFirstOrder(symbol));
        ref Step root = ref Path[Length = length + 1];
        (root.Menu, root.Mass) = (Root, 0);
    }

    private Link OpenFirstOrder(int symbol)
    {
        Link link = _arena.AllocateRecord(Menu.DenseSize);
        At(link).Open(Menu.DenseSize, depth: 1);
        Root.Touch(_arena, symbol);
        return Root.LinkAt(symbol) = link;
    }

    /// <summary>
    /// Adds a dish to a full menu. A dense record is large and slow to reach, so only a busy restaurant gets one.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private Menu AddToFull(Menu full, int symbol)
    {
        Link leaf = Link.ToLeaf(_passage.Length);
        bool isLargest = full.Dishes == Menu.MostSparseDishes;
        if (isLargest && full.Total < _settings.MassToWiden && _arena.Used >= _settings.EagerMemory)
        {
            full.ReplaceDish(symbol, _settings.FirstMass, leaf);
            return full;
        }

        int size = isLargest ? Menu.DenseSize : 2 * full.Size;
        Link link = _arena.AllocateRecord(size);
        full.MoveTo(At(link), size, link);
        At(link).AddDish(symbol, _settings.FirstMass, leaf);
        return At(link);
    }

    private void Halve(Menu menu)
    {
        _arena.Touch(menu.Start, menu.Size);
        menu.Shrink(share: 128, floor: 1);
    }

    private void TouchPath(int symbol)
    {
        for (int i = 0; i <= Length; i++)
        {
            Path[i].Menu.Touch(_arena, symbol);
        }
    }
}
