using System.Numerics;

namespace Latticework.Engine.Topology.Graphs;

/// <summary>Builds the graph networks that have a name.</summary>
internal static class Families
{
    private static readonly Func<int, int> AllAlike = _ => 0;

    public static GraphNetwork Build(NetworkKind kind, int size, int radix) => kind switch
    {
        NetworkKind.Ring => OfGrid(new Grid([size], wraps: true)) with { FirstAxisIsBest = true },
        NetworkKind.Complete => Complete(size),
        NetworkKind.Hypercube => Hypercube(size),
        NetworkKind.Tree =>
            new GraphNetwork(Joining(size, node => node == 0 ? [] : [(node - 1) / radix]), size) { Pairs = () => Distances.OfTree(size, radix) },
        NetworkKind.ShuffleExchange => ShuffleExchange(Digits(size, 2)),
        NetworkKind.DeBruijn => DeBruijn(Digits(size, radix)),
        NetworkKind.Ccc => ConnectedCycles(CycleLength(size)),
        NetworkKind.ManYo or NetworkKind.Lambda => OfLoops(new Loops(CycleLength(2 * size)), oneWay: kind == NetworkKind.ManYo),
        NetworkKind.Lssn => LoopStructured(CycleLength(size)),
        NetworkKind.FatTree => FatTree(Digits(size, radix)),
        _ => BinaryFatTree(size),
    };

    /// <summary>The m of a size m·2^m.</summary>
    public static int CycleLength(int size) => Enumerable.Range(3, 16).First(length => length << length == size);

    public static GraphNetwork OfGrid(Grid grid)
    {
        var dimensions = Enumerable.Range(0, grid.Dimensions).OrderByDescending(grid.Length).ToList();
        var graph = Joining(grid.Nodes, node => dimensions.Select(dimension => grid.Neighbour(node, dimension, 1)).Where(next => next >= 0));
        return new GraphNetwork(graph, grid.Nodes)
        {
            Grid = grid,
            Toward = grid.Toward,
            Distance = grid.Distance,
            Pairs = () => Distances.OfGrid(grid),
            Axes = [.. dimensions.Select(dimension => (Func<int, int>)(node => grid.Coordinate(node, dimension)))],
            FirstAxisIsBest = grid.Length(dimensions[0]) % 2 == 0,
        };
    }

    private static MultistageWiring Digits(int size, int radix) => new(MultistageTopology.Omega, radix, MultistageWiring.StagesFor(size, radix)!.Value);

    private static Graph Joining(int nodes, Func<int, IEnumerable<int>> neighbours, bool directed = false) =>
        new(nodes, Enumerable.Range(0, nodes).SelectMany(node => neighbours(node).Select(next => (node, next))), directed);

    private static GraphNetwork Complete(int size) => new(Joining(size, node => Enumerable.Range(0, node)), size)
    {
        Toward = (_, destination) => destination,
        Distance = (node, destination) => node == destination ? 0 : 1,
        Representative = AllAlike,
        FirstAxisIsBest = true,
    };

    private static GraphNetwork Hypercube(int size)
    {
        int[] bits = [.. Enumerable.Range(0, int.Log2(size - 1) + 1).Select(bit => 1 << bit)];
        return new GraphNetwork(Joining(size, node => bits.Where(bit => (node & bit) != 0).Select(bit => node ^ bit)), size)
        {
            Toward = (node, destination) => node ^ Array.Find(bits, bit => ((node ^ destination) & bit) != 0 && (node ^ bit) < size),
            Distance = (node, destination) => BitOperations.PopCount((uint)(node ^ destination)),
            Pairs = () => Distances.OfHypercube(size),
            Axes = [node => node, node => node & 1],
            FirstAxisIsBest = int.IsPow2(size),
        };
    }

    /// <summary>Complementing a label, and mirroring it about bit 0, both keep the links.</summary>
    private static GraphNetwork ShuffleExchange(MultistageWiring bits) => new(Joining(bits.Ports, node => [node ^ 1, bits.RotateLeft(node)]), bits.Ports)
    {
        Representative = node => new[] { node, bits.RotateLeft(bits.Reverse(node)) }.Min(label => Math.Min(label, bits.Ports - 1 - label)),
        Axes = [node => BitOperations.PopCount((uint)node)],
    };

