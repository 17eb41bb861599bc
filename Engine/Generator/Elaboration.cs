using System.Globalization;
using System.Numerics;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>A design for one set of parameters: its scripts have run, and its drawn views are built.</summary>
internal sealed class Elaboration
{
    private readonly int mostObjects;

    /// <param name="set">Values in place of parameters' defaults. Other keys are ignored.</param>
    public Elaboration(DesignSource source, IReadOnlyDictionary<string, BigInteger> set, Budget budget, int mostObjects = GeneratorLimits.Objects)
    {
        (Source, this.mostObjects, Library) = (source, mostObjects, new Library(source.Files, budget));
        Evaluator = new Evaluator(Parameters, Functions, budget);
        var defaults = new Dictionary<string, BigInteger>();
        foreach (var (name, formula, _) in source.Parameters)
        {
            var value = Evaluator.Value(formula);
            if (!defaults.TryAdd(name.Text, value) && defaults[name.Text] != value)
            {
                throw new DesignException(
                    $"The parameter '{name.Text}' is declared again with another value: "
                    + $"{Integers.Shown(defaults[name.Text])} before, and {Integers.Shown(value)} here.",
                    name.Span);
            }

            Parameters[name.Text] = set.GetValueOrDefault(name.Text, value);
        }

        Override[] overrides =
            [.. Parameters.Select(parameter => new Override(parameter.Key, parameter.Value.ToString(CultureInfo.InvariantCulture)))];
        foreach (var script in source.Scripts)
        {
            var interpreter = new Interpreter(script, Library, overrides);
            interpreter.Run();
            Functions.Import(script, interpreter);
            ScriptParameters.AddRange(interpreter.Parameters);
        }

        foreach (var view in source.Views.Where(view => view.Kind != ViewKind.Functional))
        {
            Drawn.Add(new Expander(this, view).Expand());
        }

        Library.Origin = null;
    }

    public DesignSource Source { get; }

    /// <summary>In the order of declaration.</summary>
    public OrderedDictionary<string, BigInteger> Parameters { get; } = [];

    public List<ScriptParameter> ScriptParameters { get; } = [];

    public Functions Functions { get; } = new();

    public Evaluator Evaluator { get; }

    public Library Library { get; }

    public List<DrawnView> Drawn { get; } = [];

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>The distinct objects of all drawn views.</summary>
    public int Objects { get; private set; }

    public string Name => Source.Views[0].Name.Text;

    /// <summary>The first drawn view of a kind.</summary>
    public DrawnView? First(ViewKind kind) => Drawn.Find(view => view.Description.Kind == kind);

    public void CountObject(SourceSpan span)
    {
        Evaluator.Budget.Check();
        if (++Objects > mostObjects)
        {
            throw GeneratorLimits.Exceeded(mostObjects, "objects and signals", span);
        }
    }
}
