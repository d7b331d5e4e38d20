using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models;

/// <summary>
/// Says what the next sample will be, as a number. Least squares gives a prediction, the errors nearby give a <i>spread</i>, and
/// a network makes a <see cref="Mixture"/> of those and the errors' pattern. Call <see cref="Predict"/>, then <see
/// cref="Learn"/>.
/// </summary>
internal sealed class Forecaster
{
    /// <summary>The network's readings other than the neighbours' errors.</summary>
    private const int OtherReadings = 8;

    // How many neighbours come from a sample's own channel for each from another.
    private const float OwnInputsInRows = 1.3f;
    private const float OwnInputsInSeries = 1;
    private const float OwnErrors = 2;

    // The spread is a weighted sum of the four nearest errors and the recent average.
    private const double DiagonalWeight = 0.6;
    private const double NearWeightInRows = 0.2, RecentWeightInRows = 0.35;
    private const double NearWeightInSeries = 0.05, RecentWeightInSeries = 0.85;
    private const double LeastIntegerSpread = 0.4;

    // A fit takes each sample in units of its spread and these shares of its error and the lasting one, so outliers count less.
    private const double OwnErrorShare = 0.15, LastingErrorShare = 0.05;

    /// <summary>No number enters a fit as more than one over this, whose square is far from overflowing.</summary>
    private const double LargestShare = 1e-9;

    /// <summary>Brings the prediction itself, as a reading, down to the size of the others.</summary>
    private const double PredictionShare = 0.03;

    private readonly NumberLine _line;
    private readonly Neighbourhood _around;
    private readonly int _lessonInterval;
    private readonly double _precision;
    private readonly Channel[] _channels;
    private readonly Slab<Neighbour> _inputPlaces;
    private readonly Slab<Neighbour> _errorPlaces;
    private readonly Slab<Vector256<double>> _inputs;
    private readonly Features _features;
    private PastSamples _past;
    private Mixture _mixture;
    private Channel _channel;
    private Dice _dice;
    private int _placeInRow;
    private int _column;
    private double _spread;

    /// <summary>The narrow fit's prediction less the wide one's.</summary>
    private double _gap;

    /// <param name="settings">The sizes of the parts.</param>
    /// <param name="line">The samples' type.</param>
    /// <param name="around">Their arrangement.</param>
    /// <param name="scratch">Where the memory comes from.</param>
    /// <param name="tileMemory">What all the fits' tiles may take.</param>
    public Forecaster(ForecastSettings settings, NumberLine line, Neighbourhood around, Scratch scratch, long tileMemory)
    {
        (_line, _around, _lessonInterval) = (line, around, settings.LessonInterval);
        _precision = line.IsFloat ? 1.0 / (1L << line.MantissaBits) : 0;
        _mixture = new Mixture(settings.Parts);
        _inputs = scratch.Take<double>(settings.Wide.Size).As<Vector256<double>>();
        _inputPlaces = around.Nearest(settings.Wide.Size - 1, around.IsSeries ? OwnInputsInSeries : OwnInputsInRows, scratch);
        _errorPlaces = around.Nearest(settings.Errors, OwnErrors, scratch);
        _features = new Features(OtherReadings + settings.Errors, scratch);
        _channels = new Channel[around.Channels];
        long share = tileMemory / (2 * _channels.Length);
        for (int i = 0; i < _channels.Length; i++)
        {
            _channels[i] = new Channel(
                i,
                new LocalFit(settings.Wide, around.Columns, scratch, share),
                settings.Narrow is null ? null : new LocalFit(settings.Narrow, around.Columns, scratch, share),
                new Network(_features.Values.Length, settings.Hidden, scratch));
        }

        _past = new PastSamples(around, scratch);
        _channel = _channels[0];
    }

    /// <summary>The distribution of the next sample, in spreads from the prediction.</summary>
    public ref readonly Mixture Mixture => ref _mixture;

    public double Prediction { get; private set; }

    /// <summary>One over the spread.</summary>
    public double PerSpread { get; private set; }

    public ref readonly PastSamples Past => ref _past;

    /// <summary>The channel of the next sample.</summary>
    public int ChannelNumber => _channel.Number;

