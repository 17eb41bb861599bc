using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using Latticework.Engine.Designs;
using Latticework.Web.Hosting;

namespace Latticework.Web.Api;

/// <summary>
/// A design as a zip. The entries are its files and nothing else, so that the unpacked folder runs from the command line; the title and the
/// main file's name go in the archive's comment, as JSON.
/// </summary>
internal static class DesignArchive
{
    public static MemoryStream Pack(Design design)
    {
        var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true))
        {
            zip.Comment = JsonSerializer.Serialize(new Label(design.Title, design.Main), JsonSerializerOptions.Web);
            foreach (var file in design.Files)
            {
                using var entry = zip.CreateEntry(file.Name).Open();
                entry.Write(file.Content);
            }
        }

        output.Position = 0;
        return output;
    }

    /// <summary>Adds a zip's files to <paramref name="files"/>, having checked from its directory alone that they stay within the limits.</summary>
    /// <returns>The label, where the zip is one of ours.</returns>
    public static Label? Unpack(string name, Stream input, List<DesignFile> files)
    {
        try
        {
            using var zip = new ZipArchive(input, ZipArchiveMode.Read);
            var label = ReadLabel(zip.Comment);
            var entries = zip.Entries.Select(entry => (Name: PlainName(entry.FullName), Entry: entry))
                .Where(each => each.Name.Length > 0 && !each.Name.EndsWith('/') && (label is not null || !IsLitter(each.Name)))
                .ToList();
            var bytes = entries.Sum(each => (long)Math.Min((ulong)each.Entry.Length, Limits.DesignBytes + 1UL));
            DesignRules.CheckSize(files.Count + entries.Count, files.Sum(file => (long)file.Content.Length) + bytes);
            files.AddRange(entries.Select(each => new DesignFile(DesignRules.CheckName(each.Name), Read(each.Entry))));
            return label;
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException or ArgumentOutOfRangeException)
        {
            throw new ApiException($"{Spelling.Quote(name)} cannot be read as a zip. {problem.Message}");
        }
    }

    /// <summary>A path as Windows tools and <c>zip -r ./</c> write it, in the form that designs use.</summary>
    public static string PlainName(string path) => path.Replace('\\', '/') switch
    {
        ['.', '/', .. var rest] => rest,
        var plain => plain,
    };

    /// <summary>What file managers and Git leave in a folder.</summary>
    public static bool IsLitter(string name) => name.Split('/').Any(part => part is "__MACOSX" or ".DS_Store" or "Thumbs.db" or ".git");

    /// <summary>Reads no more than the directory declared, however much the entry would unpack to.</summary>
    private static byte[] Read(ZipArchiveEntry entry)
    {
        using var stream = entry.IsEncrypted ? throw new InvalidDataException("It needs a password.") : entry.Open();
        var content = new byte[entry.Length];
        stream.ReadExactly(content);
        return Crc32.HashToUInt32(content) == entry.Crc32
            ? content
            : throw new InvalidDataException($"{Spelling.Quote(entry.FullName)} in it is damaged.");
    }

    private static Label? ReadLabel(string comment)
    {
        try
        {
            return JsonSerializer.Deserialize<Label>(comment, JsonSerializerOptions.Web) is { Title: not null, Main: not null } label ? label : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public sealed record Label(string Title, string Main);
}
