using System.Text;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>The formats that are not masks.</summary>
internal static class GeneratorExports
{
    private const string PictureOf = "svg-";

    public static readonly IReadOnlyList<ExportInfo> Formats =
    [
        new("verilog", "Verilog with a test bench", ".v", "text/plain"),
        new("sim", "Transistors (.sim)", ".sim", "text/plain"),
        new("vcd", "Waveforms (VCD)", ".vcd", "text/plain"),
        new("catalog", "Catalog entry", ".json", "application/json"),
        Exporter.Svg with { Id = PictureOf + "mixed", Title = "Transistor diagram" },
        Exporter.Svg with { Id = PictureOf + "schematic", Title = "Gate diagram" },
    ];

    public static void Write(string format, GeneratorRun run, Stream output)
    {
        var design = run.Design;
        DesignException Needs(string what) => new($"The export '{format}' needs {what}, and the design has none.");
        DrawnView Wired(DrawnView? view, string kind) => view?.Netlist is not null ? view : throw (view is null
            ? Needs($"a {kind} view")
            : GeneratorLimits.Exceeded(GeneratorLimits.CheckedLeaves, "leaves in a view that is to be wired", view.Description.Name.Span));

        using var text = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        switch (format)
        {
            case "verilog":
                VerilogWriter.Write(
                    Wired(design.First(ViewKind.Schematic) ?? design.First(ViewKind.Mixed), "SCHEMATIC or MIXED"), run.Verification, text);
                break;
            case "sim":
                SimWriter.Write(Wired(design.First(ViewKind.Mixed), "MIXED").Netlist!, text);
                break;
            case "vcd":
                VcdWriter.Write(design.Name, run.Verification.Vectors is null ? throw Needs("a simulated view") : run.Verification, text);
                break;
            case "catalog":
                CatalogWriter.Write(run, output);
                break;
            default:
                var view = format[PictureOf.Length..];
                text.Write(
                    design.Drawn.Exists(each => each.Id == view) ? Exporter.Picture(new GeneratorLab(), run, view) : throw Needs($"a {view} view"));
                break;
        }
    }
}
