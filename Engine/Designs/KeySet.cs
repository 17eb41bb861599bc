namespace Latticework.Engine.Designs;

/// <summary>A lab's keys, in the groups and the order in which the form and the manual show them.</summary>
public sealed class KeySet
{
    private readonly Entry[] members;

    public KeySet()
        : this([])
    {
    }

    private KeySet(Entry[] members) => this.members = members;

    /// <summary>The keys under their full names.</summary>
    public IEnumerable<KeyInfo> Infos => members.Select(member => member.Info);

    public KeySet Group(string title, params Key[] keys) => new([.. members, .. keys.Select(key => new Entry(key, key.Info with { Group = title }))]);

    /// <summary>Adds another set's keys, nested in <paramref name="section"/> if one is given: see <see cref="Settings.Section"/>.</summary>
    public KeySet Include(KeySet other, string? section = null) =>
        new([.. members,
            .. other.members.Select(each => section is null ? each : each with { Info = each.Info with { Name = $"{section}.{each.Info.Name}" } })]);

    public KeyInfo? Find(string name) => Member(name)?.Info;

    /// <summary>Adds an error for each unknown key and each value that its key does not take.</summary>
    internal void Check(YamlMap map, List<Diagnostic> errors, string prefix = "")
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in map.Entries)
        {
            try
            {
                if (!seen.Add(key.Text))
                {
                    throw key.Error($"{Spelling.Quote(prefix + key.Text)} is given twice.");
                }

                Check(key, value, errors, prefix);
            }
            catch (DesignException problem)
            {
                errors.AddRange(problem.Diagnostics);
            }

            if (errors.Count >= Settings.MostErrors)
            {
                return;
            }
        }
    }

    internal string UnknownKey(string name)
    {
        var names = Infos.Select(info => info.Name).ToList();
        var nested = names.Find(each => each.EndsWith("." + name, StringComparison.OrdinalIgnoreCase));
        var hint = Spelling.DidYouMean(nested ?? name, [.. names, .. names.Select(each => each.Split('.')[0])]);
        return $"There is no key {Spelling.Quote(name)}.{hint}";
    }

    private void Check(YamlScalar key, YamlValue value, List<Diagnostic> errors, string prefix)
    {
        var name = prefix + key.Text;
        var isSection = Array.Exists(members, member => member.Info.Name.StartsWith(name + ".", StringComparison.OrdinalIgnoreCase));
        var member = Member(name);
        if (member is not null && key.Text.Contains('.'))
        {
            throw key.Error($"Write {Spelling.Quote(name)} nested, as {key.Text.Replace(".", ": {", StringComparison.Ordinal)}: …}}.");
        }

        if (member is null && !isSection)
        {
            throw key.Error(UnknownKey(name));
        }

        if (value.IsNull)
        {
            return;
        }

        if (isSection && (member is null || value is YamlMap))
        {
            Check(value.AsMap(name), errors, name + ".");
        }
        else
        {
            member!.Key.Check(value, member.Info.Name);
        }
    }

    private Entry? Member(string name) => Array.Find(members, member => member.Info.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <param name="Info">With its group, and its full name.</param>
    private sealed record Entry(Key Key, KeyInfo Info);
}
