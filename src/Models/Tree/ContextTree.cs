using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// The memoizer's collapsed context tree, built as the suffix automaton of the text. The next path is where this path's
/// dishes for the next byte lead, so nothing is searched from the root and no restaurant points to its parent.
/// </summary>
internal sealed class ContextTree : IDisposable
{
    /// <summary>The text gets this fraction of the memory. Hardly any input takes less for its restaurants.</summary>
    private const int BytesPerTextByte = 20;

    private readonly Arena _arena;
    private readonly Region _text;
    private readonly OrderCounts? _orders;
    private readonly int _longestPath;
    private readonly int _shallowKept;
    private PerStep<Exit> _exits;
    private int _exitCount;
    private Link _root;

    /// <param name="settings">The limits of the path.</param>
    /// <param name="memory">The most bytes to use.</param>
    /// <param name="orders">Told of each restaurant that is made or moved, if the model is a VPYLM.</param>
    public ContextTree(MemoizerSettings settings, long memory, OrderCounts? orders)
    {
        _text = Region.Growing(memory / BytesPerTextByte);
        _arena = new Arena(memory - _text.Size);
        (_longestPath, _shallowKept, _orders) = (settings.LongestPath, settings.ShallowKept, orders);
        Clear();
    }

    public ContextPath Path { get; } = new();

    /// <summary>How many times the tree has filled its memory and begun again.</summary>
    public int Restarts { get; private set; }

    /// <inheritdoc cref="Kernel.MemoryInUse"/>
    public long MemoryInUse => Restarts > 0 ? _arena.Size + _text.Size : _arena.MemoryInUse + _text.TakenBy(_text.Used);

    /// <summary>
    /// Finds a symbol's dish all along the path, and starts fetching the restaurants that those dishes lead to.
    /// It changes nothing in the tree, so the symbol may be only a guess.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Find(int symbol)
    {
        ContextPath path = Path;
        Arena arena = _arena;
        int exits = 0;
        for (int step = 0; step < path.Length; step++)
        {
            Restaurant restaurant = path.Restaurants[step];
            int isServed = restaurant.Find(symbol, out path.Places[step], out path.Dishes[step], out Link link);
            arena.Prefetch(link);
            _exits[exits] = new Exit(step, link);
            exits += isServed;
        }

        _exitCount = exits;
        _text.Prefetch<byte>(_exits[0].Link.PositionOrZero);
        for (int exit = 0; _orders is not null && exit < exits; exit++)
        {
            _orders.Prefetch(_exits[exit].Link);
        }
    }

    /// <summary>Takes the symbol last found as the next byte of the text.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Read(int symbol)
    {
        ContextPath path = Path;
        _text.Edit<byte>(_text.Used++) = (byte)symbol;
        for (int step = 0; step < path.Length; step++)
        {
            path.Restaurants[step].Latest = (byte)symbol;
        }

        for (int step = 0; _arena.KeepsJournal && step < path.Length; step++)
        {
            _arena.Touch(path.Restaurants[step], symbol);
        }
    }

    /// <summary>Gives a restaurant on the path its first customer for the symbol just read.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddDish(int step, int symbol)
    {
        Restaurant restaurant = Path.Restaurants[step];
        Link leaf = Link.ToLeaf((int)_text.Used);
        if (restaurant.IsFull)
        {
            MoveAndAddDish(step, symbol, leaf);
        }
        else
        {
            restaurant.AddDish(symbol, leaf);
        }
    }

    public void Halve(Restaurant restaurant)
    {
        _arena.TouchAll(restaurant);
        restaurant.Halve();
    }

    /// <summary>Moves the path on by the symbol just read.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Descend()
    {
        if (_arena.Free < (ContextPath.Longest + 1) * Arena.LargestStep || _text.Used == _text.Size)
        {
            Restarts++;
            Clear();
            return;
        }

        // Each exit is read before the step that it came from is overwritten, as the new path never overtakes the old.
        ContextPath path = Path;
        int length = 0;
        if (_exitCount > 0)
        {
            int index = EnterDeepest();
            int depth = path.Depths[length++];
            for (; index < _exitCount; index++)
            {
                ref Exit exit = ref _exits[index];
                if (!exit.Link.IsLeaf)
                {
                    // Several dishes may lead to one restaurant, which must be on the path only once.
                    // This is "if (next.Depth < depth) keep it", without the unpredictable branch.
                    Restaurant next = Follow(ref exit);
                    path.Put(length, exit.Link, next);
                    int isShallower = (next.Depth - depth) >> 31;
                    length -= isShallower;
                    depth += (next.Depth - depth) & isShallower;
                }
            }
        }

        path.End(length < _longestPath ? length : Shorten(length), _root, _arena[_root]);
    }

