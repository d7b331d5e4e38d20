using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using Smz.Models.Tree;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Franchise;

/// <summary>
/// A distribution over the next byte, held as a sum of menus and only ever spelled out sixteen values at a time.
/// The dishes of sparse menus go in one list, since one long loop mispredicts less than many short ones.
/// </summary>
internal sealed class Forecast
{
    private const int Batch = 8;

    private MassList _list;
    private PerStep<DenseTerm> _dense;
    private int _listed;
    private int _denseCount;
    private OneHot _oneHot = new();

    /// <summary>A place in the forecast as it is being filled. It lives in registers.</summary>
    internal struct Writer
    {
        public int Listed;
        public int DenseCount;
    }

    [MethodImpl(AggressiveInlining)]
    public void AddVote(ref Writer writer, int symbol, float probability)
    {
        _list.Symbol(writer.Listed) = symbol;
        _list.Mass(writer.Listed++) = probability;
    }

    /// <summary>Adds the dishes of a sparse menu, but for the one that is ruled out.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddSparse(ref Writer writer, Menu menu, float perMass, float perDish, float bonus, int ruledOut)
    {
        int place = 0;
        do
        {
            Vector256<int> symbols = menu.EightSymbols(place);
            Vector256<float> isLatest = Vector256.Equals(symbols, Vector256.Create(menu.Latest)).AsSingle();
            Vector256<float> masses =
                (menu.EightMasses(place) * perMass) + Vector256.Create(perDish) + (isLatest & Vector256.Create(bonus));
            Vector256<float> isRuledOut = Vector256.Equals(symbols, Vector256.Create(ruledOut)).AsSingle();
            _list.Put(writer.Listed + place, symbols, Vector256.AndNot(masses, isRuledOut));
            place += Batch;
        }
        while (place < menu.Dishes);
        writer.Listed += menu.Dishes;
    }

    /// <summary>Adds the dishes of a dense menu, less the mass of the one that is ruled out.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddDense(ref Writer writer, Menu menu, float perMass, int removed) =>
        _dense[writer.DenseCount++] = new DenseTerm(menu, perMass, removed);

    [MethodImpl(AggressiveInlining)]
    public void Close(Writer writer) => (_listed, _denseCount) = (writer.Listed, writer.DenseCount);

    /// <summary>The probability of each high nibble.</summary>
    [MethodImpl(AggressiveInlining)]
    public Lanes HighNibbles(int ruledOut)
    {
        Vector256<ushort> itsNibble = Vector256.Equals(Vector256<ushort>.Indices, Vector256.Create((ushort)(ruledOut >> 4)));
        (Vector256<float> lower, Vector256<float> upper) = (default, default);
        for (int i = 0; i < _denseCount; i++)
        {
            ref DenseTerm term = ref _dense[i];
            Vector256<ushort> removed = itsNibble & Vector256.Create((ushort)term.Removed);
            Lanes masses = Lanes.From(term.Menu.HighNibbles - removed) * term.PerMass;
            (lower, upper) = (lower + masses.Lower, upper + masses.Upper);
        }

        for (int i = 0; i < _listed; i++)
        {
            Lanes masses = _oneHot[_list.Symbol(i) >> 4] * _list.Mass(i);
            (lower, upper) = (lower + masses.Lower, upper + masses.Upper);
        }

        return new(lower, upper);
    }

    /// <summary>The probability of each byte that has this high nibble. That of one which is ruled out is junk.</summary>
    [MethodImpl(AggressiveInlining)]
    public Lanes Bytes(int highNibble)
    {
        for (int i = 0; i < _denseCount - 1; i++)
        {
            _dense[i].Menu.PrefetchLinks(highNibble);
        }

        (Vector256<float> lower, Vector256<float> upper) = (default, default);
        for (int i = 0; i < _listed; i++)
        {
            Lanes masses = _oneHot[_list.Symbol(i) - (highNibble << 4)] * _list.Mass(i);
            (lower, upper) = (lower + masses.Lower, upper + masses.Upper);
        }

        for (int i = 0; i < _denseCount; i++)
        {
            Lanes masses = Lanes.From(_dense[i].Menu.Row(highNibble)) * _dense[i].PerMass;
            (lower, upper) = (lower + masses.Lower, upper + masses.Upper);
        }

        return new(lower, upper);
    }

    private readonly record struct DenseTerm(Menu Menu, float PerMass, int Removed);
}
