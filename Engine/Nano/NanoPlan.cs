using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.MetaState;
using Keys = Latticework.Engine.Nano.NanoKeys;

namespace Latticework.Engine.Nano;

/// <summary>A program as its state graph, with its array and its inputs. The logic is compiled when the first run starts.</summary>
internal sealed class NanoPlan : Plan
{
    public const int MostControllers = 4_194_304;

    private const int MostSourceBytes = 256 << 10;
    private const long MostBytes = 2L << 30;

    private readonly Settings settings;
    private readonly SourceText? handWritten;
    private Compilation? compiled;

    public NanoPlan(Lab lab, DesignInput input)
    {
        settings = input.Settings;
        Grid = new Grid(settings.Get(Keys.Width), settings.Get(Keys.Height), settings.Get(Keys.Edges));
        if (Grid.Count > MostControllers)
        {
            throw Error("'width' × 'height' passes the limit of 4,194,304 controllers.", Keys.Width, Keys.Height);
        }

        var (source, data) = (settings.Source(Keys.Program, Keys.ProgramFile), settings.Node(Keys.Data));
        if (source is null)
        {
            var life = ProgramText.ExampleDesign(lab, "life");
            source = new SourceText(input.Files.Main, life["program"]!.AsText("program")) { Whole = SourceSpan.At(input.Files.Main, 1, 1) };
            data ??= life["data"];
        }

        var text = new ProgramText(source, MostSourceBytes);
        (Program, Reference, Graph) = DeepStack.Run(() => text.Placing(() =>
        {
            var bound = BitBinder.Bind(text);
            return (bound, new Postfix(bound), BitLowering.Build(bound, settings.Get(Keys.Predicate), input.Budget));
        }));
        Stimulus = DeepStack.Run(() => new Stimulus(Program, Grid, data, input));
        handWritten = settings.Source(Keys.Sites, Keys.SitesFile);
        if (handWritten is not null && (Graph.States.Count > 1 || Graph.Arcs.Count > 0))
        {
            throw Error(
                $"Hand-written 'sites' run once, so the program must have one state that halts; it has {Spelling.Count(Graph.States.Count, "state")}, "
                    + $"with {Spelling.Count(Graph.Arcs.Count, "arc")}. Take out its loops and sync().",
                Keys.Sites,
                Keys.SitesFile);
        }

        (Recipe, Registers, Sequencer) =
            (new Recipe(settings.Get(Keys.Form), settings.Get(Keys.Order)), settings.Get(Keys.Registers), settings.Get(Keys.Sequencer));
        (Syncs, MaxSteps, Checks, Stride) = (settings.Get(Keys.Syncs), settings.Get(Keys.MaxSteps), settings.Get(Keys.Check), settings.Get(Keys.Step));
        Deadline = settings.Has(Keys.Deadline) ? settings.Get(Keys.Deadline) : null;
        RequireRoom(new RegisterMap(Program).Count);
        if (Checks && (long)sizeof(int) * Grid.Count * Program.Cells > MostBytes)
        {
            throw Error("The interpreter's variables would pass the limit of 2 GB. Write 'check: false', or use fewer controllers.", Keys.Check, Keys.Width);
        }
    }

    public BitProgram Program { get; }

    /// <summary>The program for the interpreter.</summary>
    public Postfix Reference { get; }

    public StateGraph Graph { get; }

    public Grid Grid { get; }

    public Stimulus Stimulus { get; }

    public Recipe Recipe { get; }

    public int Registers { get; }

    public Sequencer Sequencer { get; }

    public long? Deadline { get; }

    public int Syncs { get; }

    public long MaxSteps { get; }

    public bool Checks { get; }

    public Stride Stride { get; }

    public override Run Start(RunOptions options) => new NanoRun(this, options);

    public Compilation Compile(Budget budget) => compiled ??= DeepStack.Run(() =>
    {
        var automaton = Placed(() => Automaton.Of(Graph, settings.Get(Keys.Conversion), budget), Keys.Conversion, Keys.Program, Keys.ProgramFile);
        var map = new RegisterMap(Program);
        var code = handWritten is null
            ? Placed(() => Compilation.Of(Program, automaton, Recipe, Registers, budget), Keys.Form, Keys.Program, Keys.ProgramFile)
            : new Compilation(automaton, map, new CodeBlock([], [], map), [SiteText.Read(handWritten, map, Math.Max(Registers, map.Count))], null);
        if (code.Registers > Registers)
        {
            string beyond = code.Registers > RegisterMap.Most ? ", and the limit is 65,536" : "";
            throw Error(
                $"The program needs {code.Registers} 'registers'{beyond}; a controller has {Registers}.", Keys.Registers, Keys.Program, Keys.ProgramFile);
        }

        RequireRoom(code.Registers);
        return code;
    });

    public SourceSpan Span(params Key[] keys) => settings.Span(keys);

    private DesignException Error(string message, params Key[] keys) => new(message, Span(keys));

    /// <summary>Gives errors that have no place that of a key.</summary>
    private T Placed<T>(Func<T> work, params Key[] keys)
    {
        try
        {
            return work();
        }
        catch (DesignException problem) when (problem.Diagnostics is [{ Span: null }])
        {
            throw Error(problem.Message, keys);
        }
    }

    private void RequireRoom(int registers)
    {
        if (Planes.BytesOf(Grid, registers) > MostBytes)
        {
            throw Error($"{registers} 'registers' in {Grid.Count} controllers pass the limit of 2 GB of planes.", Keys.Registers, Keys.Width, Keys.Height);
        }
    }
}
