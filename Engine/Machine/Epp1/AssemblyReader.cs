using System.Text.RegularExpressions;
using Latticework.Engine.Designs;
using Latticework.Engine.Machine.Programs;

namespace Latticework.Engine.Machine.Epp1;

/// <summary>A word or an operand, and where it stands.</summary>
internal readonly record struct Piece(string Text, SourceSpan Span)
{
    public DesignException Error(string message) => new(message, Span);
}

/// <param name="Mnemonic">In lower case; empty on a line that has only a label.</param>
internal sealed record AssemblyLine(Piece? Label, Piece Mnemonic, Piece[] Operands);

/// <summary>Cuts assembly into labels, mnemonics and operands, with the files that <c>source</c> names in their places.</summary>
internal sealed partial class AssemblyReader(Sources sources, DesignFiles files)
{
    private const string BuiltInFile = "registers.asm";
    private const int DeepestNesting = 16;

    private readonly List<AssemblyLine> lines = [];

    public List<AssemblyLine> Read(SourceText text, int depth = 0)
    {
        sources.Add(text);
        foreach (var (index, written) in text.Text.Split('\n').Index())
        {
            if (Cut(Comment().Replace(written, ""), SourceSpan.At(text.File, index + 1, 1)) is not { } line)
            {
                continue;
            }

            lines.Add(line.Mnemonic.Text == "source" ? line with { Mnemonic = line.Mnemonic with { Text = "" }, Operands = [] } : line);
            if (line.Mnemonic.Text == "source")
            {
                Include(line, depth);
            }
        }

        return lines;
    }

    private static AssemblyLine? Cut(string text, SourceSpan start)
    {
        Piece PieceOf(Match match) => new(match.Value, SourceSpan.At(start.File, start.Line, match.Index + 1, match.Length));

        var words = Word().Matches(text).Take(3).ToList();
        if (words.Count == 0)
        {
            return null;
        }

        bool labelled = !InstructionSet.IsKnown(words[0].Value) || (words is [_, var second, _] && InstructionSet.IsKnown(second.Value));
        Piece? label = labelled ? PieceOf(words[0]) with { Text = words[0].Value.TrimEnd(':') } : null;
        if (label is { } name && !Name().IsMatch(name.Text))
        {
            throw name.Error($"{Spelling.Quote(name.Text)} is neither a mnemonic nor a label.{Hint(name.Text)} A comment begins with *.");
        }

        if (labelled && words.Count == 1)
        {
            return new AssemblyLine(label, label!.Value with { Text = "" }, []);
        }

        var mnemonic = words[labelled ? 1 : 0];
        if (!InstructionSet.IsKnown(mnemonic.Value))
        {
            // With no third word, the first was more likely meant as the mnemonic than as a label.
            var wrong = PieceOf(words.Count == 2 || mnemonic.Value.Contains(',') ? words[0] : mnemonic);
            string other = words.Count == 2 && !mnemonic.Value.Contains(',') ? $", and nor is {Spelling.Quote(mnemonic.Value)}" : "";
            throw wrong.Error($"{Spelling.Quote(wrong.Text)} is no mnemonic{other}.{Hint(wrong.Text)}");
        }

        var operands = Operand().Matches(text, mnemonic.Index + mnemonic.Length).Select(PieceOf);
        return new AssemblyLine(label, PieceOf(mnemonic) with { Text = mnemonic.Value.ToLowerInvariant() }, [.. operands]);
    }

    private static string Hint(string word) => Spelling.DidYouMean(word, [.. InstructionSet.Mnemonics.Keys.Order(), .. InstructionSet.Directives.Order()]);

    [GeneratedRegex(@"(?<!\S)\*.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[\p{L}_][\p{L}\d_]*$")]
    private static partial Regex Name();

    [GeneratedRegex(@"[^,\s]([^,]*[^,\s])?")]
    private static partial Regex Operand();

    private void Include(AssemblyLine line, int depth)
    {
        if (line.Operands is not [var operand])
        {
            throw line.Mnemonic.Error("'source' takes one file's name, in quotes.");
        }

        string name = operand.Text.Trim('\'', '"', '‘', '’');
        if (name.Equals(BuiltInFile, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        if (depth == DeepestNesting)
        {
            throw operand.Error($"'source' is nested {DeepestNesting} deep at {Spelling.Quote(name)}. Does the file name itself?");
        }

        Read(files.ReadText(name, operand.Span), depth + 1);
    }
}
