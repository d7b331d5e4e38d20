using System.Text;
using Smz.Models.Recipes;
using Smz.Models.Tiered;

namespace Smz.Models.Tests.Tiered;

public class MarginTests
{
    private const long Memory = 64 << 20;

    public static TheoryData<string> LineEnds => ["\n", "\r\n", " \n", " \r\n"];

    [Theory]
    [MemberData(nameof(LineEnds))]
    public void A_text_that_is_wrapped_again_at_another_width_is_known(string lineEnd)
    {
        Assert.True(Again(unwraps: true) < 0.6 * Again(unwraps: false));

        double Again(bool unwraps)
        {
            using ByteModel model = Model(unwraps);
            model.Learn(Samples.Wrapped(20_000, lineEnd, width: 60));
            return model.Learn(Samples.Wrapped(19_000, lineEnd, width: 66));
        }
    }

    [Fact]
    public void Text_that_is_not_wrapped_is_coded_as_it_would_be_with_no_margin()
    {
        byte[] sentences = Encoding.ASCII.GetBytes(
            Encoding.ASCII.GetString(Samples.Text(20_000)).Replace(".\n", ".\nThe ", StringComparison.Ordinal));
        using ByteModel with = Model(unwraps: true);
        using ByteModel without = Model(unwraps: false);

        Assert.Equal(without.Learn(sentences), with.Learn(sentences));
    }

    [Theory]
    [MemberData(nameof(LineEnds))]
    public void A_fork_is_rewound_whole_at_each_byte_around_a_line_end(string lineEnd)
    {
        byte[] text = Samples.Wrapped(1500, lineEnd);
        int end = Array.IndexOf(text, (byte)'\n', 1200);
        using ByteModel origin = Model(unwraps: true);
        origin.Learn(text.AsSpan(0, end - 4));
        for (int next = end - 4; next < end + 3; origin.Learn([text[next++]]))
        {
            using ByteModel fork = origin.Fork();
            double first = fork.Learn(text.AsSpan(next));
            fork.Rewind();
            Assert.Equal(first, fork.Learn(text.AsSpan(next)));
        }
    }

    private static ByteModel Model(bool unwraps) =>
        new(new Recipe((TieredSettings)Recipe.For(ModelKind.Mixed, 2, Content.Prose).Settings with { Unwraps = unwraps }), Memory);
}
