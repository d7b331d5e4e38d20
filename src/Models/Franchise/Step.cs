using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Smz.Models.Tree;

namespace Smz.Models.Franchise;

/// <summary>One restaurant on the path, and what has been worked out about it for the byte in hand.</summary>
[StructLayout(LayoutKind.Sequential, Size = 64)]
internal struct Step
{
    /// <summary>The escape, the bonus and the dishes' allowance, each as a share of the restaurant's prediction.</summary>
    public Vector128<float> Shares;

    public Menu Menu;

    /// <summary>Of the symbol last looked for: its dish's place, mass and link. The last two are zero if it has none.</summary>
    public int Place;
    public int Mass;
    public Link Link;

    /// <summary>The probability that goes with a unit of mass, with each dish, and with the latest symbol.</summary>
    public float PerMass;
    public float PerDish;
    public float Bonus;

    /// <summary>The rows that <see cref="Shares"/> came from.</summary>
    public int SeatingRow;
    public int ShapeRow;
    public int RecordRow;

    /// <summary>The probability that this restaurant's own customers gave the byte.</summary>
    public float Own;
}
