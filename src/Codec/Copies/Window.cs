using Smz.Models.Memory;

namespace Smz.Codec;

/// <summary>
/// The latest plain bytes of a frame, for copies to draw on. Its memory is taken a page at a time, as they come.
/// </summary>
internal sealed class Window(MemoryMeter meter) : IDisposable
{
    /// <summary>The most memory that it takes beyond its <see cref="Reach"/>.</summary>
    public const int Slack = 2 * PageSize;

    private const int PageSize = 256 << 10;

    private readonly Dictionary<long, Region> _pages = [];
    private readonly Queue<long> _oldestFirst = new();
    private readonly MemoryCharge _charge = new(meter);
    private readonly Pressure _pressure = new();

    /// <summary>How many of the latest bytes must be kept.</summary>
    public long Reach { get; set; }

    /// <summary>The offset of the next byte. Recovery moves it past what is lost, which then holds anything.</summary>
    public long Length { get; set; }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            Span<byte> room = RestOfPage(_pages.GetValueOrDefault(Length / PageSize) ?? AddPage(), Length);
            int count = Math.Min(room.Length, bytes.Length);
            bytes[..count].CopyTo(room);
            bytes = bytes[count..];
            Length += count;
        }
    }

    /// <summary>
    /// Fills <paramref name="bytes"/> as a copy from this far back would. It repeats if it is longer than that.
    /// </summary>
    public void Copy(long distance, Span<byte> bytes)
    {
        int period = (int)Math.Min(distance, bytes.Length);
        Read(Length - distance, bytes[..period]);
        Repeat(bytes, period);
    }

    /// <summary>
    /// Fills <paramref name="bytes"/> with its first <paramref name="period"/>, doubling the filled part each time.
    /// </summary>
    public static void Repeat(Span<byte> bytes, int period)
    {
        for (int filled = period; filled < bytes.Length; filled *= 2)
        {
            bytes[..Math.Min(filled, bytes.Length - filled)].CopyTo(bytes[filled..]);
        }
    }

    public void Read(long offset, Span<byte> bytes)
    {
        for (int count; !bytes.IsEmpty; bytes = bytes[count..], offset += count)
        {
            count = (int)Math.Min(bytes.Length, PageSize - (offset % PageSize));
            if (_pages.TryGetValue(offset / PageSize, out Region? page))
            {
                RestOfPage(page, offset)[..count].CopyTo(bytes);
            }
        }
    }

    /// <summary>How many of the first <paramref name="bytes"/> equal those from <paramref name="offset"/> on.</summary>
    public int MatchForward(long offset, ReadOnlySpan<byte> bytes)
    {
        int length = 0;
        for (bool goesOn = true; goesOn && length < bytes.Length;)
        {
            ReadOnlySpan<byte> source = RestOfPage(_pages[(offset + length) / PageSize], offset + length);
            int same = source.CommonPrefixLength(bytes[length..]);
            (length, goesOn) = (length + same, same == source.Length);
        }

        return length;
    }

    /// <summary>How many of the last <paramref name="bytes"/> equal those before <paramref name="end"/>.</summary>
    public int MatchBackward(long end, ReadOnlySpan<byte> bytes)
    {
        int length = 0;
        for (int inPage = 0; inPage == 0 && length < bytes.Length;)
        {
            long last = end - length - 1;
            ReadOnlySpan<byte> source = _pages[last / PageSize].Span(0, inPage = (int)(last % PageSize) + 1);
            for (; inPage > 0 && length < bytes.Length && source[inPage - 1] == bytes[^(length + 1)]; inPage--)
            {
                length++;
            }
        }

        return length;
    }

    /// <summary>Forgets everything, for the next frame.</summary>
    public void Clear()
    {
        while (_oldestFirst.Count > 0)
        {
            RemoveOldest().Dispose();
        }

        Length = 0;
        _charge.Dispose();
    }

    public void Dispose()
    {
        Clear();
        _pressure.Dispose();
    }

    private static Span<byte> RestOfPage(Region page, long offset) =>
        page.Span(offset % PageSize, PageSize - (int)(offset % PageSize));

    private Region AddPage()
    {
        Region? spare = null;
        while (_oldestFirst.TryPeek(out long oldest) && (oldest + 1) * PageSize <= Length - Reach)
        {
            spare?.Dispose();
            spare = RemoveOldest();
        }

        _charge.Set((_pages.Count + 1L) * PageSize);
        _pressure.RaiseTo((long)_pages.Count * PageSize);
        Region page = _pages[Length / PageSize] = spare ?? new(PageSize);
        _oldestFirst.Enqueue(Length / PageSize);
        return page;
    }

    private Region RemoveOldest()
    {
        _pages.Remove(_oldestFirst.Dequeue(), out Region? page);
        return page!;
    }
}
