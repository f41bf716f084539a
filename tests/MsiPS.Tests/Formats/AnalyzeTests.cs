using MsiPS.Engine.Batches.Finding;
using MsiPS.Engine.Formats;

namespace MsiPS.Tests.Formats;

/// <summary>Three by two pixels of five channels, whose values count from 0 through the file.</summary>
public sealed class AnalyzeTests : RawFiles
{
    private static readonly byte[] Axis =
        [.. Enumerable.Range(100, 5).SelectMany(mz => BitConverter.GetBytes((float)mz))];

    private readonly string path;

    public AnalyzeTests()
    {
        path = Write(Header(), "a.hdr");
        Write(Axis, "a.t2m");
        Write(Values(), "a.img");
    }

    [Fact]
    public void A_real_file_equals_Cardinals_reading()
    {
        var spectra = Spectra(Shared.File("data/vendor/analyze/Analyze75.hdr"));
        AssertExpected("analyze/Analyze75", row =>
        {
            var spectrum = spectra.Single(each => $"{each.X} {each.Y}" == row["item"]);
            return row["quantity"] switch
            {
                "tic" => spectrum.Intensity.Sum(),
                "max" => spectrum.Intensity.Max(),
                _ => spectrum.Mz.Zip(spectrum.Intensity).MaxBy(point => point.Second).First,
            };
        });
        Assert.Equal(["BytesLeftOver"], Work.WarningIds());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(16)]
    [InlineData(64)]
    public void Every_type_is_read_with_x_fastest_and_only_int16_without_a_warning(int type)
    {
        Write(Header(70, type), "a.hdr");
        var spectra = Spectra(Write(Values(type), "a.img"));
        Assert.Equal(Enumerable.Range(0, 30), spectra.SelectMany(each => each.Intensity).Select(value => (int)value));
        Assert.Equal((1, 2), (spectra[3].X, spectra[3].Y));
        Assert.Equal(type == 4 ? [] : ["NumberTypeUnverified"], Work.WarningIds());
    }

    [Theory]
    [InlineData(0, 7, "AnalyzeHeaderInvalid")]
    [InlineData(42, 0, "AnalyzeHeaderInvalid")]
    [InlineData(72, 32, "AnalyzeHeaderInvalid")]
    [InlineData(42, 6, "AnalyzeIncomplete")]
    [InlineData(46, 65535, "AnalyzeIncomplete")]
    [InlineData(48, 2, "AnalyzeUnverified")]
    [InlineData(70, 128, "AnalyzeUnverified")]
    [InlineData(110, 0x43B0, "AnalyzeUnverified")]
    [InlineData(114, 0x4000, "AnalyzeUnverified")]
    public void What_is_unverified_or_broken_is_refused_by_name(int offset, int value, string id) =>
        Expect.Error(id, () => Spectra(Write(Header(offset, value), "a.hdr")));

    [Fact]
    public void An_intensity_that_has_overflowed_is_a_warning()
    {
        Spectra(Write([.. BitConverter.GetBytes((ushort)33_000), .. Values()[2..]], "a.img"));
        Assert.Equal(["IntensityOverflowed"], Work.WarningIds());
    }

    [Fact]
    public void A_count_of_channels_that_has_wrapped_is_refused()
    {
        Write(new byte[4 * (65536 + 5)], "a.t2m");
        Expect.Error("AnalyzeUnverified", () => Spectra(path), "more channels");
    }

    [Fact]
    public void A_batch_takes_no_stray_header_and_waits_for_the_spectra()
    {
        Write(Header(), "scan.hdr");
        Write(Values(), "scan.img");
        var files = Assert.Single(AcquisitionSearch.Under(Folder.Path, Work));
        Assert.Equal(path, files.MainPath);
        Assert.Null(files.FindMissingFile() ?? files.FindShortFile(Work));
        Expect.Error("AnalyzeIncomplete", () => AcquisitionFormats.Describe(Folder["scan.hdr"], Work), "scan.t2m");

        Write(Values()[..^1], "a.img");
        Assert.Equal("AnalyzeIncomplete", files.FindShortFile(Work).Id);
        Assert.Equal(5, Spectra(path, salvage: true).Count);
        File.Delete(Folder["a.img"]);
        Assert.Equal("AnalyzeIncomplete", files.FindMissingFile().Id);
    }

    [Theory]
    [InlineData("a.hdr")]
    [InlineData("a.t2m")]
    [InlineData("a.img")]
    public void A_damaged_file_gives_spectra_or_our_own_error(string name) =>
        Fuzzer.Run([File.ReadAllBytes(Folder[name])], bytes => ReadPixels(Write(bytes, name)));

    /// <summary>With one field of 16 bits changed.</summary>
    private static byte[] Header(int offset = 0, int value = 384)
    {
        var header = new byte[384];
        foreach (var (at, number) in new[] { (0, 384), (40, 4), (42, 5), (44, 3), (46, 2), (70, 4), (offset, value) })
        {
            BitConverter.GetBytes((ushort)number).CopyTo(header, at);
        }

        return header;
    }

    private static byte[] Values(int type = 4)
    {
        byte[] Bytes(int value) => type switch
        {
            2 => [(byte)value],
            4 => BitConverter.GetBytes((short)value),
            8 => BitConverter.GetBytes(value),
            16 => BitConverter.GetBytes((float)value),
            _ => BitConverter.GetBytes((double)value),
        };
        return [.. Enumerable.Range(0, 30).SelectMany(Bytes)];
    }
}
