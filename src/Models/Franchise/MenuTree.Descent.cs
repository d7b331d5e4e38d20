using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Franchise;

// How the path moves on, and the tree grows. The next path is where this one's dishes for the byte lead.
internal sealed unsafe partial class MenuTree
{
    /// <summary>
    /// Moves the path on by the symbol last found, which is the one before <paramref name="position"/> in the text.
    /// Returns the deepest dish's link if it was a leaf that is worth following, and otherwise zero.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public int Descend(int symbol, int position)
    {
        ref Step step = ref Path[0];
        ref Step end = ref Path[Length];
        (int length, int depth, int leaf) = (0, 0, 0);
        for (; Unsafe.IsAddressLessThan(ref step, ref end); step = ref Unsafe.Add(ref step, 1))
        {
            if (step.Mass != 0)
            {
                Link link = step.Link;
                if (link.IsLeaf && leaf == 0 && IsWorthFollowing(step.Menu, link.Position))
                {
                    leaf = link.Position;
                }

                if (!link.IsLeaf || Deserves(ref step))
                {
                    Menu deepest = Enter(ref step, ref end);
                    (Path[0].Menu, length, depth) = (deepest, 1, deepest.Depth);
                    step = ref Unsafe.Add(ref step, 1);
                    break;
                }

                // The latest occurrence is the likeliest to be followed.
                step.Menu.LinkAt(step.Place) = Link.ToLeaf(position);
            }
        }

        // Each step is read before it is overwritten, as the new path never overtakes the old.
        for (; Unsafe.IsAddressLessThan(ref step, ref end); step = ref Unsafe.Add(ref step, 1))
        {
            // Several dishes may lead to one restaurant, which must be on the path only once. No link leads to the root.
            Menu next = step.Link.IsLeaf || step.Mass == 0 ? Path[0].Menu : Follow(ref step);
            Path[length].Menu = next;
            int isShallower = (next.Depth - depth) >> 31;
            length -= isShallower;
            depth += (next.Depth - depth) & isShallower;
        }

        End(length < _settings.LongestPath ? length : Shorten(length), symbol);
        return leaf;
    }

    /// <summary>
    /// Whether the context that a dish leads to should have a restaurant: it is short, or has come often enough.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private bool Deserves(ref Step step) =>
        step.Menu.Depth < _settings.EagerDepth || step.Mass >= _settings.MassToOpen || _arena.Used < _settings.EagerMemory;

    [MethodImpl(AggressiveInlining)]
    private bool IsWorthFollowing(Menu menu, int position) =>
        menu.Depth > _passage.Run & menu.Depth >= _settings.ShortestLeaf & _passage.Length - position < _settings.Reach;

    /// <summary>
    /// The restaurant of the longest context that has one. If that lies inside a collapsed edge, it is split there.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private Menu Enter(ref Step step, ref Step end)
    {
        int depth = step.Menu.Depth + Scale.Bit(step.Menu.Depth < byte.MaxValue);
        Link split;
        if (step.Link.IsLeaf)
        {
            int position = step.Link.Position;
            split = _arena.AllocateRecord(Menu.SmallSize);
            At(split).OpenSmall(depth, _passage[position], _settings.FirstMass, Link.ToLeaf(position + 1));
        }
        else
        {
            Menu child = Follow(ref step);
            if (child.Depth <= depth || !Deserves(ref step))
            {
                return child;
            }

            split = Fragment(child, depth);
        }

        // The dishes that led to the child are the first few.
        Link old = step.Link;
        do
        {
            step.Menu.LinkAt(step.Place) = step.Link = split;
            step = ref Unsafe.Add(ref step, 1);
        }
        while (Unsafe.IsAddressLessThan(ref step, ref end) && step.Link == old);
        return At(split);
    }

    /// <summary>
    /// Makes the restaurant that is to stand between a child and its parent. It has a customer for each of its tables.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private Link Fragment(Menu child, int depth)
    {
        int size = child.Size;
        Link link = _arena.AllocateRecord(size);
        Menu parent = At(link);
        Unsafe.CopyBlock(parent.Start, child.Start, (uint)size);
        parent.Depth = (byte)depth;
        parent.Shrink(_settings.FragmentShare, _settings.FirstMass);
        return link;
    }

    /// <summary>The restaurant that a dish leads to. If it has moved, the dish learns the new address.</summary>
    [MethodImpl(AggressiveInlining)]
    private Menu Follow(ref Step step)
    {
        Menu menu = At(step.Link);
        while (menu.HasMoved)
        {
            menu = At(step.Menu.LinkAt(step.Place) = step.Link = menu.NewAddress);
        }

        return menu;
    }

    /// <summary>
    /// Drops a restaurant from the middle of the path. The deepest and the shallowest hold nearly all that it knows.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private int Shorten(int length)
    {
        for (int i = length - _settings.ShallowKept; i < length - 1; i++)
        {
            Path[i].Menu = Path[i + 1].Menu;
        }

        return length - 1;
    }
}
