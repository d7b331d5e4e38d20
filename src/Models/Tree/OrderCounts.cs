using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// The VPYLM's addition to the tree (Mochihashi and Sumita 2007): for each restaurant, how many customers stopped
/// there on their way down from the root, and how many passed through.
/// </summary>
internal sealed class OrderCounts(OrderPrior prior, long treeMemory) : IDisposable
{
    /// <summary>The tree's memory for each byte of these counts: one pair of floats for the smallest restaurant.</summary>
    public const int TreeBytesPerByte = 4;

    private const int SmallestRestaurant = 32;

    /// <summary>Counts are halved here, well before a float stops registering one more.</summary>
    private const float MostCustomers = 1 << 20;

    private readonly Region _counts = Region.Growing(treeMemory / TreeBytesPerByte);
    private readonly float _stopPrior = prior.Stops;
    private readonly float _passPrior = prior.Passes;
    private PerStep<float> _orders;

    /// <summary>The prior probability that the next byte is drawn at this place on the path.</summary>
    public float this[int index] => _orders[index];

    /// <summary>The most that the counts take beside a tree that takes this much.</summary>
    public long MemoryInUse(long treeInUse) => _counts.TakenBy(treeInUse / TreeBytesPerByte);

    /// <summary>
    /// Breaks the stick from the root down: each restaurant stops its expected share, and the deepest takes the rest.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void BreakStick(ContextPath path)
    {
        float rest = 1;
        for (int i = path.Length - 1; i > 0; i--)
        {
            Counts counts = _counts.At<Counts>(Index(path.Links[i]));
            float scale = rest / (counts.Stops + counts.Passes + _stopPrior + _passPrior);
            _orders[i] = (counts.Stops + _stopPrior) * scale;
            rest = ((counts.Passes + _passPrior) * scale) + Memoizer.Negligible;
        }

        _orders[0] = rest;
    }

    /// <summary>Averages the restaurants' probabilities of a symbol over the orders.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Average(ContextPath path, ref PerStep<float> probabilities)
    {
        float sum = 0;
        for (int i = 0; i < path.Length; i++)
        {
            sum += _orders[i] * probabilities[i];
        }

        return sum;
    }

    /// <summary>
    /// Adds the posterior over the byte's order to the counts, where a Gibbs sampler would add one draw from it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Learn(ContextPath path, ref PerStep<float> probabilities, float probability)
    {
        float scale = 1 / probability;
        float deeper = _orders[0] * probabilities[0] * scale;
        for (int i = 1; i < path.Length; i++)
        {
            float here = _orders[i] * probabilities[i] * scale;
            ref Counts counts = ref _counts.Edit<Counts>(Index(path.Links[i]));
            float kept = counts.Stops + counts.Passes < MostCustomers ? 1 : 0.5f;
            counts = new Counts((counts.Stops * kept) + here, (counts.Passes * kept) + deeper);
            deeper += here;
        }
    }

    public void Open(Link restaurant) => Put(restaurant, default);

    /// <summary>Whoever reached the child passed through its new parent.</summary>
    public void Split(Link child, Link parent)
    {
        Counts counts = _counts.At<Counts>(Index(child));
        Put(parent, new Counts(0, counts.Stops + counts.Passes));
    }

    public void Move(Link from, Link to) => Put(to, _counts.At<Counts>(Index(from)));

    [MethodImpl(AggressiveInlining)]
    public void Prefetch(Link restaurant) => _counts.Prefetch<Counts>(Index(restaurant.WithoutLeaf));

    public void RewindTo(OrderCounts origin) => _counts.RewindTo(origin._counts);

    public void Dispose() => _counts.Dispose();

    private static long Index(Link restaurant) => restaurant.Offset / SmallestRestaurant;

    private void Put(Link restaurant, Counts counts)
    {
        _counts.Edit<Counts>(Index(restaurant)) = counts;
        _counts.Used = Math.Max(_counts.Used, (Index(restaurant) + 1) * Unsafe.SizeOf<Counts>());
    }

    private readonly record struct Counts(float Stops, float Passes);
}
