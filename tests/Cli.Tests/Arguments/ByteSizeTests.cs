using CsCheck;
using Smz.Cli.Arguments;

namespace Smz.Cli.Tests.Arguments;

public sealed class ByteSizeTests
{
    [Theory]
    [InlineData("0", 0)]
    [InlineData("100B", 100)]
    [InlineData("4k", 4096)]
    [InlineData("4KB", 4096)]
    [InlineData("1.5 MiB", 3 << 19)]
    [InlineData("5G", 5L << 30)]
    [InlineData("9223372036854775807", long.MaxValue)]
    public void Sizes_are_binary(string text, long expected)
    {
        Assert.True(ByteSize.TryParse(text, out long size));
        Assert.Equal(expected, size);
    }

    [Theory]
    [InlineData("K")]
    [InlineData("-1")]
    [InlineData("1,5G")]
    [InlineData("1.2.3")]
    [InlineData("1X")]
    [InlineData("1MM")]
    [InlineData("8E")]
    [InlineData("99999999999999999999999999999999999999")]
    public void Anything_else_is_not_a_size(string text) => Assert.False(ByteSize.TryParse(text, out _));

    [Fact]
    public void A_size_that_is_typed_back_is_enough_and_at_most_a_tenth_more() =>
        Gen.Select(Gen.Long[0, 1L << 50], Gen.Int[0, 50], (size, shift) => size >> shift).Sample(
            size => ByteSize.TryParse(ByteSize.Format(size), out long typed) && typed >= size && typed <= (size * 1.1) + 1,
            seed: "0000000000aa",
            iter: 2000,
            threads: 1);
}
