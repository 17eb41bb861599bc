using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Machine.Programs;

/// <summary>The shared memory as a run finds it: what the program declares, and over that the design's <c>data</c>.</summary>
internal sealed partial class InitialData : IShared
{
    private readonly Executable program;
    private readonly long seed;
    private readonly List<(SharedVariable Variable, long[] Words)> listed = [];
    private readonly List<(SharedVariable Variable, long Low, long High)> drawn = [];

    public InitialData(Executable program, YamlMap? data, DesignFiles files, long seed)
    {
        (this.program, this.seed) = (program, seed);
        foreach (var (key, value) in data?.Entries.Where(entry => !entry.Value.IsNull) ?? [])
        {
            var variable = Array.Find(program.Variables, each => each.Name == key.Text) ?? throw new DesignException(
                $"'data' names {Spelling.Quote(key.Text)}, and the program has no such shared variable."
                + Spelling.DidYouMean(key.Text, program.Variables.Select(each => each.Name)),
                key.Span ?? value.Span);
            Read(variable, value, files);
        }
    }

    /// <summary>A fresh copy.</summary>
    public long[] Words()
    {
        var words = new long[program.SharedWords];
        foreach (var (address, count, value) in program.Fills)
        {
            words.AsSpan(address, count).Fill(value);
        }

        foreach (var (variable, values) in listed)
        {
            values.CopyTo(words, variable.Address);
        }

        foreach (var (variable, low, high) in drawn)
        {
            var random = new Rng(seed, variable.Name.Aggregate(0L, (stream, letter) => (stream * 1_000_003) + letter));
            foreach (ref long word in words.AsSpan(variable.Address, variable.Length))
            {
                word = Constant.Int(low + (long)Math.BigMul(random.NextUInt64(), (ulong)(high - low + 1), out _)).As(variable.Type).Value;
            }
        }

        return words;
    }

    private static IEnumerable<YamlValue> Flatten(YamlValue value) => value is YamlList list ? list.Items.SelectMany(Flatten) : [value];

    private static IEnumerable<YamlValue> Numbers(SourceText file)
    {
        foreach (var (index, line) in file.Text.Split('\n').Index())
        {
            for (var match = Number().Match(line.Split('#', 2)[0]); match.Success; match = match.NextMatch())
            {
                yield return new YamlScalar(match.Value.Trim('"').Replace('−', '-')) { Span = file.Span(index + 1, match.Index + 1, match.Length) };
            }
        }
    }

    [GeneratedRegex(@"[^\s,;]+")]
    private static partial Regex Number();

    private void Read(SharedVariable variable, YamlValue value, DesignFiles files)
    {
        string what = $"data.{variable.Name}";
        if (value is not YamlMap map)
        {
            List(variable, Flatten(value), what);
        }
        else if (map.Only(what, "file", "random").Entries.Count != 1)
        {
            throw map.Error($"'{what}' takes either 'file' or 'random'.");
        }
        else if (map["file"] is { } name)
        {
            List(variable, Numbers(files.ReadText(name.AsText($"{what}.file"), name.Span)), what);
        }
        else if (map["random"] is YamlList { Items: [var first, var last] })
        {
            long low = first.AsInteger($"{what}.random", int.MinValue, int.MaxValue);
            drawn.Add((variable, low, last.AsInteger($"{what}.random", low, int.MaxValue)));
        }
        else
        {
            throw map.Error($"'{what}' needs a file's name, as {{file: a.txt}}, or both ends of a range, as {{random: [0, 99]}}.");
        }
    }

    private void List(SharedVariable variable, IEnumerable<YamlValue> values, string what)
    {
        var words = new List<long>();
        foreach (var value in values)
        {
            if (words.Count == variable.Length)
            {
                throw value.Error($"'{what}' has more values than the {variable.Length} that '{variable.Name}' holds.");
            }

            words.Add(variable.Type == WordType.Real ? Word.Of(value.AsNumber(what)) : ConstantOverrides.ReadInt(value, what));
        }

        listed.Add((variable, [.. words]));
    }
}
