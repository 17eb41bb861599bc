using Latticework.Engine.Designs;
using Latticework.Web.Hosting;

namespace Latticework.Web.Api;

/// <summary>What a design from outside must satisfy. Each check throws an <see cref="ApiException"/> that says what is wrong.</summary>
internal static class DesignRules
{
    public static Design Check(Design design)
    {
        CheckSize(design.Files.Count, design.Files.Sum(file => (long)file.Content.Length));
        var names = new HashSet<string>();
        foreach (var file in design.Files)
        {
            if (!names.Add(CheckName(file.Name)))
            {
                throw new ApiException($"Two files are named {Spelling.Quote(file.Name)}.");
            }
        }

        CheckTitle(design.Title);
        return names.Contains(design.Main)
            ? design
            : throw new ApiException($"The main file {Spelling.Quote(design.Main)} is not among the files.{Spelling.DidYouMean(design.Main, names)}");
    }

    public static string CheckTitle(string? title) => title switch
    {
        _ when string.IsNullOrWhiteSpace(title) => throw new ApiException("A design needs a 'title'."),
        { Length: > Limits.TitleLength } => throw new ApiException($"The title is longer than the limit of {Limits.TitleLength} characters."),
        _ => title,
    };

    /// <summary>A name must stay inside the design's folder wherever the design is later unpacked.</summary>
    public static string CheckName(string name)
    {
        if (name.Length > Limits.FileNameLength)
        {
            throw new ApiException($"The file name {Spelling.Quote(name)} is longer than the limit of {Limits.FileNameLength} characters.");
        }

        var leaves = name is [_, ':', ..] || name.Split('/').Any(part => part is "" or "." or "..");
        return leaves || name.Any(letter => letter == '\\' || char.IsControl(letter))
            ? throw new ApiException($"{Spelling.Quote(name)} cannot be a file's name. Use a path inside the design, with '/' between folders.")
            : name;
    }

    public static void CheckSize(int files, long bytes)
    {
        if (files > Limits.Files)
        {
            throw ApiException.PastLimit($"The design has more files than the limit of {Limits.Files}.");
        }

        if (bytes > Limits.DesignBytes)
        {
            throw ApiException.PastLimit($"The design's files are larger than the limit of {Limits.DesignBytes / Limits.Megabyte} MiB in all.");
        }
    }
}
