using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Nano;

internal enum Form
{
    Best,
    Plain,
    Bryant,
    Karplus,
}

internal enum Order
{
    Register,
    Interleaved,
}

internal readonly record struct Recipe(Form Form, Order Order = Order.Register)
{
    /// <summary>The five that <see cref="Form.Best"/> chooses among.</summary>
    public static IReadOnlyList<Recipe> All { get; } =
        [new(Form.Plain), new(Form.Bryant), new(Form.Bryant, Order.Interleaved), new(Form.Karplus), new(Form.Karplus, Order.Interleaved)];

    public bool IsNormal => Form is Form.Bryant or Form.Karplus;

    public override string ToString() => Key.Word(Form) + (IsNormal && Order == Order.Interleaved ? ", interleaved" : "");
}

/// <summary>Some functions of the registers, in one form.</summary>
/// <param name="Ites">The nodes under the roots, operands first.</param>
internal sealed record Logic(Recipe Recipe, Dag Dag, int[] Roots, List<int> Ites);

/// <summary>Puts a sliced circuit into any form.</summary>
/// <param name="rank">A register's place in an order; the highest is tested first.</param>
/// <param name="mostNodes">That a normal form may create.</param>
internal sealed class Minimiser(Dag circuit, int[] roots, Func<int, Order, long> rank, int mostNodes, Budget budget)
{
    private const int WorkPerNode = 60;

    private readonly Dictionary<Order, (Bryant Diagram, int[]? Roots)> diagrams = [];
    private long karplusNodes;

    public long Generated => circuit.ItesMade + karplusNodes + diagrams.Values.Sum(each => (long)each.Diagram.Dag.ItesMade);

    /// <summary>Null where the form grows too large.</summary>
    public Logic? In(Recipe recipe)
    {
        Logic Of(Dag dag, int[] nodes) => new(recipe, dag, nodes, dag.Under(nodes));

        if (!recipe.IsNormal)
        {
            return Of(circuit, roots);
        }

        if (!diagrams.TryGetValue(recipe.Order, out var made))
        {
            var diagram = new Bryant(register => rank(register, recipe.Order), mostNodes, budget);
            diagrams[recipe.Order] = made = (diagram, Within(() => diagram.Convert(circuit, roots)));
        }

        if (made.Roots is null || recipe.Form == Form.Bryant)
        {
            return made.Roots is null ? null : Of(made.Diagram.Dag, made.Roots);
        }

        var karplus = new Karplus(made.Diagram, mostNodes, (long)WorkPerNode * mostNodes, budget);
        int[]? cut = Within(() => Array.ConvertAll(made.Roots, karplus.Convert));
        karplusNodes += karplus.Dag.ItesMade;
        return cut is null ? null : Of(karplus.Dag, cut);
    }

    private static int[]? Within(Func<int[]> convert)
    {
        try
        {
            return convert();
        }
        catch (TooManyNodesException)
        {
            return null;
        }
    }
}
