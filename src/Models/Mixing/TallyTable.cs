using System.Runtime.CompilerServices;
using Smz.Models.Memory;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Mixing;

/// <summary>
/// The tallies of all side contexts, hashed to buckets of two that fill one cache line. The table grows a bucket at a
/// time (linear hashing), so a small input touches little memory and no one byte pays for a rehash.
/// </summary>
internal sealed class TallyTable : IDisposable
{
    public const int BucketSize = 64;

    private const int FirstBuckets = 1 << 10;

    private readonly Region _region;
    private long _buckets = FirstBuckets;
    private long _mask = (2 * FirstBuckets) - 1;
    private long _opened;

    public TallyTable(long memory) => _region = Region.Growing(memory / BucketSize * BucketSize, FirstBuckets * BucketSize);

    public long MemoryInUse => _region.TakenBy(_region.Used);

    public ref Tally this[int index]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref _region.At<Tally>(index);
    }

    /// <summary>
    /// The key of a low nibble's tally. It is in the same page as its context's others, which saves a TLB miss.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong KeyAfter(ulong contextKey, int highNibble) => contextKey ^ (uint)(highNibble + 1);

    [MethodImpl(AggressiveInlining)]
    public void Prefetch(ulong key) => _region.Prefetch<Tally>(2 * Bucket(key));

    /// <summary>
    /// Finds a context's tally and returns true, or opens it in place of the less visited of the two in its bucket.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool FindOrOpen(ulong key, out int index)
    {
        int first = (int)(2 * Bucket(key));
        ref Tally one = ref _region.Edit<Tally>(first);
        ref Tally other = ref this[first + 1];
        if (one.Key == key | other.Key == key)
        {
            index = first + (other.Key == key ? 1 : 0);
            return true;
        }

        this[index = first + (other.Visits < one.Visits ? 1 : 0)].Open(key);
        _opened++;
        return false;
    }

    /// <summary>Adds a bucket for each tally opened since the last call. That moves others, so no index survives it.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Grow()
    {
        long wanted = Math.Min(_opened, _region.Size / BucketSize);
        while (_buckets < wanted)
        {
            SplitBucket();
        }
    }

    public void RewindTo(TallyTable origin)
    {
        _region.RewindTo(origin._region);
        (_buckets, _mask, _opened) = (origin._buckets, origin._mask, origin._opened);
    }

    public void Dispose() => _region.Dispose();

    /// <summary>The low bits of the key, or one bit fewer if that bucket has not been split off yet.</summary>
    [MethodImpl(AggressiveInlining)]
    private long Bucket(ulong key)
    {
        long bucket = (long)key & _mask;
        long isUnsplit = (_buckets - 1 - bucket) >> 63;
        return bucket & (_mask >> (int)(isUnsplit & 1));
    }

    [MethodImpl(AggressiveInlining)]
    private void SplitBucket()
    {
        const int Lookahead = 16;
        long newBit = (_mask + 1) >> 1;
        long to = 2 * _buckets;
        long from = 2 * (_buckets - newBit);
        _region.Prefetch<Tally>(from + Lookahead);
        _region.Prefetch<Tally>(to + Lookahead);
        _region.Edit<Tally>(from);
        for (int way = 0; way < 2; way++)
        {
            // Copy, then blank (key has the new bit ? the old place : the new one). A branch here could not be predicted.
            this[(int)to + way] = this[(int)from + way];
            long stays = (((long)this[(int)from + way].Key & newBit) - 1) >> 63;
            this[(int)(from + (newBit * 2 & stays)) + way] = default;
        }

        _region.Used = ++_buckets * BucketSize;
        _mask = _buckets > _mask ? (2 * _mask) + 1 : _mask;
    }
}
