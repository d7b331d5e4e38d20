using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Codes numbers whose most significant byte comes first. Each sample gets a forecast, which gives a distribution for each of its
/// nibbles in turn, and the mixer corrects those by what has come before exactly.
/// </summary>
internal sealed class SampleKernel : Kernel
{
    /// <summary>More than the networks and one tile for each fit take, with the most channels.</summary>
    private const int FixedParts = 2 << 20;

    private readonly NumberLine _line;
    private readonly Scratch _scratch;
    private readonly Forecaster _forecaster;
    private readonly NibbleMasses _masses;
    private readonly SampleContexts _contexts;
    private readonly SampleMixer _mixer;
    private readonly Repeats _repeats;
    private readonly Attention _attention;
    private bool _isNegative;
    private bool _isMixed;
    private bool _hasContexts;

    /// <remarks>Every division of the memory is part of the format.</remarks>
    public SampleKernel(SampleSettings settings, SampleLayout layout, long memory)
    {
        (long forPast, long forTiles, long forLedger) = (memory / 4, memory / 16, Math.Min(memory / 16, settings.LedgerSize));
        Neighbourhood around = new(layout.Channels, layout.RowLength / layout.Width);
        if (around.Columns <= Neighbourhood.Radius || PastSamples.Size(around) > forPast)
        {
            around = around with { RowSamples = 0 };
        }

        _line = new NumberLine(layout);
        _scratch = new Scratch(PastSamples.Size(around) + forTiles + forLedger + FixedParts);
        _forecaster = new Forecaster(around.IsSeries ? settings.Series : settings.Rows, _line, around, _scratch, forTiles);
        _masses = new NibbleMasses(_line, _forecaster);
        _contexts = new SampleContexts(around, _line);
        _mixer = new SampleMixer(settings.Contexts, _scratch, forLedger);
        _repeats = new Repeats(settings.Memoizer, memory - _scratch.MemoryInUse - _mixer.WeightsSize);
        _attention = new Attention(settings);
        BeginSample();
    }

    public override int ContextLength => _repeats.Depth;

    public override int Restarts => _repeats.Restarts;

    public override long MemoryInUse => _scratch.MemoryInUse + _mixer.WeightsSize + _repeats.MemoryInUse;

    public override int MostGrowthPerByte => Memoizer.MostGrowthPerByte + 1;

    public override void Encode<TCoder>(ref TCoder coder, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            Code(ref coder, value);
        }
    }

    public override void Decode<TCoder>(ref TCoder coder, Span<byte> bytes)
    {
        foreach (ref byte value in bytes)
        {
            value = Code(ref coder, 0);
        }
    }

    public override void RewindTo(Kernel origin) => throw new NotSupportedException("A model of samples cannot be forked.");

    public override void Dispose()
    {
        _repeats.Dispose();
        _mixer.Dispose();
        _scratch.Dispose();
    }

    /// <summary>One byte, for encoder and decoder alike. What is coded is the byte of the sample's key.</summary>
    [MethodImpl(AggressiveOptimization)]
    private byte Code<TCoder>(ref TCoder coder, int value)
        where TCoder : struct, ICoder, allows ref struct
    {
        bool isFirst = _masses.BitsLeft == _line.Bits;
        value ^= _line.Flips(isFirst, isFirst ? value >= 0x80 : _isNegative);

        _repeats.Begin();
        Predict(Lanes.None, out Lanes probabilities);
        int high = coder.CodeNibble(Lanes.AsSpan(in probabilities), value >> 4) & 15;
        _repeats.ReadHighNibble(high);
        Learn(high, probabilities);

        Predict(high, out probabilities);
        int symbol = (high << 4) | (coder.CodeNibble(Lanes.AsSpan(in probabilities), value & 15) & 15);
        _repeats.Learn(symbol);
        Learn(symbol & 15, probabilities);

        _isNegative = isFirst ? symbol < 0x80 : _isNegative;
        return (byte)(symbol ^ _line.Flips(isFirst, _isNegative));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Predict(int high, out Lanes probabilities)
    {
        _isMixed = _attention.Mixes(_masses.Place) || _repeats.IsAwake || _repeats.IsEchoing;
        if (!_isMixed)
        {
            _masses.Predict(out probabilities);
            return;
        }

        for (int i = 0; !_hasContexts && i < _mixer.Contexts; i++)
        {
            _mixer.SetContext(i, _contexts.Hashed(i, _forecaster.ChannelNumber, _forecaster.Past), _contexts.KeyMask(i));
        }

        _hasContexts = true;
        _mixer.Locate(_masses.Key, _masses.Place);
        _masses.Predict(out probabilities);
        _mixer.Refine(ref probabilities, _repeats, _masses.Place, high);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Learn(int nibble, in Lanes probabilities)
    {
        float probability = Lanes.AsSpan(in probabilities)[nibble];
        if (_isMixed)
        {
            _attention.NoteMixed(_masses.Place, _mixer.Forecast(nibble), probability);
            _mixer.Learn(nibble);
        }
        else
        {
            _attention.NoteUnmixed(_masses.Place, probability);
        }

        _masses.Read(nibble);
        if (_masses.BitsLeft == 0)
        {
            _forecaster.Learn(_masses.Key);
            _repeats.IsAwake = _attention.EndSample();
            BeginSample();
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void BeginSample()
    {
        _hasContexts = false;
        _forecaster.Predict();
        _masses.Begin();
    }
}
