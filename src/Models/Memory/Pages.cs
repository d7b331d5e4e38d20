using System.Runtime.InteropServices;

namespace Smz.Models.Memory;

/// <summary>Owns zeroed pages from the operating system, and frees them on disposal or finalisation.</summary>
internal sealed unsafe partial class Pages : SafeHandle
{
    /// <summary>Touching one byte may take this much from the system.</summary>
    public const int HugePageSize = 2 << 20;

    private const int Alignment = 128;
    private const int ReadAndWrite = 3;
    private const int PrivateAndAnonymous = 0x22;
    private const int UseHugePages = 14;
    private const int AvoidHugePages = 15;

    private readonly nuint _length;

    /// <exception cref="InsufficientMemoryException">The system has no room.</exception>
    public Pages(long size)
        : base(0, ownsHandle: true)
    {
        // The slack lets a vector load start at the last element.
        _length = (nuint)size + (2 * Alignment);
        SetHandle(OperatingSystem.IsLinux() ? Map(_length) : (nint)NativeMemory.AllocZeroed(_length));
    }

    public override bool IsInvalid => handle == 0;

    public byte* Start => (byte*)((handle + Alignment - 1) & -Alignment);

    protected override bool ReleaseHandle()
    {
        if (OperatingSystem.IsLinux())
        {
            return Unmap(handle, _length) == 0;
        }

        NativeMemory.Free((void*)handle);
        return true;
    }

    // Not calloc: it clears and keeps recycled memory, which makes a small model slow and a freed one linger.
    private static nint Map(nuint length)
    {
        nint address = Map(0, length, ReadAndWrite, PrivateAndAnonymous, -1, 0);
        if (address == -1)
        {
            throw new InsufficientMemoryException($"The system could not provide {length >> 20} MiB for the model.");
        }

        // Huge pages save page faults and TLB misses, but a small input should not pay for one. Both are only advice.
        _ = Advise(address, Math.Min(length, HugePageSize), AvoidHugePages);
        if (length > HugePageSize)
        {
            _ = Advise(address + HugePageSize, length - HugePageSize, UseHugePages);
        }

        return address;
    }

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial nint Map(nint address, nuint length, int protection, int flags, int descriptor, nint offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(nint address, nuint length);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
