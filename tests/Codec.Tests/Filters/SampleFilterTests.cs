using CsCheck;
using Smz.Models;

namespace Smz.Codec.Tests;

public class SampleFilterTests
{
    [Fact]
    public void Undoing_the_filter_restores_any_bytes_at_any_position() =>
        Gen.Select(Gen.Byte.Array[0, 40], Gen.Enum<SampleType>(), Gen.Long[0, 1L << 40]).Holds(
            cases: 500,
            (bytes, type, position) =>
            {
                byte[] filtered = [.. bytes];
                SampleFilter.Apply(filtered, new SampleLayout(type, IsBigEndian: false, 1, 0), position);
                SampleFilter.Undo(filtered, new SampleLayout(type, IsBigEndian: false, 1, 0), position);
                Assert.Equal(bytes, filtered);
            });

    [Theory]
    [InlineData("Int16", false, 0, "0201040306050807")]
    [InlineData("Int24", false, 2, "0104030207060508")]
    [InlineData("Float64", false, 1, "0102030405060708")]
    [InlineData("Float32", true, 0, "0102030405060708")]
    public void Whole_samples_get_their_high_byte_first(string type, bool isBigEndian, long position, string expected)
    {
        byte[] bytes = [1, 2, 3, 4, 5, 6, 7, 8];
        SampleFilter.Apply(bytes, new SampleLayout(Enum.Parse<SampleType>(type), isBigEndian, 1, 0), position);

        Assert.Equal(expected, Convert.ToHexString(bytes));
    }
}
