using System.Runtime.InteropServices;

namespace Smz.Inference;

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
