using System.Runtime.CompilerServices;
using Smz.Models.Clues;
using Smz.Models.Franchise;
using Smz.Models.Numerics;
using Smz.Models.Panels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tiered;

/// <summary>
/// Takes each byte the shortest of three ways that is sure enough of it. It <i>follows</i> the passage, and leaves the tree
/// alone; or a <i>glance</i> at the deepest restaurants gives the chance of a guess; or the whole path predicts it <i>in
/// full</i>, as two nibbles that the panel refines. A byte that a short way gets wrong is predicted in full, with the wrong
/// guess ruled out.
/// </summary>
internal sealed class TieredKernel : Kernel
{
    /// <summary>As good as zero, but every probability must be positive.</summary>
    private const float RuledOut = 1e-25f;

    /// <summary>The observer gets this fraction of the panel's memory.</summary>
    private const int ObserverDivisor = 12;

    private readonly int _shortestRun;
    private readonly float _followAbove;
    private readonly float _glanceAbove;
    private readonly MenuMemoizer _memoizer;
    private readonly Observer? _observer;
    private readonly Panel? _panel;

    public TieredKernel(TieredSettings settings, int stride, long memory)
    {
        (_shortestRun, _followAbove, _glanceAbove) = (settings.ShortestRun, 1 - settings.FollowDoubt, 1 - settings.GlanceDoubt);
        if (settings.Panel is { } panel)
        {
            memory -= Observer.Overhead + Panel.Overhead(panel);
            long share = memory * panel.MemoryPercent / 100;
            _observer = new Observer(panel.Uses, stride, share / ObserverDivisor);
            _panel = new Panel(panel, share - (share / ObserverDivisor));
            memory -= share;
        }

        _memoizer = new MenuMemoizer(settings.Tree, settings.TreePrior.Values, memory);
    }

    public MenuMemoizer Memoizer => _memoizer;

    public Panel? Panel => _panel;

    /// <summary>The clues to the byte in hand, if there is a panel.</summary>
    public ref ClueSet Clues => ref _observer!.Clues;

    public override int ContextLength => _memoizer.ContextLength;

    public override int Restarts => _memoizer.Restarts;

    public override long MemoryInUse =>
        _memoizer.MemoryInUse + (_panel is null ? 0 : _panel.MemoryInUse + _observer!.MemoryInUse + Observer.Overhead);

    public override int MostGrowthPerByte => _memoizer.MostGrowthPerByte + (_panel?.MostGrowthPerByte + 1 ?? 0);

    public override void Encode<TCoder>(ref TCoder coder, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            Code(ref coder, value);
        }

        _memoizer.Passage.Settle();
    }

    public override void Decode<TCoder>(ref TCoder coder, Span<byte> bytes)
    {
        foreach (ref byte value in bytes)
        {
            value = (byte)Code(ref coder, 0);
        }

        _memoizer.Passage.Settle();
    }

    public override void RewindTo(Kernel origin)
    {
        TieredKernel other = (TieredKernel)origin;
        _memoizer.RewindTo(other._memoizer);
        _observer?.RewindTo(other._observer!);
        _panel?.RewindTo(other._panel!);
    }

    public override void Dispose()
    {
        _memoizer.Dispose();
        _observer?.Dispose();
        _panel?.Dispose();
    }

    [MethodImpl(AggressiveOptimization)]
    private int Code<TCoder>(ref TCoder coder, int value)
        where TCoder : struct, ICoder, allows ref struct
    {
        MenuMemoizer memoizer = _memoizer;
        if (memoizer.Passage.Run < _shortestRun)
        {
            return CodeInTree(ref coder, value, MenuMemoizer.None);
        }

        int expected = memoizer.Passage.Expected;
        float chance = memoizer.BetOnPassage();
        int symbol = expected;
        if (chance <= _followAbove)
        {
            symbol = CodeInTree(ref coder, value, MenuMemoizer.None);
        }
        else if (coder.CodeGuess(chance, value == expected))
        {
            memoizer.Follow();
            _observer?.Read((byte)symbol);
        }
        else
        {
            symbol = CodeInTree(ref coder, value, expected);
        }

        memoizer.SettlePassage(symbol == expected);
        return symbol;
    }

    [MethodImpl(AggressiveOptimization)]
    private int CodeInTree<TCoder>(ref TCoder coder, int value, int ruledOut)
        where TCoder : struct, ICoder, allows ref struct
    {
        MenuMemoizer memoizer = _memoizer;
        float chance = memoizer.Glance(ruledOut);
        int symbol = memoizer.Guess;
        bool isForeseen = false;
        if (chance > _glanceAbove && ruledOut == MenuMemoizer.None)
        {
            isForeseen = coder.CodeGuess(chance, value == symbol);
            ruledOut = symbol;
        }

        if (!isForeseen)
        {
            symbol = CodeNibbles(ref coder, value, ruledOut);
        }

        // Memory fetches start as early as they can, and learning fills the wait.
        memoizer.Read(symbol, isForeseen);
        _observer?.Read((byte)symbol);
        if (isForeseen)
        {
            memoizer.SeatForeseen(symbol);
        }
        else
        {
            _panel?.ReadLowNibble(symbol & 15);
            memoizer.SeatPredicted(symbol);
        }

        memoizer.Descend(symbol);
        return symbol;
    }

    [MethodImpl(AggressiveOptimization)]
    private int CodeNibbles<TCoder>(ref TCoder coder, int value, int ruledOut)
        where TCoder : struct, ICoder, allows ref struct
    {
        (Forecast forecast, Panel? panel) = (_memoizer.Forecast, _panel);
        if (panel is not null)
        {
            _memoizer.Tell(ref Clues, ruledOut);
            panel.Begin(ref Clues);
        }

        _memoizer.Predict(ruledOut);
        Lanes highs = forecast.HighNibbles(ruledOut);

        // Copied half by half, as it was stored: one wider load would wait for the stores to finish.
        Lanes probabilities = new(highs.Lower, highs.Upper);
        panel?.Refine(ref Clues, ref probabilities, Lanes.None);
        int high = coder.CodeNibble(Lanes.AsSpan(in probabilities), value >> 4) & 15;
        _observer?.LookAhead();
        panel?.ReadHighNibble(high);

        probabilities = forecast.Bytes(high) * (1 / Lanes.AsSpan(in highs)[high]);
        probabilities = probabilities.With(ruledOut - (high << 4), RuledOut);
        panel?.Refine(ref Clues, ref probabilities, high);
        return (high << 4) | (coder.CodeNibble(Lanes.AsSpan(in probabilities), value & 15) & 15);
    }
}
