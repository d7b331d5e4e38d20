using System.Text;
using Smz.Models.Clues;

namespace Smz.Models.Tests.Clues;

public class ObserverTests
{
    [Fact]
    public void Words_ignore_case_and_what_lies_between_them() =>
        Assert.Equal(After("the Quick", Clue.Word), After("a QUICK, (fox", Clue.Word1));

    [Theory]
    [InlineData("f(a[1]", '(')]
    [InlineData("f(a[\"x", '"')]
    [InlineData("{<b>\"x\"", '{')]
    public void The_bracket_is_the_innermost_open_one(string text, char bracket) =>
        Assert.Equal(bracket, After(text, Clue.Bracket));

    [Theory]
    [InlineData("1,Leeds,52\n100,\"Hull, East\",5", '2')]
    [InlineData("{\"a\":1,\"b\":789}\n{\"c\":0,\"a\":22,\"b\":7", '8')]
    public void A_field_is_lined_up_with_the_last_of_its_name(string text, char above) =>
        Assert.Equal(above, After(text, Clue.FieldAbove));

    [Fact]
    public void A_line_knows_its_column_and_its_indent() =>
        Assert.Equal((5u, 2u), (After("abcd\n  x y", Clue.Column), After("abcd\n  x y", Clue.Indent)));

    [Fact]
    public void A_record_is_lined_up_with_the_one_before() => Assert.Equal('c', After("abcdABCDabcdxy", Clue.North));

    [Fact]
    public void The_echo_keeps_its_place_through_a_changed_byte() =>
        Assert.Equal(256u + 'Z', After("the parcel numbered 17Z came; the parcel numbered 42", Clue.Echo));

    [Theory]
    [InlineData("55")]
    [InlineData("8B4508")]
    [InlineData("8B442410")]
    [InlineData("8B042500000000")]
    [InlineData("C78500FFFFFF01000000")]
    [InlineData("66C745F00100")]
    [InlineData("0F8401020000")]
    [InlineData("660F3A0FC108")]
    [InlineData("F6400801")]
    [InlineData("F7D8")]
    [InlineData("E801020000")]
    public void An_x86_instruction_ends_at_its_last_byte(string hex)
    {
        byte[] instruction = Convert.FromHexString(hex);
        Assert.Equal(0u, After(instruction.AsSpan(..^1), Clue.Opcode1));
        Assert.NotEqual(0u, After(instruction, Clue.Opcode1));
    }

    [Theory]
    [InlineData("7405", 5)]
    [InlineData("74059090", 3)]
    [InlineData("0F8407000000EB02", 2)]
    [InlineData("74FE", 12)]
    public void The_label_is_the_nearest_place_ahead_that_a_jump_leads_to(string hex, uint distance) =>
        Assert.Equal(distance, After(Convert.FromHexString(hex), Clue.Label));

    [Theory]
    [InlineData("7410909075", "740E75", "741075")]
    [InlineData("0F840002000090900F85", "0F84FE0100000F85", "0F84000200000F85")]
    public void A_jump_knows_the_distance_that_would_take_it_to_a_label(string code, string alike, string unlike)
    {
        Assert.Equal(After(Convert.FromHexString(code), Clue.Jump), After(Convert.FromHexString(alike), Clue.Jump));
        Assert.NotEqual(After(Convert.FromHexString(code), Clue.Jump), After(Convert.FromHexString(unlike), Clue.Jump));
    }

    [Fact]
    public void Operations_leave_out_the_registers()
    {
        byte[] code = Convert.FromHexString("8B450803C1");
        Assert.Equal(After(Convert.FromHexString("8BD90306"), Clue.Operations2), After(code, Clue.Operations2));
        Assert.Equal((0xC1u, 0x45u), (After(code, Clue.ModRm1), After(code, Clue.ModRm2)));
    }

    [Fact]
    public void An_amount_knows_how_far_it_is_from_the_one_above()
    {
        Assert.Equal(After("a,41.02\nb,40.8", Clue.Drift), After("a,75.52\nb,75.3", Clue.Drift));
        Assert.NotEqual(After("a,41.02\nb,40.8", Clue.Drift), After("a,41.02\nb,41.2", Clue.Drift));
    }

    [Fact]
    public void An_amount_is_remembered_by_its_leading_digits()
    {
        Assert.Equal(After("-80.1934,", Clue.Lead1), After("-80.1177,town,", Clue.Lead1));
        Assert.NotEqual(After("-80.1934,", Clue.Lead1), After("-80.2934,", Clue.Lead1));
    }

    [Theory]
    [InlineData("<a><b x=\"1\">text</b>", "<a>")]
    [InlineData("<a><b/><c>", "<c>")]
    [InlineData("<a><b>text</b", "<b>")]
    [InlineData("<a>1 < 2", "<a>")]
    public void The_tag_is_the_innermost_open_one(string text, string tag)
    {
        Assert.Equal(After(tag, Clue.Tag), After(text, Clue.Tag));
        Assert.NotEqual(After("<z>", Clue.Tag), After(text, Clue.Tag));
    }

    [Theory]
    [InlineData("abcd\nxy", 'c')]
    [InlineData("a\nxyz", 0)]
    public void A_byte_is_lined_up_with_the_line_above(string text, int above) =>
        Assert.Equal((uint)above, After(text, Clue.Above));

    [Fact]
    public void Folded_text_has_no_case_line_ends_or_particular_digits()
    {
        Assert.Equal(After("in 0 the end", Clue.Folded8), After("IN 1984\r\n  The End", Clue.Folded8));
        Assert.NotEqual(After("in 0 the end", Clue.Folded8), After("in 0 tie end", Clue.Folded8));
    }

    [Fact]
    public void A_window_of_pixels_is_centred_on_its_nibble()
    {
        byte[] picture = [0x00, 0xA5, 0x00, 0x00, 0x01];
        Assert.Equal((0b1010_1u, 0b0101_0u), (After(picture, Clue.TinyPixels), After(picture, Clue.TinyPixelsLow)));
    }

    [Fact]
    public void An_arm64_instruction_is_split_into_its_fields()
    {
        // ldr x3, [x19, #8], and then the first two bytes of add x0, x3, #1.
        byte[] code = Convert.FromHexString("630640F96004");
        Assert.Equal(0xF940_0000 | 2, After(code, Clue.ArmOperation1));
        Assert.Equal((3u << 2) | 2, After(code, Clue.ArmTarget1));
        Assert.Equal((3u << 5 << 2) | 2, After(code, Clue.ArmRegisters));
    }

    private static uint After(string text, Clue clue) => After(Encoding.UTF8.GetBytes(text), clue);

    private static uint After(ReadOnlySpan<byte> bytes, Clue clue)
    {
        using Observer observer = new(used => used == clue, stride: 4, memory: 1 << 20);
        foreach (byte value in bytes)
        {
            observer.Read(value);
        }

        return observer.Clues[clue];
    }
}
