using System.IO.Compression;
using System.Text;
using static Latticework.Engine.Tests.Salvage.SalvageDesigns;

namespace Latticework.Engine.Tests.Salvage;

public class MapTests
{
    private const string G85 = "<Map xmlns='urn:any' WaferId='7'><Device BinType='HexaDecimal' NullBin='FF'><Bin BinCode='0A' BinQuality='Pass'/>"
        + "<Data><Row>FF0a0A</Row><Row>0A 0A 01</Row></Data></Device></Map>";

    /// <summary>Each is the wafer .## over ##X.</summary>
    public static TheoryData<string, string> Maps => new()
    {
        { "grid", "Lot: 4\nWafer seven\n.##\n##X\n" },
        { "grid", " PP\nPPF" },
        { "matrix", "[[0 1 1]\n [1 1 2]]\n" },
        { "matrix", "0.000e+00 1.000e+00 1.000e+00\n1.000e+00 1.000e+00 2.000e+00\n" },
        { "matrix", "Wafer;;;\n;5;6;7\n1;;1;1\n2;1;1;2\n" },
        { "list", "Lot,A\n\"Die X (um)\",Row,Note,Result\n1,0,a;b,PASS\n2,0,,ok\n0,1,\"c,d\",1.0\n1,1,,01\n2,1,,fail\nTotal,,,5\n" },
        { "sinf", "WAFER:7\nROWCT:2\nCOLCT:3\nBCEQU:01,0A\nRowData:__ 01 0a\nRowData:01 01 @@\n" },
        { "xml", G85 },
        { "xml", "<M><SubstrateMap><BinCodeMap NullBin='.'><BinCode>.11</BinCode><BinCode>112</BinCode></BinCodeMap></SubstrateMap></M>" },
    };

    [Theory]
    [MemberData(nameof(Maps))]
    public void AMapReadsTheSameHoweverItIsSaved(string format, string text)
    {
        byte[] plain = Encoding.UTF8.GetBytes(text);
        byte[][] files =
        [
            plain, Gzip(plain), Zip(Gzip(plain)), Encoding.UTF8.GetBytes("\uFEFF" + text.Replace('\n', '\r')),
            Encoding.Unicode.GetBytes("\uFEFF" + text.ReplaceLineEndings("\r\n")),
        ];
        foreach (var result in files.Select(file => Solve("", file)))
        {
            Assert.Equal((format, 5, 4), (result.Metrics["format"], result.Count("dies"), result.Count("goodDies")));
            Assert.Equal([[1, 0, 2, 1], [0, 1, 2, 1]], result.Tables["placements"].Rows.Select(row => row[1..]));
            Assert.Empty(result.Diagnostics);
        }
    }

    [Theory]
    [InlineData("last", 2)]
    [InlineData("first", 1)]
    [InlineData("any-pass", 3)]
    public void ARetestCountsAsTheDesignSays(string rule, int good)
    {
        var result = Solve($"retest: {rule}, {Inline("map", "-5 0 1\n-4 0 2\n-3 0 2\n−5 0 2\n-4 0 1\n-3 0 1\n")}");
        Assert.Equal((3, 3, good), (result.Count("dies"), result.Count("retestedDies"), result.Count("goodDies")));
    }

    [Fact]
    public void AnStdfFileCutAnywhereGivesTheWholePartsBeforeTheCut()
    {
        byte[] Part(byte x, byte flags) => [0, 13, 5, 20, 1, 0, flags, 0, 1, 0, 1, 0, 1, 0, x, 0xFF, 0xFE];
        byte[] file = [0, 2, 0, 10, 1, 4, 0, 9, 2, 10, 1, 0, 0, 0, 0, 0, 2, (byte)'W', (byte)'9', .. Part(0, 0), .. Part(1, 0), .. Part(2, 8)];
        Assert.Equal([["W9", 0, -2, 2, 1]], Solve("", file).Tables["placements"].Rows);
        for (int length = 4; length < file.Length; length++)
        {
            var (result, parts) = (Attempt(With("", file[..length])).Result, Math.Max(0, length - 19) / 17);
            Assert.Equal(parts, result.Number("dies") ?? 0);
            Assert.Equal(length is not (6 or 19 or 36 or 53), result.Diagnostics.Exists(each => each.Message.Contains("truncated")));
            Assert.Equal(parts == 0, result.Diagnostics.Exists(each => each.Message.Contains("coordinates")));
        }
    }

