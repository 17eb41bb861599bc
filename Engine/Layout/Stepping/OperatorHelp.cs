using System.Collections;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Layout;

/// <summary>
/// The editor's help on each built-in function, with a drawing of its sample as stepping would show it. The list is made when it is
/// first read, so a command that shows no help pays for none.
/// </summary>
internal sealed class OperatorHelp : IReadOnlyList<WordInfo>
{
    private static readonly Size Drawing = new(150, 100);

    private readonly Lazy<WordInfo[]> words = new(() =>
        [.. BuiltIns.All.Select(
            function => new WordInfo(function.Name, function.Signature, function.Help, function.Sample is { } sample ? Draw(sample) : null))]);

    public int Count => words.Value.Length;

    public WordInfo this[int index] => words.Value[index];

    public IEnumerator<WordInfo> GetEnumerator() => words.Value.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static string Draw(string sample)
    {
        var script = Script.Compile(new SourceText("sample.cfl", sample));
        var recording = new Recording(script);
        new Interpreter(script, new Library(DesignFiles.Of(Design.FromText(sample)), Budget.Unlimited), [], recording).Run();
        var picture = new StepPicture(recording.Steps[^1]);
        var scene = new Scene(Viewport.Fit(picture.Extent.ToScene(), Drawing), picture.Extent.ToScene());
        picture.Draw(scene, new Inks(_ => true), phasesLeft: 0, element: 0);
        return SvgWriter.Write(scene);
    }
}
