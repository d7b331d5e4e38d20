namespace Smz.Inference;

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
