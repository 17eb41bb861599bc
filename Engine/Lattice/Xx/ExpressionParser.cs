using Latticework.Engine.Language;

namespace Latticework.Engine.Lattice.Xx;

/// <summary>Reads expressions into typed terms (Poker, table 3).</summary>
internal sealed class ExpressionParser(Tokens tokens, Scope scope) : IInfixReader<Operator, XxToken, Term>
{
    private const int DeepestTerm = 1000;

    private static readonly OperatorTable<Operator> Operators = new(
        [("|", Operator.Or)],
        [("||", Operator.Xor), ("^", Operator.Xor)],
        [("&", Operator.And)],
        [("=", Operator.Equal), ("<>", Operator.Unequal)],
        [("<", Operator.Less), ("<=", Operator.AtMost), (">", Operator.Greater), (">=", Operator.AtLeast)],
        [("+", Operator.Add), ("-", Operator.Subtract)],
        [("*", Operator.Multiply), ("/", Operator.Divide), ("mod", Operator.Modulo)]);

    public string NextSign => tokens.Next.Key;

    public XxToken TakeSign() => tokens.Take();

    public Term Combine(Term left, XxToken sign, Operator operation, Term right)
    {
        var higher = left.Type > right.Type ? left.Type : right.Type;
        if (higher == XxType.Port && (left.Type != right.Type || operation is not (Operator.Equal or Operator.Unequal)))
        {
            throw sign.Error($"{sign.Quoted} cannot take a port here: ports are only compared with ports, by '=' and '<>'.");
        }

        var type = operation switch
        {
            <= Operator.And => higher == XxType.Real ? throw sign.Error($"{sign.Quoted} cannot take a real.") : higher,
            <= Operator.AtLeast => XxType.Bool,
            _ => higher == XxType.Real ? XxType.Real : XxType.Int,
        };
        var term = new Binary(type, operation, left, right);
        return term.Depth > DeepestTerm ? throw sign.Error($"This expression is more than {DeepestTerm} operators deep.") : term;
    }

    private Term Typed(Func<XxType, bool> fits, string rule)
    {
        var (first, term) = (tokens.Next, Expression());
        return fits(term.Type) ? term : throw first.Error($"{rule}, and the one at {first.Quoted} is of type {XxLanguage.TypeNames[(int)term.Type]}.");
    }

    public Term Number() => Typed(type => type != XxType.Port, "A number is due");

    private Term Subscript() => Typed(type => type is XxType.Char or XxType.Sint or XxType.Int, "A subscript must be char, sint or int");

    public Term Condition(string follower) => Before(Typed(type => type == XxType.Bool, "A condition must be bool"), follower);

    private Term Before(Term term, string follower)
    {
        tokens.Expect(follower);
        return term;
    }

    public Term PortArgument(XxToken function)
    {
        tokens.Expect("(");
        return Before(Typed(type => type == XxType.Port, $"The argument of {function.Quoted} must be a port"), ")");
    }

    public Term Expression() => Operators.Read(this);

    public Term ReadOperand()
    {
        tokens.Enter();
        var term = tokens.Next.Key is "+" or "-" or "~" ? Signed(tokens.Take()) : Primary();
        tokens.Leave();
        return term;
    }

    private Term Signed(XxToken sign)
    {
        if (sign.Key == "-" && tokens.Accept("2147483648"))
        {
            return new Constant(XxType.Int, int.MinValue);
        }

        var operand = ReadOperand();
        var ones = new Constant(operand.Type, operand.Type switch { XxType.Bool => 1, XxType.Int => -1, _ => 255 });
        return sign.Key == "~"
            ? Combine(operand, sign, Operator.Xor, ones)
            : Combine(new Constant(XxType.Int, 0), sign, sign.Key == "-" ? Operator.Subtract : Operator.Add, operand);
    }

    private Term Primary()
    {
        var token = tokens.Next;
        if (token.IsWord && (token.Key == "null" || !XxLanguage.Reserved.Contains(token.Key)))
        {
            return Reference();
        }

        tokens.Take();
        switch (token.Key)
        {
            case "(":
                return Before(Expression(), ")");
            case "pei" or "pe_i":
                return new Applied(XxType.Sint, pe => pe.Setup.Row);
            case "pej" or "pe_j":
                return new Applied(XxType.Sint, pe => pe.Setup.Column);
            case "pen" or "pe_n":
                return new Applied(XxType.Sint, pe => pe.Setup.Size);
            case "peid":
                return new Applied(XxType.Int, pe => pe.Setup.Id);
            case "pi":
                tokens.Expect("(");
                return Before(new Constant(XxType.Real, MathF.PI), ")");
            case "dataavail" or "iseos":
                var (port, wantsEos) = (PortArgument(token), token.Key == "iseos");
                return new Applied(XxType.Bool, pe => pe.Ports.Peek((int)port.Evaluate(pe)) is { } next && (next == XxType.Eos) == wantsEos ? 1 : 0, port);
            case "pwr":
                tokens.Expect("(");
                var (root, power) = (Before(Number(), ","), Before(Number(), ")"));
                return new Applied(XxType.Real, pe => Datum.Coerce(Math.Pow(root.Evaluate(pe), power.Evaluate(pe)), XxType.Real), root, power);
            case var name when XxLanguage.Functions.TryGetValue(name, out var function):
                tokens.Expect("(");
                var argument = Before(Number(), ")");
                return new Applied(XxType.Real, pe => Datum.Coerce(function(argument.Evaluate(pe)), XxType.Real), argument);
            default:
                return Datum.Parse(token.Text) is { Type: not XxType.Eos } datum
                    ? new Constant(datum.Type, datum.Value)
                    : throw token.Error(token.Key is [>= '0' and <= '9', ..] ? $"{token.Quoted} is too large." : $"Expected a value, not {token.Quoted}.");
        }
    }

    public Term Reference()
    {
        if (tokens.Accept("null"))
        {
            return new Constant(XxType.Port, 0);
        }

        var name = tokens.Name();
        if (scope.PortNumber(name) is var port and > 0)
        {
            return new Constant(XxType.Port, port);
        }

        var (variable, row) = (scope.Declared(name), tokens.Accept("[") ? Subscript() : null);
        var column = row is not null && tokens.Accept(",") ? Subscript() : null;
        if ((row is null) != (variable.Rows == 0) || (column is null) != (variable.Columns == 0))
        {
            throw name.Error($"{name.Quoted} takes {(variable.Rows == 0 ? "no subscript" : variable.Columns == 0 ? "one subscript" : "two subscripts")}.");
        }

        return row is null ? new Place(variable) : Before(new Place(variable, row, column), "]");
    }
}
