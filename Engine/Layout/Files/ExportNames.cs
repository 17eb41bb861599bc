namespace Latticework.Engine.Layout;

/// <summary>Gives things names that a format can hold, no two alike, and remembers which is which for reading back.</summary>
internal sealed class ExportNames<T>(StringComparer comparer)
    where T : notnull
{
    private readonly Dictionary<T, string> names = [];
    private readonly Dictionary<string, int> suffixes = new(comparer);

    public Dictionary<string, T> ByName { get; } = new(comparer);

    public string this[T item] => names[item];

    public void Add(T item, string wanted)
    {
        var name = wanted;
        while (!ByName.TryAdd(name, item))
        {
            name = FormattableString.Invariant($"{wanted}${suffixes[wanted] = suffixes.GetValueOrDefault(wanted, 1) + 1}");
        }

        names[item] = name;
    }
}
