using System.Text;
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

    /// <summary>A new cell gets a line that reads it, and so is on show until the script puts it to use.</summary>
    public override Design Adopt(Design design, DesignFile dropped)
    {
        if (!IsScript(design.Main) || LayoutFormats.Of(dropped.Name, dropped.Content) is not { } format)
        {
            return design;
        }

        var text = TextDecoder.Decode(design.Find(design.Main)!.Content);
        var stem = Path.ChangeExtension(dropped.Name, null);
        var isChild = format == LayoutFormat.Magic && design.Files.Any(file =>
            LayoutFormats.Of(file.Name, file.Content) == format
                && file.Content.AsSpan().IndexOf(Encoding.UTF8.GetBytes($"use {Path.GetFileName(stem)} ")) >= 0);
        if (isChild || new[] { stem, dropped.Name }.Any(name => text.Contains(ScriptParameter.Literal(name), StringComparison.Ordinal)))
        {
            return design;
        }

        var variable = "cell_" + string.Concat(Path.GetFileName(stem).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return design.With(
            DesignFile.FromText(design.Main, $"{text.TrimEnd()}\n{variable} = gs({ScriptParameter.Literal(dropped.Name)});\n".TrimStart()));
    }

    public override Design? StartFrom(IReadOnlyList<DesignFile> dropped)
    {
        // Magic files go first, as only they say which technology they are in.
        string[] layouts = [.. dropped.Select(file => (file.Name, Format: LayoutFormats.Of(file.Name, file.Content)))
            .Where(file => file.Format is not null).OrderBy(file => file.Format).Select(file => file.Name)];
        if (layouts.Length == 0)
        {
            return null;
        }

        var design = new Design(Path.GetFileNameWithoutExtension(layouts[0]), "main" + Extension, dropped);
        var script = Viewing.ScriptFor(DesignFiles.Of(design), layouts, Budget.Unlimited, guessTechnology: true);
        return design with { Files = [DesignFile.FromText(design.Main, script), .. dropped] };
    }

    private static bool IsScript(string name) => name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
