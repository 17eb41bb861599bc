namespace Latticework.Engine.Generator;

/// <summary>A list of numbers for each number, in two flat arrays.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] items;

    /// <param name="pairs">Is read twice.</param>
    public Adjacency(int count, IEnumerable<(int Owner, int Item)> pairs)
    {
        starts = new int[count + 2];
        foreach (var (owner, _) in pairs)
        {
            starts[owner + 2]++;
        }

        for (var index = 2; index < starts.Length; index++)
        {
            starts[index] += starts[index - 1];
        }

        items = new int[starts[^1]];
        foreach (var (owner, item) in pairs)
        {
            items[starts[owner + 1]++] = item;
        }
    }

    public ReadOnlySpan<int> this[int owner] => items.AsSpan(starts[owner], starts[owner + 1] - starts[owner]);
}
