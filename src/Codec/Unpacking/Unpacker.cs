using K4os.Hash.xxHash;

namespace Smz.Codec;

/// <summary>
/// Cuts the input into parcels, and unpacks the streams in them where that pays. The parcels depend only on the input and the
/// flushes. docs/unpacking.md specifies them.
/// </summary>
/// <param name="maxParcel">The most bytes in a parcel, unpacked or original: 1 KiB to 16 MiB.</param>
internal sealed class Unpacker(int maxParcel)
{
    /// <summary>An unpacked parcel must be expected to save this much, which is twice its cost in the container.</summary>
    private const int MinSaving = 70;

    /// <summary>On less input than this, a model that starts cold may do worse than deflate did.</summary>
    private const int MinOriginal = 1 << 10;

    private readonly ParcelDraft _draft = new(maxParcel);
    private readonly GrowingBuffer _rebuilt = new(maxParcel);
    private StreamLayer? _input;

    // The input's bytes before this have been handed out. Those from here to the layer's Done are waiting to go out raw.
    private int _taken;

    // Parcels are cut while more bytes than this are left.
    private int _reserve = int.MaxValue;

    /// <summary>
    /// How many parcels went out raw because they did not rebuild to the input. Anything but 0 is a fault in a packing.
    /// </summary>
    public int Mismatches { get; private set; }

    private StreamLayer Input => _input ??= new(Packing.CreateAll(), _draft, depth: 0);

    private bool HasParcel => Input.Done > _taken || Input.Bytes.Length - Input.Done > _reserve;

    /// <summary>
    /// An upper bound on the memory that it takes. <see cref="Repacker.MemoryFor"/> is a smaller one for decoding.
    /// </summary>
    public static long MemoryFor(int maxParcel)
    {
        const int DraftAndCheck = 4;
        long layer = (long)maxParcel + StreamLayer.Slack;
        return ((Repacker.MaxDepth + 1 + DraftAndCheck) * layer) + DeflatePacking.Memory + Repacker.MemoryFor(maxParcel);
    }

    /// <summary>Takes what input it can, and returns how much. That is 0 only if a parcel is ready.</summary>
    public int Write(ReadOnlySpan<byte> input)
    {
        if (HasParcel || input.IsEmpty)
        {
            return 0;
        }

        Input.Forget(history: 0);
        _taken = Input.Done;
        int room = maxParcel - (Input.Bytes.Length - Input.Done);
        Input.Bytes.Add(input[..Math.Min(room, input.Length)]);
        _reserve = input.Length >= room ? maxParcel / 2 : int.MaxValue;
        return Math.Min(room, input.Length);
    }

    /// <summary>Makes all the input so far come out of <see cref="TryTake"/>. More may follow.</summary>
    public void Flush() => _reserve = 0;

    /// <summary>Does the work for the next parcel, whose memory is valid until the next call of any method.</summary>
    public bool TryTake(out Parcel parcel, CancellationToken cancellation)
    {
        parcel = default;
        if (!HasParcel)
        {
            return false;
        }

        if (Input.Done > _taken || !TryUnpack(out parcel, cancellation))
        {
            parcel = new(Input.Bytes.Memory[_taken..Input.Done], IsUnpacked: false, Input.Done - _taken, 0, []);
        }

        _taken += parcel.OriginalLength;
        return true;
    }

    private bool TryUnpack(out Parcel parcel, CancellationToken cancellation)
    {
        parcel = default;
        if (Input.Bytes.Length < MinOriginal)
        {
            Input.Done = Input.Bytes.Length;
            return false;
        }

        _draft.GoBackTo(default);
        PieceRun run = new(Input, _draft, _taken, cancellation);
        run.Fill(isWhole: false);
        _draft.Data.Truncate(_draft.Data.Length - (run.Copied - run.End));
        if (run.Saving < MinSaving || run.End - _taken < MinOriginal
            || _draft.Intermediate > (long)Repacker.MaxIntermediate * _draft.Length)
        {
            return false;
        }

        ReadOnlyMemory<byte> bytes = _draft.Seal(run.Pieces);
        ReadOnlySpan<byte> original = Input.Bytes.Span[_taken..run.End];
        _rebuilt.Truncate(0);
        if (Repacker.Rebuild(bytes.Span, _rebuilt.Extend(original.Length), cancellation) != Rebuilt.Done
            || !original.SequenceEqual(_rebuilt.Span))
        {
            Mismatches++;
            return false;
        }

        parcel = new(bytes, IsUnpacked: true, original.Length, XXH32.DigestOf(original), _draft.Landmarks);
        return true;
    }
}
