using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using static System.Net.HttpStatusCode;

namespace Latticework.Web.E2E.Api;

[Collection(SharedServer.Name)]
public sealed class ImportExportTests(Server server)
{
    private static readonly Design Sample = new(
        "Größe \"8\"; a/b\r\nX-Extra: 1",
        "second.txt",
        [DesignFile.FromText("first.yaml", "a\r\n"), DesignFile.FromText("second.txt", ""), new DesignFile("cells/ü.gds", [0, 255, 1])]);

    [Fact]
    public async Task AnExportImportsAsTheSameDesign()
    {
        using var export = await server.Http.GetAsync($"/api/designs/{(await server.SaveAsync(Sample)).Id}/export");
        var zip = await export.Content.ReadAsByteArrayAsync();

        Assert.Equal("Größe 8 a b X-Extra 1.zip", export.Content.Headers.ContentDisposition!.FileNameStar);
        using var archive = new ZipArchive(new MemoryStream(zip));
        Assert.Equal(Sample.Files.Select(file => file.Name), archive.Entries.Select(entry => entry.FullName));
        HttpAssertions.AssertSame(Sample, await ImportedAsync(new DesignFile("renamed.ZIP", zip)));
    }

    [Fact]
    public async Task TheApisJsonImportsInAnyEncoding()
    {
        var json = JsonSerializer.Serialize(Sample, JsonSerializerOptions.Web);

        HttpAssertions.AssertSame(Sample, await ImportedAsync(new DesignFile("design.json", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(json)])));
    }

    [Fact]
    public async Task AZippedFolderLosesItsWrapperAndItsLitter()
    {
        var design = await ImportedAsync(Zip("chip/", "chip\\cells\\old.yaml", "chip/top.yaml", "chip/.DS_Store", "__MACOSX/chip/._top.yaml"));

        Assert.Equal(("upload", "top.yaml"), (design.Title, design.Main));
        Assert.Equal(["top.yaml", "cells/old.yaml"], design.Files.Select(file => file.Name));
    }

    [Fact]
    public Task FilesThatNoLabReadsAreRefused() =>
        server.ImportAsync(DesignFile.FromText("notes.docx", "words")).ExpectProblemAsync(UnprocessableEntity, "No lab reads 'notes.docx'");

    [Theory]
    [InlineData("../outside.yaml")]
    [InlineData("/outside.yaml")]
    [InlineData("a\\..\\..\\outside.yaml")]
    public Task ANameThatLeavesTheDesignIsRefused(string name) =>
        server.ImportAsync(Zip(name)).ExpectProblemAsync(BadRequest, "cannot be a file's name");

    [Fact]
    public Task TooManyFilesAreRefused() =>
        server.ImportAsync(Zip([.. Enumerable.Range(0, 10_001).Select(number => $"{number}")]))
            .ExpectProblemAsync(RequestEntityTooLarge, "limit of 10000");

    [Fact]
    public Task AZipThatDeclaresTooMuchIsRefusedUnread()
    {
        const int SizeInDirectory = 24;
        var zip = Zip("a.yaml");
        BinaryPrimitives.WriteUInt32LittleEndian(zip.Content.AsSpan(zip.Content.AsSpan().IndexOf("PK\x01\x02"u8) + SizeInDirectory), 3_000_000_000);

        return server.ImportAsync(zip).ExpectProblemAsync(RequestEntityTooLarge, "limit of 512 MiB");
    }

    [Fact]
    public async Task ADamagedZipIsRefused()
    {
        var zip = Zip("a.yaml");
        await server.ImportAsync(zip with { Content = zip.Content[..^30] }).ExpectProblemAsync(BadRequest, "cannot be read as a zip");

        zip.Content[zip.Content.AsSpan().IndexOf("content"u8)]++;
        await server.ImportAsync(zip).ExpectProblemAsync(BadRequest, "'a.yaml' in it is damaged");
    }

    private static DesignFile Zip(params string[] names)
    {
        using var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach (var name in names)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(name.EndsWith('/') ? [] : "content"u8);
            }
        }

        return new DesignFile("upload.zip", output.ToArray());
    }

    private async Task<Design> ImportedAsync(params DesignFile[] files) =>
        await server.DesignAsync((await server.ImportAsync(files).ExpectAsync(Created)).Text("id"));
}
