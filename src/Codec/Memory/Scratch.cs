using System.Numerics;

namespace Smz.Codec;

/// <summary>A buffer that is used again and again, and whose memory is counted.</summary>
internal sealed class Scratch(MemoryMeter meter)
{
    private byte[] _bytes = [];

    /// <summary>The buffer. It holds what it held before, unless it had to grow.</summary>
    public Memory<byte> Take(int length)
    {
        if (length > _bytes.Length)
        {
            // Growing in steps keeps the garbage in proportion.
            int size = length <= SizeCode.Smallest ? (int)BitOperations.RoundUpToPowerOf2((uint)length)
                : (int)SizeCode.RoundUp(length);
            meter.Take(size - _bytes.Length);
            _bytes = GC.AllocateUninitializedArray<byte>(size);
        }

        return _bytes.AsMemory(0, length);
    }

    /// <summary>The buffer of a larger block would hold memory that a smaller one's header does not account for.</summary>
    public void KeepAtMost(int length)
    {
        if (_bytes.Length > length)
        {
            meter.Give(_bytes.Length);
            _bytes = [];
        }
    }
}
