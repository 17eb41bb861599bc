using CsCheck;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Tests.Designs;

public class YamlEditorTests
{
    [Theory]
    [InlineData("a: 1  # why\nb: 2\n", "a", "5", "a: 5  # why\nb: 2\n")]
    [InlineData("a: none      # x\nb: 2         # y\n", "a", "pairwise", "a: pairwise  # x\nb: 2         # y\n")]
    [InlineData("a: 1 # x\n# end\n", "b", "2", "a: 1 # x\nb: 2\n# end\n")]
    [InlineData("a: 1", "b.c", "2", "a: 1\nb: {c: 2}")]
    [InlineData("a:\n  b: 1\nc: 2\n", "a.d", "3", "a:\n  b: 1\n  d: 3\nc: 2\n")]
    [InlineData("a:\nb: 2\n", "a", "1", "a: 1\nb: 2\n")]
    [InlineData("a:\n  - 1\n  - 2\nb: 2\n", "a", "x", "a: x\nb: 2\n")]
    [InlineData("a: |\n  one\n  two\n\nb: 2\n", "a", "x", "a: x\n\nb: 2\n")]
    [InlineData("a: |\n  one\n", "b", "2", "a: |\n  one\nb: 2\n")]
    [InlineData("a: 1 # x\nb: 2\n", "a", "|\none\ntwo", "a: | # x\n  one\n  two\nb: 2\n")]
    [InlineData("{a: 1}", "b", "|\none", "{a: 1, b: \"one\\n\"}")]
    [InlineData("{a: 1, b: {c: 2}}", "b.c", "3", "{a: 1, b: {c: 3}}")]
    [InlineData("{a: 1, b: 2}", "a", null, "{b: 2}")]
    [InlineData("{a: 1, b: 2}", "b", null, "{a: 1}")]
    [InlineData("a: 1\nb: 2 # x\nc: 3\n", "b", null, "a: 1\nc: 3\n")]
    [InlineData("a:\n  b: 1\n", "a.b", null, "a:\n  {}\n")]
    [InlineData("A: 1\n", "b", null, "A: 1\n")]
    [InlineData("Load: 1\n", "load", "2", "Load: 2\n")]
    [InlineData("# é😀\nl:\n- {p: 1}\n- {p: 2} # x\n", "l.1.p", "7", "# é😀\nl:\n- {p: 1}\n- {p: 7} # x\n")]
    [InlineData("l:\n  - a\n", "l.1", "b", "l:\n  - a\n  - b\n")]
    [InlineData("l:\n  - a\n  - b\n", "l.0", null, "l:\n  - b\n")]
    [InlineData("a: &x {p: 1}\nb: *x\n", "b.p", "2", "a: &x {p: 1}\nb: {p: 2}\n")]
    [InlineData("# empty\n", "a", "1", "# empty\na: 1\n")]
    public void OnlyTheValueChanges(string text, string path, string? value, string expected) => Assert.Equal(expected, YamlEditor.Set(text, path, value));

    [Fact]
    public void AValueThatWouldBreakTheTextIsRefused() => Assert.Throws<DesignException>(() => YamlEditor.Set("a: 1\n", "a", "[1"));

    [Fact]
    public void EditsAgreeWithADictionaryAndKeepEveryOtherLine()
    {
        string[] paths = ["a", "b", "s.x", "s.y", "t.z"];
        var starts = Gen.OneOf("keep: 1 # mine\n", "{keep: 1} # mine", "s:\n  x: 0\n# mine\nkeep: 1", "keep: 1 # mine\ns: {x: 0,\n  }\n");
        var edits = Gen.Select(Gen.OneOf(paths), Gen.OneOf<string?>(null, "1", "two words", "a: #b", "one\n  two\n")).List[1, 12];
        Gen.Select(starts, edits).Check(sample =>
        {
            var text = sample.Item1;
            var model = new Dictionary<string, string?> { ["s.x"] = text.Contains("x: 0") ? "0" : null };
            foreach (var (path, value) in sample.Item2)
            {
                text = YamlEditor.Set(text, path, (model[path] = value) is null ? null : YamlEditor.Block(value!));
            }

            var root = YamlReader.Read(text, null).AsMap("");
            Assert.All(paths, path => Assert.Equal(model.GetValueOrDefault(path), root.At(path)?.AsText("")));
            Assert.Equal(1, root["keep"]!.AsInteger(""));
            Assert.Contains("# mine", text);
        }, 1000);
    }

    [Fact]
    public void ReplacementsCountTheirPlacesInTheTextAsItWas()
    {
        (SourceSpan, string)[] edits = [(SourceSpan.At("f", 1, 1, 3), "1"), (SourceSpan.At("f", 2, 2, 0), "+"), (SourceSpan.At("f", 1, 5, 3), "2"),
            (SourceSpan.At("f", 9, 1), "!")];
        Assert.Equal("1 2\nt+hree!", TextEdits.Apply("one two\nthree", edits));
    }
}
