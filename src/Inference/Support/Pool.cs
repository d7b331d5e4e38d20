namespace Smz.Inference;

/// <summary>
/// Structs addressed by number: millions of small objects would cost several times the memory.
/// They are held in pages, so that growing leaves no old copies for the collector.
/// </summary>
internal sealed class Pool<T>
    where T : struct
{
    private const int PageBits = 12;
    private const int PageLength = 1 << PageBits;

    private readonly Stack<int> _freed;
    private T[][] _pages;

    public Pool() => (_pages, _freed) = ([new T[16]], []);

    public Pool(Pool<T> other) =>
        (_pages, _freed, End) = (Array.ConvertAll(other._pages, page => (T[])page.Clone()), new(other._freed), other.End);

    /// <summary>One more than the highest number handed out. A freed item reads as the default.</summary>
    public int End { get; private set; }

    public int Count => End - _freed.Count;

    /// <summary>The reference is valid until the next <see cref="Add"/>.</summary>
    public ref T this[int index] => ref _pages[index >> PageBits][index & (PageLength - 1)];

    public int Add(in T item)
    {
        int index = _freed.Count > 0 ? _freed.Pop() : checked(End++);
        if (index >> PageBits == _pages.Length)
        {
            _pages = [.. _pages, new T[PageLength]];
        }
        else if (index < PageLength && index == _pages[0].Length)
        {
            Array.Resize(ref _pages[0], 2 * index);
        }

        this[index] = item;
        return index;
    }

    public void Free(int index)
    {
        this[index] = default;
        _freed.Push(index);
    }
}
