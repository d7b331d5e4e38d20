using System.Runtime.CompilerServices;
using Smz.Models.Numerics;
using Smz.Models.Tree;

namespace Smz.Models.Released;

/// <summary>Release 1's settings: a memoizer, and from level 3 a mixer.</summary>
internal sealed record FirstSettings(MemoizerSettings Memoizer, MixerSettings? Mixer = null) : KernelSettings
{
    public override Kernel Start(Recipe recipe, long memory) => new FirstKernel(this, recipe.Stride, memory);
}

/// <summary>Release 1's way through a byte: the memoizer's guess if it is likely, and otherwise two mixed nibbles.</summary>
internal sealed class FirstKernel : Kernel
{
    /// <summary>Keeps a wrong guess codable. A run then costs a byte in a few million.</summary>
    private const float SurestGuess = 1 - (1f / (1 << 20));

    /// <summary>As good as zero, but every probability must be positive.</summary>
    private const float RuledOut = 1e-25f;

    private readonly float _confidence;
    private readonly Memoizer _memoizer;
    private readonly Mixer? _mixer;

    public FirstKernel(FirstSettings settings, int stride, long memory)
    {
        _confidence = settings.Memoizer.Confidence;
        if (settings.Mixer is { } mixing)
        {
            memory -= Mixer.Overhead(mixing);
            long share = memory * mixing.MemoryPercent / 100;
            _mixer = new Mixer(mixing, stride, share);
            memory -= share;
        }

        _memoizer = new Memoizer(settings.Memoizer, memory);
    }

    public override int ContextLength => _memoizer.Depth;

    public override int Restarts => _memoizer.Restarts;

    public override long MemoryInUse => _memoizer.MemoryInUse + (_mixer?.MemoryInUse ?? 0);

    public override int MostGrowthPerByte => Memoizer.MostGrowthPerByte + (_mixer?.MostGrowthPerByte ?? 0);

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

    public override void RewindTo(Kernel origin)
    {
        FirstKernel first = (FirstKernel)origin;
        _memoizer.RewindTo(first._memoizer);
        _mixer?.RewindTo(first._mixer!);
    }

    public override void Dispose()
    {
        _memoizer.Dispose();
        _mixer?.Dispose();
    }

    /// <summary>
    /// One byte, for encoder and decoder alike. Memory fetches start as early as they can, and learning fills the wait.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte Code<TCoder>(ref TCoder coder, int value)
        where TCoder : struct, ICoder, allows ref struct
    {
        float chance = _memoizer.Begin();
        int symbol = _memoizer.Guess;
        if (chance <= _confidence)
        {
            symbol = CodeNibbles(ref coder, value);
        }
        else if (!coder.CodeGuess(chance < SurestGuess ? chance : SurestGuess, value == symbol))
        {
            symbol = CodeAllButGuess(ref coder, value);
        }

        _memoizer.Read(symbol);
        _mixer?.ReadByte(symbol);
        _memoizer.Learn(symbol);
        return (byte)symbol;
    }

    /// <summary>Codes a byte from the whole distribution, refined by the mixer if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CodeNibbles<TCoder>(ref TCoder coder, int value)
        where TCoder : struct, ICoder, allows ref struct
    {
        Prediction prediction = _memoizer.Prediction;
        _memoizer.Predict();

        prediction.HighNibbles(out Lanes masses);
        Lanes probabilities = masses.Normalised();
        _mixer?.Refine(_memoizer, ref probabilities, Lanes.None);
        int high = coder.CodeNibble(Lanes.AsSpan(in probabilities), value >> 4) & 15;
        _memoizer.Prefetch(high);
        _mixer?.ReadHighNibble(high);

        prediction.Bytes(high, out masses);
        probabilities = masses.Normalised();
        _mixer?.Refine(_memoizer, ref probabilities, high);
        return (high << 4) | (coder.CodeNibble(Lanes.AsSpan(in probabilities), value & 15) & 15);
    }

    /// <summary>Codes a byte that is known not to be the guess, from the memoizer's distribution over the other 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CodeAllButGuess<TCoder>(ref TCoder coder, int value)
        where TCoder : struct, ICoder, allows ref struct
    {
        (Prediction prediction, int guess) = (_memoizer.Prediction, _memoizer.Guess);
        _memoizer.Predict();

        // The guess's neighbours are summed afresh: subtracting a near-certain guess would leave only rounding error.
        prediction.Bytes(guess >> 4, out Lanes bytes);
        bytes = bytes.With(guess & 15, RuledOut);
        prediction.HighNibbles(out Lanes highNibbles);
        Lanes probabilities = highNibbles.With(guess >> 4, bytes.Sum()).Normalised();
        int high = coder.CodeNibble(Lanes.AsSpan(in probabilities), value >> 4) & 15;
        if (high != guess >> 4)
        {
            _memoizer.Prefetch(high);
            prediction.Bytes(high, out bytes);
        }

        probabilities = bytes.Normalised();
        return (high << 4) | (coder.CodeNibble(Lanes.AsSpan(in probabilities), value & 15) & 15);
    }
}
