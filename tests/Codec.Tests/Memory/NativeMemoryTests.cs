using System.Diagnostics;
using System.Runtime.CompilerServices;
using Smz.Models;

namespace Smz.Codec.Tests;

/// <summary>
/// Watches the process's address space, in which a model of the greatest size cannot be missed. No other test may run
/// meanwhile.
/// </summary>
[CollectionDefinition(nameof(NativeMemoryTests), DisableParallelization = true)]
[Collection(nameof(NativeMemoryTests))]
public class NativeMemoryTests
{
    private const long Model = 1L << 30;

    private static readonly byte[] Packed = Make.Flushed(
        Make.With(Recipe.Choose(ModelKind.SequenceMemoizer, 1, []), Model), Samples.Text(100), Samples.Text(100, 2));

    private readonly long _before;

    public NativeMemoryTests()
    {
        Assert.NotEmpty(Packed);
        _before = AddressSpaceAfterCollection();
    }

    private bool ModelIsAlive => AddressSpace() - _before > Model / 2;

    [Fact]
    public void Dispose_frees_the_model()
    {
        SmzStream stream = HalfRead(Packed);
        stream.Dispose();

        Assert.False(ModelIsAlive);
        GC.KeepAlive(stream);
    }

    [Fact]
    public void A_failure_frees_the_model()
    {
        using SmzStream stream = HalfRead(Packed[..^1]);
        Assert.Throws<InvalidDataException>(() => stream.CopyTo(Stream.Null));

        Assert.False(ModelIsAlive);
    }

    [Fact]
    public void The_finalizer_frees_the_model_of_a_forgotten_stream()
    {
        Forget();
        AddressSpaceAfterCollection();

        Assert.False(ModelIsAlive);

        [MethodImpl(MethodImplOptions.NoInlining)]
        void Forget() => HalfRead(Packed);
    }

    [Fact]
    public void Forgotten_streams_make_the_collector_run_before_they_pile_up()
    {
        byte[] packed = Make.Flushed(new() { Level = 3 }, Samples.Text(100), Samples.Text(100, 2));
        int before = GC.CollectionCount(2);
        for (int i = 0; i < 200 && GC.CollectionCount(2) == before; i++)
        {
            new SmzStream(new MemoryStream(packed), new SmzDecompressionOptions()).ReadByte();
        }

        Assert.NotEqual(before, GC.CollectionCount(2));
    }

    private static long AddressSpace()
    {
        using Process process = Process.GetCurrentProcess();
        return process.VirtualMemorySize64;
    }

    private static long AddressSpaceAfterCollection()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return AddressSpace();
    }

    private SmzStream HalfRead(byte[] packed)
    {
        SmzStream stream = new(new MemoryStream(packed), new SmzDecompressionOptions());
        stream.ReadByte();
        Assert.True(ModelIsAlive);
        return stream;
    }
}
