using Latticework.Engine.Language;

namespace Latticework.Engine.Tests.Language;

public class OperatorTableTests
{
    private static readonly OperatorTable<char> Table = new([("or", '|')], [("+", '+'), ("-", '-')], [("*", '*'), ("times", '*')]);

    [Theory]
    [InlineData("a", "a")]
    [InlineData("a - b - c", "((a-b)-c)")]
    [InlineData("a + b * c - d", "((a+(b*c))-d)")]
    [InlineData("a or b times c + d or e", "((a|((b*c)+d))|e)")]
    [InlineData("a * b ; c + d", "(a*b)")]
    public void TighterOperatorsGoFirstAndEqualOnesFromTheLeft(string text, string grouped) => Assert.Equal(grouped, Table.Read(new Words(text)));

    private sealed class Words(string text) : IInfixReader<char, string, string>
    {
        private readonly Queue<string> words = new(text.Split(' '));

        public string? NextSign => words.FirstOrDefault();

        public string TakeSign() => words.Dequeue();

        public string ReadOperand() => words.Dequeue();

        public string Combine(string left, string sign, char operation, string right) => $"({left}{operation}{right})";
    }
}
