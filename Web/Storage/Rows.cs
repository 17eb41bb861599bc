namespace Latticework.Web.Storage;

/// <summary>A design's place in the library. <see cref="Title"/> and <see cref="Updated"/> repeat its newest revision's, for the list.</summary>
internal sealed class DesignRow
{
    public required string Id { get; init; }

    /// <summary>Whose library holds it. Empty for the one library of a personal server.</summary>
    public string Owner { get; init; } = "";

    public string Title { get; set; } = "";

    public string? Lab { get; set; }

    public string? Example { get; init; }

    public bool Draft { get; set; }

    public int Revision { get; set; }

    public DateTime Updated { get; set; }

    public DateTime? Trashed { get; set; }

    /// <summary>For a fork, the tick and the view at which its first revision opens.</summary>
    public string? Moment { get; init; }
}

/// <summary>A shared link. It lasts until it is revoked or its design is deleted for good.</summary>
internal sealed class LinkRow
{
    public required string Token { get; init; }

    public required string DesignId { get; init; }

    public required int Revision { get; init; }

    /// <summary>The tick and the view at which it opens.</summary>
    public string? Moment { get; init; }

    public required DateTime Created { get; init; }
}

/// <summary>One save. It never changes once written.</summary>
internal sealed class RevisionRow
{
    public required string DesignId { get; init; }

    public required int Number { get; init; }

    public required string Title { get; init; }

    public required string Main { get; init; }

    public required DateTime Saved { get; init; }

    public required List<FileRow> Files { get; init; }
}

/// <summary>A file of one revision: its name there, and which content it has.</summary>
internal sealed class FileRow
{
    public string DesignId { get; init; } = null!;

    public int Revision { get; init; }

    public required int Position { get; init; }

    public required string Name { get; init; }

    public required string Hash { get; init; }

    public required long Length { get; init; }
}

/// <summary>The bytes of a file, kept once however many revisions and designs have them.</summary>
internal sealed class ContentRow
{
    /// <summary>SHA-256, in lower-case hexadecimal.</summary>
    public required string Hash { get; init; }

    public required byte[] Bytes { get; init; }
}
