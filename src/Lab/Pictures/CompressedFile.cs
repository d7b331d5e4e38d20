using Smz.Codec;

namespace Smz.Lab;

/// <summary>The file that smz writes, and where its bytes go.</summary>
/// <param name="Level">The level of compression.</param>
/// <param name="Length">The file's length.</param>
/// <param name="Explanation">The costs, which are those of a file in which nothing is unpacked.</param>
internal sealed record CompressedFile(int Level, long Length, Explanation Explanation)
{
    /// <summary>The kind of content that a byte was modelled as, or that it was copied or stored.</summary>
    public static string TreatmentOf(ByteCost cost) => cost switch
    {
        { IsCopied: true } => "copied",
        { Recipe: null } => "stored",
        { Recipe.Content: { } content } => Flag.Word(content),
        _ => "general",
    };

    /// <summary>The bytes read and written for each treatment, costliest first.</summary>
    public IEnumerable<(string Treatment, int In, double Out)> Treatments() =>
        from sum in Explanation.Costs.AggregateBy(
            cost => (cost.IsCopied, cost.Recipe is null, cost.Recipe?.Content),
            (Example: default(ByteCost), Bytes: 0, Bits: 0.0),
            (sum, cost) => (cost, sum.Bytes + 1, sum.Bits + cost.Bits))
        orderby sum.Value.Bits descending
        select (TreatmentOf(sum.Value.Example), sum.Value.Bytes, sum.Value.Bits / 8);
}
