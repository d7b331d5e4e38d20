using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static Smz.Models.Numerics.Scale;

namespace Smz.Models.Franchise;

/// <summary>
/// All that the memoizer has learned about kinds of restaurant and of passage, as logarithms. Each quantity is the sum of a row
/// from each of a few views, so a rare situation borrows from the common ones that share a view with it. A row's number within
/// its view is that view's features as bit fields.
/// </summary>
internal sealed class Experience : IDisposable
{
    public const int Count = Sharing + (4 * 512);

    // A restaurant's rows are of four numbers each, and a bet's of one.
    private const int Seating = 0;
    private const int Shape = Seating + (4 * 1024);
    private const int Record = Shape + (4 * 1024);
    private const int Following = Record + (4 * 512);
    private const int Glancing = Following + (4 * 512);
    private const int Sharing = Glancing + (2 * 2048) + (2 * 1024);

    // The masses that rows of zeros stand for.
    private const float UsualEscape = 16;
    private const float UsualBonus = 8;
    private const float UsualAllowance = 2;

    /// <summary>A byte with a lower mark has yet to come again.</summary>
    private const int RepeatedMark = 3;

    private const int WidestLogarithm = 14 * Octave;

    /// <summary>The difference of two <see cref="MassClass"/>es is never more than this.</summary>
    private const int MassClasses = 28;

    private readonly Table<int> _rows = new(Count);
    private ByByte<byte> _countClass = new(count => (byte)HalfOctaves(count));
    private ByByte<byte> _fewClass = new(count => (byte)Math.Min(HalfOctaves(count), 7));
    private ByByte<byte> _depthClass = new(depth => (byte)Math.Min(Math.Min(depth, HalfOctaves(depth) + 2), 15));
    private ByByte<byte> _totalClass = new(eighths => (byte)Math.Min(HalfOctaves(eighths + 1), 15));

    public Experience(ReadOnlySpan<sbyte> prior)
    {
        for (int i = 0; i < prior.Length; i++)
        {
            _rows[i] = prior[i] * (Octave / Prior.StepsPerUnit);
        }
    }

    public long Size => _rows.Size;

    /// <summary>The logarithms, in octaves, that a <see cref="Prior"/> has the first values of.</summary>
    public float[] Learned() => [.. Enumerable.Range(0, Count).Select(index => (float)_rows[index] / Octave)];

    /// <summary>A context's length on a scale from 0 to 15.</summary>
    [MethodImpl(AggressiveInlining)]
    public int DepthClass(int depth) => _depthClass[depth];

    /// <summary>A count of up to 255 on a scale from 0 to 15.</summary>
    [MethodImpl(AggressiveInlining)]
    public int CountClass(int count) => _countClass[count];

    /// <summary>Chooses a restaurant's rows, and returns its escape for each dish, its bonus and its allowance.</summary>
    /// <param name="step">The restaurant.</param>
    /// <param name="dishes">Its dishes, without one that is ruled out.</param>
    /// <param name="total">The sum of their masses.</param>
    /// <param name="place">Its place on the path, up to 3, and 4 more if a guess has been ruled out.</param>
    /// <param name="misses">A bit for each of the last three bytes, set if it was not the guess.</param>
    /// <param name="guess">The guess.</param>
    [MethodImpl(AggressiveInlining)]
    public Vector128<float> Hyperparameters(ref Step step, int dishes, int total, int place, int misses, int guess)
    {
        (Menu menu, Menu parent) = (step.Menu, Unsafe.Add(ref step, 1).Menu);
        int totalClass = _totalClass[AtMost(total >> 3, byte.MaxValue)];
        int seating = Seating + (((_countClass[dishes] << 6) + (totalClass << 2) + (menu.Repeats & 3)) * 4);
        int shape = Shape + (((_depthClass[menu.Depth] << 6) + (_fewClass[parent.Dishes] << 3) + place) * 4);
        int agreement =
            (Bit(menu.Latest == guess) << 2) + (Bit(menu.Latest == parent.Latest) << 1) + Bit(menu.Dishes == parent.Dishes);
        int record = Record + (((misses << 6) + (agreement << 3) + place) * 4);
        (step.SeatingRow, step.ShapeRow, step.RecordRow) = (seating, shape, record);

        Vector128<int> sum = Row(seating) + Row(shape) + Row(record);
        sum = Vector128.Min(Vector128.Max(sum, Vector128.Create(-WidestLogarithm)), Vector128.Create(WidestLogarithm));
        return (sum + Vector128.Create(UsualEscape, UsualBonus, UsualAllowance, 1).AsInt32()).AsSingle();
    }

