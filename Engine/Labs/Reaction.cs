using Latticework.Engine.Scenes;

namespace Latticework.Engine.Labs;

/// <summary>What a lab asks of the workbench in answer to a gesture. All its edits together are one step to undo.</summary>
public sealed class Reaction
{
    /// <summary>Fields to change, through <see cref="Lab.SetValue"/>.</summary>
    public List<(string Key, string? Value)> Values { get; } = [];

    /// <summary>Stretches of text to replace, which must not overlap. An empty span inserts, and a whole-file span writes the file.</summary>
    public List<(SourceSpan Span, string Text)> Replacements { get; } = [];

    /// <summary>A tick to go to, paused.</summary>
    public long? Seek { get; set; }

    /// <summary>A place to show in the editor.</summary>
    public SourceSpan? Reveal { get; set; }

    /// <summary>A view to move, and what it should show; a null area fits it.</summary>
    public (string View, Rect? Area)? Focus { get; set; }

    /// <summary>A sentence to show for a few seconds.</summary>
    public string? Notice { get; set; }

    public void Set(string key, object? value) => Values.Add((key, value is null ? null : Contracts.Values.Exact(value)));
}
