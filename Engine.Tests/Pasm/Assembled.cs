using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Tests.Pasm;

/// <summary>Runs a program whose lines are parted by '|'.</summary>
internal static class Assembled
{
    public static Design Design(string program, string keys = "pes: 1") =>
        Contracts.Design.FromText($"{{lab: pasm, programFile: p.s, {keys}}}").With(DesignFile.FromText("p.s", program.Replace('|', '\n')));

    public static RunResult Run(string program, string keys = "pes: 1") => Run(Design(program, keys));

    public static RunResult Run(Design design, params Override[] overrides) => new Runner(Catalog.Default).Run(DesignFiles.Of(design), overrides).Result;

    /// <summary>Each PE's value of a data register.</summary>
    public static int[] Register(this RunResult result, int number)
    {
        Assert.Empty(result.Diagnostics);
        return [.. result.Tables["pes"].Column("d").Select(registers => ((int[])registers!)[number])];
    }
}
