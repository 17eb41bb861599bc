using System.Text;
using Latticework.Engine.Designs;
using Latticework.Web.Api;
using Latticework.Web.Cli;

namespace Latticework.Web.E2E.Cli;

public sealed class PrintingTests
{
    [Fact]
    public void TheMarkStaysUnderItsWordInALongLineWithControlCharacters()
    {
        var files = DesignFiles.Of(Design.FromText($"{new string('a', 5000)}\t\u001bwrong{new string('b', 5000)}"));
        using var output = new StringWriter { NewLine = "\n" };

        DiagnosticPrinter.Print([Diagnostic.Error("No.", SourceSpan.At("design.yaml", 1, 5003, 5))], files, "", output);

        var lines = output.ToString().Split('\n');
        Assert.Equal("design.yaml:1:5003: error: No.", lines[0]);
        Assert.Equal(lines[1].IndexOf("wrong", StringComparison.Ordinal), lines[2].IndexOf("^^^^^", StringComparison.Ordinal));
        Assert.InRange(lines[1].Length, 100, 140);
        Assert.DoesNotContain(lines[1], char.IsControl);
    }

    [Fact]
    public void AWideTableContinuesBelowWithItsFirstColumn()
    {
        var text = TextTable.Format([["id", "alpha", "beta"], ["1", "22", "333"]], column => column > 0, width: 12);

        Assert.Equal("id  alpha\n1      22\n\nid  beta\n1    333\n", text.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void AnExportOfSeveralFilesIsUnpackedUnlessAZipIsAskedFor()
    {
        using var folder = new TempFolder();
        var format = new ExportInfo("cells", "Cells", ".zip", "application/zip");
        var zip = DesignArchive.Pack(Design.FromText("top", "top.txt").With(DesignFile.FromText("leaf.txt", "leaf"))).ToArray();

        Assert.Empty(ExportFile.Write(format, zip, folder["chip.txt"]));
        Assert.Empty(ExportFile.Write(format, zip, folder["chip.zip"]));
        Assert.Single(ExportFile.Write(format, zip, folder["leaf.txt"]));

        Assert.Equal("top", File.ReadAllText(folder["chip.txt"], Encoding.UTF8));
        Assert.Equal("leaf", File.ReadAllText(folder["leaf.txt"], Encoding.UTF8));
        Assert.Equal(zip, File.ReadAllBytes(folder["chip.zip"]));
    }
}
