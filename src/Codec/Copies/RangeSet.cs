namespace Smz.Codec;

/// <summary>The offsets from a start up to but not including an end.</summary>
internal readonly record struct Interval(long Start, long End);

/// <summary>Ranges of offsets, which are added from left to right.</summary>
internal sealed class RangeSet(MemoryMeter meter) : IDisposable
{
    // With room for the list to double, and for the loss that each will be reported as.
    private const int BytesPerRange = 256;

    private readonly List<Interval> _ranges = [];
    private readonly MemoryCharge _charge = new(meter);

    public void Add(long start, long end)
    {
        if (start >= end)
        {
            return;
        }

        while (_ranges.Count > 0 && _ranges[^1].End >= start)
        {
            start = Math.Min(start, _ranges[^1].Start);
            _ranges.RemoveAt(_ranges.Count - 1);
        }

        _charge.Set((_ranges.Count + 1L) * BytesPerRange);
        _ranges.Add(new(start, end));
    }

    public bool Overlaps(long start, long end) => _ranges.Count > 0 && Within(start, end).Count > 0;

    /// <summary>The parts of the ranges that lie from <paramref name="start"/> to <paramref name="end"/>.</summary>
    public List<Interval> Within(long start, long end)
    {
        List<Interval> within = [];
        int first = BinarySearch.CountWhile(_ranges, range => range.End <= start);
        for (int i = first; i < _ranges.Count && _ranges[i].Start < end; i++)
        {
            within.Add(new(Math.Max(start, _ranges[i].Start), Math.Min(end, _ranges[i].End)));
        }

        return within;
    }

    public void Clear()
    {
        _ranges.Clear();
        _charge.Dispose();
    }

    public void Dispose() => Clear();
}
