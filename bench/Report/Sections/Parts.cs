using System.Globalization;
using Smz.Models;
using Smz.Models.Numerics;
using Smz.Models.Panels;
using Smz.Models.Released;
using Smz.Models.Tiered;
using Smz.Models.Tree;

namespace Smz.Report.Sections;

/// <summary>What each part of the models gains: the growth in code length when it alone is taken out.</summary>
internal static class Parts
{
    private const int MostBytesOfFile = 300_000;

    /// <summary>A logarithm so low that its parameter is as good as zero.</summary>
    private const float Off = -100;

    public static string OfMemoizer(Run run) => Compare(run, ModelKind.SequenceMemoizer, 1,
    [
        ("The paper's fixed discounts, and nothing else",
            Memoizer(s => s with { FixedDiscounts = [0.62f, 0.69f, 0.74f, 0.8f, 0.95f] })),
        ("No online learning", Memoizer(s => s with { EarlyRate = 0, LateRate = 0 })),
        ("No concentration", Memoizer(s => WithIntercept(s, s.Prior.Intercept with { Second = Off }))),
        ("No bonus for the latest symbol", Memoizer(s => WithIntercept(s, s.Prior.Intercept with { Third = Off }))),
        ("A path of 5 restaurants, not 8", Memoizer(s => s with { LongestPath = 5 })),
        ("A path of 24 restaurants", Memoizer(s => s with { LongestPath = ContextPath.Longest })),
        ("Averaging over orders, as the VPYLM", _ => Recipe.Choose(ModelKind.Vpylm, 1, [])),
    ]);

    public static string OfMixer(Run run) => Compare(run, ModelKind.Mixed, 9,
    [
        ("No panel", Tiered(s => s with { Panel = null })),
        ("The cast for source text, whatever the content", _ => Recipe.Choose(ModelKind.Mixed, 9, "{ [ ( ) ] }"u8)),
        ("Only the first two contexts", Panel(s => s with { Contexts = s.Contexts[..2] })),
        ("No margin", Tiered(s => s with { Unwraps = false })),
        ("No weight sets", Panel(s => s with { Selectors = [] })),
        ("No hunch", Panel(s => s with { Hunch = null })),
        ("A hunch that has learned nothing beforehand", Panel(s => s with { Hunch = s.Hunch! with { Prior = Prior.None } })),
        ("No other starting weights",
            Tiered(s => s with { TreePrior = Prior.None, Panel = s.Panel! with { Prior = Prior.None } })),
        ("Level 2's tree", Tiered(s => s with { Tree = TieredOf(Recipe.Choose(ModelKind.Mixed, 2, [])).Tree })),
        ("Short ways for bytes that are 90% sure", Tiered(s => s with { FollowDoubt = 0.1f, GlanceDoubt = 0.1f })),
    ]);

    private static string Compare(Run run, ModelKind model, int level, (string Name, Func<Recipe, Recipe> Change)[] changes)
    {
        IReadOnlyList<Input>[] sets = [run.Inputs.Calgary, run.Inputs.Everyday];
        double[] whole = [.. sets.Select(set => MeanBitsPerByte(set, recipe => recipe))];
        Table table = new("change", "Calgary", "everyday");
        foreach ((string name, Func<Recipe, Recipe> change) in changes)
        {
            IEnumerable<double> growth = sets.Select((set, i) => (MeanBitsPerByte(set, change) / whole[i]) - 1);
            table.Add([name, .. growth.Select(share => share.ToString("+0.0%;-0.0%;0.0%", CultureInfo.InvariantCulture))]);
        }

        return table.ToString();

        double MeanBitsPerByte(IReadOnlyList<Input> set, Func<Recipe, Recipe> change) => set.AsParallel().Average(input =>
        {
            ReadOnlySpan<byte> bytes = input.Bytes.AsSpan(0, Math.Min(input.Bytes.Length, MostBytesOfFile));
            using ByteModel reader = new(change(Recipe.Choose(model, level, input.Bytes)), Recipe.DefaultMemory(model, level));
            return reader.Learn(bytes) / bytes.Length;
        });
    }

    private static MemoizerSettings WithIntercept(MemoizerSettings settings, Four intercept) =>
        settings with { Prior = settings.Prior with { Intercept = intercept } };

    private static Func<Recipe, Recipe> Memoizer(Func<MemoizerSettings, MemoizerSettings> change) =>
        recipe => new(new FirstSettings(change(((FirstSettings)recipe.Settings).Memoizer)));

    private static Func<Recipe, Recipe> Tiered(Func<TieredSettings, TieredSettings> change) =>
        recipe => new(change(TieredOf(recipe)), recipe.Content, recipe.Parameter);

    private static Func<Recipe, Recipe> Panel(Func<PanelSettings, PanelSettings> change) =>
        Tiered(s => s with { Panel = change(s.Panel!) });

    private static TieredSettings TieredOf(Recipe recipe) => (TieredSettings)recipe.Settings;
}
