using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Predicts one channel as a weighted sum of a sample's neighbours, with the weights that would have done best nearby.
/// Rows are cut into tiles, each with fading moments of its own, so "nearby" takes in the rows above. A series is one tile.
/// </summary>
internal sealed class LocalFit
{
    /// <summary>Added to a fading sum, so that it never becomes denormal.</summary>
    private const double Negligible = 1e-30;

    /// <summary>What the tiles on either side count for, beside the one being predicted.</summary>
    private const double SideWeight = 0.6;

    private readonly FitSettings _settings;
    private readonly int _size;
    private readonly int _cellCount;
    private readonly int _tileBits;
    private readonly int _lastTile;
    private readonly Slab<Vector256<double>> _tiles;
    private readonly Moments _window;
    private readonly Slab<double> _weights;
    private readonly Slab<double> _batch;
    private readonly Slab<double> _work;
    private Moments _tile;
    private int _batched;

    /// <param name="settings">The fit's size and reach.</param>
    /// <param name="columns">The pixels in a row, or 0 for a series.</param>
    /// <param name="scratch">Where the memory comes from.</param>
    /// <param name="tileMemory">The most that the tiles may take. They are made wider to fit.</param>
    public LocalFit(FitSettings settings, int columns, Scratch scratch, long tileMemory)
    {
        (_settings, _size, _cellCount) = (settings, settings.Size, Moments.CellCount(settings.Size));
        long mostTiles = Math.Max(1, tileMemory / (_cellCount * Vector256<byte>.Count));
        _tileBits = int.Log2(settings.Interval);
        while (columns >> _tileBits >= mostTiles)
        {
            _tileBits++;
        }

        _lastTile = Math.Max(0, columns - 1) >> _tileBits;
        _tiles = scratch.Take<Vector256<double>>((_lastTile + 1) * _cellCount);
        _window = new Moments(scratch.Take<Vector256<double>>(_cellCount), _size);
        _weights = scratch.Take<double>(_size);
        _batch = scratch.Take<double>(Moments.Batch * _size);
        _work = scratch.Take<double>(((2 * Moments.Batch) + 1) * _size);
    }

    [MethodImpl(AggressiveInlining)]
    public double Predict(Slab<Vector256<double>> inputs, int column)
    {
        if ((column & ((1 << _tileBits) - 1)) == 0)
        {
            Refit(Math.Min(column >> _tileBits, _lastTile));
        }

        Slab<Vector256<double>> weights = _weights.As<Vector256<double>>();
        Vector256<double> sums = default;
        for (nint i = 0; i < weights.Length; i++)
        {
            sums += weights[i] * inputs[i];
        }

        return Moments.Sum(sums);
    }

    /// <summary>Learns that the inputs were followed by the target. All are first multiplied by the scale.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Learn(Slab<Vector256<double>> inputs, double target, double scale)
    {
        Slab<Vector256<double>> row = _batch.Slice(_batched * _size, _size).As<Vector256<double>>();
        nint last = row.Length - 1;
        for (nint i = 0; i < last; i++)
        {
            row[i] = Scaled.Rounded(inputs[i] * scale);
        }

        row[last] = Scaled.Rounded(inputs[last].WithElement(Moments.Batch - 1, target) * scale);
        if (++_batched == Moments.Batch)
        {
            _tile.Add(_batch, _batch);
            _batched = 0;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Refit(int tile)
    {
        Slab<Vector256<double>> own = Tile(tile), window = _window.Cells;
        Slab<Vector256<double>> left = Tile(Math.Max(tile - 1, 0)), right = Tile(Math.Min(tile + 1, _lastTile));
        (double sides, double retention) = (_lastTile == 0 ? 0 : SideWeight, _settings.Retention);
        for (nint i = 0; i < own.Length; i++)
        {
            window[i] = own[i] + ((left[i] + right[i]) * sides);
            own[i] = (own[i] * retention) + Vector256.Create(Negligible);
        }

        _window.Solve(_weights, _settings.Ridge, _work);
        _tile = new Moments(own, _size);
    }

    [MethodImpl(AggressiveInlining)]
    private Slab<Vector256<double>> Tile(int tile) => _tiles.Slice(tile * _cellCount, _cellCount);
}
