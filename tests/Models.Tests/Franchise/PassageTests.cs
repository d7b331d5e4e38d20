using Smz.Models.Franchise;

namespace Smz.Models.Tests.Franchise;

public sealed class PassageTests : IDisposable
{
    private readonly Passage _passage = new(1 << 20);

    [Fact]
    public void A_passage_keeps_its_place_through_a_changed_byte()
    {
        int source = Append("; the parcel");
        Append(" numbered 17Z came, the parcel");
        _passage.Consider(source);
        Assert.Equal(" the parcel".Length, _passage.Run);

        Append(" numbered 42");

        Assert.Equal(('Z', 0), ((char)_passage.Expected, _passage.Run));
    }

    [Fact]
    public void A_rival_that_matches_for_less_is_not_followed()
    {
        (int longer, int shorter) = (Append("one long match"), Append("A, a match"));
        Append("B, one long match");

        _passage.Consider(longer);
        _passage.Consider(shorter);

        Assert.Equal('A', (char)_passage.Expected);
    }

    [Fact]
    public void A_mark_tells_a_byte_that_has_always_come_from_one_that_has_not()
    {
        int source = Append("name=");
        Append("xa;");
        int[] marks = [];
        foreach (string value in new[] { "xb;", "xc;", "xd;" })
        {
            Append("name=");
            _passage.Consider(source);
            int steady = _passage.Mark;
            Append(value[..1]);
            marks = [steady, _passage.Mark];
            Append(value[1..]);
        }

        Assert.Equal([2, Passage.Marks / 2], marks);
    }

    public void Dispose() => _passage.Dispose();

    private int Append(string text)
    {
        foreach (char symbol in text)
        {
            _passage.Append(symbol, firstMark: 0);
        }

        return _passage.Length;
    }
}
