using Latticework.Engine.Designs;
using Latticework.Engine.Language;

namespace Latticework.Engine.MetaState;

/// <summary>Resolves names and checks what C and BitC have in common. This part has the declarations; a dialect adds its types and library.</summary>
internal abstract partial class Binder
{
    public const int MostElements = 16 << 20;

    private readonly List<Dictionary<string, Variable>> scopes = [[], []];
    private readonly Dictionary<string, Function> functions = [];

    /// <summary>In order of definition.</summary>
    protected List<Function> Functions { get; } = [];

    protected List<Variable> Globals { get; } = [];

    /// <summary>The function whose body is being bound.</summary>
    protected Function? Current { get; set; }

    protected bool AtFileLevel => scopes.Count == 2;

    /// <summary>Null for <c>void</c>.</summary>
    protected abstract IntegerType? TypeOf(TypeName type);

    /// <summary>Throws for a variable that the dialect cannot have.</summary>
    protected abstract void Check(Variable variable, TypeName type, bool isParameter);

    /// <summary>Makes a name known outside the file's own, which may hide it.</summary>
    protected Variable Give(Variable variable) => scopes[0][variable.Name] = variable;

    /// <summary>Makes every function known, so that they may come in any order.</summary>
    protected void DeclareFunctions(IEnumerable<Statement> file)
    {
        foreach (var definition in file.OfType<FunctionDefinition>())
        {
            RefusePointers(definition.Pointers + definition.Parameters.Sum(parameter => parameter.Declarator.Pointers), definition.Name.Span);
            if (definition.Body is null)
            {
                continue;
            }

            var function = new Function(definition.Name.Text, Functions.Count, TypeOf(definition.Type!), definition.Span);
            if (!functions.TryAdd(function.Name, function))
            {
                throw new DesignException($"The function '{function.Name}' is defined twice.", definition.Name.Span);
            }

            Functions.Add(function);
            InFunction(function, () => function.Parameters.AddRange(definition.Parameters.Select(each => Declare(each.Type!, each.Declarator, true))));
            if (function is { Name: "main", Parameters.Count: > 0 })
            {
                throw new DesignException("'main' takes no parameters here. Write 'int main(void)'.", definition.Name.Span);
            }
        }
    }

    protected void BindFunctions(IEnumerable<Statement> file)
    {
        foreach (var definition in file.OfType<FunctionDefinition>().Where(definition => definition.Body is not null))
        {
            var function = functions[definition.Name.Text];
            InFunction(function, () =>
            {
                function.Parameters.ForEach(parameter => scopes[^1][parameter.Name] = parameter);
                function.Body = BindBody(definition.Body!.Statements, definition.Span);
            });
        }
    }

    protected Command BindDeclaration(Declaration declaration)
    {
        var commands = new List<Command>();
        foreach (var declarator in declaration.Declarators)
        {
            var variable = Declare(declaration.Type, declarator, isParameter: false);
            if (declarator.Initialiser is not { } initialiser)
            {
                continue;
            }

            var span = variable.Span.To(initialiser.Span);
            var elements = ElementsOf(variable.Dimensions, initialiser).Select(element => (element.Index, Value: BindValue(element.Value))).ToArray();
            commands.Add(variable.IsArray
                ? new Initialise(variable, elements, span)
                : new Evaluate(
                    new Assign(new Place(variable, [], span), null, elements is [var only] ? only.Value : new Constant(0, span), false, span), span));
        }

        return new Sequence([.. commands], declaration.Span);
    }

    private static void RefusePointers(int stars, SourceSpan span)
    {
        if (stars > 0)
        {
            throw new DesignException($"'*': {Preprocessor.NoPointers}", span);
        }
    }

    /// <summary>An initialiser's values by flat index. Inner braces may be left out, as in C; a first dimension of 0 has no end.</summary>
    private static List<(int Index, Expression Value)> ElementsOf(int[] dimensions, Expression initialiser)
    {
        if (dimensions.Length > 0 && initialiser is not ListExpression)
        {
            throw new DesignException("An array's initialiser is a list of numbers in braces, such as {1, 2, 3}.", initialiser.Span);
        }

        var elements = new List<(int, Expression)>();
        long Size(int level) => dimensions.Skip(level).Aggregate(1L, (product, size) => product * (size == 0 ? MostElements : size));

        void Fill(ListExpression list, int level, long start)
        {
            var (at, end) = (start, Math.Min(MostElements, start + Size(level)));
            foreach (var item in list.Items)
            {
                if (at >= end)
                {
                    throw new DesignException("The initialiser has more values than the variable has room for.", item.Span);
                }

                if (item is ListExpression inner)
                {
                    int depth = level + 1;
                    while (at % Size(depth) != 0)
                    {
                        depth++;
                    }

                    Fill(inner, depth, at);
                    at += Size(depth);
                }
                else
                {
                    elements.Add(((int)at++, item));
                }
            }
        }

        Fill(initialiser as ListExpression ?? new ListExpression([initialiser], initialiser.Span), 0, 0);
        return elements;
    }

    private void InFunction(Function function, Action bind)
    {
        var outer = Current;
        Current = function;
        scopes.Add([]);
        bind();
        scopes.RemoveAt(scopes.Count - 1);
        Current = outer;
    }

    private Variable Declare(TypeName type, Declarator declarator, bool isParameter)
    {
        var name = declarator.Name;
        RefusePointers(declarator.Pointers, name.Span);
        if (name.Text.Length == 0)
        {
            throw new DesignException("This parameter needs a name.", name.Span);
        }

        var integer = TypeOf(type) ?? throw new DesignException($"'{name.Text}' cannot be void. Write 'int'.", type.Span);
        var variable = new Variable(name.Text, AtFileLevel ? Storage.FileLevel : Storage.Local, integer, name.Span)
        {
            Dimensions = DimensionsOf(declarator, isParameter),
            IsReference = isParameter && declarator.Sizes.Count > 0,
            Port = declarator.Place is { } place ? (int)Math.Min(place.Integer, 1 << 30) : null,
        };
        Check(variable, type, isParameter);
        if (!scopes[^1].TryAdd(name.Text, variable) || (AtFileLevel && functions.ContainsKey(name.Text)))
        {
            throw new DesignException($"'{name.Text}' is declared twice.", name.Span);
        }

        (AtFileLevel ? Globals : Current!.Locals).Add(variable);
        return variable;
    }

    private int[] DimensionsOf(Declarator declarator, bool isParameter)
    {
        var (dimensions, elements) = (new int[declarator.Sizes.Count], 1L);
        for (int level = dimensions.Length - 1; level >= (isParameter ? 1 : 0); level--)
        {
            long size = (declarator.Sizes[level], declarator.Initialiser) switch
            {
                ({ } written, _) => Constants.Fold(BindValue(written), "An array's size"),
                (null, { } list) when level == 0 => ElementsOf(dimensions, list) is [.., var last] ? (last.Index / elements) + 1 : 0,
                _ => throw new DesignException($"The array '{declarator.Name.Text}' needs a size.", declarator.Name.Span),
            };
            if (size < 1 || size > MostElements || (elements *= size) > MostElements)
            {
                throw new DesignException($"The array '{declarator.Name.Text}' must have from 1 to 16 million elements.", declarator.Name.Span);
            }

            dimensions[level] = (int)size;
        }

        return dimensions;
    }
}
