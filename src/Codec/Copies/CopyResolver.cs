using K4os.Hash.xxHash;

namespace Smz.Codec;

/// <summary>
/// The inverse of <see cref="CopyFinder"/>: puts a frame's plain bytes together from novel bytes and copies, in order.
/// </summary>
internal sealed class CopyResolver(MemoryMeter meter, bool skipChecks) : IDisposable
{
    // A shorter period that holds a lost byte is given up whole, or one copy could make millions of losses.
    private const int LeastPeriodTraced = 64;

    private readonly Window _window = new(meter);

    // The end of the last chunk that passed its check.
    private long _sound;

    /// <summary>
    /// The plain bytes that damage has taken, and the copies of them. Only recovery goes on after there are any.
    /// </summary>
    public RangeSet Lost { get; } = new(meter);

    /// <summary>Moves to the start of a block. All that lies between the last sound chunk and there is lost.</summary>
    public void StartBlock(BlockStart block)
    {
        if (block.Place.Plain < _sound || block.Place.Plain == 0)
        {
            ForgetFrame();
        }

        Lost.Add(_sound, block.Place.Plain);
        (_window.Length, _window.Reach, _sound) = (block.Place.Plain, block.Header.Reach, block.Place.Plain);
    }

    public void ForgetFrame()
    {
        _window.Clear();
        Lost.Clear();
        _sound = 0;
    }

    /// <summary>Takes in a chunk that is all novel, and returns it.</summary>
    public Memory<byte> Pass(Memory<byte> plain)
    {
        _window.Append(plain.Span);
        _sound = _window.Length;
        return plain;
    }

    /// <summary>
    /// Fills <paramref name="plain"/> with a chunk's bytes, and returns whether its copies have passed their check.
    /// </summary>
    public bool Resolve(Plan plan, ReadOnlySpan<byte> novel, Span<byte> plain)
    {
        uint check = 0;
        foreach (Step step in plan.Steps)
        {
            Span<byte> bytes = plain[..step.Length];
            if (step.Source == Step.Copy)
            {
                _window.Copy(step.Argument, bytes);
                SpreadLosses(_window.Length, step.Length, step.Argument);
                check = Checks.AddCopy(check, XXH32.DigestOf(bytes));
            }
            else
            {
                novel[..step.Length].CopyTo(bytes);
                novel = novel[step.Length..];
            }

            _window.Append(bytes);
            plain = plain[step.Length..];
        }

        // Where some copied bytes are lost the check cannot be made. The rest have passed those of their plan and their source.
        bool passed = check == plan.CopyCheck || skipChecks || Lost.Overlaps(_sound, _window.Length);
        _sound = passed ? _window.Length : _sound;
        return passed;
    }

    public void Dispose()
    {
        _window.Dispose();
        Lost.Dispose();
    }

    private void SpreadLosses(long start, int length, long distance)
    {
        long end = start + length;
        if (!Lost.Overlaps(start - distance, Math.Min(start, end - distance)))
        {
            return;
        }

        List<Interval> lost = Lost.Within(start - distance, Math.Min(start, end - distance));
        if (distance < Math.Min(length, LeastPeriodTraced))
        {
            Lost.Add(start, end);
            return;
        }

        for (long shift = distance; lost[0].Start + shift < end; shift += distance)
        {
            lost.ForEach(range => Lost.Add(range.Start + shift, Math.Min(end, range.End + shift)));
        }
    }
}