    [MethodImpl(AggressiveOptimization)]
    public void Predict()
    {
        (Channel channel, PastSamples past, bool isSeries) = (_channel, _past, _around.IsSeries);
        ref PastSample west = ref past[_around.West];
        ref PastSample north = ref past[_around.North];
        ref PastSample northWest = ref past[_around.NorthWest];
        ref PastSample northEast = ref past[_around.NorthEast];
        double nearby = Math.Abs(west.Error) + Math.Abs(north.Error)
            + (DiagonalWeight * (Math.Abs(northWest.Error) + Math.Abs(northEast.Error)));
        _spread = (_line.IsFloat ? Channel.Negligible + (Math.Abs(west.Value) * _precision) : LeastIntegerSpread) + (isSeries
            ? (nearby * NearWeightInSeries) + (channel.RecentError * RecentWeightInSeries)
            : (nearby * NearWeightInRows) + (channel.RecentError * RecentWeightInRows));
        PerSpread = 1 / _spread;

        double baseline = past[0].Baseline = isSeries ? channel.Level : (west.Value + north.Value) / 2;
        (Slab<Neighbour> places, Slab<double> inputs) = (_inputPlaces, _inputs.As<double>());
        for (nint i = 0; i < places.Length; i++)
        {
            inputs[i] = past[places[i].Distance].Value - past[places[i].Lag].Baseline;
        }

        double wide = channel.Wide.Predict(_inputs, _column);
        _gap = channel.Narrow is { } narrow ? narrow.Predict(_inputs, _column) - wide : 0;
        double prediction = Prediction = baseline + wide + (_gap * channel.Blend);

        (places, Slab<double> readings) = (_errorPlaces, _features.Readings);
        for (nint i = 0; i < places.Length; i++)
        {
            readings[OtherReadings + i] = past[places[i].Distance].Error;
        }

        readings[0] = _gap / 2;
        readings[1] = west.Value - prediction;
        readings[2] = north.Value - prediction;
        readings[3] = isSeries ? channel.RecentError : northEast.Value - prediction;
        readings[4] = isSeries ? channel.LastingError : northWest.Value - prediction;
        readings[5] = channel.UsualError;
        readings[6] = _line.IsFloat ? channel.LastingError : 1;
        readings[7] = prediction * PredictionShare;
        (float halfGap, float blend) = (_features.Set(PerSpread), (float)channel.Blend);
        channel.Network.Run(_features.Values, out Lanes outputs);

        // The first two parts start out halfway from the prediction to each fit.
        _mixture.Set(Vector128.Create(-halfGap * blend, halfGap * (1 - blend), 0, 0), outputs);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Learn(ulong key)
    {
        Channel channel = _channel;
        ref PastSample sample = ref _past[0];
        sample.Key = key;
        if (_line.IsFinite(key))
        {
            (double low, double high) = (_line.Edge(key), _line.Edge(key + 1));
            sample.Value = (low + high) / 2;
            sample.Error = sample.Value - Prediction;
            channel.Note(sample.Value, Math.Abs(sample.Error));
            if (!channel.Network.HasSettled || _dice.Roll(_lessonInterval) == 0)
            {
                Teach(channel.Network, key, sample.Error, (high - low) / 2);
            }

            double target = sample.Value - sample.Baseline;
            double unit = _spread + (Math.Abs(sample.Error) * OwnErrorShare) + (channel.LastingError * LastingErrorShare);
            double scale = 1 / (_line.IsFloat ? unit + ((SizeOfInputs() + Math.Abs(target)) * LargestShare) : unit);
            channel.Wide.Learn(_inputs, target, scale);
            if (channel.Narrow is { } narrow)
            {
                narrow.Learn(_inputs, target, scale);
                double wideError = sample.Error + (_gap * channel.Blend);
                double perUnit = 1 / (unit + (Math.Abs(_gap) * OwnErrorShare));
                channel.Compare(Scaled.Narrow(wideError * perUnit), Scaled.Narrow(_gap * perUnit));
            }
        }
        else
        {
            // A hole in the data says nothing of its neighbours, so it is painted over.
            (sample.Value, sample.Error) = (sample.Baseline + Channel.Negligible, channel.RecentError);
        }

        Advance();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Teach(Network network, ulong key, double error, double halfStep)
    {
        // The first and last keys take all the mass beyond them, which is where a clipped signal piles up.
        (float low, float high) = Mixture.Around(Scaled.Narrow(error * PerSpread), Scaled.Narrow(halfStep * PerSpread));
        Lanes gradient = _mixture.Gradient(key == 0 ? -Scaled.Farthest : low, key == _line.LastKey ? Scaled.Farthest : high);
        network.Learn(_features.Values, gradient);
    }

    [MethodImpl(AggressiveInlining)]
    private double SizeOfInputs()
    {
        Vector256<double> sums = default;
        for (nint i = 0; i < _inputs.Length; i++)
        {
            sums += Vector256.Abs(_inputs[i]);
        }

        return Moments.Sum(sums);
    }

    /// <summary>Moves to the next sample. A row may end in part of a pixel, which is padding.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Advance()
    {
        _past.Advance();
        int next = _channel.Number + 1;
        if (!_around.IsSeries && ++_placeInRow == _around.RowSamples)
        {
            (_placeInRow, _column, next) = (0, 0, 0);
        }
        else if (next == _channels.Length)
        {
            (_column, next) = ((_column + 1) & int.MaxValue, 0);
        }

        _channel = _channels[next];
    }
}
