using System.Collections;

namespace Latticework.Engine.Layout;

/// <summary>The editor's help on each built-in function. An entry is made when it is first read, so a command that shows none pays for none.</summary>
internal sealed class OperatorHelp : IReadOnlyList<WordInfo>
{
    private readonly Lazy<WordInfo[]> words = new(() => [.. BuiltIns.All.Select(function => new WordInfo(function.Name, function.Signature, function.Help))]);

    public int Count => words.Value.Length;

    public WordInfo this[int index] => words.Value[index];

    public IEnumerator<WordInfo> GetEnumerator() => words.Value.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
