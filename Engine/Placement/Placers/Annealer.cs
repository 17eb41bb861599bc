using System.Runtime.CompilerServices;
using Latticework.Engine.Numerics;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>Simulated annealing of an arrangement. The price of overflow rises while it is illegal and falls while it is legal.</summary>
internal abstract class Annealer<T>(T state, Effort effort, Rng random)
    where T : Arrangement
{
    private const int Stages = 400;
    private const int StagesAStill = 16;

    private Rng random = random;

    protected T State => state;

    /// <param name="watch">Is given the state now and then, with the share of the moves made.</param>
    /// <param name="improved">Is called at each legal state that beats all before it, the first state included.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Cool(double moves, double hot, double cold, Action improved, Action<double, T>? watch)
    {
        double trifle = Arrangement.AdapterWeight(state.Problem) - state.Problem.Weights.Adapter;
        var (best, price) = (new Score(0, 0, 0, double.PositiveInfinity), PriceAt(hot));
        state.Evaluate();
        Note();
        var (cost, overflow) = (state.Score.Total + (trifle * state.Score.Adapters), state.Overflow);
        int stages = (int)Math.Clamp(moves / 4, 1, Stages);
        for (int stage = 0; stage < stages; stage++)
        {
            double temperature = hot * Math.Pow(cold / hot, (double)stage / stages);
            for (double move = 0; move < moves / stages; move++)
            {
                effort.Spend(state.Work);
                if (!Change())
                {
                    state.Undo();
                    continue;
                }

                state.Evaluate();
                double changed = state.Score.Total + (trifle * state.Score.Adapters);
                double rise = changed - cost + (price * (state.Overflow - overflow));
                Note();
                if (rise <= 0 || (rise < 20 * temperature && random.NextDouble() < Math.Exp(-rise / temperature)))
                {
                    (cost, overflow) = (changed, state.Overflow);
                    state.Keep();
                }
                else
                {
                    state.Undo();
                }
            }

            price = Math.Max(PriceAt(temperature), price * (overflow > 0 ? 1.06 : 0.94));
            if (watch is not null && stage % StagesAStill == 0)
            {
                state.Evaluate();
                watch((double)stage / stages, state);
            }
        }

        void Note()
        {
            if (state.Overflow == 0 && state.Score.Beats(best))
            {
                best = state.Score;
                improved();
            }
        }
    }

    /// <summary>The least price of a tile of overflow.</summary>
    protected abstract double PriceAt(double temperature);

    /// <summary>Makes a random change, or returns false to have what it has done taken back.</summary>
    protected abstract bool Change();

    protected int Next(int bound) => random.Next(bound);

    /// <summary>From −reach to reach, but not 0.</summary>
    protected int Nudge(int reach) => (1 + random.Next(reach)) * ((2 * random.Next(2)) - 1);
}
