using System.Text.Json;
using Latticework.Engine.Designs;
using Latticework.Engine.Labs;

namespace Latticework.Web.Api;

/// <summary>Makes one design of uploaded files: zips, which are unpacked; a design in the API's JSON form; or loose files.</summary>
internal static class DesignImport
{
    /// <exception cref="ApiException">They make no design, or pass a limit.</exception>
    public static Design Read(IFormFileCollection uploads, Catalog catalog)
    {
        var (files, labels) = Upload.Read(uploads);
        var design = labels.OfType<DesignArchive.Label>().ToList() switch
        {
            [_, _, ..] => throw new ApiException("These are several exported designs. Import them one at a time."),
            [var label] when files.Exists(file => file.Name == label.Main) => new Design(label.Title, label.Main, files),
            _ when files is [var only] && FromJson(only) is { } sent => sent,
            _ => FromLooseFiles(files, catalog, uploads is [var zip] && labels.Count == 1 ? Path.GetFileNameWithoutExtension(zip.FileName) : null),
        };
        return DesignRules.Check(design);
    }

    private static Design FromLooseFiles(List<DesignFile> files, Catalog catalog, string? title)
    {
        if (files.Count == 0)
        {
            throw new ApiException("There is no file to import.");
        }

        // Names in a design start from its main file's folder, so the folder that wraps them all goes.
        while (files[0].Name[..(files[0].Name.IndexOf('/') + 1)] is { Length: > 0 } folder
            && files.TrueForAll(file => file.Name.StartsWith(folder, StringComparison.Ordinal)))
        {
            title ??= folder.TrimEnd('/');
            files = files.ConvertAll(file => file with { Name = file.Name[folder.Length..] });
        }

        // YAML too broken to name its lab is still taken in, since the workbench is the place to mend it.
        files = [.. files.OrderBy(file => file.Name.Count('/'))];
        var design = catalog.DesignFrom(files)
            ?? (files.Find(file => HasExtension(file.Name, ".yaml") || HasExtension(file.Name, ".yml")) is { } yaml
                ? new Design(Path.GetFileNameWithoutExtension(yaml.Name), yaml.Name, files)
                : throw new ApiException(
                    $"No lab reads {Spelling.Quote(files[0].Name)}{(files.Count > 1 ? " or the other files" : "")}. " +
                    $"Latticework opens YAML designs with the files that they name, zips of them, and: {Kinds(catalog)}.",
                    StatusCodes.Status422UnprocessableEntity));
        return design with { Title = new[] { title, design.Title, design.Main }.First(each => !string.IsNullOrWhiteSpace(each))! };
    }

    private static string Kinds(Catalog catalog) => string.Join("; ", catalog.Labs.Select(lab => lab.Reads).OfType<string>());

    private static Design? FromJson(DesignFile file)
    {
        try
        {
            return HasExtension(file.Name, ".json")
                && JsonSerializer.Deserialize<DesignBody>(TextDecoder.Decode(file.Content), JsonSerializerOptions.Web) is { Files: not null } body
                ? body.ToDesign()
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static bool HasExtension(string name, string extension) => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
