using System.Runtime.CompilerServices;
using Smz.Models.Mixing;
using Smz.Models.Numerics;
using Smz.Models.Tree;

namespace Smz.Models;

/// <summary>
/// Predicts the next byte, then learns it. The same recipe, memory and bytes give the same probabilities, to the bit,
/// on every machine. Not safe for use by two threads at once.
/// </summary>
public sealed class ByteModel : IDisposable
{
    /// <summary>The least memory that a model can work in.</summary>
    public const long MinMemory = 8L << 20;

    /// <summary>The most memory that a model can use.</summary>
    public const long MaxMemory = 4096L << 20;

    /// <summary>Keeps a wrong guess codable. A run then costs a byte in a few million.</summary>
    private const float SurestGuess = 1 - (1f / (1 << 20));

    /// <summary>As good as zero, but every probability must be positive.</summary>
    private const float RuledOut = 1e-25f;

    private readonly float _confidence;
    private readonly Memoizer _memoizer;
    private readonly Mixer? _mixer;
    private ByteModel? _origin;
    private long _version;
    private long _originVersion;
    private bool _disposed;

    /// <summary>Makes a model that has read nothing.</summary>
    /// <param name="recipe">What the model computes.</param>
    /// <param name="memory">The most bytes to use. They are taken as the input grows, and a full context tree restarts.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The memory is not from <see cref="MinMemory"/> to <see cref="MaxMemory"/>.
    /// </exception>
    /// <exception cref="OutOfMemoryException">The system has no room.</exception>
    public ByteModel(Recipe recipe, long memory)
    {
        ArgumentNullException.ThrowIfNull(recipe);
        ArgumentOutOfRangeException.ThrowIfLessThan(memory, MinMemory);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(memory, MaxMemory);
        (Recipe, Memory, _confidence) = (recipe, memory, recipe.Memoizer.Confidence);
        if (recipe.Mixer is { } mixing)
        {
            memory -= Mixer.Overhead(mixing);
            long share = memory * mixing.MemoryPercent / 100;
            _mixer = new Mixer(mixing, recipe.Stride, share);
            memory -= share;
        }

        _memoizer = new Memoizer(recipe.Memoizer, memory);
    }

    /// <summary>What this model computes.</summary>
    public Recipe Recipe { get; }

    /// <summary>The most memory that this model takes, in bytes.</summary>
    public long Memory { get; }

    /// <summary>
    /// The length of the context that the next byte is predicted from: the longest suffix known to have occurred before.
    /// </summary>
    public int ContextLength
    {
        get
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            return _memoizer.Depth;
        }
    }

    internal int Restarts => _memoizer.Restarts;

    /// <summary>Encodes <paramref name="bytes"/> and learns them.</summary>
    public void Encode<TCoder>(ref TCoder coder, ReadOnlySpan<byte> bytes)
        where TCoder : struct, ICoder, allows ref struct
    {
        BeginChange();
        foreach (byte value in bytes)
        {
            Code(ref coder, value);
        }

        GC.KeepAlive(this);
    }

    /// <summary>Fills <paramref name="bytes"/> from a decoder and learns them.</summary>
    public void Decode<TCoder>(ref TCoder coder, Span<byte> bytes)
        where TCoder : struct, ICoder, allows ref struct
    {
        BeginChange();
        foreach (ref byte value in bytes)
        {
            value = Code(ref coder, 0);
        }

        GC.KeepAlive(this);
    }

    /// <summary>Learns <paramref name="bytes"/> exactly as coding them would, and returns their code length in bits.</summary>
    public double Learn(ReadOnlySpan<byte> bytes)
    {
        CodeLength length = new();
        Encode(ref length, bytes);
        return length.Bits;
    }

    /// <summary>Copies this model. Many threads may fork one model at once.</summary>
    /// <remarks>Beside its own <see cref="Memory"/>, the copy keeps a journal of up to a 64th of what the origin uses.</remarks>
    public ByteModel Fork()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        ByteModel fork = new(Recipe, Memory) { _origin = this, _originVersion = _version };
        fork.Rewind();
        return fork;
    }

    /// <summary>
    /// Returns a fork to the state that it was forked in. The time taken grows with what the fork has read since,
    /// and not with what its origin had read.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// This is not a fork, or its origin has since read more or been disposed.
    /// </exception>
    public void Rewind()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (_origin is not { _disposed: false } origin || origin._version != _originVersion)
        {
            throw new InvalidOperationException("Only a fork can be rewound, and only while its origin is unchanged.");
        }

        _memoizer.RewindTo(origin._memoizer);
        _mixer?.RewindTo(origin._mixer!);
        _version++;
        GC.KeepAlive(this);
    }

    /// <summary>Frees the model's memory. A model that is never disposed is freed by a finalizer.</summary>
    public void Dispose()
    {
        _disposed = true;
        _memoizer.Dispose();
        _mixer?.Dispose();
    }

    private void BeginChange()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        _version++;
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
