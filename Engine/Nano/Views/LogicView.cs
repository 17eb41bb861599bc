using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Nano;

/// <summary>One meta state's DAG and its listing, linked node to line.</summary>
internal sealed class LogicView
{
    public const string Id = "logic";
    public const string MetaControl = "meta";
    public const string BitControl = "bit";

    private const string Listing = "listing";
    private const string AllBits = "all";
    private const int MostCounted = 60_000;
    private const int MostChoices = 300;

    private readonly NanoRun run;
    private readonly ViewState state;
    private readonly bool tooLarge;
    private LogicPainter? painter;

    public LogicView(NanoRun run, SimdMeta meta, ViewState state)
    {
        (this.run, Meta, this.state, Block) = (run, meta, state, run.Code.Blocks[meta.Number]);
        Netlist = new Netlist(Block, run.Code.Map);
        tooLarge = Netlist.Under(Netlist.Roots).Skip(LogicPainter.MostNodes).Any();
    }

    public SimdMeta Meta { get; }

    public CodeBlock Block { get; }

    public Netlist Netlist { get; }

    /// <summary>The ITEs in each of <see cref="Recipe.All"/>; none for hand-written code.</summary>
    public int?[] Counts => field ??= DeepStack.Run(() => run.Code.Compiler?.Counts(Meta, MostCounted, Budget.Unlimited) ?? []);

    public LogicPainter Painter => painter = painter is not null && painter.Cone == Cone ? painter : new LogicPainter(Netlist, run.Code.Map, Meta, Cone);

    public string Caption => (Block.Recipe is { } recipe ? $"{Spelling.Count(Block.Ites, "ITE")} ({recipe})" : Spelling.Count(Block.Ites, "hand-written ITE"))
        + $" in {Spelling.Count(Block.Sites.Length, "SITE")}"
        + (Block.Cracking == Cracking.None ? "" : $", cracked by {Key.Word(Block.Cracking)}")
        + (Painter.IsCut ? "; a part is drawn." : ".")
        + (Array.ConvertAll(Counts, count => count is null ? "too many" : Values.Exact(count)) is [var plain, var bryant, var mixed, var karplus, var both]
            ? $" Plain {plain}; bryant {bryant}, interleaved {mixed}; karplus {karplus}, interleaved {both}."
            : "");

    private int? Cone => Netlist.Stores.Keys.Where(register => BitName(register) == state.Text(BitControl)).Cast<int?>().FirstOrDefault()
        ?? (tooLarge ? Netlist.Stores.Keys.Cast<int?>().FirstOrDefault() : null);

    /// <summary>The line that was broadcast last.</summary>
    private int? Current => run.Last is { } last && last.Block == Block ? last.Position : null;

    private int? Lit => (Thing.Node.IndexIn(state.Hovered) ?? Thing.Node.IndexIn(state.Selected)) is { } node && node < Netlist.Count
        ? Netlist.IsIte(node) ? Netlist.ResultOf(Netlist.SiteOf(node)) : node
        : null;

    public static string NameOf(Meta meta) => $"{meta.Number}: {Spelling.Cut(meta.Title, 16)}";

    public string BitName(int register) =>
        run.Code.Map.OwnerOf(register)?.Use == Use.Local ? $"{run.Code.Map.NameOf(register)} (r{register})" : run.Code.Map.NameOf(register);

    public ViewInfo Info()
    {
        Control Choice(Key key, string value) => new(key.Name, ControlKind.Choice, key.Info.Label, value) { Choices = key.Info.Choices };

        var metas = run.Code.Automaton.Metas;
        string[] bits = [.. Netlist.Stores.Keys.Take(MostChoices).Select(BitName).Prepend(AllBits).Skip(tooLarge ? 1 : 0)];
        Control?[] controls =
        [
            metas.Count == 1 ? null : new(MetaControl, ControlKind.Choice, "Block", NameOf(Meta))
            {
                Choices = [.. metas.Take(MostChoices).Append(Meta).Distinct().Select(NameOf)],
            },
            new(BitControl, ControlKind.Choice, "Bit", Cone is { } cone ? BitName(cone) : AllBits) { Choices = bits },
            Block.Recipe is null ? null : Choice(NanoKeys.Form, Key.Word(run.Plan.Recipe.Form)),
            Block.Recipe is null || !run.Plan.Recipe.IsNormal ? null : Choice(NanoKeys.Order, Key.Word(run.Plan.Recipe.Order)),
        ];
        LegendEntry?[] legend =
        [
            new("if", LogicPainter.Arms[0].Stroke, Swatch.Line),
            new("then", LogicPainter.Arms[1].Stroke, Swatch.Line),
            new("else", LogicPainter.Arms[2].Stroke, Swatch.Dashed),
            new("stored bit", Role.Hot, Swatch.Hollow),
            new("1 in the chosen controller", Role.Accent, Swatch.Dot),
            Meta.Active.Skip(1).Any() ? new("shared by members", Role.Merged, Swatch.Ring) : null,
        ];
        return new ViewInfo(Id, "Logic") { Controls = [.. controls.OfType<Control>()], Legend = [.. legend.OfType<LegendEntry>()] };
    }

    public void Draw(Scene scene, int controller) => Painter.Draw(scene, ValuesIn(controller), Lit, Current is { } line ? Netlist.ResultOf(line) : null);

    public Panel Panel()
    {
        int first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(Listing), 0, Math.Max(0, Block.Sites.Length - 1));
        int? chosen = Thing.Node.IndexIn(state.Selected) is { } node && Netlist.IsIte(node) ? Netlist.SiteOf(node) : null;
        var rows = Block.Sites.Index().Skip(first).Take(Contracts.Panel.Page).Select(line =>
            new PanelRow(Thing.Node.Id(Netlist.NodeOf(line.Index)), [Values.Exact(line.Index + 1), SiteText.Write(Block, line.Item)])
            {
                Selected = line.Index == chosen,
                Tint = line.Index == Current ? Role.Hot : line.Item.IsMove ? Role.Muted : Role.None,
            });
        return new Panel(Listing, "SITEs", [.. rows])
        {
            FirstRow = first,
            TotalRows = Block.Sites.Length,
            Follow = Current ?? chosen,
            Empty = "This block has none.",
        };
    }

    public ElementInfo? Describe(Hit hit, int controller)
    {
        if (Thing.Stored.IndexIn(hit) is { } register)
        {
            return new ElementInfo($"The new {run.Code.Map.NameOf(register)}", [$"Register {register}. Click for this bit's logic alone, and again for all."]);
        }

        if (Thing.Node.IndexIn(hit) is not { } node || node >= Netlist.Count)
        {
            return null;
        }

        string[] value = ValuesIn(controller)[node] is { } holds ? [$"{(holds ? 1 : 0)} in the chosen controller."] : [];
        return !Netlist.IsIte(node) ? new ElementInfo(Netlist.NameOf(node), ["As the block finds it.", .. value]) : new ElementInfo(
            $"SITE {Netlist.SiteOf(node) + 1}: {SiteText.Write(Block, Block.Sites[Netlist.SiteOf(node)])}",
            [SiteText.Explain(Block.Sites[Netlist.SiteOf(node)], run.Code.Map), .. value]);
    }

    /// <summary>As the block ran, if that was kept; otherwise as it would run on the registers as they are.</summary>
    private bool?[] ValuesIn(int controller)
    {
        var planes = run.Entry is { } entry && entry.Block == Block ? entry.Planes : run.Simulation.Array.Planes;
        return Netlist.Evaluate(register => planes.Bit(register, controller));
    }
}