    [Fact]
    public void TheFilesOfAZipAreOneLotAndARepeatedIdContinuesItsWafer()
    {
        string[] maps = ["WAFER:07\nRowData:01 02\n", "##\n", "wafer,x,y,bin\n7,1,0,1\n"];
        var result = Solve("", Zip([.. maps.Select(Encoding.UTF8.GetBytes)]));
        Assert.Equal(["07", "2"], result.Tables["wafers"].Column("wafer"));
        Assert.Equal(("sinf", 1, 2), (result.Metrics["format"], result.Count("retestedDies"), result.Count("groups")));
    }

    [Theory]
    [InlineData("Dear colleague\nthis is only a letter\n", "No dies", 1)]
    [InlineData("note\nx,y,leakage\n0,0,1\n", "columns", 2)]
    [InlineData("x,y,bin\n0,0,1\n9000,9000,1\n", "limit is 16,000,000", 0)]
    [InlineData("\n<Map>\n<Device><Row>11", "cut short", 3)]
    [InlineData("<SubstrateMap>\n<BinCodeMap><BinCode X='1' Y='2'>1</BinCode></BinCodeMap></SubstrateMap>", "coordinate", 2)]
    [InlineData("<SubstrateMap><BinCodeMap MapType='Array'><BinCode>1111</BinCode></BinCodeMap></SubstrateMap>", "single-array", 1)]
    [InlineData("abc\0def", "byte 3", 0)]
    public void ABadMapIsRefusedWithItsPlace(string text, string words, int line)
    {
        var error = Refusal("", Encoding.UTF8.GetBytes(text));
        Assert.Contains(words, error.Message);
        Assert.Equal(("map", line), (error.Span!.Value.File, error.Span.Value.Line));
    }

    [Theory]
    [InlineData("map: '##', generate: {yield: 0.5}", "not both")]
    [InlineData("map: '##', curve: [0.5]", "curve")]
    [InlineData("generate: {yield: 0.5, defectDensity: 1}", "defectDensity")]
    [InlineData("generate: {columns: 4000, wafers: 13}", "200,000,000")]
    [InlineData("generate: {dieWidth: 0.00001}", "16,000,000")]
    [InlineData("generate: {diameter: 10}", "No dies")]
    [InlineData("group: 17x1", "1 to 16")]
    [InlineData("effort: 0", "above 0")]
    [InlineData("formula: '1 2 3 4 0'", "1 to 3")]
    [InlineData("formula: '1 4 0 2 5 0 3 6 0'", "not planar: clauses 1 (v1 ∨ v4), ")]
    public void AWrongDesignSaysWhy(string keys, string words) => Assert.Contains(words, Refusal(keys).Message);

    [Theory]
    [InlineData("csv")]
    [InlineData("sinf")]
    public void AnExportReadsBackAsTheSameWafer(string format)
    {
        var (before, _, exported) = Attempt(With("paint: [[7, 2, 1, good], [7, 0, 1, bad]], group: 2x2", Encoding.UTF8.GetBytes(G85)), format);
        var after = Solve("group: 2x2", exported);
        Assert.Equal([["7", 1, 0, 2, 2]], after.Tables["placements"].Rows);
        Assert.Equal(before.Tables["wafers"].Rows, after.Tables["wafers"].Rows);
    }

    [Fact]
    public void TheIntegerProgramHasAVariableACandidateAndARowASharedDie()
    {
        string program = Encoding.UTF8.GetString(Attempt(With(Inline("map", "x,y,bin\n-1,0,1\n0,0,1\n0,1,1\n")), "lp").Exported!);
        Assert.Contains(" die1_0_0: + g1_0_0 + t1_m1_0\n  <= 1\nBinary\n t1_m1_0 g1_0_0\nEnd\n", program);
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionMode.Compress))
        {
            stream.Write(content);
        }

        return packed.ToArray();
    }

    private static byte[] Zip(params byte[][] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (index, file) in files.Index())
            {
                using var entry = archive.CreateEntry($"{9 - index}.txt").Open();
                entry.Write(file);
            }
        }

        return packed.ToArray();
    }
}
