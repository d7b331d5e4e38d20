namespace Smz.Inference;

/// <summary>Reads a saved model. Every value states its range, and every count is bounded by the bytes that are left.</summary>
internal sealed class ModelReader(byte[] bytes) : BinaryReader(new MemoryStream(bytes))
{
    public int Remaining => (int)(BaseStream.Length - BaseStream.Position);

    public static void Require(bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidDataException($"invalid {what}");
        }
    }

    public int Integer(int least, int most, string what)
    {
        int value = Read7BitEncodedInt();
        Require(value >= least && value <= most, what);
        return value;
    }

    /// <summary>The number of items that follow, each at least a byte long.</summary>
    public int Count(int least, string what) => Integer(least, Remaining, what);

    public bool Flag(string what) => Integer(0, 1, what) == 1;

    public double Real(double least, double most, string what)
    {
        double value = ReadDouble();
        Require(value >= least && value <= most, what);
        return value;
    }
}
