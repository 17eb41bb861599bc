using System.Runtime.CompilerServices;
using Latticework.Engine.Placement.Model;

namespace Latticework.Engine.Placement.Placers;

/// <summary>A floorplan under change, which may stick out of the fabric.</summary>
internal abstract class Arrangement(Problem problem)
{
    private readonly List<(int[] Cells, int Index, int Old)> oldCells = [];
    private readonly List<(int Kernel, Shape Old)> oldShapes = [];

    public Problem Problem => problem;

    /// <summary>As of the last <see cref="Evaluate"/>.</summary>
    public Score Score { get; private set; }

    /// <summary>Tiles by which it sticks out, in the arrangement's own measure. It is legal at 0.</summary>
    public long Overflow { get; protected set; }

    /// <summary>The <see cref="Effort"/> of changing and evaluating it once.</summary>
    public abstract double Work { get; }

    /// <summary>By kernel.</summary>
    protected Shape[] Shapes { get; } = new Shape[problem.Graph.Count];

    /// <summary>By kernel, twice its centre.</summary>
    protected (int X, int Y)[] Centres { get; } = new (int, int)[problem.Graph.Count];

    /// <summary>What searches charge for an adapter: a trifle where adapters are free, so that ties go to fewer.</summary>
    public static double AdapterWeight(Problem problem) => problem.Weights.Adapter + (0.001 * (problem.Weights.Wire > 0 ? problem.Weights.Wire : 1e-3));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate()
    {
        Arrange();
        var (shapes, centres, time, wire, adapters) = (Shapes, Centres, 0.0, 0L, 0);
        foreach (ref readonly var shape in shapes.AsSpan())
        {
            time = shape.Time > time ? shape.Time : time;
        }

        foreach (var (source, target) in problem.Graph.Connections)
        {
            wire += Distance(centres[source].X, centres[target].X) + Distance(centres[source].Y, centres[target].Y);
            adapters += shapes[source].AdaptersTo(shapes[target]);
        }

        Score = problem.Weights.Of(time, wire / 2.0, adapters);
    }

    /// <summary>As of the last <see cref="Evaluate"/>, moved against the fabric's left edge.</summary>
    public Placed[] ToFloorplan()
    {
        int left = Shapes.Zip(Centres, (shape, centre) => (centre.X - shape.Width) / 2).Min();
        return [.. Shapes.Zip(Centres, (shape, centre) => shape.At(((centre.X - shape.Width) / 2) - left, (centre.Y - shape.Height) / 2))];
    }

    /// <summary>Makes the changes so far final.</summary>
    public virtual void Keep()
    {
        oldCells.Clear();
        oldShapes.Clear();
    }

    /// <summary>Takes back the changes since <see cref="Keep"/>.</summary>
    public virtual void Undo()
    {
        for (int step = oldCells.Count - 1; step >= 0; step--)
        {
            oldCells[step].Cells[oldCells[step].Index] = oldCells[step].Old;
        }

        for (int step = oldShapes.Count - 1; step >= 0; step--)
        {
            Shapes[oldShapes[step].Kernel] = oldShapes[step].Old;
        }

        Keep();
    }

    /// <summary>Sets <see cref="Centres"/> and <see cref="Overflow"/>.</summary>
    protected abstract void Arrange();

    protected void Set(int[] cells, int index, int value)
    {
        oldCells.Add((cells, index, cells[index]));
        cells[index] = value;
    }

    protected void Reshape(int kernel, in Shape shape)
    {
        oldShapes.Add((kernel, Shapes[kernel]));
        Shapes[kernel] = shape;
    }

    /// <summary>Math.Abs would branch, and guess wrong half of the time.</summary>
    private static int Distance(int a, int b) => ((a - b) ^ ((a - b) >> 31)) - ((a - b) >> 31);
}
