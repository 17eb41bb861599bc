using System.Runtime.CompilerServices;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>
/// Murata's non-slicing floorplan: two orders of the kernels. One that comes before another in both lies left of it; one that comes
/// before it in the second alone lies below it. Kernels are packed towards the origin.
/// </summary>
internal sealed class SequencePair : Arrangement
{
    /// <summary>For each order, the kernel at each place, and each kernel's place.</summary>
    private readonly int[][] kernels;
    private readonly int[][] places;

    /// <summary>A Fenwick tree of the furthest edge among the first so many kernels of the second order.</summary>
    private readonly int[] reach;

    /// <summary>Starts from each kernel's squarest shape, on shelves in the order of definition.</summary>
    public SequencePair(Problem problem, Menu menu)
        : base(problem)
    {
        var (shelves, filled) = (new List<List<int>>(), problem.Width);
        for (int kernel = 0; kernel < Shapes.Length; kernel++)
        {
            Shapes[kernel] = menu.FrontOf(kernel).MinBy(shape => shape.Width + shape.Height);
            if ((filled += Shapes[kernel].Width) > problem.Width)
            {
                shelves.Add([]);
                filled = Shapes[kernel].Width;
            }

            shelves[^1].Add(kernel);
        }

        kernels = [[.. Enumerable.Reverse(shelves).SelectMany(shelf => shelf)], [.. shelves.SelectMany(shelf => shelf)]];
        places = Array.ConvertAll(kernels, order => Enumerable.Range(0, order.Length).OrderBy(place => order[place]).ToArray());
        reach = new int[Shapes.Length + 1];
    }

    public override double Work => 100 + (Shapes.Length * (4 + (3.5 * Math.Ceiling(Math.Log2(Shapes.Length))))) + (3.0 * Problem.Graph.Connections.Length);

    public ref readonly Shape ShapeOf(int kernel) => ref Shapes[kernel];

    public void SetShape(int kernel, in Shape shape) => Reshape(kernel, shape);

    public int PlaceOf(int order, int kernel) => places[order][kernel];

    public void Swap(int order, int one, int other)
    {
        var (first, second) = (places[order][one], places[order][other]);
        Put(order, one, second);
        Put(order, other, first);
    }

    /// <summary>Takes a kernel out of an order, and puts it back at another place.</summary>
    public void Move(int order, int kernel, int place)
    {
        place = Math.Clamp(place, 0, Shapes.Length - 1);
        for (int at = places[order][kernel], step = Math.Sign(place - at); at != place; at += step)
        {
            Put(order, kernels[order][at + step], at);
        }

        Put(order, kernel, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Arrange()
    {
        var (shapes, centres, first, second, overflow) = (Shapes, Centres, kernels[0], places[1], 0L);
        Array.Clear(reach);
        foreach (int kernel in first)
        {
            int right = Stack(second[kernel], shapes[kernel].Width);
            (centres[kernel].X, overflow) = ((2 * right) - shapes[kernel].Width, overflow + Math.Max(0, right - Problem.Width));
        }

        Array.Clear(reach);
        for (int place = first.Length - 1; place >= 0; place--)
        {
            int kernel = first[place];
            int top = Stack(second[kernel], shapes[kernel].Height);
            (centres[kernel].Y, overflow) = ((2 * top) - shapes[kernel].Height, overflow + Math.Max(0, top - Problem.Height));
        }

        Overflow = overflow;
    }

    /// <summary>Sets a length beyond all that were stacked at earlier places, and gives its far edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Stack(int place, int length)
    {
        var (tree, edge) = (reach, 0);
        for (int node = place; node > 0; node &= node - 1)
        {
            edge = Larger(edge, tree[node]);
        }

        edge += length;
        for (int node = place + 1; node < tree.Length; node += node & -node)
        {
            tree[node] = Larger(tree[node], edge);
        }

        return edge;
    }

    /// <summary>Without a branch.</summary>
    private static int Larger(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    private void Put(int order, int kernel, int place)
    {
        Set(kernels[order], place, kernel);
        Set(places[order], kernel, place);
    }
}
