using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Nano;
using static Latticework.Engine.Tests.Nano.Samples;

namespace Latticework.Engine.Tests.Nano;

public class ExportTests
{
    private const string Product = "unsigned:3 a, wire; unsigned:6 c; c = a * wire;";

    [Fact]
    public void ExportedSitesLoadBackWithTheirSnapshot()
    {
        var design = DesignOf("unsigned:3 a, b; b = northwest(a) + south(a) + any(a);", "width: 9, height: 4, data: {a: {random: 0.5}}");
        var (compiled, loaded) = (Run(design), Run(design.With(DesignFile.FromText("a.kite", Export(design, "sites"))), "sitesFile=a.kite"));
        Assert.Equal(compiled.Cells("b"), loaded.Cells("b"));
        Assert.All(["sites", "ites", "cycles", "registersUsed"], metric => Assert.Equal(compiled.Count(metric), loaded.Count(metric)));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("pgm")]
    public void AnExportedPlaneLoadsBack(string format)
    {
        var design = DesignOf("unsigned:12 v;", "width: 5, height: 3, data: {v: {random: 0.5}}");
        var file = new DesignFile($"v.{format}", new Runner(Catalog.Default).Run(DesignFiles.Of(design), export: format).Exported!);
        Assert.Equal(Run(design).Cells("v"), Run(design.With(file), $"data.v={{file: {file.Name}}}").Cells("v"));
    }

    [Fact]
    public void TheBlifMultiplies()
    {
        var tables = Export(DesignOf(Product), "blif").Split(".end")[0].Split(".names ").Skip(1).Select(table => table.Trim().Split('\n')).ToList();
        foreach (int input in Enumerable.Range(0, 64))
        {
            var nets = Enumerable.Range(0, 6).ToDictionary(bit => bit < 3 ? $"a[{bit}]" : $"wire[{bit - 3}]", bit => (input >> bit) & 1);
            foreach (string[] table in tables)
            {
                string[] names = table[0].Split(' ');
                nets[names[^1]] = table.Skip(1).Any(cube => names.SkipLast(1).Zip(cube).All(pin => pin.Second == '-' || pin.Second - '0' == nets[pin.First]))
                    ? 1
                    : 0;
            }

            Assert.Equal((input & 7) * (input >> 3), Enumerable.Range(0, 6).Sum(bit => nets[$"c_next[{bit}]"] << bit));
        }
    }

    [Fact]
    public void TheVerilogAndTheDagHaveANodeForEachIte()
    {
        var design = DesignOf(Product);
        string verilog = Export(design, "verilog");
        Assert.Contains("module nano (\n  input [2:0] a,\n  input [2:0] \\wire ,", verilog);
        Assert.Equal(Run(design).Count("ites"), Regex.Count(verilog, @"wire n\$"));
        Assert.Equal(Run(design).Count("ites"), Regex.Count(Export(design, "dot"), "style=dashed"));
    }

    /// <summary>Runs the words as the Verilog control unit does, on the lab's planes.</summary>
    [Theory]
    [InlineData("full")]
    [InlineData("compressed")]
    public void TheRomTakesTheArrayThroughTheSameRun(string conversion)
    {
        var design = DesignOf(
            "unsigned:3 n, s; if (n == 5) return; do { while (s < n) s++; sync(); s += any(n); } while (n-- > 1);",
            $"width: 8, height: 1, data: {{n: x}}, conversion: {conversion}");
        var run = (NanoRun)Reading.Of(Catalog.Default, DesignFiles.Of(design), [], Budget.Unlimited).Plan.Start(new RunOptions(Budget.Unlimited));
        var (words, planes, flags, syncs) = (new Rom(run.Code).Words, run.Simulation.Array.Planes, new HashSet<int>(), 0);
        for (int pc = 0, resume = 0; words[pc].Code != RomCode.Halt;)
        {
            var (code, site, flag, address, _) = words[pc++];
            planes.Execute(code == RomCode.Site ? [site] : code == RomCode.Choose ? [site with { If = flags.Contains(flag) ? 1 : 0 }] : []);
            flags = code == RomCode.Clear ? [] : code == RomCode.Poll && planes.Any(site.If) ? [.. flags, flag] : flags;
            (resume, syncs) = code == RomCode.Sync ? (address, syncs + 1) : (resume, syncs);
            bool jumps = code == RomCode.Jump || (code == RomCode.JumpUnless && !flags.Contains(flag));
            pc = jumps ? address : code switch { RomCode.Sync => 1, RomCode.Resume => resume, _ => pc };
        }

        Assert.Equal(Run(design).Cells("s"), run.Simulation.Array.ValuesOf(run.Plan.Program.Variables[1]));
        Assert.Equal(Run(design).Count("syncs") + 1, syncs);
    }
}
