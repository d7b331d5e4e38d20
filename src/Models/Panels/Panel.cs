using System.Runtime.CompilerServices;
using Smz.Models.Clues;
using Smz.Models.Memory;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Panels;

/// <summary>
/// The advisers that refine the memoizer's prediction of each nibble: side contexts, and perhaps a <see cref="Hunch"/>. All
/// that it knows of the text and of the memoizer comes as clues. For a byte call <see cref="Begin"/>, <see cref="Refine"/>,
/// <see cref="ReadHighNibble"/>, <see cref="Refine"/> again, and <see cref="ReadLowNibble"/>.
/// </summary>
internal sealed class Panel : IDisposable
{
    /// <summary>The hunch's wide clues get at most this fraction of the memory.</summary>
    private const int HunchDivisor = 8;

    private readonly PanelSettings _settings;
    private readonly int _contexts;
    private readonly Table<Adviser> _advisers;
    private readonly TallyTable _tallies;

    /// <summary>Whether a nibble has been refined and not yet learned. One that the memoizer is sure of is neither.</summary>
    private bool _isPending;

    public Panel(PanelSettings settings, long memory)
    {
        (_settings, _contexts) = (settings, settings.Contexts.Length);
        Hunch = settings.Hunch is { } hunch ? new Hunch(hunch, memory / HunchDivisor) : null;
        _advisers = new Table<Adviser>(_contexts + (Hunch is null ? 0 : 1));
        Weigher = new Weigher(settings, _advisers);
        _tallies = new TallyTable(Math.Min(memory - (memory / HunchDivisor), settings.TallyMemory));
    }

    public Weigher Weigher { get; }

    public Hunch? Hunch { get; }

    public long MemoryInUse => Overhead(_settings) + (Hunch?.MemoryInUse ?? 0) + _tallies.MemoryInUse;

    public int MostGrowthPerByte => 2 * _contexts * TallyTable.BucketSize;

    /// <summary>The memory taken beyond what the constructor is given, by the tables whose size the recipe fixes.</summary>
    /// <remarks>Part of the format, as is every division of memory: it moves the byte at which the tree restarts.</remarks>
    public static long Overhead(PanelSettings settings) =>
        Weigher.Memory(settings.Selectors.Length, settings.Contexts.Length + (settings.Hunch is null ? 0 : 1))
        + (settings.Hunch is { } hunch ? Hunch.Overhead(hunch) : 0);

    /// <summary>Starts fetching what a byte's high nibble needs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Begin(ref ClueSet clues)
    {
        _tallies.Grow();
        SideContext[] contexts = _settings.Contexts;
        for (int i = 0; i < contexts.Length; i++)
        {
            ref Adviser adviser = ref _advisers[i];
            (adviser.Key, adviser.LowKey) = contexts[i].Hashes(ref clues, i);
            _tallies.Prefetch(adviser.Key);
        }

        if (Hunch is { } hunch)
        {
            _advisers[_contexts].IsSilent = !hunch.Begin(ref clues);
        }
    }

    /// <summary>Replaces the memoizer's distribution over a nibble with a better one.</summary>
    /// <param name="clues">The clues.</param>
    /// <param name="probabilities">The distribution.</param>
    /// <param name="highNibble">The byte's high nibble, or <see cref="Lanes.None"/> while that is being predicted.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Refine(ref ClueSet clues, ref Lanes probabilities, int highNibble)
    {
        _isPending = probabilities.AreAllBelow(1 - _settings.Doubt);
        if (!_isPending)
        {
            return;
        }

        // The hunch goes first, which gives the tallies longer to arrive.
        Question question = new(ref clues, highNibble);
        if (Hunch is { IsRetired: false } hunch)
        {
            _advisers[_contexts].Read(in hunch.Predict(highNibble), (int)clues[Clue.TreeDepth], question.Guess);
        }

        float perSmoothing = 1 / _settings.Smoothing;
        for (int i = 0; i < _contexts; i++)
        {
            ref Adviser adviser = ref _advisers[i];
            adviser.IsSilent = !_tallies.FindOrOpen(adviser.Key, out adviser.Tally);
            if (!adviser.IsSilent)
            {
                adviser.Read(ref _tallies[adviser.Tally], perSmoothing);
            }
        }

        Weigher.Refine(ref clues, in question, ref probabilities);
    }

    /// <summary>Starts fetching the low nibble's tallies, and learns the high nibble meanwhile.</summary>
    [MethodImpl(AggressiveInlining)]
    public void ReadHighNibble(int nibble)
    {
        for (int i = 0; i < _contexts; i++)
        {
            ref Adviser adviser = ref _advisers[i];
            _tallies.Prefetch(adviser.Key = TallyTable.KeyAfter(adviser.LowKey, nibble));
        }

        Learn(nibble);
    }

    [MethodImpl(AggressiveInlining)]
    public void ReadLowNibble(int nibble)
    {
        Learn(nibble);
        Hunch?.End();
    }

    public void RewindTo(Panel origin)
    {
        _tallies.RewindTo(origin._tallies);
        Weigher.RewindTo(origin.Weigher);
        Hunch?.RewindTo(origin.Hunch!);
        _isPending = false;
    }

    public void Dispose()
    {
        _tallies.Dispose();
        _advisers.Dispose();
        Weigher.Dispose();
        Hunch?.Dispose();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Learn(int nibble)
    {
        if (!_isPending)
        {
            return;
        }

        _isPending = false;
        Weigher.Learn(nibble);
        if (Hunch is { IsRetired: false } hunch)
        {
            hunch.Learn(nibble);
        }

        Tally.Customer customer = new(nibble, _settings.Increment, 256 - _settings.Decay, _settings.Rounding);
        for (int i = 0; i < _contexts; i++)
        {
            ref Adviser adviser = ref _advisers[i];
            ref Tally tally = ref _tallies[adviser.Tally];
            tally.Seat(customer);
            tally.Trust = adviser.IsSilent ? 0 : adviser.Trust;
        }
    }
}
