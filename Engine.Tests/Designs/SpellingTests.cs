using System.Text;
using CsCheck;
using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Tests.Designs;

public sealed class SpellingTests
{
    [Fact]
    public void CutTextFitsAndKeepsEachLetterWhole() => Gen.Select(Gen.OneOf("a W é 😀".Split()).Array[0, 12], Gen.Int[1, 14]).Check(
        drawn =>
        {
            var (text, letters) = (string.Concat(drawn.Item1), drawn.Item2);
            var (cut, style) = (Spelling.Cut(text, letters), new TextStyle(Role.Text));
            Assert.InRange(cut.Length, Math.Min(text.Length, letters - 1), letters);
            Assert.StartsWith(cut.TrimEnd('…'), text, StringComparison.Ordinal);
            Assert.DoesNotContain(Rune.ReplacementChar, cut.EnumerateRunes());
            Assert.InRange(style.Measure(style.Fit(text, 15 * letters)), 0, 15 * letters);
        },
        500);

    [Fact]
    public void ADotStringCannotEndEarly() => Assert.Equal("\"a\\\" -> b \\\\\"", Spelling.DotString("a\" -> b\n\\"));
}
