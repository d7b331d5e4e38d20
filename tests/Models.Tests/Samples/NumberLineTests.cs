using CsCheck;

namespace Smz.Models.Tests;

public class NumberLineTests
{
    [Fact]
    public void Every_half_starts_at_its_own_value_or_ends_there_if_negative()
    {
        NumberLine line = Line(SampleType.Float16);
        for (int bits = 0; bits <= ushort.MaxValue; bits++)
        {
            (Half value, ulong key) = (BitConverter.UInt16BitsToHalf((ushort)bits), line.Key((ulong)bits));
            Assert.Equal(Half.IsFinite(value), line.IsFinite(key));
            Assert.True(!Half.IsFinite(value) || (double)value == line.Edge(Half.IsNegative(value) ? key + 1 : key));
        }
    }

    [Theory]
    [InlineData("Int8", 0x80ul, -128)]
    [InlineData("UInt8", 0x80ul, 128)]
    [InlineData("Int24", 0xFFFFFFul, -1)]
    [InlineData("UInt32", 0xFFFFFFFFul, 4294967295)]
    [InlineData("BFloat16", 0x4049ul, 3.140625)]
    [InlineData("Float32", 0x3FC00000ul, 1.5)]
    [InlineData("Float32", 1ul, (double)float.Epsilon)]
    [InlineData("Float64", 0x3FB999999999999Aul, 0.1)]
    [InlineData("Float64", 1ul, 0)]
    public void A_sample_has_its_value(string type, ulong bits, double value)
    {
        NumberLine line = Line(Enum.Parse<SampleType>(type));
        Assert.Equal(value, line.Edge(line.Key(bits)));
    }

    [Fact]
    public void Edges_never_fall_and_their_squares_are_zero_or_normal() =>
        Gen.Select(Gen.Enum<SampleType>(), Gen.ULong, Gen.ULong).Sample(
            (type, one, other) =>
            {
                NumberLine line = Line(type);
                (one, other) = (one & line.LastKey, other & line.LastKey);
                (double low, double high) = (line.Edge(Math.Min(one, other)), line.Edge(Math.Max(one, other)));
                Assert.True(low <= high && (low == 0 || double.IsNormal(low * low)));
            },
            seed: "0000000000000",
            iter: 3000,
            threads: 1);

    private static NumberLine Line(SampleType type) => new(new SampleLayout(type, IsBigEndian: true, Channels: 1, RowLength: 0));
}
