using Latticework.Engine.Designs;
using Latticework.Engine.Scenes;

namespace Latticework.Engine.Labs;

/// <summary>What a lab asks of the workbench in answer to a gesture. All its edits together are one step to undo.</summary>
public sealed class Reaction
{
    /// <summary>Fields to change, through <see cref="Lab.SetValue"/>.</summary>
    public List<(string Key, string? Value)> Values { get; } = [];

    /// <summary>Stretches of text to replace, which must not overlap. An empty span inserts, and a whole-file span writes the file.</summary>
    public List<(SourceSpan Span, string Text)> Replacements { get; } = [];

    /// <summary>The text that the edits were worked out from, for edits that would go astray in any other. They are refused if it has changed.</summary>
    public SourceText? MadeFor { get; set; }

    /// <summary>A tick to go to, paused.</summary>
    public long? Seek { get; set; }

    /// <summary>A place to show in the editor.</summary>
    public SourceSpan? Reveal { get; set; }

    /// <summary>A view to move, and what it should show; a null area fits it.</summary>
    public (string View, Rect? Area)? Focus { get; set; }

    /// <summary>A sentence to show for a few seconds.</summary>
    public string? Notice { get; set; }

    /// <summary>Another design, perhaps of another lab, to put into the library and offer to the user.</summary>
    public Design? Open { get; set; }

    /// <summary>The design with the edits made.</summary>
    /// <exception cref="DesignException">They cannot be made.</exception>
    public Design ApplyTo(Design design, Lab lab) =>
        MadeFor is { } basis && (design.Find(basis.File) is not { } file || TextDecoder.Decode(file.Content) != basis.Text)
            ? throw new DesignException("The picture is of an earlier text. Mend any error in the source, and try again.")
            : lab.SetValues(TextEdits.Apply(design, Replacements), Values);

    public void Set(string key, object? value) => Values.Add((key, value is null ? null : Contracts.Values.Exact(value)));
}
