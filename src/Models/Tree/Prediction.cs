using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Tree;

/// <summary>
/// A distribution over the next byte, held as a sum of restaurants and only ever spelled out sixteen values at a time.
/// The dishes of sparse restaurants go in one list, since one long loop mispredicts less than many short ones.
/// </summary>
internal sealed class Prediction
{
    private const int Batch = 8;

    private MassList _list;
    private int _listed;
    private PerStep<DenseTerm> _dense;
    private int _denseCount;
    private float _uniform;

    /// <summary>Starts again with only the base distribution, which is uniform.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Clear(float baseWeight) => (_listed, _denseCount, _uniform) = (0, 0, baseWeight * (1f / 256));

    /// <summary>Adds all of a restaurant's predictive distribution but its escape.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(Restaurant restaurant, float perCustomer, float perTable, float bonus)
    {
        if (restaurant.IsDense)
        {
            _dense[_denseCount++] = new DenseTerm(restaurant, perCustomer, perTable);
            _list.Symbol(_listed) = restaurant.Latest;
            _list.Mass(_listed++) = bonus;
            return;
        }

        // A restaurant that once fell off the path may lack its latest symbol's dish. Its bonus is then left out, and
        // normalising shares it among the rest.
        int place = 0;
        do
        {
            Vector256<int> symbols = restaurant.EightSymbols(place);
            Vector128<ushort> dishes = restaurant.EightDishes(place);
            Vector256<float> isLatest = Vector256.Equals(symbols, Vector256.Create((int)restaurant.Latest)).AsSingle();
            Vector256<float> masses = (Lanes.Widen(dishes & Vector128.Create((ushort)0xFF)) * perCustomer)
                - (Lanes.Widen(dishes >> 8) * perTable)
                + (isLatest & Vector256.Create(bonus));
            _list.Put(_listed + place, symbols, masses);
            place += Batch;
        }
        while (place < restaurant.DishCount);
        _listed += restaurant.DishCount;
    }

    /// <summary>The probability of each high nibble.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void HighNibbles(out Lanes probabilities)
    {
        Lanes sum = Lanes.All(_uniform * 16);
        for (int i = 0; i < _denseCount; i++)
        {
            ref DenseTerm term = ref _dense[i];
            sum += term.Masses(term.Restaurant.CustomersByHighNibble, term.Restaurant.TablesByHighNibble);
        }

        for (int i = 0; i < _listed; i++)
        {
            sum += Lanes.Only(_list.Symbol(i) >> 4, _list.Mass(i));
        }

        probabilities = sum;
    }

    /// <summary>The probability of each of the bytes that have this high nibble.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Bytes(int highNibble, out Lanes probabilities)
    {
        Lanes listed = default;
        for (int i = 0; i < _listed; i++)
        {
            listed += Lanes.Only(_list.Symbol(i) - (highNibble << 4), _list.Mass(i));
        }

        Lanes sum = Lanes.All(_uniform);
        for (int i = 0; i < _denseCount; i++)
        {
            ref DenseTerm term = ref _dense[i];
            Vector256<ushort> row = term.Restaurant.Row(highNibble);
            sum += term.Masses(row & Vector256.Create((ushort)0xFF), row >> 8);
        }

        probabilities = sum + listed;
    }

    private readonly record struct DenseTerm(Restaurant Restaurant, float PerCustomer, float PerTable)
    {
        [MethodImpl(AggressiveInlining)]
        public Lanes Masses(Vector256<ushort> customers, Vector256<ushort> tables) =>
            (Lanes.From(customers) * PerCustomer) - (Lanes.From(tables) * PerTable);
    }
}
