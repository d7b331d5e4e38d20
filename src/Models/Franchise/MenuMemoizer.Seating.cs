using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Smz.Models.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Smz.Models.Franchise;

// How a byte that has been read changes the masses and the hyperparameters.
internal sealed partial class MenuMemoizer
{
    /// <summary>
    /// Seats a byte that a glance foresaw. It joins a table in the deepest restaurant, so no other hears of it.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void SeatForeseen(int symbol) => _tree.Seat(ref _tree.Path[0], symbol, Menu.Customer);

    /// <summary>
    /// Seats a byte that was predicted in full. A particle filter would send it on to the parent by chance, if it opens a new
    /// table. Here the parent gets that fraction of a customer.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void SeatPredicted(int symbol)
    {
        MenuTree tree = _tree;
        float seated = _rootPerMass * tree.Root.DenseMass(symbol);
        ref Step step = ref tree.Path[0];
        for (int left = tree.Length; left > 0; left--, step = ref Unsafe.Add(ref step, 1))
        {
            seated += step.Own = (step.PerMass * step.Mass) + (step.PerDish * Scale.Bit(step.Mass != 0));
        }

        if (_state.Lessons++ == _state.NextLesson)
        {
            Tune(symbol, seated);
        }

        (float arriving, float perProbability, float discount) = (Menu.Customer, Menu.Customer / seated, _settings.Discount);
        step = ref tree.Path[0];
        for (int left = tree.Length; left > 0; left--, step = ref Unsafe.Add(ref step, 1))
        {
            float passing = arriving - (step.Own * perProbability);
            tree.Seat(ref step, symbol, Scale.Round(arriving - (discount * passing)));
            arriving = passing;
        }

        tree.SeatAtRoot(symbol, Scale.Round(arriving * _settings.RootShare));
    }

    /// <summary>Moves the hyperparameters' logarithms along the gradient of the byte's log probability.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Tune(int symbol, float seated)
    {
        TreeSettings settings = _settings;
        float rate = settings.LateRate + (settings.EarlyRate * settings.EarlyLessons / (settings.EarlyLessons + _state.Lessons));
        float here = seated;
        for (int i = 0; i < _tree.Length; i++)
        {
            ref Step step = ref _tree.Path[i];
            here += step.Bonus *= Scale.Bit(step.Menu.Latest == symbol);
        }

        float inverse = 1 / (here + _passageVote);
        _share.Learn(_passageVote * inverse, rate * settings.PassageRate * _passageVotes);
        Vector128<float> rates = Vector128.Create(1, settings.BonusRate, settings.AllowanceRate, 0) * (rate * inverse);
        for (int i = 0; i < _tree.Length; i++)
        {
            // Each parameter's part in the byte's probability, less the part that it was expected to have.
            ref Step step = ref _tree.Path[i];
            float beyond = here - step.Own - step.Bonus;
            Vector128<float> parts = Vector128.Create(beyond, step.Bonus, step.PerDish * Scale.Bit(step.Mass != 0), 0);
            Experience.Learn(ref step, (parts - (step.Shares * here)) * rates);
            here = beyond;
        }

        // A fixed interval would see only some of the columns of fixed-length records.
        _state.NextLesson += _state.Lessons < settings.EagerLessons ? 1 : 1 + _state.Dice.Roll((2 * settings.LateInterval) - 1);
    }
}
