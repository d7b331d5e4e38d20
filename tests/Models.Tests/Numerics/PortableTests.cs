using System.Runtime.Intrinsics;
using Smz.Models.Numerics;

namespace Smz.Models.Tests.Numerics;

public class PortableTests
{
    private static readonly float[] Exponents = [.. Enumerable.Range(-3000, 6001).Select(step => step * 0.009973f)];
    private static readonly float[] Positives = [.. Exponents.Select(exponent => MathF.Pow(2, exponent))];

    [Fact]
    public void Logarithms_are_as_accurate_as_documented() =>
        Assert.All(Positives, x =>
        {
            Assert.InRange(Math.Log2(x) - Portable.RoughLog2(Vector256.Create(x))[0], -1e-5, 0.087);
            Assert.Equal(Math.Log2(x), Portable.Log2(Vector256.Create(x))[0], 0.002);
            Assert.Equal(Math.Log2(x), Portable.Log2((double)x), 1e-10);
        });

    [Fact]
    public void Powers_are_as_accurate_as_documented() =>
        Assert.All(Exponents, x =>
        {
            Assert.Equal(1, Portable.Exp2(Vector256.Create(x))[0] / Math.Pow(2, x), 0.0002);
            Assert.InRange(Portable.RoughExp2(Vector256.Create(x))[0] / Math.Pow(2, Math.Clamp(x, -12, 12)), 0.999, 1.063);
        });

    [Fact]
    public void Inverse_roots_are_as_accurate_as_documented() =>
        Assert.All(Positives, x => Assert.Equal(1, Portable.RoughInverseRoot(Vector128.Create(x))[0] * Math.Sqrt(x), 0.04));

    [Theory]
    [InlineData(1000, 30)]
    [InlineData(float.NegativeInfinity, -30)]
    public void A_power_out_of_range_is_clamped(float exponent, int clamped) =>
        Assert.Equal(MathF.Pow(2, clamped), Portable.Exp2(Vector256.Create(exponent))[0]);

    [Theory]
    [InlineData(0, -40, -41)]
    [InlineData(13, 2, -3)]
    [InlineData(6, 5, 4)]
    public void The_greatest_lane_is_found_whatever_the_signs(int lane, float greatest, float others) =>
        Assert.Equal(greatest, Lanes.All(others).With(lane, greatest).Max());

    [Fact]
    public void Four_sums_are_each_added_in_the_documented_order()
    {
        Vector256<float>[] vectors = [.. Enumerable.Range(0, 4).Select(i => Vector256.Create(Positives, 3000 + (100 * i)))];

        Vector128<float> sums = Lanes.Sums(vectors[0], vectors[1], vectors[2], vectors[3]);

        Assert.All(vectors, (v, i) => Assert.Equal((v[0] + v[1] + (v[2] + v[3])) + (v[4] + v[5] + (v[6] + v[7])), sums[i]));
    }
}
