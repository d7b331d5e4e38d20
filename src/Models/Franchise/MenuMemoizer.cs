using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Clues;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Franchise;

/// <summary>
/// The sequence memoizer, able to spend on each byte as little as that byte needs. It can <see cref="Follow"/> its passage and
/// leave the tree alone, <see cref="Glance"/> at the two deepest restaurants, or <see cref="Predict"/> from the whole path:
/// <code>
///        mass(s) + allowance * [s has a dish] + bonus * [s is latest] + escape * Parent(s)
/// P(s) = ---------------------------------------------------------------------------------
///                       Mass + allowance * Dishes + bonus + escape
/// </code>
/// </summary>
internal sealed partial class MenuMemoizer : IDisposable
{
    /// <summary>Stands for no byte.</summary>
    public const int None = 256;

    /// <summary>The text gets this fraction of the memory.</summary>
    private const int TextDivisor = 8;

    /// <summary>Added to each product of escapes, so that a long one never becomes denormal.</summary>
    private const float Negligible = 1e-10f;

    private readonly TreeSettings _settings;
    private readonly MenuTree _tree;
    private State _state;
    private Bet _follow;
    private Bet _glance;
    private Bet _share;

    /// <summary>One if the passage had a vote in the prediction, and zero if its byte was ruled out.</summary>
    private float _passageVotes;

    /// <summary>The probability that the passage gave: to its byte, and once the byte is known, to that.</summary>
    private float _passageVote;
    private float _rootPerMass;

    public MenuMemoizer(TreeSettings settings, ReadOnlySpan<sbyte> prior, long memory)
    {
        _settings = settings;
        Experience = new Experience(prior);
        memory -= Experience.Size;
        Passage = new Passage(memory / TextDivisor);
        _tree = new MenuTree(settings, Passage, memory - (memory / TextDivisor));
    }

    public Passage Passage { get; }

    public Forecast Forecast { get; } = new();

    public Experience Experience { get; }

    /// <summary>The restaurant of the longest context that has one, as of the last <see cref="Glance"/>.</summary>
    public Menu Deepest => _tree.Path[0].Menu;

    /// <summary>The byte that is expected next.</summary>
    public int Guess { get; private set; }

    public int ContextLength => Math.Max(Passage.Run, _state.Unread == 0 && Deepest.Dishes > 0 ? Deepest.Depth : 0);

    public int Restarts => _state.Restarts;

    public long MemoryInUse => Experience.Size + _tree.MemoryInUse + Passage.MemoryInUse;

    public int MostGrowthPerByte => _tree.MostGrowthPerByte + Passage.BytesPerSymbol;

    /// <summary>The chance that the passage's byte is next.</summary>
    [MethodImpl(AggressiveInlining)]
    public float BetOnPassage() => Experience.Follow(ref _follow, Passage);

    [MethodImpl(AggressiveInlining)]
    public void SettlePassage(bool wasRight) => _follow.Learn(Scale.Bit(wasRight), _settings.FollowRate);

    /// <summary>Takes the passage's byte as the next, and does not show it to the tree.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Follow()
    {
        Passage.Follow();
        _state.Unread++;
        _state.Misses <<= 1;
        if (!Passage.HasRoom())
        {
            Restart();
        }
    }

    /// <summary>Sets <see cref="Guess"/>, and returns a quick estimate of its chance.</summary>
    /// <param name="guess">The guess, or <see cref="None"/> to have one chosen.</param>
    [MethodImpl(AggressiveInlining)]
    public float Glance(int guess)
    {
        if (_state.Unread != 0)
        {
            _tree.CatchUp(_state.Unread);
            _state.Unread = 0;
        }

        Menu deepest = Deepest;
        int isLonger = (deepest.Depth - Passage.Run) >> 31;
        Guess = guess = guess != None ? guess : deepest.Latest ^ ((deepest.Latest ^ Passage.Expected) & isLonger);
        _tree.Peek(guess);
        return Experience.Glance(ref _glance, ref _tree.Path[0], Passage, guess, _state.Misses);
    }

    /// <summary>Finds the guess all along the path. <see cref="Predict"/> needs that to rule it out.</summary>
    [MethodImpl(AggressiveInlining)]
    public void FindGuess() => _tree.Find(Guess);

    /// <summary>Sets the clues that say what the last <see cref="Glance"/> expects.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Tell(ref ClueSet clues, int ruledOut)
    {
        clues[Clue.TreeDepth] = (uint)((Experience.DepthClass(Deepest.Depth) * 4) + Scale.AtMost(Deepest.Dishes, 3));
        clues[Clue.Guess] = (uint)(Guess + (Scale.Bit(ruledOut != None) << 8));
        clues[Clue.Passage] = (uint)Passage.Expected;
        clues[Clue.PassageNext] = (uint)Passage.ExpectedNext;
        clues[Clue.PassageRun] = (uint)Experience.CountClass(Passage.Run);
        clues[Clue.PassageMark] = (uint)(Passage.Mark + (Passage.Marks * (Passage.RecentMisses >> 2 & 7)));
    }

