using Latticework.Engine.Designs;
using Latticework.Engine.Language;
using Latticework.Engine.Layout;

namespace Latticework.Engine.Generator;

/// <summary>Reads one file into a design. The grammar takes in Liem's appendix A, and the freer forms of the thesis's listings.</summary>
internal sealed partial class NotationParser(List<Token> tokens, DesignSource design) : TokenReader(tokens)
{
    private static readonly string[] Kinds = ["LAYOUT", "MIXED", "SCHEMATIC", "FUNCTIONAL"];
    private static readonly string[] Declarations = ["TYPE", "PARAMETER", "LEAF", "FUNC", "SIGNED", "PORT", "MAIN"];
    private static readonly string[] CellKeywords = ["PIN", "MARK", "WIRE", "GATE", "NMOS", "PMOS", "PULL", "END"];

    /// <summary>The functions that the present description has called.</summary>
    private readonly List<Token> calls = [];
    private int depth;

    public void ReadFile()
    {
        while (Current.Kind != TokenKind.End)
        {
            var start = Current.Span;
            switch (OneOf(["NAME", "IMPORT", "CELL", "MATCH"]))
            {
                case "NAME":
                    ReadDescription();
                    break;
                case "IMPORT":
                    var paths = Listed(() => Current.Kind == TokenKind.String ? Take() : throw Expected("a file's name in double quotes"));
                    Expect(";");
                    paths.ForEach(design.Import);
                    break;
                case "CELL":
                    ReadCell(start);
                    break;
                default:
                    var groups = Listed(() => Listed(ExpectName, "="))
                        .SelectMany((group, index) => group.Select(leaf => KeyValuePair.Create(leaf.Text, index)));
                    Expect(";");
                    design.Matches.Add(new MatchStatement(groups.DistinctBy(leaf => leaf.Key).ToDictionary(), From(start)));
                    break;
            }
        }
    }

    protected override string Described(Token token) => token.Kind is TokenKind.End or TokenKind.String ? token.Described : Spelling.Quote(token.Text);

    private void ReadDescription()
    {
        var view = new Description(ExpectName());
        Expect(";");
        calls.Clear();
        var typed = false;
        for (var word = OneOf(Declarations); word != "MAIN"; word = OneOf(Declarations))
        {
            if (word == "TYPE" && typed)
            {
                throw new DesignException("This description already has a TYPE.", Previous);
            }

            typed |= word == "TYPE";
            ReadDeclaration(word, view);
            Expect(";");
        }

        if (!typed)
        {
            throw new DesignException($"The description of '{view.Name.Text}' needs a TYPE: {Spelling.Either(Kinds)}.", view.Name.Span);
        }

        do
        {
            ReadRule(view);
        }
        while (Accept(";") && !Current.Is("."));
        Expect(".", "';' or the full stop that ends the description");
        if (calls.Find(call => !view.Functions.Contains(call.Text)) is { Text: not null } unlisted)
        {
            throw new DesignException($"The function '{unlisted.Text}' is not listed under FUNC.", unlisted.Span);
        }

        design.Views.Add(view);
    }

    private void ReadDeclaration(string word, Description view)
    {
        switch (word)
        {
            case "TYPE":
                view.Kind = (ViewKind)Array.IndexOf(Kinds, OneOf(Kinds));
                break;
            case "PARAMETER":
                design.Parameters.AddRange(Listed(ReadParameter));
                break;
            case "LEAF":
                OneOf(["CELLS"]);
                view.Leaves.AddRange([.. Listed(ExpectName).Select(leaf => leaf.Text).Except(view.Leaves)]);
                break;
            case "FUNC":
                view.Functions.UnionWith(Listed(ExpectName).Select(function => function.Text));
                break;
            case "SIGNED":
                view.Signed.AddRange(Listed(ExpectName));
                break;
            default:
                view.Ports.AddRange(Listed(ReadPort));
                break;
        }
    }

