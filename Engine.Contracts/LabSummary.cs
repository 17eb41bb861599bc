namespace Latticework.Contracts;

/// <summary>A lab as the gallery and the menus list it.</summary>
/// <param name="Pitch">What one can do there, in a few words.</param>
public sealed record LabSummary(string Id, string Title, string Pitch, string Summary, string Group, IReadOnlyList<ExampleSummary> Examples);

public sealed record ExampleSummary(string Id, string Title, string Group);

/// <summary>A lab that a search has found, with those of its examples that match best.</summary>
public sealed record LabMatch(string Id, IReadOnlyList<ExampleSummary> Examples);

public sealed record ExportInfo(string Id, string Title, string Extension, string MediaType);

/// <summary>A stretch of an example's note.</summary>
/// <param name="Link">
/// What a click does: <c>set:key=value&amp;key=value</c>, <c>view:id</c>, <c>control:id=value</c>, <c>tick:n</c> or <c>example:id</c>.
/// </param>
public sealed record NotePart(string Text, bool Bold = false, bool Code = false, string? Link = null);
