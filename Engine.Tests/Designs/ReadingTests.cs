using System.Text;
using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Tests.Labs.Toy;

namespace Latticework.Engine.Tests.Designs;

public class ReadingTests
{
    /// <summary>The place of the error is marked with ‸.</summary>
    [Theory]
    [InlineData("lab: toy\n‸stpes: 3", "no key 'stpes'. Did you mean 'steps'?")]
    [InlineData("lab: toy\nnoise:\n  ‸sise: 3", "Did you mean 'noise.size'?")]
    [InlineData("lab: toy\n‸size: 3", "Did you mean 'noise.size'?")]
    [InlineData("lab: toy\n‸noise.size: 3", "nested")]
    [InlineData("lab: toy\nnoise: ‸3", "'noise' must be a mapping")]
    [InlineData("lab: ‸tyo", "Did you mean 'toy'?")]
    [InlineData("‸steps: 3", "'lab' is missing")]
    [InlineData("‸", "not a design")]
    [InlineData("lab: toy\ndrift: ‸11", "'drift' must be a whole number from -10 to 10, not '11'")]
    [InlineData("lab: toy\ndrift: ‸1.5", "'drift' must be a whole number")]
    [InlineData("lab: toy\ndrift: ‸[1]", "not a list")]
    [InlineData("{lab: toy, noise: {size: ‸lots}}", "or unbounded")]
    [InlineData("lab: toy\nflavour: ‸netwroks", "Did you mean 'networks'?")]
    [InlineData("lab: toy\nsteps: 1\n‸steps: 2", "given twice")]
    [InlineData("lab: toy\nsteps: 1\n‸Steps: 2", "given twice")]
    [InlineData("lab: toy\n\n\nnoise:\n‸\tsize: 1", "spaces, not tabs")]
    [InlineData("lab: toy\nsteps: ‸*gone", "anchored")]
    [InlineData("lab: toy\nremarkFile: ‸gone.txt", "'remarkFile' names 'gone.txt'")]
    [InlineData("lab: toy\n‸---\nlab: toy", "one YAML document")]
    [InlineData("lab: toy\nsweep: {‸drfit: [1]}", "Did you mean 'drift'?")]
    [InlineData("lab: toy\nsweep: {drift: [1, ‸99]}", "at drift = 99")]
    [InlineData("lab: toy\nsweep: {drift: ‸3}", "must be a list")]
    [InlineData("lab: toy\nsweep: {drift: [1], steps: [1], ‸seed: [1]}", "one or two keys")]
    public void AnErrorNamesItsCauseAndItsPlace(string marked, string message)
    {
        var before = marked[..marked.IndexOf('‸')].Split('\n');
        var error = Assert.Single(ToyLab.Run(marked.Replace("‸", "")).Diagnostics);
        Assert.Contains(message, error.Message);
        Assert.Equal(("design.yaml", before.Length, before[^1].Length + 1), (error.Span?.File, error.Span?.Line, error.Span?.Column));
    }

    [Fact]
    public void EveryWrongKeyIsReportedAtOnce() =>
        Assert.Equal([2, 3, 4], ToyLab.Run("lab: toy\na: 1\ndrift: x\nsteps: -1").Diagnostics.Select(each => each.Span!.Value.Line));

    [Fact]
    public void ATabInTheIndentationIsNamed() => Assert.Contains("spaces, not tabs", ToyLab.Run("lab: toy\nnoise:\n\tsize: 1").Diagnostics[0].Message);

    [Theory]
    [InlineData("lab: toy\nsteps: 1_0\ndrift: 3")]
    [InlineData("LAB: Toy\nSTEPS: 0xA\nDrift: +3")]
    [InlineData("{\"lab\": \"toy\", \"steps\": 1e1, \"drift\": 3.0, \"noise\": null}")]
    [InlineData("---\n<<: {steps: 10, drift: 1}\nlab: toy\nstride: &one 1\nseed: *one\ndrift: 3\n...\n")]
    public void OtherSpellingsReadTheSame(string yaml) => Assert.Equal(30, ToyLab.Run(yaml).Number("position"));

    [Theory]
    [InlineData(65001, true, "\n")]
    [InlineData(65001, false, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\r\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1201, false, "\n")]
    [InlineData(12000, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void AFileSavedAnotherWayReadsTheSame(int codePage, bool mark, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        DesignFile Saved(string name, string text) => new(name, [.. mark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);

        var design = new Design("", "d.yaml",
            [Saved("d.yaml", "lab: toy # größe\nremarkFile: .\\Notes\\A.TXT\n"), Saved("notes/a.txt", "café €5\nmore text\n")]);
        Assert.Equal("café €5\nmore text\n", new Runner(ToyLab.Catalog).Run(DesignFiles.Of(design)).Result.Metrics["remark"]);
    }

    [Fact]
    public void AnOverrideReachesNestedKeysAndNullBringsBackTheDefault()
    {
        var result = ToyLab.Run("{lab: toy, steps: 7, drift: 2, noise: {size: 9}}", new("noise.size", "0"), new("steps", "null"));
        Assert.Equal(200, result.Number("position"));
    }

    [Fact]
    public void APlaceInAnInlineBlockLeadsBackToTheFile()
    {
        var plan = (ToyPlan)ToyLab.Read("lab: toy\nremark: |  # note\n\n    first\n      second\n").Plan;
        Assert.Equal(SourceSpan.At("design.yaml", 5, 7), plan.Walk.Remark!.Span(3, 3));
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void DeepNestingIsRefused(string opener)
    {
        var error = ToyLab.Run("lab: toy\nremark:\n  " + string.Concat(Enumerable.Repeat(opener, 100_000))).Diagnostics[0];
        Assert.Contains("nested more than 64", error.Message);
    }

    [Fact]
    public void AliasesThatMultiplyAreRefused()
    {
        var levels = Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}, *a{level - 1}]");
        Assert.Contains("more than 5000000 values", ToyLab.Run($"a0: &a0 x\n{string.Join('\n', levels)}").Diagnostics[0].Message);
    }

    [Fact]
    public void AnyTextGivesAResultAndNoException() =>
        Gen.OneOf("lab: toy\n", "steps", "sweep", "remark", ": ", ":", "\n", "  ", "\t", "[", "]", "{", "}", ",", "- ", "|", ">", "'", "\"", "\\",
            "\\U9", "&a", "*a", "!", "#", "? ", "%", "1", "---", "<<", "\u0001")
            .Array[0, 14]
            .Check(pieces => Assert.True(ToyLab.Run(string.Concat(pieces)) is { Failed: true } or { Metrics.Count: > 0 }), 5000);

    [Fact]
    public void TheSchemaAndTheManualsTableComeFromTheDeclarations()
    {
        var keys = Reading.KeysOf(ToyLab.Catalog.Labs[0]).Infos.ToList();
        var schema = KeyReference.Schema("toy", keys)["properties"]!;
        Assert.Equal(10, (double)schema["drift"]!["maximum"]!);
        Assert.Equal("unbounded", (string?)schema["noise"]!["properties"]!["size"]!["anyOf"]![1]!["enum"]![0]);
        Assert.Contains("| `drift` | `0` | -10 to 10 | Added at each step. *Live.* |", KeyReference.Markdown(keys));
    }
}
