using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Views;

namespace Latticework.Engine.Pasm;

/// <summary>The MC68000-based SIMD/MIMD machine of Kuehn, Siegel and Hallenbeck.</summary>
internal sealed class PasmLab : Lab
{
    private const string MainFile = "design.yaml";
    private static readonly string[] ProgramExtensions = [".s", ".x68"];

    public override string Id => "pasm";

    public override string Title => "PASM machine";

    public override string Pitch => "Keep an array of 68000s busy";

    public override string Summary => "Smooth your own image with a SIMD program, and see what six ways of overlapping control unit and processors are worth.";

    public override string Reads => "68000 programs (.s) and PGM images";

    public override LabGroup Group => LabGroup.Machines;

    public override KeySet Keys => PasmKeys.All;

    public override bool OpensOnSource => false;

    public override LanguageInfo Language => field ??= new LanguageInfo(
        "m68k", ProgramExtensions, [.. Encoder.Keywords], [.. Mc68000.Mnemonics.Select(each => new WordInfo(each.Key, each.Key, each.Value.Help))])
    {
        IsAssembly = true,
    };

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("cycles", "Time", "cycles") { Headline = true },
        new("divideShare", "Dividing", "share of the time"),
        new("milliseconds", "Time on the clock", "ms"),
        new("instructions", "Instructions"),
        new("peInstructions", "PE instructions"),
        new("cuInstructions", "CU instructions"),
        new("branches", "Branches"),
        new("peWords", "Sent to the PEs", "words"),
        new("peBusy", "PEs busy", "cycles"),
        new("counterResets", "Counter resets"),
        new("resultSum", "Sum of the result's pixels"),
    ];

    public override IReadOnlyList<ExportInfo> Exports =>
    [
        new("pgm", "The resulting image", ".pgm", "image/x-portable-graymap"),
        new("csv", "The trace, with its times", ".csv", "text/csv"),
    ];

    public override Plan Read(DesignInput input) => new PasmPlan(input);

    public override Presenter CreatePresenter() => new PasmPresenter();

    public override bool Takes(DesignFile dropped) => IsImage(dropped) || ProgramExtensions.Contains(Path.GetExtension(dropped.Name).ToLowerInvariant());

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped) => dropped.FirstOrDefault(Takes) is { } first
        ? dropped.Aggregate(
            new Design(Path.GetFileNameWithoutExtension(first.Name), MainFile, [DesignFile.FromText(MainFile, $"lab: {Id}\n"), .. dropped]), Adopt)
        : null;

    public override Design Adopt(Design design, DesignFile dropped) =>
        !Takes(dropped) ? design
        : !IsImage(dropped) ? SetValues(design, [(PasmKeys.Program.Name, null), (PasmKeys.ProgramFile.Name, YamlScalar.Write(dropped.Name))])
        : SetValues(design,
            [(PasmKeys.Image.Name, null), (PasmKeys.ImageSize.Name, null), (PasmKeys.ImageFile.Name, YamlScalar.Write(dropped.Name)), .. PesFor(dropped)]);

    private static bool IsImage(DesignFile file) => file.Name.EndsWith(".pgm", StringComparison.OrdinalIgnoreCase);

    /// <summary>A number of PEs among which the image divides, in parts of at most 64 × 64 if it can.</summary>
    private static (string Key, string? Value)[] PesFor(DesignFile image)
    {
        try
        {
            int side = Picture.FromPgm(image.Name, image.Content).Side;
            int root = Math.Min(side & -side, side <= 256 ? 4 : side <= 512 ? 8 : 16);
            return [(PasmKeys.Pes.Name, Values.Exact(root * root))];
        }
        catch (DesignException)
        {
            // Reading the design says what is wrong with it.
            return [];
        }
    }
}
