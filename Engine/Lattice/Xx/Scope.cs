using Latticework.Engine.Designs;

namespace Latticework.Engine.Lattice.Xx;

/// <summary>The names that one code declares: its ports and its variables.</summary>
internal sealed class Scope(Tokens tokens, List<Diagnostic> warnings)
{
    private const int MostElements = 65536;
    private const int MostPorts = 8;

    private readonly OrderedDictionary<string, Variable> variables = [];
    private List<XxToken> ports = [];
    private int cells;
    private int elements;

    public Variable[] Variables => [.. variables.Values];

    public string[] Ports => [.. ports.Select(port => port.Text)];

    /// <summary>From 1, or 0 where the name is no port's.</summary>
    public int PortNumber(XxToken name) => ports.FindIndex(port => port.Key == name.Key) + 1;

    public void ReadPorts() => ports = tokens.Accept("ports") ? Names(MostPorts, "ports", ";") : [];

    public void ReadDeclarations()
    {
        while (Array.IndexOf(XxLanguage.TypeNames, tokens.Next.Key) is var type and >= 0)
        {
            tokens.Take();
            do
            {
                Declare((XxType)type);
            }
            while (tokens.Accept(","));

            tokens.Expect(";");
        }
    }

    public XxToken NewName()
    {
        var name = tokens.Name();
        if (name.Text.Length > 10)
        {
            warnings.Add(Diagnostic.Warning($"{name.Quoted} is longer than the 10 characters that Poker allowed.", name.Span));
        }

        return name;
    }

    public List<XxToken> Names(int most, string what, string close)
    {
        List<XxToken> names = [];
        do
        {
            var name = NewName();
            names.Add(names.Count == most ? throw name.Error($"A code has at most {most} {what}, and {name.Quoted} is one more.")
                : names.Exists(other => other.Key == name.Key) ? throw name.Error($"{name.Quoted} is listed twice.")
                : name);
        }
        while (tokens.Accept(","));
        tokens.Expect(close);
        return names;
    }

    public Variable Declared(XxToken name) => variables.GetValueOrDefault(name.Key)
        ?? throw name.Error($"{name.Quoted} is not declared.{Spelling.DidYouMean(name.Text, variables.Keys.Concat(ports.Select(port => port.Text)))}");

    public Variable Scalar(XxToken name) => Declared(name) is { Rows: 0, Type: not XxType.Port } variable
        ? variable
        : throw name.Error($"{name.Quoted} must be a plain variable here, not an array or a port.");

    private void Declare(XxType type)
    {
        int Bound() => tokens.Take() is var token && Datum.Parse(token.Text) is { Type: XxType.Sint or XxType.Int } bound
            ? (int)Math.Min(bound.Value, MostElements) + 1
            : throw token.Error($"An array's bound must be a whole number, not {token.Quoted}.");

        var (name, rows, columns) = (NewName(), 0, 0);
        if (tokens.Accept("["))
        {
            rows = Bound();
            columns = tokens.Accept(",") ? Bound() : 0;
            tokens.Expect("]");
        }

        if (elements + ((long)rows * Math.Max(1, columns)) > MostElements)
        {
            throw name.Error($"With {name.Quoted} the code has more than 65,536 array elements.");
        }

        var variable = new Variable(name.Text, type, cells, rows, columns);
        if (ports.Exists(port => port.Key == name.Key) || !variables.TryAdd(name.Key, variable))
        {
            throw name.Error($"{name.Quoted} is declared twice.");
        }

        cells += variable.Length;
        elements += rows > 0 ? variable.Length : 0;
    }
}
