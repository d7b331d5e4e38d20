using System.Runtime.Intrinsics;

namespace Smz.Models.Numerics;

/// <summary>Up to four tuned numbers that are used together as one vector.</summary>
internal readonly record struct Four(float First, float Second, float Third, float Fourth = 0)
{
    public Vector128<float> Vector => Vector128.Create(First, Second, Third, Fourth);
}
