using CsCheck;

namespace Smz.Codec.Tests;

public class X86FilterTests
{
    private static readonly byte[] Significant = [0xE8, 0xE9, 0x48, 0x48, 0x48, 0x8B, 0x8B, 0x05, 0x00, 0xFF];

    [Fact]
    public void Undoing_the_filter_restores_any_bytes_at_any_position() =>
        Gen.Select(Gen.OneOf(Gen.Byte, Gen.Int[0, 9].Select(i => Significant[i])).Array[0, 900], Gen.Int[0, 1 << 30]).Holds(
            cases: 2000,
            (bytes, position) =>
            {
                byte[] filtered = [.. bytes];
                X86Filter.Apply(filtered, position);
                X86Filter.Undo(filtered, position);
                Assert.Equal(bytes, filtered);
            });

    [Fact]
    public void Two_calls_of_one_function_become_equal()
    {
        byte[] code = [0xE8, 0x00, 0x01, 0x00, 0x00, 0xE8, 0xFB, 0x00, 0x00, 0x00];
        X86Filter.Apply(code, 0x20000);

        Assert.Equal([0xE8, 0x02, 0x01, 0x05, 0x00, 0xE8, 0x02, 0x01, 0x05, 0x00], code);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("4889e5488b00488d00", true)]
    public void A_variables_address_is_relative_only_in_64_bit_code(string before, bool isRewritten)
    {
        byte[] code = Convert.FromHexString(before + "8b0510200000");
        X86Filter.Apply(code, 0);

        Assert.EndsWith(isRewritten ? "8b0500201f00" : "8b0510200000", Convert.ToHexStringLower(code));
    }
}
