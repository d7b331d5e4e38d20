using Smz.Models.Recipes;
using static Smz.Models.Recipes.Content;

namespace Smz.Models.Released;

/// <summary>Recipes 0 to 31, which release 1 wrote. They never change, and neither do the defaults that they draw on.</summary>
internal static class FirstRows
{
    public const int Memoizer = 0;
    public const int Vpylm = 1;

    public static RecipeRow[] All() =>
    [
        // 0 to 3
        new(new FirstSettings(new())),
        new(new FirstSettings(new() { Orders = new(Stops: 0.05f, Passes: 5) })),
        new(new FirstSettings(new() { LongestPath = 5, LateInterval = 8 })),
        new(new FirstSettings(new() { LongestPath = 5, LateInterval = 8 }), X86),

        // 4 to 10
        Mixed(Prose, path: 7, confidence: 0.95f, contexts: 1, selectors: 1, certainty: 0.97f, memory: 30, echoes: false),
        Mixed(Source, path: 7, confidence: 0.95f, contexts: 1, selectors: 1, certainty: 0.97f, memory: 30, echoes: false),
        Mixed(Fields, path: 7, confidence: 0.95f, contexts: 1, selectors: 1, certainty: 0.97f, memory: 30, echoes: false),
        Mixed(Binary, path: 7, confidence: 0.95f, contexts: 1, selectors: 1, certainty: 0.97f, memory: 30, echoes: false),
        Mixed(X86, path: 7, confidence: 0.95f, contexts: 1, selectors: 1, certainty: 0.97f, memory: 30, echoes: false),
        Mixed(Records, path: 7, confidence: 0.95f, contexts: 1, selectors: 1, certainty: 0.97f, memory: 30, echoes: false),
        Mixed(Bitmap, path: 7, confidence: 0.95f, contexts: 1, selectors: 1, certainty: 0.97f, memory: 30, echoes: false),

        // 11 to 17
        Mixed(Prose, path: 8, confidence: 0.98f, contexts: 2, selectors: 1, certainty: 0.99f, memory: 30, echoes: false),
        Mixed(Source, path: 8, confidence: 0.98f, contexts: 2, selectors: 1, certainty: 0.99f, memory: 30),
        Mixed(Fields, path: 8, confidence: 0.98f, contexts: 2, selectors: 1, certainty: 0.99f, memory: 30),
        Mixed(Binary, path: 8, confidence: 0.98f, contexts: 2, selectors: 1, certainty: 0.99f, memory: 30),
        Mixed(X86, path: 8, confidence: 0.98f, contexts: 2, selectors: 1, certainty: 0.99f, memory: 30),
        Mixed(Records, path: 8, confidence: 0.98f, contexts: 2, selectors: 1, certainty: 0.99f, memory: 30),
        Mixed(Bitmap, path: 8, confidence: 0.98f, contexts: 2, selectors: 1, certainty: 0.99f, memory: 30),

        // 18 to 24
        Mixed(Prose, path: 8, confidence: 0.995f, contexts: 6, selectors: 2, certainty: 0.997f, memory: 45),
        Mixed(Source, path: 8, confidence: 0.995f, contexts: 6, selectors: 2, certainty: 0.997f, memory: 45),
        Mixed(Fields, path: 8, confidence: 0.995f, contexts: 6, selectors: 2, certainty: 0.997f, memory: 45),
        Mixed(Binary, path: 8, confidence: 0.995f, contexts: 6, selectors: 2, certainty: 0.997f, memory: 45),
        Mixed(X86, path: 8, confidence: 0.995f, contexts: 6, selectors: 2, certainty: 0.997f, memory: 45),
        Mixed(Records, path: 8, confidence: 0.995f, contexts: 6, selectors: 2, certainty: 0.997f, memory: 45),
        Mixed(Bitmap, path: 8, confidence: 0.995f, contexts: 6, selectors: 2, certainty: 0.997f, memory: 45),

        // 25 to 31
        Mixed(Prose, path: 10, confidence: 0.999f, contexts: 16, selectors: 4, certainty: 0.9995f, memory: 45),
        Mixed(Source, path: 10, confidence: 0.999f, contexts: 16, selectors: 4, certainty: 0.9995f, memory: 45),
        Mixed(Fields, path: 10, confidence: 0.999f, contexts: 16, selectors: 4, certainty: 0.9995f, memory: 45),
        Mixed(Binary, path: 10, confidence: 0.999f, contexts: 16, selectors: 4, certainty: 0.9995f, memory: 45),
        Mixed(X86, path: 10, confidence: 0.999f, contexts: 16, selectors: 4, certainty: 0.9995f, memory: 45),
        Mixed(Records, path: 10, confidence: 0.999f, contexts: 16, selectors: 4, certainty: 0.9995f, memory: 45),
        Mixed(Bitmap, path: 10, confidence: 0.999f, contexts: 16, selectors: 4, certainty: 0.9995f, memory: 45),
    ];

    /// <summary>The row that release 1 used at a level.</summary>
    public static int For(int level, Content content) =>
        level > 2 ? 4 + ((level - 3) / 2 * 7) + (int)content : content == X86 ? 3 : 2;

    private static RecipeRow Mixed(
        Content content, int path, float confidence, int contexts, int selectors, float certainty, int memory, bool echoes = true)
    {
        MixerSettings mixer = Repertoire.For(content).Take(contexts, selectors);
        mixer = mixer with { Certainty = certainty, MemoryPercent = memory, Echoes = echoes };
        return new(new FirstSettings(new() { LongestPath = path, Confidence = confidence }, mixer), content);
    }
}
