using System.Runtime.InteropServices;

namespace Smz.Models.Memory;

/// <summary>Owns zeroed pages from the operating system, and frees them on disposal or finalisation.</summary>
internal sealed unsafe partial class Pages : SafeHandle
{
    /// <summary>Touching one byte may take this much from the system.</summary>
    public const int HugePageSize = 2 << 20;

    private const int Alignment = 128;
    private const int ReadAndWrite = 3;
    private const int UseHugePages = 14;
    private const int AvoidHugePages = 15;
    private const uint Committed = 0x1000, Reserved = 0x2000, Released = 0x8000, PageReadWrite = 4;

    private readonly nuint _length;

    /// <param name="size">The length of the range.</param>
    /// <param name="usable">How much of its start may be touched until <see cref="Commit"/> allows more. By default, all.</param>
    /// <exception cref="InsufficientMemoryException">The system has no room.</exception>
    public Pages(long size, long? usable = null)
        : base(0, ownsHandle: true)
    {
        // The slack lets a vector load start at the last element.
        _length = (nuint)size + (2 * Alignment);
        SetHandle(
            OperatingSystem.IsWindows() ? AllocateOnWindows(0, _length, Reserved)
            : CanMap ? Map(_length)
            : (nint)NativeMemory.AllocZeroed(_length));
        Commit(usable ?? size);
    }

    public override bool IsInvalid => handle == 0;

    public byte* Start => (byte*)((handle + Alignment - 1) & -Alignment);

    private static bool CanMap => OperatingSystem.IsLinux() || OperatingSystem.IsMacOS();

    private static int PrivateAndAnonymous => OperatingSystem.IsLinux() ? 0x22 : 0x1002;

    /// <summary>
    /// Allows this much of the start to be touched. Windows counts a page against its memory and paging file from then on. Other
    /// systems count it only when it is touched.
    /// </summary>
    /// <exception cref="InsufficientMemoryException">The system has no room.</exception>
    public void Commit(long usable)
    {
        if (OperatingSystem.IsWindows())
        {
            AllocateOnWindows(handle, (nuint)usable + (2 * Alignment), Committed);
        }
    }

    protected override bool ReleaseHandle()
    {
        if (OperatingSystem.IsWindows())
        {
            return VirtualFree(handle, 0, Released) != 0;
        }

        if (CanMap)
        {
            return Unmap(handle, _length) == 0;
        }

        NativeMemory.Free((void*)handle);
        return true;
    }

    private static nint AllocateOnWindows(nint address, nuint length, uint state) =>
        VirtualAlloc(address, length, state, PageReadWrite) is not 0 and nint allocated ? allocated : throw NoRoom(length);

    private static InsufficientMemoryException NoRoom(nuint length) =>
        new($"The system could not provide {length >> 20} MiB for the model.");

    // Not calloc: it clears and keeps recycled memory, which makes a small model slow and a freed one linger.
    private static nint Map(nuint length)
    {
        nint address = Map(0, length, ReadAndWrite, PrivateAndAnonymous, -1, 0);
        if (address == -1)
        {
            throw NoRoom(length);
        }

        if (!OperatingSystem.IsLinux())
        {
            return address;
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

    [LibraryImport("kernel32")]
    private static partial nint VirtualAlloc(nint address, nuint length, uint state, uint protection);

    [LibraryImport("kernel32")]
    private static partial int VirtualFree(nint address, nuint length, uint state);
}
