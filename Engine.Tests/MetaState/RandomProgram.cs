using System.Text;
using Latticework.Engine.Numerics;

namespace Latticework.Engine.Tests.MetaState;

/// <summary>Writes a program that ends, and faults only on paths that it does not take. Loops, calls and jumps all burn one store of fuel.</summary>
/// <param name="portable">Keeps side effects out of operands, whose order C leaves open, so that any compiler gives the same.</param>
internal sealed class RandomProgram(int seed, bool portable = false)
{
    private static readonly string[] Signs = ["+", "-", "*", "&", "|", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||"];
    private static readonly string[] Scalars = ["x", "y", "g", "h"];

    private Rng random = new(seed);
    private int names;

    public string Write(int size = 4)
    {
        var text = new StringBuilder("#include <stdio.h>\n#include <stdlib.h>\nint fuel = 40, g = 3, h, m[2][4] = {{1, 2}, {5, 6, 7, 8}};\n");
        text.Append("int f(int x, int a[]);\nint k(int x, int a[]);\n");
        foreach (string name in (string[])["f", "k"])
        {
            text.Append("int " + name + "(int x, int a[]) {\nint y = x + 1;\nif (fuel-- <= 0) return x;\n" + Body(size / 2) + "return " + Value(2) + ";\n}\n");
        }

        return text.Append("int main(void) {\nint x = PE, y = 7, a[4] = {3, -1};\n" + Body(size))
            .Append("printf(\"%d %d %x %d %d\\n\", x, y, g, h, a[1] + m[1][2]);\nreturn x & 63;\n}\n").ToString();
    }

    private T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    private string Body(int statements) => $"{Block(statements / 2, 2, false)}again: ;\n{Block(statements - (statements / 2), 2, false)}";

    private string Block(int statements, int depth, bool inLoop) => string.Concat(Enumerable.Range(0, statements).Select(_ => Statement(depth, inLoop) + "\n"));

    private string Statement(int depth, bool inLoop)
    {
        string Inner(bool loop) => $"{{\n{Block(1 + random.Next(2), depth - 1, loop)}}}";

        int name = names++;
        return random.Next(depth == 0 ? 9 : 17) switch
        {
            0 or 1 => $"{Target(0)} {Pick("=", "+=", "^=", "*=", "-=")} {Value(2)};",
            2 => $"{Target(0)}{Pick("++", "--")};",
            3 => $"{Pick("x", "y")} = {Call(1)};",
            4 => $"printf(\"{Pick("%d ", "%-4d|", "%05d ", "%x ")}\", {Value(1)});",
            5 => $"if ({Value(1)}) {(inLoop ? Pick("break", "continue") : "if (fuel-- > 0) goto again")};",
            6 => Pick($"y = scanf(\"%d\", &{Pick("x", "g", "a[h & 3]")});", "sync();", $"putchar('a' + ({Value(1)} & 15));"),
            7 => $"if ({Value(1)} == 2) {Pick("return y & 63", "exit(9)")};",
            8 => "if (x >= 0 && x < 4) h += a[x];",
            9 => $"if ({Value(2)}) {Inner(inLoop)}",
            10 or 11 => $"if ({Value(2)}) {Inner(inLoop)} else {Inner(inLoop)}",
            12 => $"while (fuel-- > 0 && {Value(1)}) {Inner(true)}",
            13 => $"for (int i = 0; i < 3 && fuel-- > 0; i++, y++) {Inner(true)}",
            14 => $"do {Inner(true)} while (fuel-- > 0 && {Value(1)});",
            15 => $"if ({Value(1)}) goto in{name};\nwhile (fuel-- > 0 && {Value(1)}) {{ y++; in{name}: {Inner(true)} }}",
            _ => $"switch ({Value(1)} & 3) {{ case 2: {Inner(inLoop)} default: {Inner(inLoop)} break; case 0: case 1: {Inner(inLoop)} }}",
        };
    }

    private string Call(int depth) => $"{Pick("f", "k")}({Value(depth)}, {Pick("a", "m[1]", "m[g & 1]")})";

    private string Target(int depth) => random.Next(6) switch
    {
        0 => $"a[{Value(depth)} & 3]",
        1 => $"m[{Value(depth)} & 1][{Value(depth)} & 3]",
        _ => Pick(Scalars),
    };

    private string Value(int depth)
    {
        string divisor = $"({Pick(Scalars)} & 3)";
        return random.Next(depth <= 0 ? 2 : portable ? 10 : 14) switch
        {
            0 => Pick(Scalars),
            1 => Pick("0", "1", "2", "(-3)", "0x7fffffff", "'A'", "x", "y", "g"),
            2 => Target(depth - 1),
            3 => $"({Pick("-", "!", "~")}{Value(depth - 1)})",
            4 => $"({Value(depth - 1)} ? {Value(depth - 1)} : {Value(depth - 1)})",
            5 => $"({divisor} ? {Value(0)} {Pick("/", "%")} {divisor} : 5)",
            6 => $"({Value(depth - 1)} {Pick("<<", ">>")} ({Value(depth - 1)} & 31))",
            < 10 => $"({Value(depth - 1)} {Pick(Signs)} {Value(depth - 1)})",
            10 => Call(depth - 1),
            11 => Pick($"({Target(depth - 1)}++)", $"(--{Target(depth - 1)})"),
            12 => $"({Target(depth - 1)} {Pick("=", "+=")} {Value(depth - 1)})",
            _ => $"({Value(depth - 1)}, {Value(depth - 1)})",
        };
    }
}