    public void RewindTo(ContextTree origin)
    {
        _arena.RewindTo(origin._arena);
        _text.RewindTo(origin._text);
        (_root, Restarts) = (origin._root, origin.Restarts);
        int root = origin.Path.Length - 1;
        for (int step = 0; step < root; step++)
        {
            Link link = origin.Path.Links[step];
            Path.Put(step, link, _arena[link]);
        }

        Path.End(root, _root, _arena[_root]);
    }

    public void Dispose()
    {
        _arena.Dispose();
        _text.Dispose();
    }

    private void Clear()
    {
        _arena.Clear();
        _text.Used = 0;
        _root = _arena.Allocate(dishes: 0);
        _arena[_root].Open(depth: 0);
        _orders?.Open(_root);
        Path.End(0, _root, _arena[_root]);
    }

    /// <summary>
    /// Puts the longest context that has occurred before at the head of the path. If it lies inside a collapsed edge,
    /// splits the edge there. Returns the number of exits that this deals with.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private int EnterDeepest()
    {
        ref Exit deepest = ref _exits[0];
        int depth = Path.Depths[deepest.Step] + 1;
        Link split;
        if (deepest.Link.IsLeaf)
        {
            int position = deepest.Link.Position;
            split = _arena.Allocate(dishes: 1);
            _arena[split].OpenWithDish(depth, _text.At<byte>(position), Link.ToLeaf(position + 1));
            _orders?.Open(split);
        }
        else
        {
            Restaurant child = Follow(ref deepest);
            if (child.Depth <= depth)
            {
                Path.Put(0, deepest.Link, child);
                return 1;
            }

            split = _arena.Allocate(child.DishCount);
            child.FragmentInto(_arena[split], depth);
            _orders?.Split(deepest.Link, split);
        }

        int redirected = Redirect(deepest.Link, split);
        Path.Put(0, split, _arena[split]);
        return redirected;
    }

    /// <summary>Points the exits that led to a child, which are the first few, at its new parent.</summary>
    [MethodImpl(AggressiveInlining)]
    private int Redirect(Link child, Link parent)
    {
        int index = 0;
        for (; index < _exitCount; index++)
        {
            ref Exit exit = ref _exits[index];
            if (!child.IsLeaf && !exit.Link.IsLeaf)
            {
                Follow(ref exit);
            }

            if (exit.Link != child)
            {
                break;
            }

            Relink(ref exit, parent);
        }

        return index;
    }

    /// <summary>The restaurant that an exit leads to. If it has moved, the dish learns the new address.</summary>
    [MethodImpl(AggressiveInlining)]
    private Restaurant Follow(ref Exit exit)
    {
        Restaurant restaurant = _arena[exit.Link];
        while (restaurant.HasMoved)
        {
            Relink(ref exit, restaurant.NewAddress);
            restaurant = _arena[exit.Link];
        }

        return restaurant;
    }

    [MethodImpl(AggressiveInlining)]
    private void Relink(ref Exit exit, Link link) =>
        Path.Restaurants[exit.Step].LinkAt(Path.Places[exit.Step]) = exit.Link = link;

    /// <summary>
    /// Drops a restaurant from the middle of the path. A run of n equal bytes has a path of n restaurants, so visiting
    /// them all would take quadratic time; the deepest and the shallowest hold nearly all that they know.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private int Shorten(int length)
    {
        ContextPath path = Path;
        for (int step = length - _shallowKept; step < length - 1; step++)
        {
            path.Put(step, path.Links[step + 1], path.Restaurants[step + 1]);
        }

        return length - 1;
    }

    private void MoveAndAddDish(int step, int symbol, Link leaf)
    {
        (Link from, Restaurant full) = (Path.Links[step], Path.Restaurants[step]);
        Link to = _arena.Allocate(full.DishCount + 1);
        full.MoveAndAddDish(_arena[to], to, symbol, leaf);
        _orders?.Move(from, to);
        _root = from == _root ? to : _root;
    }

    /// <summary>A step of the path that has a dish for the symbol just read, and where that dish leads.</summary>
    private record struct Exit(int Step, Link Link);
}
