using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>A map's lines, counted from 0, and how they split into fields.</summary>
internal sealed class MapText(SourceText source, Budget budget)
{
    private const string Separators = "\t;,";

    public string[] Lines => field ??= source.Text.Split('\n');

    /// <summary>The first of tab, semicolon and comma that the line has outside quotes, or else a space.</summary>
    public static char SeparatorOf(string line)
    {
        int best = Separators.Length;
        bool quoted = false;
        foreach (char letter in line)
        {
            quoted ^= letter == '"';
            best = quoted ? best : Math.Min(best, letter switch { '\t' => 0, ';' => 1, ',' => 2, _ => best });
        }

        return best < Separators.Length ? Separators[best] : ' ';
    }

    /// <summary>The fields of a line, trimmed and without their CSV quotes. Spaces in a row are one separator.</summary>
    public List<string> Split(string line, char separator)
    {
        budget.Check();
        var fields = new List<string>();
        bool quoted = false;
        for (int start = 0, end = 0; end <= line.Length; end++)
        {
            if (end < line.Length && (quoted || line[end] != separator))
            {
                // A quote in the middle of a plain field, as in 12" wafer, is only a character.
                quoted ^= line[end] == '"' && line.AsSpan(start..(end + 1)).TrimStart()[0] == '"';
                continue;
            }

            var written = line.AsSpan(start..end).Trim();
            if (separator != ' ' || !written.IsEmpty)
            {
                fields.Add(written is ['"', .. var inner, '"']
                    ? inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
                    : written.ToString());
            }

            start = end + 1;
        }

        return fields;
    }

    public List<string> Split(string line) => Split(line, SeparatorOf(line));

    public SourceSpan Span(int line) => source.Span(line + 1, 1, Math.Clamp(Lines[line].Length, 1, 200));

    public DesignException Error(int line, string message) => new(message, Span(line));

    /// <summary>Tells the lot that all but this many of the lines that are not blank gave no dies.</summary>
    public void NoteUsed(int lines, LotBuilder lot) => lot.SkippedLines += Math.Max(0, Lines.Count(line => !string.IsNullOrWhiteSpace(line)) - lines);
}
