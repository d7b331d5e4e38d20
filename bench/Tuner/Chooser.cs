using Smz.Models.Clues;
using Smz.Models.Mixing;
using Smz.Models.Panels;
using Smz.Models.Recipes;
using Smz.Models.Tiered;
using static Smz.Models.Clues.Clue;

namespace Smz.Tuner;

/// <summary>
/// Chooses side contexts one at a time, each the one that saves most given those before it. A context hardly ever saves more than
/// it did when last heard, so only the most promising are heard again.
/// </summary>
internal static class Chooser
{
    private const int HearingsPerChoice = 60;

    /// <summary>How many of the best pairs are also tried with a third clue.</summary>
    private const int ThirdsPerChoice = 12;

    public static void Run(Sample[] samples, int level, string changes, int kept, int count)
    {
        Content content = samples[0].Content;

        // A transcript takes the model to see the bytes as they are.
        TieredSettings settings = samples[0].SettingsAt(level, changes) with { Unwraps = false };
        PanelSettings panel = settings.Panel ?? throw new ArgumentException("this level has no side contexts");
        List<SideContext> chosen = [.. panel.Contexts.Take(kept)];
        Clue[] clues = CluesFor(content);
        Clue[] recorded = [None, .. clues, .. clues.Select(LowTwin)];
        Transcript[] transcripts = [.. samples.Select(sample => new Transcript(sample, Settings(), [.. recorded.Distinct()]))];
        Audition audition = new();
        Random random = new(1);
        Dictionary<SideContext, double> savings = Candidates(clues).ToDictionary(context => context, Saving);
        while (chosen.Count < count)
        {
            SideContext[] heard =
                [.. savings.Keys.Except(chosen).OrderByDescending(context => savings[context]).Take(HearingsPerChoice)];
            Array.ForEach(heard, context => savings[context] = Saving(context));
            heard = [.. heard.OrderByDescending(context => savings[context])];
            SideContext[] extended =
            [
                .. heard.Where(context => context.Second != None && context.Third == None).Take(ThirdsPerChoice)
                    .Select(pair => pair with { Third = clues[random.Next(clues.Length)] })
                    .Where(context => !HasTwin(context.Third))
                    .Where(context => context.Third != context.First && context.Third != context.Second),
            ];
            Array.ForEach(extended, context => savings[context] = Saving(context));
            heard = [.. heard.Concat(extended).Except(chosen).OrderByDescending(context => savings[context])];

            double before = transcripts.Average(transcript => Math.Log(transcript.Bits));
            chosen.Add(heard[0]);
            Array.ForEach(transcripts, transcript => transcript.Redo(Settings()));
            double saved = before - transcripts.Average(transcript => Math.Log(transcript.Bits));
            Console.WriteLine($"{saved,7:P2} {Spell(heard[0])}    next best: {string.Join(' ', heard[1..3].Select(Spell))}");
        }

        Console.WriteLine(string.Join(", ", chosen.Select(Spell)));

        TieredSettings Settings() => settings with { Panel = panel with { Contexts = [.. chosen] } };

        double Saving(SideContext context) => transcripts.Average(transcript => audition.Saving(transcript, context));
    }

    /// <summary>The clues that may bear on a kind of content.</summary>
    private static Clue[] CluesFor(Content content)
    {
        Clue[] any = [Byte1, Byte2, Byte3, Order2, Order3, Order4, AfterOrder1, AfterOrder2, Echo, EchoMisses, Guess, Passage];
        Clue[] text =
            [Order6, Word, Word1, Word2, AfterWord, Gap, Shape, Bracket, Column, LineStart, Letters, .. Range(Mark1, Folded8)];
        Clue[] binary = [Byte4, Byte6, Byte8, HighNibbles, Alignment, Kinds, AfterOrder3, EchoNext];
        return content switch
        {
            Content.Prose => [.. any, .. text, Initials, Ending1, WordLengths],
            Content.Source =>
                [.. any, .. text, .. Range(Tag, AboveAround), Indent, LineSoFar, Field, FieldSoFar, FieldAbove, Number],
            Content.Fields =>
            [
                .. any, .. Range(Field, FieldAbove), Order6, Word, Word1, Shape, Column, Folded4, Folded8, Marks, Number, Number1,
                Above, AboveAround, EchoNext, .. Range(Drift, Lead2),
            ],
            Content.X86 => [.. any, .. binary, .. Range(Instruction, Opcode3), .. Range(Label, ModRm3), Order6],
            Content.Arm64 =>
                [.. Range(ArmSoFar, ArmEchoes), Byte1, Byte4, Byte8, Byte12, Byte16, Alignment, Echo, Guess, Passage, Difference],
            Content.Records => [.. any, .. binary, .. Range(RecordColumn, Gradient), Difference, Word],
            Content.Bitmap =>
                [Byte1, Order2, Guess, .. Range(RecordColumn, NorthEast), .. Enum.GetValues<Clue>().Where(HasTwin)],
            _ => [.. any, .. binary, Order6, Bytes5To8, Byte12, Byte16, Place16, Difference, Word, Word1, Shape, Folded4],
        };

        static IEnumerable<Clue> Range(Clue first, Clue last) =>
            Enum.GetValues<Clue>().Where(clue => clue >= first && clue <= last);
    }

    /// <summary>Every clue and pair of clues. Only the first of a context can have a twin for the low nibble.</summary>
    private static IEnumerable<SideContext> Candidates(Clue[] clues)
    {
        clues = [.. clues.OrderByDescending(HasTwin), None];
        return clues.SelectMany((first, i) => clues.Skip(Math.Min(i + 1, clues.Length - 1))
            .Where(second => !HasTwin(second))
            .Select(second => new SideContext(first, second) { FirstForLowNibble = LowTwin(first) }));
    }

    private static Clue LowTwin(Clue clue) => Enum.TryParse($"{clue}Low", out Clue twin) ? twin : clue;

    private static bool HasTwin(Clue clue) => LowTwin(clue) != clue;

    /// <summary>A context as it is written in a cast.</summary>
    private static string Spell(SideContext context)
    {
        IEnumerable<Clue> rest = new[] { context.Second, context.Third }.Where(clue => clue != None);
        return $"{(HasTwin(context.First) ? "Pixels" : "new")}({string.Join(", ", rest.Prepend(context.First))})";
    }
}
