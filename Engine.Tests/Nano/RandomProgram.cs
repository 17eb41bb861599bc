using Latticework.Engine.Numerics;

namespace Latticework.Engine.Tests.Nano;

/// <summary>A BitC program that halts, with every kind of statement and operator, side effects inside expressions, and barriers inside functions.</summary>
internal sealed class RandomProgram(int seed)
{
    public const string Data = "a: {random: 0.5}, b: {random: 0.5}, c: {random: 0.3}, p: {random: 0.5}, 'v[1]': {random: 0.5}";

    private static readonly string[] Signs = "+ - * / % & | ^ << >> < <= > >= == != && ||".Split(' ');
    private static readonly string[] Remotes = "north south east west northeast northwest southeast southwest any".Split(' ');

    private readonly List<string> scope = ["a", "b", "c", "p"];
    private Rng random = new(seed);
    private int functions;
    private int names;

    public string Write()
    {
        string text = $"{Type()} a; {Type()} b; {Type()} c; {Type()} p@{3 + random.Next(9)}; {Type()} v[3];\n";
        for (; functions < 2; functions++)
        {
            scope.AddRange(["m", "n", "kept"]);
            string body = $"{Type()} kept; {Statement(1, $"return {Value(1)};")} {Pick($"return {Value(1)};", "")}";
            text += $"{Type()} f{functions}({Type()} m, {Type()} n) {{ {body} }}\n";
            scope.RemoveRange(4, 3);
        }

        return text + string.Join('\n', Enumerable.Range(0, 3).Select(_ => Statement(2, "return;")));
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Type() => $"{Pick("int", "unsigned")}:{1 + random.Next(4)}";

    private string Target(int depth) => random.Next(6) == 0 ? $"v[{Value(depth - 1)}]" : scope[random.Next(scope.Count)];

    private string Assignment(int depth) => random.Next(5) switch
    {
        0 => Pick($"{Target(depth)}++", $"--{Target(depth)}"),
        1 => $"{Target(depth)} {Signs[random.Next(10)]}= {Value(depth)}",
        _ => $"{Target(depth)} = {Value(depth)}",
    };

    private string Value(int depth) => random.Next(depth <= 0 ? 4 : 14) switch
    {
        0 => Values.Exact(random.Next(12) - 3),
        1 when random.Next(2) == 0 => $"{Pick(Remotes)}({Pick("a", "p")})",
        < 4 => Target(depth),
        4 => $"{Pick("-", "~", "!", "popcount", $"({Type()})")}({Value(depth - 1)})",
        5 => $"({Value(depth - 1)} ? {Value(depth - 1)} : {Value(depth - 1)})",
        6 => $"({Assignment(depth - 1)})",
        7 => $"{Pick("min", "max", "")}({Value(depth - 1)}, {Value(depth - 1)})",
        8 when functions > 0 => $"f{random.Next(functions)}({Value(depth - 1)}, {Value(depth - 1)})",
        _ => $"({Value(depth - 1)} {Pick(Signs)} {Value(depth - 1)})",
    };

    /// <param name="leave">A statement that leaves the function or the loop.</param>
    private string Statement(int depth, string leave)
    {
        string name = $"k{names++}";
        string Inner(string? exit = null) => $"{{ {Statement(depth - 1, exit ?? leave)} {Statement(0, leave)} }}";

        switch (random.Next(depth <= 0 ? 4 : 14))
        {
            case 0 when random.Next(2) == 0:
                return Pick("sync();", $"if ({Value(1)}) {leave}");
            case < 5:
                return Assignment(2) + ";";
            case < 8:
                return $"if ({Value(1)}) {Inner()} {Pick($"else {Inner()}", "")}";
            case 8:
                return $"for (unsigned:2 {name} = 0; {name} < 3 && {Value(1)}; {name}++) {Inner(Pick("break;", "continue;"))}";
            case 9:
                return $"{{ unsigned:2 {name} = {Value(1)}; do {Inner("break;")} while ({name}-- > 1); }}";
            case 10:
                return $"switch ({Value(1)}) {{ case 1: {Inner("break;")} default: {Inner()} break; case -1: {Inner()} }}";
            case 11:
                return $"{{ {Inner($"goto {name};")} {name}: ; }}";
            default:
                string declaration = $"{Type()} {name} = {Value(1)};";
                scope.Add(name);
                string body = Inner();
                scope.Remove(name);
                return $"{{ {declaration} {body} }}";
        }
    }
}
