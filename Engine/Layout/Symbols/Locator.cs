using Latticework.Engine.Designs;

namespace Latticework.Engine.Layout;

/// <summary>Finds the one place where a symbol lies within a container, as routers need it (Beckett, "Routers").</summary>
internal sealed class Locator
{
    private const int Remembered = 100_000;

    /// <summary>Earlier answers. A container that grows by one route at a time is then searched only in its new part.</summary>
    private readonly Dictionary<(Symbol Container, Symbol Sought), GridTransform> answers = [];

    public GridTransform Find(Symbol container, Symbol sought)
    {
        var occurrences = new Dictionary<Symbol, (long Count, GridTransform Transform)> { [sought] = (1, default) };
        var path = new Stack<(Symbol Symbol, int Next, long Count, GridTransform Transform)>();
        if (!Known(container, out _))
        {
            path.Push((container, 0, 0, default));
        }

        while (path.TryPop(out var step))
        {
            var children = step.Symbol.Children;
            for (; step.Next < children.Length && Known(children[step.Next].Symbol, out var found); step.Next++)
            {
                if (found.Count > 0)
                {
                    step.Count = Math.Min(2, step.Count + (found.Count * Math.Min(2, children[step.Next].Count)));
                    step.Transform = children[step.Next].Transform.After(found.Transform);
                }
            }

            if (step.Next < children.Length)
            {
                path.Push(step);
                path.Push((children[step.Next].Symbol, 0, 0, default));
            }
            else
            {
                occurrences[step.Symbol] = (step.Count, step.Transform);
            }
        }

        Known(container, out var whole);
        if (whole.Count != 1)
        {
            var subject = sought.Name is null ? "The symbol of this point or border" : $"The cell '{sought.Name}'";
            throw new DesignException(whole.Count == 0
                ? $"{subject} is not in the container."
                : $"{subject} occurs more than once in the container. Give each copy an identity of its own, as move(s, 0, 0) does.");
        }

        if (answers.Count >= Remembered)
        {
            answers.Clear();
        }

        return answers[(container, sought)] = whole.Transform;

        bool Known(Symbol symbol, out (long Count, GridTransform Transform) found)
        {
            found = default;
            if (symbol != sought && (symbol.Serial < sought.Serial || symbol.Depth <= sought.Depth))
            {
                return true;
            }

            if (answers.TryGetValue((symbol, sought), out var transform))
            {
                found = (1, transform);
                return true;
            }

            return occurrences.TryGetValue(symbol, out found);
        }
    }
}
