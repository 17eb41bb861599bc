using Latticework.Engine.Labs;

namespace Latticework.Engine.Layout;

/// <summary>A cell as an export writes it. Every symbol that it places is itself such a cell.</summary>
internal sealed record WrittenCell(Symbol Symbol, string Name, Artwork Artwork, Placement[] Children);

/// <summary>
/// The paper's hierarchy compression ("Operators", ps): cells are kept, and unnamed symbols dissolve into the cell that holds them,
/// unless their copies would swell it, which makes them cells too.
/// </summary>
internal sealed class Compression
{
    private const long PartThreshold = 10_000;

    /// <summary>The elements that each unnamed symbol would leave if it were dissolved whole.</summary>
    private readonly Dictionary<Symbol, long> sizes = [];
    private readonly Dictionary<Symbol, Placement> unwrapped = [];
    private readonly Dictionary<Symbol, string> names = [];
    private readonly Queue<Symbol> unwritten = new();
    private int parts;
    private long elements;

    /// <returns>The cells, each after those that it uses, so that the top is last.</returns>
    public static List<WrittenCell> Of(Symbol root, Budget budget)
    {
        var compression = new Compression();
        compression.Keep(root, root.Name ?? "top");
        var cells = new List<WrittenCell>();
        while (compression.unwritten.TryDequeue(out var symbol))
        {
            budget.Check();
            cells.Add(compression.Write(symbol));
        }

        cells.Sort((a, b) => a.Symbol.Serial.CompareTo(b.Symbol.Serial));
        return cells;
    }

    /// <summary>Adds to an export's running count of elements.</summary>
    public static long Count(long sum, long more) => LayoutLimits.Add(sum, more) is var total and <= LayoutLimits.ExportedElements
        ? total
        : throw LayoutLimits.Exceeded(LayoutLimits.ExportedElements, "elements in an export");

    private void Keep(Symbol symbol, string name)
    {
        if (names.TryAdd(symbol, name))
        {
            unwritten.Enqueue(symbol);
        }
    }

    private bool IsCell(Symbol symbol) => symbol.Name is not null || names.ContainsKey(symbol);

    private WrittenCell Write(Symbol cell)
    {
        var (artwork, children) = (cell.Artwork, cell.Children);
        if (Array.TrueForAll(cell.Uses, use => use.Symbol.Name is not null))
        {
            elements = Count(elements, artwork.Count + children.Length);
        }
        else
        {
            ChooseParts(cell);
            var builder = Dissolve(cell);
            (artwork, children) = (builder.BuildArtwork(), [.. builder.Children]);
        }

        foreach (var child in children == cell.Children ? cell.Uses.Select(use => use.Symbol) : children.Select(child => child.Symbol))
        {
            Keep(child, child.Name ?? "");
        }

        return new WrittenCell(cell, names[cell], artwork, children);
    }

    /// <summary>Counts the copies of each unnamed symbol in a cell from the top down, and stops at those that become parts.</summary>
    private void ChooseParts(Symbol cell)
    {
        Size(cell);
        var copies = new Dictionary<Symbol, long> { [cell] = 1 };
        var waiting = new PriorityQueue<Symbol, long>([(cell, 0)]);
        while (waiting.TryDequeue(out var symbol, out _))
        {
            if (copies[symbol] > 1 && LayoutLimits.Multiply(copies[symbol], sizes[symbol]) > PartThreshold)
            {
                Keep(symbol, FormattableString.Invariant($"part${++parts}"));
                continue;
            }

            foreach (var child in symbol.Children.Select(Unwrap).Where(child => !IsCell(child.Symbol)))
            {
                if (copies.TryAdd(child.Symbol, 0))
                {
                    waiting.Enqueue(child.Symbol, -child.Symbol.Serial);
                }

                copies[child.Symbol] = LayoutLimits.Add(copies[child.Symbol], LayoutLimits.Multiply(copies[symbol], child.Count));
            }
        }
    }

    /// <summary>Fills in <see cref="sizes"/> and <see cref="unwrapped"/> for the unnamed symbols within a cell.</summary>
    private void Size(Symbol cell)
    {
        var fresh = new List<Symbol>();
        Hierarchy.Spread(cell, [], (symbol, _) =>
        {
            var unknown = (symbol == cell || symbol.Name is null) && !sizes.ContainsKey(symbol);
            fresh.AddRange(unknown ? [symbol] : []);
            return unknown;
        });
        foreach (var symbol in Enumerable.Reverse(fresh))
        {
            if (symbol.IsWrapper && symbol != cell)
            {
                unwrapped[symbol] = Unwrap(symbol.Children[0]);
            }

            sizes[symbol] = symbol.Children.Select(Unwrap).Aggregate((long)symbol.Artwork.Count, (size, child) =>
                LayoutLimits.Add(size, child.Symbol.Name is not null ? 1 : LayoutLimits.Multiply(child.Count, sizes[child.Symbol])));
        }
    }

    /// <summary>Looks through symbols that only move, turn or frame another, so that an array of a mirrored cell stays an array.</summary>
    private Placement Unwrap(Placement placement) => unwrapped.TryGetValue(placement.Symbol, out var inner)
        ? new Placement(inner.Symbol, placement.Transform.After(inner.Transform), placement.Array)
        : placement;

    private SymbolBuilder Dissolve(Symbol cell)
    {
        var builder = new SymbolBuilder();
        var waiting = new Stack<(Symbol Symbol, GridTransform Transform)>([(cell, default)]);
        while (waiting.TryPop(out var next))
        {
            elements = Count(elements, next.Symbol.Artwork.Count);
            builder.Add(next.Symbol.Artwork, next.Transform);
            foreach (var child in next.Symbol.Children.Select(each => Unwrap(each).Within(next.Transform)))
            {
                if (IsCell(child.Symbol))
                {
                    elements = Count(elements, 1);
                    builder.Children.Add(child);
                }
                else if (sizes[child.Symbol] > 0)
                {
                    foreach (var copy in child.Copies())
                    {
                        waiting.Push((child.Symbol, copy));
                    }
                }
            }
        }

        return builder;
    }
}
