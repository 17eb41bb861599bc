using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>Chip assembly without coordinates: W. Beckett, "Coordinate Free LAP", University of Washington TR 86-07-01.</summary>
internal sealed class LayoutLab : Lab
{
    private const string Extension = ".cfl";

    private static readonly Lazy<LanguageInfo> Cfl = new(() => new LanguageInfo(
        "cfl", [Extension], [.. Script.Dialect.Keywords, .. Script.Dialect.Types, "in"], new OperatorHelp()));

    public override string Id => "layout";

    public override string Title => "Chip layout";

    public override string Pitch => "Assemble a chip without coordinates";

    public override string Summary =>
        "Snap cells together, route them to their pads, trace a net, and take home GDSII. Or drop in a layout just to look at it.";

    public override string Reads => "Magic, GDSII and CIF layouts, .cfl scripts";

    public override LabGroup Group => LabGroup.Silicon;

    public override LanguageInfo Language => Cfl.Value;

    public override IReadOnlyList<MetricInfo> Metrics => LayoutReport.Metrics;

    public override IReadOnlyList<ExportInfo> Exports => [.. LayoutExports.Masks, Exporter.Svg];

    public override bool Claims(string name, ReadOnlySpan<byte> content) => IsScript(name) || LayoutFormats.Of(name, content) is not null;

    public override Plan Read(DesignInput input)
    {
        var script = IsScript(input.Files.Main) ? Script.Compile(input.Files.ReadText(input.Files.Main)) : null;
        string[] names = [.. script?.Parameters.Select(parameter => parameter.Name.Text) ?? []];
        if (input.Overrides.FirstOrDefault(set => !names.Contains(set.Key)) is { } unknown)
        {
            throw new DesignException($"The design has no parameter {Spelling.Quote(unknown.Key)}.{Spelling.DidYouMean(unknown.Key, names)}");
        }

        return new LayoutPlan(input.Files, script, input.Overrides);
    }

    public override Presenter CreatePresenter() => new LayoutPresenter();

    /// <summary>The text holds only the value in force, so there is no other default to bring back.</summary>
    public override string SetValue(SourceText main, string key, string? value) =>
        value is null ? main.Text : ScriptParameter.Rewrite(main, key, value);

    public override bool Takes(DesignFile dropped) => LayoutFormats.Of(dropped.Name, dropped.Content) is not null;

    public override bool AreForeign(Design design, IReadOnlyList<DesignFile> dropped) =>
        IsScript(design.Main) && dropped.All(Takes) && DroppedFiles.AreForeign(design, dropped);

    public override Design Adopt(Design design, DesignFile dropped) =>
        IsScript(design.Main) && Takes(dropped) ? DroppedFiles.Adopt(design, dropped) : design;

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped) => dropped.Any(Takes) ? DroppedFiles.Start(dropped) : null;

    private static bool IsScript(string name) => name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
