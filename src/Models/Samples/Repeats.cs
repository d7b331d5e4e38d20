using System.Runtime.CompilerServices;
using Smz.Models.Clues;
using Smz.Models.Memory;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Predicts bytes that have come before: the echo always, and the memoizer while it is awake. On noisy numbers the memoizer
/// takes as long as all the rest and has nothing to say, so the kernel lets it sleep through them.
/// </summary>
internal sealed class Repeats : IDisposable
{
    /// <summary>The number of values that <see cref="MemoizerClass"/> takes.</summary>
    public const int MemoizerClasses = 33;

    private const int LongestHistory = 1 << 24;
    private const int MostPassages = 2 << 20;

    /// <summary>The least <see cref="EchoClass"/> of an echo that has been right for the last fifteen bytes.</summary>
    private const int SureEcho = 17;

    private readonly Memoizer _memoizer;
    private readonly History _history;
    private readonly Region _passages;
    private EchoTracker _echo = new();
    private ClueSet _clues;
    private ulong _latest;

    public Repeats(MemoizerSettings settings, long memory)
    {
        int historySize = 1 << (int)long.Log2(Math.Min(memory / 8, LongestHistory));
        _history = new History(historySize);
        _passages = new Region(Math.Min(historySize, MostPassages));
        _memoizer = new Memoizer(settings, memory - historySize - _passages.Size);
    }

    /// <summary>Whether the memoizer reads and predicts. It may change only between bytes.</summary>
    public bool IsAwake { get; set; } = true;

    public int Depth => _memoizer.Depth;

    public int Restarts => _memoizer.Restarts;

    /// <inheritdoc cref="Kernel.MemoryInUse"/>
    public long MemoryInUse => _history.MemoryInUse + _passages.Size + _memoizer.MemoryInUse;

    /// <summary>How far the memoizer is to be trusted on this byte, or 0 if it is asleep.</summary>
    public int MemoizerClass { get; private set; }

    /// <summary>How well the echo has done lately, below <see cref="EchoTracker.MissClasses"/>.</summary>
    public int EchoClass => (int)_clues[Clue.EchoMisses];

    /// <summary>Whether the latest bytes repeat an earlier passage.</summary>
    public bool IsEchoing => EchoClass >= SureEcho;

    [MethodImpl(AggressiveInlining)]
    public void Begin()
    {
        MemoizerClass = 0;
        if (IsAwake)
        {
            float chance = _memoizer.Begin();
            _memoizer.Predict();
            int depth = Math.Min(_memoizer.Depth < 5 ? _memoizer.Depth : 3 + int.Log2(_memoizer.Depth), 7);
            MemoizerClass = 1 + (4 * depth) + (chance > 0.2f ? 1 : 0) + (chance > 0.6f ? 1 : 0) + (chance > 0.95f ? 1 : 0);
        }
    }

    /// <summary>The memoizer's distribution over a nibble. It must be awake.</summary>
    /// <param name="high">The byte's high nibble, or <see cref="Lanes.None"/> while that is being predicted.</param>
    [MethodImpl(AggressiveInlining)]
    public Lanes Probabilities(int high)
    {
        Lanes masses;
        if (high == Lanes.None)
        {
            _memoizer.Prediction.HighNibbles(out masses);
        }
        else
        {
            _memoizer.Prediction.Bytes(high, out masses);
        }

        return masses.Normalised();
    }

    /// <summary>The nibble of the memoizer's guess, or <see cref="Lanes.None"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Guess(int high) => IsAwake ? NibbleOf(_memoizer.Guess, high) : Lanes.None;

    /// <summary>The nibble that the echo expects, or <see cref="Lanes.None"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Echo(int high) => _clues[Clue.Echo] == 0 ? Lanes.None : NibbleOf((byte)_clues[Clue.Echo], high);

    [MethodImpl(AggressiveInlining)]
    public void ReadHighNibble(int high)
    {
        _echo.LookAhead(_history, _passages);
        if (IsAwake)
        {
            _memoizer.Prefetch(high);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Learn(int symbol)
    {
        _history.Add((byte)symbol);
        _echo.Read(ref _clues, _latest = (_latest << 8) | (uint)symbol, _history, _passages);
        if (IsAwake)
        {
            _memoizer.Read(symbol);
            _memoizer.Learn(symbol);
        }
    }

    public void Dispose()
    {
        _memoizer.Dispose();
        _history.Dispose();
        _passages.Dispose();
    }

    [MethodImpl(AggressiveInlining)]
    private static int NibbleOf(int expected, int high) =>
        high == Lanes.None ? expected >> 4 : Math.Min(expected ^ (high << 4), Lanes.None);
}
