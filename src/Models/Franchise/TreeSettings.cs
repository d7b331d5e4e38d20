namespace Smz.Models.Franchise;

/// <summary>
/// How the tree of menus grows and is walked, and how its restaurants learn. Masses are in 32nds of a customer.
/// </summary>
internal sealed record TreeSettings
{
    /// <summary>The most restaurants to visit for one byte, not counting the root.</summary>
    public int LongestPath { get; init; } = 6;

    /// <summary>How many of them, when there are more, are taken from the root's end. The rest are the deepest.</summary>
    public int ShallowKept { get; init; } = 2;

    /// <summary>A context up to this long gets a restaurant the second time that it comes.</summary>
    public int EagerDepth { get; init; } = 256;

    /// <summary>So does any context, while the tree is smaller than this and so still fits the cache.</summary>
    public int EagerMemory { get; init; } = 2 << 20;

    /// <summary>Any other gets one when the dish that leads to it has this mass.</summary>
    public int MassToOpen { get; init; } = 100;

    /// <summary>
    /// A full menu of sixteen dishes becomes dense if it has this mass, and otherwise drops a dish for each new one.
    /// </summary>
    public int MassToWiden { get; init; }

    /// <summary>The passage moves only to a leaf that is nearer than this.</summary>
    public int Reach { get; init; } = int.MaxValue;

    /// <summary>The passage moves only to a leaf of a context at least this long.</summary>
    public int ShortestLeaf { get; init; } = 5;

    /// <summary>After following a passage, the path is rebuilt from at most this many bytes.</summary>
    public int Replayed { get; init; } = 12;

    /// <summary>The mass of a new dish.</summary>
    public int FirstMass { get; init; } = 12;

    /// <summary>The mass of every dish at the root, to begin with.</summary>
    public int BaseMass { get; init; } = 2;

    /// <summary>A restaurant's masses are halved when their sum passes this. New dishes must not take it past 65,535.</summary>
    public int MostMass { get; init; } = 50000;

    /// <summary>The share of a child's masses that the parent split from it has, in 256ths.</summary>
    public int FragmentShare { get; init; } = 40;

    /// <summary>What a customer who opens a table leaves out of its mass.</summary>
    public float Discount { get; init; } = 0.65f;

    /// <summary>The share of the customers who reach the root that add to its masses.</summary>
    public float RootShare { get; init; } = 0.5f;

    /// <summary>The learning rates of the chance that the passage is right, and that the guess is.</summary>
    public float FollowRate { get; init; } = 0.1f;
    public float GlanceRate { get; init; } = 0.06f;

    /// <summary>The learning rate of the hyperparameters starts at the sum of this and <see cref="LateRate"/>.</summary>
    public float EarlyRate { get; init; } = 0.2f;

    /// <summary>The number of lessons after which <see cref="EarlyRate"/> counts for half.</summary>
    public float EarlyLessons { get; init; } = 30000;

    public float LateRate { get; init; } = 0.03f;

    /// <summary>The learning rates of the bonus, the allowance and the passage's share, relative to that of the escape.</summary>
    public float BonusRate { get; init; } = 2;
    public float AllowanceRate { get; init; } = 1;
    public float PassageRate { get; init; } = 1.6f;

    /// <summary>The hyperparameters learn from each of the first this many bytes that are predicted in full.</summary>
    public int EagerLessons { get; init; } = 100_000;

    /// <summary>After those, they learn from one in this many, on average.</summary>
    public int LateInterval { get; init; } = 6;
}
