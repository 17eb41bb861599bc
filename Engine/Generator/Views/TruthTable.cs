using System.Globalization;
using Latticework.Engine.Labs;

namespace Latticework.Engine.Generator;

/// <summary>The vectors as a table, with a column for each simulated view. Only the rows in sight are simulated for it.</summary>
internal static class TruthTable
{
    public const string Id = "truth";

    private const string RadixControl = "radix";
    private const string FailuresControl = "failures";
    private const char Underline = '\u0332';
    private const int LongestCell = 300;

    private static readonly string[] Radixes = ["Binary", "Decimal", "Hex"];

    public static Panel Of(Probe probe, ViewState state)
    {
        var (vectors, verification, radix) = (probe.Vectors, probe.Run.Verification, Radix(state));
        var failing = !state.IsOn(FailuresControl) ? null : verification.IsComplete ? verification.Failing : [];
        var count = failing?.Count ?? vectors.Count;
        var first = (int)Math.Clamp(state.FirstRows.GetValueOrDefault(Id), 0, Math.Max(0, count - 1));
        var rows = Enumerable.Range(first, Math.Min(Panel.Page, count - first)).Select(row => Row(probe, failing?[row] ?? row, radix));
        return new Panel(Id, "Truth table", [.. rows])
        {
            Columns = [.. vectors.Inputs.Select(bus => bus.Name), .. probe.Views.Select(view => view.Id)],
            Controls =
                [new Control(RadixControl, ControlKind.Choice, "Radix", radix) { Choices = Radixes }, state.Toggle(FailuresControl, "Failures only")],
            FirstRow = first,
            TotalRows = count,
            Follow = probe.Index is { } index && (failing?.BinarySearch(index) ?? index) is var place and >= 0 ? place : null,
            Empty = verification.IsComplete ? "No vector fails." : "Checking…",
        };
    }

    public static string Radix(ViewState state) => state.Text(RadixControl, Radixes[0]);

    /// <summary>Bits, highest first, in a radix. With an x among them they stay as they are.</summary>
    public static string Written(Bus bus, string bits, string radix) => radix == Radixes[0] || bus.Word(bits) is not { } word ? bits
        : radix == Radixes[1] ? Integers.Shown(word)
        : (word & Integers.Ones(bus.Width)).ToString("X", CultureInfo.InvariantCulture).TrimStart('0').PadLeft((bus.Width + 3) / 4, '0');

    private static PanelRow Row(Probe probe, int vector, string radix)
    {
        var (output, results) = (probe.Views[0].Ports.Output, probe.Views.Select(view => probe.Row(view, vector)).ToList());
        var expected = Written(output, results[0].Bits, radix);
        var outputs = results.Select(result => Marked(Written(output, result.Bits, radix), expected) + (result.Refuted ? " ✗ claim" : ""));
        var inputs = probe.Vectors.Inputs.Zip(probe.Vectors[vector], (bus, pattern) => Written(bus, bus.Text(pattern), radix));
        return new PanelRow(
            Item.Vector.Id(vector), [.. inputs.Concat(outputs).Select(cell => cell.Length > LongestCell ? "…" + cell[^LongestCell..] : cell)])
        {
            Selected = !probe.Run.Building && probe.Index == vector,
            Tint = results.Exists(result => result.Refuted || result.Bits != results[0].Bits) ? Role.Hot : Role.None,
        };
    }

    /// <summary>Underlines the digits that differ from the reference's.</summary>
    private static string Marked(string text, string expected) => text == expected
        ? text
        : string.Concat(
            text.Select((digit, place) => text.Length == expected.Length && digit == expected[place] ? $"{digit}" : $"{digit}{Underline}"));
}
