using Smz.Models.Franchise;
using Smz.Models.Panels;

namespace Smz.Models.Tiered;

/// <summary>The numbers of a <see cref="TieredKernel"/>.</summary>
internal sealed record TieredSettings : KernelSettings
{
    public TreeSettings Tree { get; init; } = new();

    /// <summary>Where the memoizer's learning starts.</summary>
    public Prior TreePrior { get; init; } = Prior.None;

    /// <summary>The side contexts, from level 3.</summary>
    public PanelSettings? Panel { get; init; }

    /// <summary>Whether the line ends of wrapped text are coded apart, by a <see cref="Margin"/>.</summary>
    public bool Unwraps { get; init; }

    /// <summary>A passage must have matched for this long to be followed.</summary>
    public int ShortestRun { get; init; } = 6;

    /// <summary>It is followed if its chance of being wrong is below this.</summary>
    public float FollowDoubt { get; init; } = 0.02f;

    /// <summary>A guess is put to the coder first if a glance makes its chance of being wrong less than this.</summary>
    public float GlanceDoubt { get; init; } = 0.1f;

    /// <summary>Until this many guesses have been wrong, both short ways must be much surer.</summary>
    public long CarefulUntil { get; init; }

    /// <summary>After this many, which must be more, the panel retires and leaves the rest to the memoizer.</summary>
    public long AdvisedUntil { get; init; } = long.MaxValue;

    public override Kernel Start(Recipe recipe, long memory) => new TieredKernel(this, recipe.Stride, memory);
}
