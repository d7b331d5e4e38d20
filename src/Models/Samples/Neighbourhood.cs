namespace Smz.Models;

/// <summary>An earlier sample.</summary>
/// <param name="Distance">How many samples back it is.</param>
/// <param name="Lag">How many samples back the latest of its channel is, or 0 if that is the channel being predicted.</param>
internal readonly record struct Neighbour(int Distance, int Lag);

/// <summary>
/// Says how many samples back each neighbour is. A neighbour past the end of a row is simply in the row before or after.
/// </summary>
/// <param name="Channels">The samples in a pixel, or in an instant.</param>
/// <param name="RowSamples">The samples in a row, or 0 for a series.</param>
internal readonly record struct Neighbourhood(int Channels, int RowSamples)
{
    /// <summary>No neighbour is more rows up, or more columns aside, than this.</summary>
    public const int Radius = 5;

    /// <summary>The most channels that one sample is predicted from: its own, and the two that came just before.</summary>
    private const int MostChannels = 3;

    public bool IsSeries => RowSamples == 0;

    /// <summary>The pixels in a row, a partial one included, or 0 for a series.</summary>
    public int Columns => (RowSamples + Channels - 1) / Channels;

    public int West => Channels;

    /// <summary>In a series, this and the next two are the second, third and fourth last of the channel.</summary>
    public int North => IsSeries ? 2 * Channels : RowSamples;

    public int NorthWest => North + Channels;

    public int NorthEast => IsSeries ? 4 * Channels : RowSamples - Channels;

    /// <summary>The most telling neighbours, in order.</summary>
    /// <param name="count">How many to list.</param>
    /// <param name="ownPerOther">How many to take from the sample's own channel for each from another.</param>
    /// <param name="scratch">Where the memory comes from.</param>
    public Slab<Neighbour> Nearest(int count, float ownPerOther, Scratch scratch)
    {
        Slab<Neighbour> neighbours = scratch.Take<Neighbour>(count);
        int[] taken = new int[Math.Min(Channels, MostChannels)];
        for (int i = 0; i < count; i++)
        {
            int lag = 0;
            for (int other = taken.Length - 1; other > 0; other--)
            {
                lag = taken[other] * ownPerOther < taken[0] && (lag == 0 || taken[other] <= taken[lag]) ? other : lag;
            }

            // Another channel's nearest sample is in this very pixel.
            neighbours[i] = new Neighbour(lag + Distance(lag == 0 ? ++taken[0] : taken[lag]++), lag);
        }

        return neighbours;
    }

    /// <summary>How far back the pixel with this rank is: 0 is the pixel itself, then west, north and so on outwards.</summary>
    private int Distance(int rank)
    {
        if (IsSeries || rank == 0)
        {
            return rank * Channels;
        }

        for (int square = 1; square <= 2 * Radius * Radius; square++)
        {
            for (int up = 0; up <= Radius; up++)
            {
                for (int left = Radius; left >= (up == 0 ? 1 : -Radius); left--)
                {
                    if ((up * up) + (left * left) == square && --rank == 0)
                    {
                        return (up * RowSamples) + (left * Channels);
                    }
                }
            }
        }

        throw new ArgumentOutOfRangeException(nameof(rank), "A recipe asks for more neighbours than are in reach.");
    }
}
