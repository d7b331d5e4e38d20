using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// An adaptive binary range coder that runs in either direction: each method takes the value when encoding, and returns it in
/// both. False takes the low end of the range and zeros at the end are left out, so a run of right guesses costs nothing.
/// </summary>
internal ref struct CorrectionCoder
{
    /// <summary>The odds that <see cref="Number"/> needs.</summary>
    public const int NumberOdds = 4 * (MaxMagnitude + 1);

    private const int MaxMagnitude = 16;
    private const uint MinRange = 1 << 24;

    private readonly GrowingBuffer? _output;
    private readonly int _outputStart;
    private ReadOnlySpan<byte> _input;
    private uint _range = uint.MaxValue;

    // The low end of the range when encoding, and how far the code is above it when decoding.
    private uint _low;

    public CorrectionCoder(GrowingBuffer output) => (_output, _outputStart) = (output, output.Length);

    public CorrectionCoder(ReadOnlySpan<byte> input)
    {
        _input = input;
        for (int i = 0; i < sizeof(uint); i++)
        {
            Shift();
        }
    }

    public readonly bool IsEncoding => _output is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Flag(ref Odds odds, bool value)
    {
        value = Split(odds.OfTrue, value);
        odds.Learn(value);
        return value;
    }

    /// <summary>Codes bits that are all as likely, the highest first.</summary>
    public int Bits(int count, int value)
    {
        int result = 0;
        while (count-- > 0)
        {
            result = (2 * result) + (Split(Odds.Certain / 2, ((value >> count) & 1) != 0) ? 1 : 0);
        }

        return result;
    }

    /// <summary>
    /// Codes a number below 2^17 - 1: the magnitude of its successor in unary, two bits with odds, and the rest.
    /// </summary>
    public int Number(Span<Odds> odds, int value)
    {
        int magnitude = 0;
        while (magnitude < MaxMagnitude && Flag(ref odds[4 * magnitude], (value + 1) >> magnitude > 1))
        {
            magnitude++;
        }

        int top = 1;
        int rest = magnitude;
        for (; rest > 0 && top < 4; rest--)
        {
            top = (2 * top) + (Flag(ref odds[(4 * magnitude) + top], (((value + 1) >> (rest - 1)) & 1) != 0) ? 1 : 0);
        }

        return (top << rest) + Bits(rest, value + 1) - 1;
    }

    /// <summary>Codes whether a value is as guessed, and if not, its <paramref name="bits"/> bits.</summary>
    public int Correction(ref Odds odds, int guess, int bits, int value) =>
        Flag(ref odds, value != guess) ? Bits(bits, value) : guess;

    /// <summary>Ends the code, and returns its length.</summary>
    public int Finish()
    {
        uint toZeros = 0 - _low;
        Raise(toZeros < _range ? toZeros : toZeros % MinRange);
        Shift();
        int length = _output!.Span[_outputStart..].TrimEnd((byte)0).Length;
        _output.Truncate(_outputStart + length);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Split(uint oddsOfTrue, bool value)
    {
        uint edge = _range - (_range / Odds.Certain * oddsOfTrue);
        value = IsEncoding ? value : _low >= edge;
        if (value)
        {
            Raise(edge);
        }

        for (_range = value ? _range - edge : edge; _range < MinRange; _range <<= 8)
        {
            Shift();
        }

        return value;
    }

    private void Raise(uint amount)
    {
        _low = IsEncoding ? _low + amount : _low - amount;
        if (_output is not null && _low < amount)
        {
            for (int i = _output.Length - 1; ++_output.Span[i] == 0;)
            {
                i--;
            }
        }
    }

    private void Shift()
    {
        _output?.Add((byte)(_low >> 24));
        _low = (_low << 8) | (_input.IsEmpty ? 0u : _input[0]);
        _input = _input.IsEmpty ? [] : _input[1..];
    }
}

/// <summary>The chance that a flag is true, learned from its past. It starts at a half.</summary>
internal struct Odds
{
    public const uint Certain = 1 << 16;

    private const int Half = 1 << 23;
    private const int SlowestRate = 1024;

    // The chance, in units of 2^-24, less a half.
    private int _lean;
    private int _seen;

    public readonly uint OfTrue => (uint)Math.Clamp((Half + _lean) >> 8, 1, (int)Certain - 1);

    /// <summary>This is the Krichevsky-Trofimov estimate, until the rate stops falling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Learn(bool value)
    {
        _lean += ((value ? Half : -Half) - _lean) / (_seen + 2);
        _seen = Math.Min(_seen + 1, SlowestRate - 2);
    }
}
