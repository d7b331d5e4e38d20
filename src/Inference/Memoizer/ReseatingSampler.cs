using System.Runtime.InteropServices;

namespace Smz.Inference;

/// <summary>
/// Removes a customer and seats them again, as many times as the dish has customers.
/// The two samplers of this kind differ in how they know whether the customer sat alone.
/// </summary>
internal abstract class ReseatingSampler(CollapsedTree tree, SeededRandom random) : GibbsSampler(tree, random)
{
    private readonly DishPath _path = new(tree);

    protected override void Resample(int dish)
    {
        for (int turn = Tree.Dishes[dish].Counts.Customers; turn > 0; turn--)
        {
            for (int at = dish; at != None;)
            {
                bool emptied = Leave(at);
                Tree.Change(at, -1, emptied ? -1 : 0);
                at = emptied ? Tree.Dishes[at].Parent : None;
            }

            _path.Trace(dish);
            for (int at = dish, step = 0; at != None; step++)
            {
                bool opens = _path.OpensTable(step, Random);
                Arrive(at, opens);
                Tree.Change(at, 1, opens ? 1 : 0);
                at = opens ? Tree.Dishes[at].Parent : None;
            }
        }
    }

    /// <summary>Called before a random customer leaves the counts. Says whether that empties a table.</summary>
    protected abstract bool Leave(int dish);

    /// <summary>Called before a customer is added to the counts.</summary>
    protected virtual void Arrive(int dish, bool opensTable)
    {
    }
}

/// <summary>Imagines the seating: a customer sat alone with probability S(c - 1, t - 1) / S(c, t) (equation 12).</summary>
internal sealed class OriginalSampler(CollapsedTree tree, SeededRandom random) : ReseatingSampler(tree, random)
{
    protected override bool Leave(int dish)
    {
        (int c, int t) = Tree.Dishes[dish].Counts;
        StirlingNumbers stirling = StirlingNumbersOf(dish);
        return Random.Chance(Math.Exp(stirling.Log(c - 1, t - 1) - stirling.Log(c, t)));
    }
}

/// <summary>Draws the seating of a dish when it is first needed, and forgets it once the dish has had its turn.</summary>
internal sealed class ReinstantiatingSampler(CollapsedTree tree, SeededRandom random) : ReseatingSampler(tree, random)
{
    private readonly SeatingSampler _sampler = new(random);
    private readonly Dictionary<int, Seating> _seatings = [];

    protected override void Resample(int dish)
    {
        base.Resample(dish);
        _seatings.Remove(dish);
    }

    protected override bool Leave(int dish) => SeatingOf(dish).Leave(Random);

    protected override void Arrive(int dish, bool opensTable)
    {
        if (opensTable)
        {
            SeatingOf(dish).OpenTable();
        }
        else
        {
            SeatingOf(dish).Join(Tree.RestaurantOf(dish).Parameters.Discount, Random);
        }
    }

    private ref Seating SeatingOf(int dish)
    {
        ref Seating seating = ref CollectionsMarshal.GetValueRefOrAddDefault(_seatings, dish, out bool exists);
        if (!exists)
        {
            seating = new Seating(_sampler.Sample(Tree.Dishes[dish].Counts, Tree.RestaurantOf(dish).Parameters.Discount));
        }

        return ref seating;
    }
}
