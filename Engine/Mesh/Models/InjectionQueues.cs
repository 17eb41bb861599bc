namespace Latticework.Engine.Mesh.Models;

/// <summary>The model's waits at the injection links (equations 10 to 13). An arriving message sees every customer of the network but itself.</summary>
internal sealed class InjectionQueues(Flows flows, int links, int outstanding)
{
    private readonly (int Link, int Owner)[] stakes = [.. flows.Stakes];

    /// <summary>By stake: Σ f, S = Σ f·T, Q = Σ f·T²/2, and the wait v.</summary>
    private readonly double[] weights = new double[flows.Stakes.Count];
    private readonly double[] held = new double[flows.Stakes.Count];
    private readonly double[] residuals = new double[flows.Stakes.Count];
    private readonly double[] waits = new double[flows.Stakes.Count];
    private readonly double[] byLink = new double[links];

    public void Clear()
    {
        Array.Clear(weights);
        Array.Clear(held);
        Array.Clear(residuals);
    }

    public void Hold(int stake, double weight, double cycles)
    {
        weights[stake] += weight;
        held[stake] += weight * cycles;
        residuals[stake] += weight * cycles * cycles / 2;
    }

    /// <summary>One round of substitution. Adds each owner's waits to its time.</summary>
    /// <param name="rates">By owner, n / R.</param>
    public void Settle(double[] rates, double[] times)
    {
        Array.Clear(byLink);
        for (int stake = 0; stake < stakes.Length; stake++)
        {
            waits[stake] = rates[stakes[stake].Owner] * (residuals[stake] + (waits[stake] * held[stake]));
            byLink[stakes[stake].Link] += waits[stake];
        }

        double own = 1.0 / outstanding;
        for (int stake = 0; stake < stakes.Length; stake++)
        {
            waits[stake] = byLink[stakes[stake].Link] - (own * waits[stake]);
            times[stakes[stake].Owner] += weights[stake] * waits[stake];
        }
    }

    /// <summary>By stake, the chance b that its owner's message finds the link busy.</summary>
    public double[] FoundBusy(double[] rates)
    {
        var busy = new double[stakes.Length];
        Array.Clear(byLink);
        for (int stake = 0; stake < stakes.Length; stake++)
        {
            byLink[stakes[stake].Link] += busy[stake] = rates[stakes[stake].Owner] * held[stake];
        }

        for (int stake = 0; stake < stakes.Length; stake++)
        {
            busy[stake] = Math.Min(1, byLink[stakes[stake].Link] - (busy[stake] / outstanding));
        }

        return busy;
    }
}
