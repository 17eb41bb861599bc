using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Topology.Staged;

/// <summary>Exhaustive counts, as the metrics that they give.</summary>
internal static class Surveys
{
    private const int MostPortsForFaults = 32;

    public static void CheckLimit(Settings settings, int size)
    {
        var survey = settings.Get(TopologyKeys.Survey);
        int most = survey == SurveyKind.Faults ? MostPortsForFaults : settings.Get(TopologyKeys.Radix) == 3 ? 9 : 8;
        if (survey != SurveyKind.None && size > most)
        {
            throw settings.Error(TopologyKeys.Survey, $"The limit for 'survey: {Key.Word(survey)}' is {most} ports, and 'size' is {size}.");
        }
    }

    public static (string Metric, int Count)[] Permutations(StagedNetwork network, StagedFaults faults, Budget budget)
    {
        int[] permutation = [.. Enumerable.Range(0, network.Size)];
        var shortcut = network is BoxNetwork { Kind: not NetworkKind.Benes } boxes ? ByLoad(boxes, faults) : null;
        int passable = 0, total = 0;
        do
        {
            budget.Check();
            passable += (shortcut?.Invoke(permutation) ?? network.Route(StagedRoute.Of(permutation), faults, budget).Passable) == true ? 1 : 0;
            total++;
        }
        while (Advance(permutation));

        return [("permutationsPassable", passable), ("permutationsTotal", total)];
    }

    public static (string Metric, int Count)[] Faults(StagedNetwork network, Budget budget)
    {
        var columns = Enumerable.Range(0, network.Columns);
        StagedFault[] parts =
        [
            .. columns.SelectMany(column => Enumerable.Range(0, network.Shape(column).Boxes).Select(box => new StagedFault(column, box, IsBox: true))),
            .. columns.SkipLast(1).SelectMany(column => Enumerable.Range(0, network.Size).Select(port => new StagedFault(column, port, IsBox: false))),
        ];

        // A second fault never mends the first, so only pairs of tolerated faults need trying.
        var tolerated = Array.FindAll(parts, part => new StagedFaults(network, part).LostPairs == 0);
        int pairs = 0;
        for (int first = 0; first < tolerated.Length; first++)
        {
            budget.Report((double)first / tolerated.Length);
            pairs += tolerated.Take(first).Count(second => new StagedFaults(network, tolerated[first], second).LostPairs == 0);
        }

        return
        [
            ("singleFaults", parts.Length), ("singleFaultsTolerated", tolerated.Length),
            ("doubleFaults", parts.Length * (parts.Length - 1) / 2), ("doubleFaultsTolerated", pairs),
        ];
    }

    /// <summary>Where each pair has one path, the busiest link settles most permutations. Null for those that it does not.</summary>
    private static Func<int[], bool?> ByLoad(BoxNetwork network, StagedFaults faults)
    {
        int size = network.Size;
        var paths = Enumerable.Range(0, size * size).Select(pair => network.WorkingPath(pair / size, pair % size, pair / size, faults)).ToArray();
        var loads = new int[network.Columns * size];
        return permutation =>
        {
            Array.Clear(loads);
            int most = 0;
            for (int source = 0; source < size; source++)
            {
                if (paths[(source * size) + permutation[source]] is not { } exits)
                {
                    return false;
                }

                for (int column = 0; column < exits.Length; column++)
                {
                    most = Math.Max(most, ++loads[(column * size) + exits[column]]);
                }
            }

            return most > network.Dilation * network.Copies ? false : most <= network.Dilation && !network.StageControl ? true : null;
        };
    }

    /// <summary>Goes on to the next permutation in lexical order, if there is one.</summary>
    private static bool Advance(int[] items)
    {
        int pivot = items.Length - 2;
        while (pivot >= 0 && items[pivot] > items[pivot + 1])
        {
            pivot--;
        }

        if (pivot >= 0)
        {
            int larger = Array.FindLastIndex(items, item => item > items[pivot]);
            (items[pivot], items[larger]) = (items[larger], items[pivot]);
            items.AsSpan(pivot + 1).Reverse();
        }

        return pivot >= 0;
    }
}
