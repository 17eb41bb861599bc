using System.IO.Compression;

namespace Latticework.Web.Cli;

/// <summary>Puts an export where <c>--out</c> says.</summary>
internal static class ExportFile
{
    private const string Zip = ".zip";

    /// <summary>
    /// A format of several files comes as a zip. Unless a zip is what the path names, its first file goes to the path and the rest beside it.
    /// </summary>
    /// <returns>Why it could not be written, if it could not.</returns>
    public static Diagnostic[] Write(ExportInfo format, byte[] content, string path)
    {
        try
        {
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
            if (format.Extension == Zip && !path.EndsWith(Zip, StringComparison.OrdinalIgnoreCase))
            {
                Unpack(content, path, folder);
            }
            else
            {
                File.WriteAllBytes(path, content);
            }

            return [];
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return [Diagnostic.Error($"The export cannot be written to '{path}': {problem.Message}")];
        }
    }

    private static void Unpack(byte[] content, string path, string folder)
    {
        using var zip = new ZipArchive(new MemoryStream(content));
        var targets = zip.Entries.Select((entry, index) => Path.Combine(folder, Path.GetFileName(index == 0 ? path : entry.Name))).ToList();
        if (targets.LastIndexOf(targets[0]) > 0)
        {
            throw new IOException("another of its files has that name.");
        }

        foreach (var (entry, target) in zip.Entries.Zip(targets))
        {
            entry.ExtractToFile(target, overwrite: true);
        }
    }
}
