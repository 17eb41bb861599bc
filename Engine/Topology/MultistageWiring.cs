namespace Latticework.Engine.Topology;

/// <summary>The networks of the cube family. Each has exactly one path from every source to every destination.</summary>
internal enum MultistageTopology
{
    Omega,
    Cube,
    IndirectCube,
    Butterfly,
}

/// <summary>
/// The wires and the destination-tag routing of a multistage network with <paramref name="stages"/> columns of square switches.
/// A <i>line</i> is a number of that many base-<paramref name="radix"/> digits, digit 0 lowest. A <i>port</i> is a place in one column,
/// counted from the top: switch × radix + the digit in which that switch's lines differ. Stage 0 is at the sources.
/// </summary>
internal sealed class MultistageWiring(MultistageTopology topology, int radix, int stages)
{
    private readonly int[] powers = PowersOf(radix, stages);

    public MultistageTopology Topology => topology;

    public int Radix => radix;

    public int Stages => stages;

    public int Ports => powers[stages];

    /// <summary>The n for which radix^n is <paramref name="ports"/>, or null if there is no such n ≥ 1.</summary>
    public static int? StagesFor(int ports, int radix)
    {
        int stages = 1;
        long size = radix;
        for (; size < ports; size *= radix)
        {
            stages++;
        }

        return size == ports ? stages : null;
    }

    public int Power(int exponent) => powers[exponent];

    public int Digit(int line, int position) => line / powers[position] % radix;

    public int RotateLeft(int line) => (line % powers[stages - 1] * radix) + (line / powers[stages - 1]);

    /// <summary>The line with its lowest <paramref name="digits"/> digits rotated right.</summary>
    public int RotateRight(int line, int digits)
    {
        int low = line % powers[digits];
        return line - low + (low / radix) + (low % radix * powers[digits - 1]);
    }

    public int Reverse(int line)
    {
        int reversed = 0;
        for (int position = 0; position < stages; position++)
        {
            reversed = (reversed * radix) + Digit(line, position);
        }

        return reversed;
    }

    /// <summary>The output, 0..radix−1, by which a switch of this stage sends toward <paramref name="destination"/>.</summary>
    public int OutputToward(int stage, int destination) =>
        Digit(destination, topology == MultistageTopology.IndirectCube ? stage : stages - 1 - stage);

    /// <summary>
    /// Where a wire ends: the input port of stage + 1 that is fed by output <paramref name="port"/> of <paramref name="stage"/>.
    /// Stage −1 stands for the sources, and the wires of the last stage end at destinations.
    /// </summary>
    public int Follow(int stage, int port)
    {
        int line = Rewire(stage, stage < 0 ? port : LineAt(stage, port));
        return stage == stages - 1 ? line : PortOf(stage + 1, line);
    }

    /// <summary>The line on which a wire arrives, given the line on which it leaves a stage.</summary>
    public int Rewire(int stage, int line) => topology switch
    {
        _ when stage == stages - 1 => line,
        MultistageTopology.Omega => RotateLeft(line),
        MultistageTopology.Butterfly when stage >= 0 => line + ((Digit(line, 0) - Digit(line, stages - 1 - stage)) * (powers[stages - 1 - stage] - 1)),
        _ => line,
    };

    /// <summary>The input and output port that the one path from a source to a destination uses in each stage.</summary>
    public (int Input, int Output)[] Path(int source, int destination)
    {
        var path = new (int Input, int Output)[stages];
        int output = source;
        for (int stage = 0; stage < stages; stage++)
        {
            int input = Follow(stage - 1, output);
            output = input - (input % radix) + OutputToward(stage, destination);
            path[stage] = (input, output);
        }

        return path;
    }

    public int PortOf(int stage, int line)
    {
        int weight = SwitchedWeight(stage);
        if (weight == 1)
        {
            return line;
        }

        var (upper, lower) = Math.DivRem(line, weight);
        var (above, digit) = Math.DivRem(upper, radix);
        return (((above * weight) + lower) * radix) + digit;
    }

    public int LineAt(int stage, int port)
    {
        int weight = SwitchedWeight(stage);
        if (weight == 1)
        {
            return port;
        }

        var (box, digit) = Math.DivRem(port, radix);
        var (above, lower) = Math.DivRem(box, weight);
        return (((above * radix) + digit) * weight) + lower;
    }

    private static int[] PowersOf(int radix, int stages)
    {
        var powers = new int[stages + 1];
        powers[0] = 1;
        for (int exponent = 1; exponent <= stages; exponent++)
        {
            powers[exponent] = powers[exponent - 1] * radix;
        }

        return powers;
    }

    /// <summary>The weight of the digit in which the lines of one switch differ.</summary>
    private int SwitchedWeight(int stage) => topology switch
    {
        MultistageTopology.Cube => powers[stages - 1 - stage],
        MultistageTopology.IndirectCube => powers[stage],
        _ => 1,
    };
}
