using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// A model for the length of one block: either its own, or a fork on loan from a <see cref="PrimedModel"/>. It runs in steps so
/// short that cancellation feels immediate at the slowest level, and that no step can pass the memory limit.
/// </summary>
internal sealed class ModelLease : IDisposable
{
    private const int LongestStep = 8 << 10;

    // A fork that has read more has grown, and would hold that memory while it waited for the next short message.
    private const int MaxReusedAfter = 1 << 20;

    private readonly PrimedModel? _lender;
    private readonly MemoryMeter _meter;
    private readonly MemoryCharge _charge;
    private readonly long _beside;
    private long _bytesRead;
    private bool _isMidStep;
    private bool _hasEnded;

    /// <param name="make">Makes the model.</param>
    /// <param name="mostAtFirst">The most memory that making it can take.</param>
    /// <param name="meter">Counts the model's memory.</param>
    /// <param name="lender">Who gets the model back, if it is a fork.</param>
    /// <param name="beside">The memory of a fork's origin, which counts while the fork is in use.</param>
    public ModelLease(Func<ByteModel> make, long mostAtFirst, MemoryMeter meter, PrimedModel? lender = null, long beside = 0)
    {
        (_lender, _meter, _charge, _beside) = (lender, meter, new(meter), beside);

        // The first step charges for what the model has really taken.
        using MemoryCharge making = new(meter);
        making.Set(beside + mostAtFirst);
        Model = make();
    }

    public ByteModel Model { get; }

    public static ModelLease Fresh(Recipe recipe, long memory, MemoryMeter meter) =>
        new(() => new(recipe, memory), ByteModel.MinMemory, meter);

    public void Encode(ref RangeEncoder encoder, ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        for (int count; !bytes.IsEmpty; bytes = bytes[count..], EndStep())
        {
            count = BeginStep(bytes.Length, cancellation);
            Model.Encode(ref encoder, bytes[..count]);
        }
    }

    public void Decode(ref RangeDecoder decoder, Span<byte> bytes, CancellationToken cancellation)
    {
        for (int count; !bytes.IsEmpty; bytes = bytes[count..], EndStep())
        {
            count = BeginStep(bytes.Length, cancellation);
            Model.Decode(ref decoder, bytes[..count]);
        }
    }

    /// <summary>Learns by encoding to nowhere: a third kind of coder would have the whole model compiled a third time.</summary>
    public void Learn(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        RangeEncoder nowhere = new([]);
        Encode(ref nowhere, bytes, cancellation);
    }

    /// <summary>Ends the lease, and leaves the model to the caller.</summary>
    public ByteModel Keep()
    {
        _hasEnded = true;
        _charge.Dispose();
        return Model;
    }

    public void Dispose()
    {
        if (_hasEnded)
        {
            return;
        }

        // A failure may have left the model halfway through a byte.
        ByteModel model = Keep();
        if (_lender is null || _isMidStep || _bytesRead > MaxReusedAfter || !_lender.TryKeep(model))
        {
            model.Dispose();
        }

        _lender?.Release();
    }

    /// <summary>Sets aside the most memory that the next bytes can take, and returns for how many there is room.</summary>
    private int BeginStep(int wanted, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        long inUse = Model.MemoryInUse;
        long room = _meter.Free + (_charge.Bytes - _beside - inUse);
        int count = Math.Min(wanted, LongestStep);
        if (room < Model.Memory - inUse)
        {
            count = (int)Math.Clamp(room / Model.MostGrowthPerByte, 1, count);
        }

        _charge.Set(_beside + Math.Min(Model.Memory, inUse + ((long)count * Model.MostGrowthPerByte)));
        _bytesRead += count;
        _isMidStep = true;
        return count;
    }

    private void EndStep()
    {
        _isMidStep = false;
        _charge.Set(_beside + Model.MemoryInUse);
    }
}
