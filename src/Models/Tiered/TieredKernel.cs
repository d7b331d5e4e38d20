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

    /// <summary>What the doubts are multiplied by while the model is careful.</summary>
    private const float CarefulShare = 1f / 16;

    /// <summary>The observer gets this fraction of the panel's memory.</summary>
    private const int ObserverDivisor = 12;

    private readonly TieredSettings _settings;
    private readonly int _shortestRun;
    private readonly bool _tellsRoom;
    private readonly MenuMemoizer _memoizer;
    private readonly Observer? _observer;
    private readonly Panel? _panel;
    private readonly Margin? _margin;

    // The model's age is the number of bytes that were not its guess. The rest follows from that.
    private long _surprises;
    private long _nextAge;
    private float _followAbove;
    private float _glanceAbove;
    private Panel? _advising;
    private Observer? _watching;

    public TieredKernel(TieredSettings settings, int stride, long memory)
    {
        (_settings, _shortestRun) = (settings, settings.ShortestRun);
        _margin = settings.Unwraps ? new Margin() : null;
        memory -= MarginMemory;
        if (settings.Panel is { } panel)
        {
            memory -= Observer.Overhead + Panel.Overhead(panel);
            long share = memory * panel.MemoryPercent / 100;
            _observer = new Observer(panel.Uses, stride, share / ObserverDivisor);
            _panel = new Panel(panel, share - (share / ObserverDivisor));
            _tellsRoom = panel.Uses(Clue.Room);
            memory -= share;
        }

        _memoizer = new MenuMemoizer(settings.Tree, settings.TreePrior.Values, memory);
        ActItsAge();
    }

    public MenuMemoizer Memoizer => _memoizer;

    public Panel? Panel => _panel;

    /// <summary>The clues to the byte in hand, if there is a panel.</summary>
    public ref ClueSet Clues => ref _observer!.Clues;

    public override int ContextLength => _memoizer.ContextLength;

    public override int Restarts => _memoizer.Restarts;

    public override long MemoryInUse =>
        _memoizer.MemoryInUse + MarginMemory
        + (_panel is null ? 0 : _panel.MemoryInUse + _observer!.MemoryInUse + Observer.Overhead);

    public override int MostGrowthPerByte => _memoizer.MostGrowthPerByte + (_panel?.MostGrowthPerByte + 1 ?? 0);

    private int MarginMemory => _margin is null ? 0 : Margin.Memory;

    public override void Encode<TCoder>(ref TCoder coder, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            _ = _margin is null ? Code(ref coder, value) : CodeWrapped(ref coder, value, _margin);
        }

        _memoizer.Passage.Settle();
    }

    public override void Decode<TCoder>(ref TCoder coder, Span<byte> bytes)
    {
        foreach (ref byte value in bytes)
        {
            value = (byte)(_margin is null ? Code(ref coder, 0) : CodeWrapped(ref coder, 0, _margin));
        }

        _memoizer.Passage.Settle();
    }

    public override void RewindTo(Kernel origin)
    {
        TieredKernel other = (TieredKernel)origin;
        _memoizer.RewindTo(other._memoizer);
        _margin?.RewindTo(other._margin!);
        _observer?.RewindTo(other._observer!);
        _panel?.RewindTo(other._panel!);
        _surprises = other._surprises;
        ActItsAge();
    }

    public override void Dispose()
    {
        _memoizer.Dispose();
        _margin?.Dispose();
        _observer?.Dispose();
        _panel?.Dispose();
    }

    /// <summary>A young model has spent little time and has much to learn, so it takes more care than an old one.</summary>
    private void ActItsAge()
    {
        (bool isCareful, bool isAdvised) = (_surprises < _settings.CarefulUntil, _surprises < _settings.AdvisedUntil);
        float share = isCareful ? CarefulShare : 1;
        (_followAbove, _glanceAbove) = (1 - (_settings.FollowDoubt * share), 1 - (_settings.GlanceDoubt * share));
        (_advising, _watching) = isAdvised ? (_panel, _observer) : default;
        _nextAge = isCareful ? _settings.CarefulUntil : isAdvised ? _settings.AdvisedUntil : long.MaxValue;
    }

    [MethodImpl(AggressiveOptimization)]
    private int CodeWrapped<TCoder>(ref TCoder coder, int value, Margin margin)
        where TCoder : struct, ICoder, allows ref struct
    {
        if (_tellsRoom)
        {
            Clues[Clue.Room] = margin.Room;
        }

        int symbol;
        if (margin.Disguises)
        {
            symbol = Code(ref coder, Margin.IsLineEnd(value) ? ' ' : value);
            symbol = symbol == ' ' ? margin.CodeLineEnd(ref coder, value) : symbol;
        }
        else
        {
            symbol = margin.Hides ? margin.CodeLineEnd(ref coder, value) : ' ';
            symbol = symbol == ' ' ? Code(ref coder, value) : symbol;
        }

        margin.Read(symbol);
        return symbol;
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
            _watching?.Read((byte)symbol);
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
            if (ruledOut != MenuMemoizer.None)
            {
                memoizer.FindGuess();
            }

            symbol = CodeNibbles(ref coder, value, ruledOut);
        }

        // Memory fetches start as early as they can, and learning fills the wait.
        memoizer.Read(symbol, isForeseen);
        _watching?.Read((byte)symbol);
        if (isForeseen)
        {
            memoizer.SeatForeseen(symbol);
        }
        else
        {
            _advising?.ReadLowNibble(symbol & 15);
            memoizer.SeatPredicted(symbol);
            _surprises += Scale.Bit(symbol != memoizer.Guess);
            if (_surprises == _nextAge)
            {
                ActItsAge();
            }
        }

        memoizer.Descend(symbol);
        return symbol;
    }

    [MethodImpl(AggressiveOptimization)]
    private int CodeNibbles<TCoder>(ref TCoder coder, int value, int ruledOut)
        where TCoder : struct, ICoder, allows ref struct
    {
        (Forecast forecast, Panel? panel) = (_memoizer.Forecast, _advising);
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
        _watching?.LookAhead();
        panel?.ReadHighNibble(high);

        probabilities = forecast.Bytes(high) * (1 / Lanes.AsSpan(in highs)[high]);
        probabilities = probabilities.With(ruledOut - (high << 4), RuledOut);
        panel?.Refine(ref Clues, ref probabilities, high);
        return (high << 4) | (coder.CodeNibble(Lanes.AsSpan(in probabilities), value & 15) & 15);
    }
}