    /// <summary>Adds to the logarithms of a restaurant's hyperparameters.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Learn(ref Step step, Vector128<float> octaves)
    {
        Vector128<int> change = ToOctaves(octaves);
        Row(step.SeatingRow) += change;
        Row(step.ShapeRow) += change;
        Row(step.RecordRow) += change;
    }

    /// <summary>The chance that the passage is right, from the passage alone.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Follow(ref Bet bet, Passage passage)
    {
        (Table<int> rows, int mark) = (_rows, passage.Mark);
        int isNew = Bit(mark < RepeatedMark);
        return bet.Place(
            ref rows[Following + (mark << 4) + _countClass[passage.Run]],
            ref rows[Following + 512 + (mark << 3) + _fewClass[passage.RecentMisses]],
            ref rows[Following + 1024 + (passage.Expected << 1) + isNew],
            ref rows[Following + 1536 + (passage.Latest << 1) + isNew]);
    }

    /// <summary>
    /// The chance that the guess is right, from its dishes in the two deepest restaurants, and from the passage.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public float Glance(ref Bet bet, ref Step deepest, Passage passage, int guess, int misses)
    {
        ref Step next = ref Unsafe.Add(ref deepest, 1);
        (Table<int> rows, Menu menu, int nextAgrees) = (_rows, deepest.Menu, Bit(next.Menu.Latest == guess));
        return bet.Place(
            ref rows[Glancing + (ShareClass(ref deepest) << 5) + (_fewClass[menu.Dishes] << 2) + (menu.Repeats & 3)],
            ref rows[Glancing + 2048 + (ShareClass(ref next) << 5) + (_depthClass[menu.Depth] << 1) + nextAgrees],
            ref rows[Glancing + 4096 + (passage.Mark << 5) + (_countClass[passage.Run] << 1) + Bit(passage.Expected == guess)],
            ref rows[Glancing + 5120 + (guess << 2) + (misses & 3)]);
    }

    /// <summary>The share of the prediction that is the passage's.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Share(ref Bet bet, Menu deepest, Passage passage, int excludes)
    {
        (Table<int> rows, int run) = (_rows, _countClass[passage.Run]);
        int agrees = Bit(passage.Expected == deepest.Latest);
        int misses = _fewClass[passage.RecentMisses >> 1];
        return bet.Place(
            ref rows[Sharing + (passage.Mark << 4) + run],
            ref rows[Sharing + 512 + (_depthClass[deepest.Depth] << 5) + (run << 1) + agrees],
            ref rows[Sharing + 1024 + (_fewClass[deepest.Dishes] << 5) + (misses << 2) + (excludes << 1) + agrees],
            ref rows[Sharing + 1536 + (passage.Expected << 1) + agrees]);
    }

    public void RewindTo(Experience origin) => _rows.CopyFrom(origin._rows);

    public void Dispose() => _rows.Dispose();

    /// <summary>
    /// The odds of the symbol last found against the restaurant's other dishes, in half octaves, on a scale from 0 to 56.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static int ShareClass(ref Step step) => MassClass(step.Menu.Total - step.Mass) - MassClass(step.Mass) + MassClasses;

    /// <summary>Falls by two each time that a mass doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int MassClass(int mass) => (int)uint.LeadingZeroCount((uint)((mass + 4) * (mass + 4)));

    [MethodImpl(AggressiveInlining)]
    private ref Vector128<int> Row(int row) => ref Unsafe.As<int, Vector128<int>>(ref _rows[row]);
}