    private void ReadRule(Description view)
    {
        var head = ReadReference();
        var functional = view.Kind == ViewKind.Functional;
        if (functional && head.Subscripts.Length == 0
            && (head.Name == "INPUT" || (head.Name == view.Name.Text && Peek(1).Text == Description.Output)))
        {
            var buses = After("=", () => Listed(ReadBus));
            if (buses.Find(bus => (bus.Bit.Name == Description.Output) == (head.Name == "INPUT")) is { } stray)
            {
                throw new DesignException(
                    "The output bus is named OUTPUT, and the inputs have other names and a rule of their own, INPUT.", stray.Bit.Span);
            }

            view.Buses.AddRange(buses);
            return;
        }

        var start = head.Span;
        do
        {
            Expect("=");
            var (arrangement, bodies) = (functional ? null : ReadBody(), new List<Formula>());
            Formula? time = null;
            while (functional && (bodies.Count == 0 || Accept("=")))
            {
                bodies.Add(ReadFormula());
                time = Accept(":") && !Accept(Scanner.Placeholder) ? ReadFormula() : time;
            }

            if (Current.Is("="))
            {
                throw new DesignException(
                    "Only a functional view may give several bodies. End the one before with a condition: ', if …'.", Current.Span);
            }

            var condition = Accept(",") && OneOf(["if", "IF"]) is not null ? ReadFormula() : null;
            view.Rules.Add(new Rule(head, From(start)) { Arrangement = arrangement, Bodies = [.. bodies], Time = time, Condition = condition });
            start = Current.Span;
        }
        while (Current.Is("="));
    }

    private void ReadCell(SourceSpan start)
    {
        var name = ExpectName();
        OneOf(["SIZE"]);
        var (width, height, entries) = (ReadFormula(), After(",", ReadFormula), new List<CellEntry>());
        Expect(";");
        for (var keyword = OneOf(CellKeywords); keyword != "END"; keyword = OneOf(CellKeywords))
        {
            entries.AddRange(Listed(() => ReadCellEntry(keyword) with { Range = ReadOptionalRange() }));
            Expect(";");
        }

        if (!design.Cells.TryAdd(name.Text, new CellDefinition(name.Text, width, height, entries, From(start))))
        {
            throw new DesignException($"There is already a CELL '{name.Text}'.", name.Span);
        }

        Accept(";");
    }

    private CellEntry ReadCellEntry(string keyword)
    {
        var start = Current.Span;
        switch (keyword)
        {
            case "PIN":
                var (side, place) = (ReadSide(), ReadFormula());
                return new CellEntry(keyword, [ReadReference()], [place], From(start)) { Side = side };
            case "MARK":
                side = ReadSide();
                return new CellEntry(keyword, [], [ReadFormula(), After(",", ReadFormula)], From(start)) { Side = side };
            case "WIRE":
                return new CellEntry(keyword, [ReadReference(), After("=", ReadReference)], [], From(start));
            case "PULL":
                return new CellEntry(keyword, [ReadReference()], [After("=", ReadFormula)], From(start));
            case "GATE":
                var (output, gate) = (ReadReference(), After("=", () => ReadApplication(ExpectName())));
                return gate.Arguments.FirstOrDefault(argument => argument is not Reference) is { } wrong
                    ? throw new DesignException("A gate's inputs are nets. VDD is 1 and GND is 0.", wrong.Span)
                    : new CellEntry(keyword, [output], [], From(start)) { Gate = gate };
            default:
                Reference[] nets = [After("(", ReadReference), After(",", ReadReference), After(",", ReadReference)];
                Expect(")");
                return new CellEntry(keyword, nets, [], From(start));
        }
    }

    private ParameterEntry ReadParameter()
    {
        var (name, start) = (ExpectName(), Peek(1).Span);
        return new ParameterEntry(name, After("=", ReadFormula), From(start));
    }

    private PortEntry ReadPort()
    {
        var bus = ReadBus();
        return new PortEntry(bus, After("=", ReadSide), ExpectName().Text, From(bus.Bit.Span));
    }

    private BusEntry ReadBus() => new(ReadReference(), ReadOptionalRange());

    private Side ReadSide() => (Side)Array.IndexOf(Sides.Names, OneOf(Sides.Names));

    private SourceSpan From(SourceSpan start) => start.To(Previous);

    private T After<T>(string sign, Func<T> read)
    {
        Expect(sign);
        return read();
    }

    private string OneOf(string[] words) => Current.Kind == TokenKind.Name && words.Contains(Current.Text)
        ? Take().Text
        : throw Expected(Spelling.Either(words), Current.Kind == TokenKind.Name ? Spelling.DidYouMean(Current.Text, words) : "");

    private List<T> Listed<T>(Func<T> read, string separator = ",")
    {
        List<T> items = [read()];
        while (Accept(separator))
        {
            items.Add(read());
        }

        return items;
    }

    private void Descend()
    {
        GeneratorLimits.CheckStack(Current.Span);
        if (++depth > GeneratorLimits.Nesting)
        {
            throw GeneratorLimits.Exceeded(GeneratorLimits.Nesting, "levels of nesting", Current.Span);
        }
    }
}