    /// <summary>Renaming the letters of the alphabet, and reading labels backwards, both keep the links.</summary>
    private static GraphNetwork DeBruijn(MultistageWiring digits)
    {
        int Renamed(int node)
        {
            var letters = Enumerable.Range(0, digits.Stages).Select(position => digits.Digit(node, position)).ToList();
            var alphabet = letters.Distinct().ToList();
            return letters.Select((letter, position) => alphabet.IndexOf(letter) * digits.Power(position)).Sum();
        }

        return new GraphNetwork(Joining(digits.Ports, node => Enumerable.Range(node * digits.Radix % digits.Ports, digits.Radix)), digits.Ports)
        {
            Representative = node => Math.Min(Renamed(node), Renamed(digits.Reverse(node))),
            Axes = [node => Enumerable.Range(0, digits.Stages).Sum(position => digits.Digit(node, position))],
        };
    }

    private static GraphNetwork ConnectedCycles(int length)
    {
        IEnumerable<int> Neighbours(int node)
        {
            var (corner, place) = Math.DivRem(node, length);
            return [(corner * length) + ((place + 1) % length), ((corner ^ (1 << place)) * length) + place];
        }

        return new GraphNetwork(Joining(length << length, Neighbours), length << length) { Representative = AllAlike, FirstAxisIsBest = true };
    }

    private static GraphNetwork OfLoops(Loops loops, bool oneWay) => new(new Graph(loops.Stages * loops.Rows, loops.Links, oneWay), loops.Stages * loops.Rows)
    {
        Loops = loops,
        Toward = oneWay ? loops.Toward : null,
        Representative = AllAlike,

        // The nodes of stage 0 lie on loops of both halves, and are shared out between them.
        Axes = [node => loops.StageOf(node) == 0 ? 1 : 2 * (loops.LoopOf(node) & 1)],
    };

    private static GraphNetwork LoopStructured(int stages)
    {
        int Toward(int node, int destination)
        {
            int next = ((node >> stages) + 1) % stages;
            return (next << stages) + (node & ((1 << stages) - 1) & ~(1 << next)) + (destination & (1 << next));
        }

        return new GraphNetwork(Joining(stages << stages, node => [Toward(node, 0), Toward(node, ~0)], directed: true), stages << stages)
        {
            Toward = Toward,
            Representative = AllAlike,
        };
    }

    private static GraphNetwork FatTree(MultistageWiring digits)
    {
        var (size, radix, row) = (digits.Ports, digits.Radix, digits.Ports / digits.Radix);
        int Switch(int level, int number, int position, int digit) =>
            size + (level * row) + number + ((digit - digits.Digit(number, position)) * digits.Power(position));
        IEnumerable<int> Parents(int node)
        {
            var (level, number) = Math.DivRem(node - size, row);
            return node < size ? [size + (node / radix)]
                : level + 1 < digits.Stages ? Enumerable.Range(0, radix).Select(digit => Switch(level + 1, number, level, digit))
                : [];
        }

        int Toward(int node, int destination)
        {
            var (level, number) = Math.DivRem(node - size, row);
            return node < size ? size + (node / radix)
                : number / digits.Power(level) != destination / digits.Power(level + 1) ? Switch(level + 1, number, level, digits.Digit(destination, level))
                : level > 0 ? Switch(level - 1, number, level - 1, digits.Digit(destination, level))
                : destination;
        }

        return new GraphNetwork(Joining(size + (digits.Stages * row), Parents), size)
        {
            Toward = Toward,
            Representative = AllAlike,
            FirstAxisIsBest = radix % 2 == 0,
        };
    }

    private static GraphNetwork BinaryFatTree(int size) => new(Joining((2 * size) - 1, node => node < (2 * size) - 2 ? [size + (node / 2)] : []), size)
    {
        Wires = (from, to) => size >> int.Log2((2 * size) - 1 - Math.Min(from, to)),
        Representative = AllAlike,
        FirstAxisIsBest = true,
    };
}
