using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>
/// One circuit in four descriptions: M.-C. Y. Liem, "Declarative Descriptions for VLSI Generators", University of Washington TR 86-06-03.
/// </summary>
internal sealed class GeneratorLab : Lab
{
    private static readonly Lazy<LanguageInfo> Notation = new(() => new LanguageInfo(
        "liem",
        [DesignSource.Extension],
        [
            "IMPORT", "NAME", "TYPE", "LAYOUT", "MIXED", "SCHEMATIC", "FUNCTIONAL", "PARAMETER", "LEAF", "CELLS",
            "FUNC", "SIGNED", "PORT", "MAIN", "INPUT",
            "OUTPUT", "MATCH", "CELL", "SIZE", "PIN", "MARK", "WIRE", "GATE", "NMOS", "PMOS", "PULL", "END", "VDD", "GND", "if", "IF", .. Sides.Names,
        ],
        [
            new("rot", "rot(A, degrees)", "A, turned anticlockwise by a multiple of 90 degrees. Its marks turn too."),
            new("mx", "mx(A)", "A, mirrored across the x axis."),
            new("my", "my(A)", "A, mirrored across the y axis."),
            new("binary", "binary(i, j)", "Bit j of i. The lowest is bit 1."),
            new("and", "and(a, b, …)", "Bit by bit, on whole words."),
            new("or", "or(a, b, …)", "Bit by bit, on whole words."),
            new("xor", "xor(a, b, …)", "Bit by bit, on whole words."),
            new("sum", "sum(a, b, c)", "A full adder's sum, bit by bit."),
            new("carry", "carry(a, b, c)", "The majority, bit by bit."),
            new("nand", "nand(a, b, …)", "0 if every bit is 1. A range as the last argument repeats the others."),
            new("nor", "nor(a, b, …)", "1 if every bit is 0."),
            new("not", "not(a)", "The other bit."),
            new("buf", "buf(a)", "The same bit."),
            new("summation", "summation(a, b, …)", "The arithmetic sum, as in summation(S[t] * 2**t, t = 0 .. n)."),
        ]));

    public override string Id => "generator";

    public override string Title => "Circuit generators";

    public override string Pitch => "Describe one circuit four ways, and see them agree";

    public override string Summary =>
        "Drag a decoder's size and watch its mask, transistors, gates and truth table grow together. Break one, and be shown where.";

    public override string Reads => ".liem descriptions";

    public override LabGroup Group => LabGroup.Silicon;

    public override LanguageInfo Language => Notation.Value;

    /// <summary>Four panes need the room more than the text does.</summary>
    public override bool OpensOnSource => false;

    public override IReadOnlyList<MetricInfo> Metrics =>
    [
        new("name", "Name"),
        new("views", "Views"),
        new("agree", "Views agree") { Headline = true },
        new("inputBits", "Input bits"),
        new("outputBits", "Output bits"),
        new("vectors", "Vectors tried") { Headline = true },
        new("exhaustive", "All vectors tried"),
        .. LayoutReport.Metrics,
    ];

    public override IReadOnlyList<ExportInfo> Exports => [.. LayoutExports.Masks, .. GeneratorExports.Formats];

    public override Plan Read(DesignInput input) => new GeneratorPlan(new DesignSource(input.Files), input.Overrides);

    public override Presenter CreatePresenter() => new GeneratorPresenter();

    /// <summary>Mask cells that are dropped on a design are there to be its leaves.</summary>
    public override bool Takes(DesignFile dropped) => LayoutFormats.Of(dropped.Name, dropped.Content) is not null;

    /// <summary>Rewrites every declaration of a parameter, in whichever file. The text holds no other default to bring back.</summary>
    public override Design SetValue(Design design, string key, string? value)
    {
        var declarations = new DesignSource(DesignFiles.Of(design)).Parameters.Where(parameter => parameter.Name.Text == key);
        return value is null
            ? design
            : TextEdits.Apply(design, declarations.Select(parameter => (parameter.Written, Values.Exact(GeneratorPlan.Require(key, value)))));
    }
}
