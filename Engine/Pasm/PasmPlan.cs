using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Pasm.Assembly;
using Latticework.Engine.Pasm.Timing;

namespace Latticework.Engine.Pasm;

/// <summary>A machine, its assembled program and its data.</summary>
internal sealed class PasmPlan : Plan
{
    public const string Smoothing = "smooth-original";
    private const int MostShownValues = 4_000_000;

    private readonly Settings settings;

    public PasmPlan(DesignInput input)
        : this(input.Settings, input.Settings.Source(PasmKeys.Program, PasmKeys.ProgramFile) ?? BuiltIn(Smoothing), input.Settings.Get(PasmKeys.Pes),
            ImageOf(input))
    {
        var labels = settings.Get(PasmKeys.Show) is { } show ? (show as YamlList)?.Items ?? [show] : [];
        Shown = [.. labels.Select(label => (label.AsText(PasmKeys.Show.Name), PeData.Block(Program, label, PasmKeys.Show.Name)))
            .DistinctBy(each => each.Item1)];
        if (Shown.Any(each => each.Label is "pe" or "d") || Shown.Sum(each => (long)each.Block.Count) * Pes > MostShownValues)
        {
            throw settings.Error(PasmKeys.Show, $"'show' has a limit of {MostShownValues} values in all, and cannot have labels named 'pe' or 'd'.");
        }
    }

    private PasmPlan(Settings settings, SourceText source, int pes, Picture image)
    {
        (this.settings, Source) = (settings, source);
        Pes = int.IsPow2(pes) ? pes : throw settings.Error(PasmKeys.Pes, $"'pes' must be a power of 2, not {pes}.");
        Program = Assembler.Assemble(source, pes, image.Side);
        Data = new PeData(settings, Program, pes, image);
        (MostInstructions, QueueSpace) = (settings.Get(PasmKeys.MaxInstructions), settings.Get(PasmKeys.QueueSpace));
        Scheme = new Scheme(settings.Get(PasmKeys.Case), settings.Get(PasmKeys.QueueLength), settings.Get(PasmKeys.QueueOverlap));
    }

    public int Pes { get; }

    public SourceText Source { get; }

    public Program Program { get; }

    public PeData Data { get; }

    public Scheme Scheme { get; }

    public int MostInstructions { get; private init; }

    public int QueueSpace { get; }

    public double ClockMhz => settings.Get(PasmKeys.ClockMhz);

    public IReadOnlyList<(string Label, DataBlock Block)> Shown { get; } = [];

    /// <summary>The program of one of the lab's examples.</summary>
    public static SourceText BuiltIn(string example)
    {
        using var reader = new StreamReader(typeof(PasmPlan).Assembly.GetManifestResourceStream($"Pasm/Examples/{example}/{example}.s")!);
        return new SourceText(example + ".s", reader.ReadToEnd());
    }

    public override Run Start(RunOptions options) => new PasmRun(this, options);

    /// <summary>The same timing for another program, number of PEs and test image.</summary>
    /// <exception cref="DesignException">They do not go together.</exception>
    public PasmPlan Resized(SourceText source, int pes, int imageSide, int mostInstructions) =>
        new(settings, source, pes, Picture.Test(imageSide)) { MostInstructions = mostInstructions };

    private static Picture ImageOf(DesignInput input)
    {
        var settings = input.Settings;
        return (settings.Get(PasmKeys.Image), settings.Has(PasmKeys.ImageFile)) switch
        {
            (not null, true) => throw settings.Error(PasmKeys.ImageFile, "Give 'image' or 'imageFile', not both."),
            ({ } rows, _) => Picture.FromRows(rows, PasmKeys.Image.Name),
            (_, true) when settings.Get(PasmKeys.ImageFile) is var name =>
                Picture.FromPgm(input.Files.Resolve(name) ?? name, input.Files.ReadBytes(name, settings.Span(PasmKeys.ImageFile))),
            _ => Picture.Test(settings.Get(PasmKeys.ImageSize)),
        };
    }
}
