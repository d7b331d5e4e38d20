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