    /// <summary>
    /// Unrolls the recursion into <see cref="Forecast"/>. A guess that is ruled out is first taken off every menu.
    /// </summary>
    /// <param name="ruledOut">The guess, or <see cref="None"/>.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Predict(int ruledOut)
    {
        Forecast forecast = Forecast;
        Forecast.Writer writer = default;
        int excludes = Scale.Bit(ruledOut != None);
        ref Step step = ref _tree.Path[0];
        _passageVotes = Scale.Bit(Passage.Expected != ruledOut);
        float vote = Experience.Share(ref _share, step.Menu, Passage, excludes) * _passageVotes;
        forecast.AddVote(ref writer, Passage.Expected, _passageVote = vote);

        (Experience experience, int misses, int guess, int length) = (Experience, _state.Misses & 7, Guess, _tree.Length);
        float weight = 1 - vote;
        for (int i = 0; i < length; i++, step = ref Unsafe.Add(ref step, 1))
        {
            Menu menu = step.Menu;
            int removed = step.Mass & -excludes;
            (int dishes, int total) = (menu.Dishes - Scale.Bit(removed != 0), menu.Total - removed);
            int place = Scale.AtMost(i, 3) + (4 * excludes);
            Vector128<float> values = experience.Hyperparameters(ref step, dishes, total, place, misses, guess);

            // A dense menu does not know how many dishes have each high nibble, so its dishes get no allowance.
            (int bonuses, int allowances) = (Scale.Bit(menu.Latest != ruledOut), dishes & (Scale.Bit(menu.IsDense) - 1));
            Vector128<float> masses = values * Vector128.ConvertToSingle(Vector128.Create(dishes + 1, bonuses, allowances, 0));
            float inverse = 1 / (total + masses[0] + (masses[1] + masses[2]));
            step.Shares = masses * inverse;
            float perMass = step.PerMass = weight * inverse;
            weight = (perMass * masses[0]) + Negligible;
            float bonus = step.Bonus = perMass * masses[1];
            if (menu.IsDense)
            {
                step.PerDish = 0;
                forecast.AddDense(ref writer, menu, perMass, removed);
                forecast.AddVote(ref writer, menu.Latest, bonus);
            }
            else
            {
                forecast.AddSparse(ref writer, menu, perMass, step.PerDish = perMass * values[2], bonus, ruledOut);
            }
        }

        Menu root = _tree.Root;
        int removedAtRoot = root.DenseMass(Guess) & -excludes;
        forecast.AddDense(ref writer, root, _rootPerMass = weight / (root.Total - removedAtRoot), removedAtRoot);
        forecast.Close(writer);
    }

    /// <summary>Takes in the byte and starts the memory fetches for the next, so other work can go on meanwhile.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Read(int symbol, bool wasForeseen)
    {
        int hit = Scale.Bit(symbol == Guess);
        _tree.Find(symbol);
        _tree.Prefetch();
        _passageVote *= Scale.Bit(symbol == Passage.Expected);
        _state.Misses = (_state.Misses << 1) + (hit ^ 1);
        _glance.Learn(hit, _settings.GlanceRate);
        _tree.Touch(symbol);
        Passage.Append(symbol, hit + Scale.Bit(wasForeseen));
    }

    /// <summary>Moves on to the context that the byte just seated has made.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Descend(int symbol)
    {
        int leaf = _tree.Descend(symbol, Passage.Length);
        if (leaf != 0)
        {
            Passage.Consider(leaf);
        }

        if (_tree.IsFull || !Passage.HasRoom())
        {
            Restart();
        }
    }

    public void RewindTo(MenuMemoizer origin)
    {
        Passage.RewindTo(origin.Passage);
        _tree.RewindTo(origin._tree);
        Experience.RewindTo(origin.Experience);
        _state = origin._state;
    }

    public void Dispose()
    {
        Passage.Dispose();
        _tree.Dispose();
        Experience.Dispose();
    }

    private void Restart()
    {
        Passage.Clear();
        _tree.Clear();
        (_state.Unread, _state.Restarts) = (0, _state.Restarts + 1);
    }

    private struct State
    {
        /// <summary>A bit for each recent byte, the latest lowest, set if it was not the guess.</summary>
        public int Misses;

        /// <summary>How many bytes have been followed since the tree last saw one.</summary>
        public int Unread;
        public int Restarts;
        public long Lessons;
        public long NextLesson;
        public Dice Dice;
    }
}
