using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Latticework.Engine.Designs;

/// <summary>Reads each file once, so that long work sees one state of a design, and can say what that was. Any thread may use it.</summary>
public sealed class RememberedFiles(DesignFiles files) : DesignFiles
{
    private readonly ConcurrentDictionary<string, (byte[] Content, string Hash)> read = [];

    public override string Main => files.Main;

    public override IEnumerable<string> Names => files.Names;

    /// <summary>The files read so far.</summary>
    public IEnumerable<(string Name, string Hash)> Hashes => read.Select(file => (file.Key, file.Value.Hash));

    /// <summary>Reads the file if need be; null where there is none.</summary>
    public string? HashOf(string name) => Exists(name) ? Remembered(name, null).Hash : null;

    protected override bool Exists(string name) => read.ContainsKey(name) || files.Has(name);

    protected override byte[] Load(string name, SourceSpan? namedAt) => Remembered(name, namedAt).Content;

    private (byte[] Content, string Hash) Remembered(string name, SourceSpan? namedAt) => read.GetOrAdd(name, _ =>
    {
        var content = files.ReadBytes(name, namedAt);
        return (content, Convert.ToHexString(SHA256.HashData(content)));
    });
}
