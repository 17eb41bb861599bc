namespace Latticework.Engine.Lattice.Wiring;

/// <summary>How many wires use each resource. The resources are the data paths and, after those, the switches.</summary>
internal sealed class Occupancy(Grid grid)
{
    private readonly int firstSwitch = grid.Cells * 4;
    private readonly int[] used = new int[grid.Cells * 5];

    public Grid Grid => grid;

    public int Count => used.Length;

    public int OfSwitch(int cell) => firstSwitch + cell;

    public int CellOf(int resource) => resource < firstSwitch ? resource / 4 : resource - firstSwitch;

    /// <summary>How many more wires it can take; negative where it is overused.</summary>
    public int Room(int resource) => (resource < firstSwitch ? 1 : grid.Crossover) - used[resource];

    public int[] Resources(int[] cells)
    {
        var resources = new int[(2 * cells.Length) - 3];
        for (var step = 1; step < cells.Length; step++)
        {
            resources[(2 * step) - 2] = grid.DataPath(cells[step - 1], grid.Direction(cells[step - 1], cells[step]));
            if (step < cells.Length - 1)
            {
                resources[(2 * step) - 1] = OfSwitch(cells[step]);
            }
        }

        return resources;
    }

    public void Change(int[] resources, int by)
    {
        foreach (var resource in resources)
        {
            used[resource] += by;
        }
    }

    public void Remove(int[] cells) => Change(Resources(cells), -1);

    /// <summary>Adds a wire and gives null, or leaves it out and gives the rule that it breaks.</summary>
    public string? Add(int[] cells)
    {
        var resources = Resources(cells);
        Change(resources, 1);
        if (Array.FindIndex(resources, resource => Room(resource) < 0) is not (>= 0 and var index))
        {
            return null;
        }

        Change(resources, -1);
        var place = grid.Name(CellOf(resources[index]));
        return resources[index] < firstSwitch
            ? $"shares a data path at {place} with another: fan-out cannot be run"
            : $"makes {grid.Crossover + 1} wires through switch {place}, and 'crossover' is {grid.Crossover}";
    }
}
