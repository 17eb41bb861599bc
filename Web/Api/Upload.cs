namespace Latticework.Web.Api;

/// <summary>The files of a multipart request, with every zip unpacked, every name checked and the limits held.</summary>
/// <param name="Labels">One for each zip: its label where it is an exported design, and otherwise null.</param>
internal sealed record Upload(List<DesignFile> Files, List<DesignArchive.Label?> Labels)
{
    /// <exception cref="ApiException">A name is unsafe, a zip is damaged, or a limit is passed.</exception>
    public static Upload Read(IFormFileCollection parts)
    {
        var upload = new Upload([], []);
        var files = upload.Files;
        foreach (var part in parts)
        {
            var name = DesignArchive.PlainName(part.FileName);
            using var input = part.OpenReadStream();
            if (name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
            {
                upload.Labels.Add(DesignArchive.Unpack(name, input, files));
            }
            else if (!DesignArchive.IsLitter(name))
            {
                DesignRules.CheckSize(files.Count + 1, files.Sum(file => (long)file.Content.Length) + part.Length);
                files.Add(new DesignFile(DesignRules.CheckName(name), new byte[part.Length]));
                input.ReadExactly(files[^1].Content);
            }
        }

        return upload;
    }
}
