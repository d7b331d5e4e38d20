using CsCheck;

namespace Smz.Codec.Tests;

public class Arm64FilterTests
{
    private static readonly byte[] Significant = [0x94, 0x97, 0x90, 0xB0, 0xD0, 0xF0, 0x00, 0xFF];

    [Fact]
    public void Undoing_the_filter_restores_any_bytes_at_any_position() =>
        Gen.Select(Gen.OneOf(Gen.Byte, Gen.Int[0, 7].Select(i => Significant[i])).Array[0, 200], Gen.Long[0, 1L << 40]).Holds(
            cases: 1000,
            (bytes, position) =>
            {
                byte[] filtered = [.. bytes];
                Arm64Filter.Apply(filtered, position);
                Arm64Filter.Undo(filtered, position);
                Assert.Equal(bytes, filtered);
            });

    [Theory]
    [InlineData("10000094" + "0f000094", 0x400, "10010094" + "10010094")] // Two calls of the function at 0x440.
    [InlineData("ffffff97", 0x400, "ff000094")] // A call backwards.
    [InlineData("010000d0" + "010000b0", 0x4FFC, "c1000090" + "c1000090")] // Page 6, from pages 4 and 5, into x1.
    [InlineData("e1fffff0", 0, "e1fffff0")] // The page before the first.
    [InlineData("94" + "10000094" + "100000", 0x3FF, "94" + "10010094" + "100000")] // Instructions that the piece cuts.
    [InlineData("10000014" + "01000010", 0x4000, "10000014" + "01000010")] // B and ADR.
    public void Only_whole_calls_and_page_addresses_become_absolute(string code, long position, string expected)
    {
        byte[] bytes = Convert.FromHexString(code);
        Arm64Filter.Apply(bytes, position);

        Assert.Equal(expected, Convert.ToHexStringLower(bytes));
    }
}
