using System.Security.Cryptography;
using System.Text.RegularExpressions;
using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Verdicts;
using MsiPS.Engine.Formats.Imzml;

namespace MsiPS.Tests.Batches;

public sealed class BrokenCopyTests : IDisposable
{
    private readonly Facility lab = new();

    public BrokenCopyTests() => lab.Acquire("a");

    public void Dispose() => lab.Dispose();

    [Theory, InlineData(0.5, 1), InlineData(0.3, 0.6), InlineData(0, 1), InlineData(0, 0.005)]
    public void Zeros_with_a_wrong_checksum_fail_before_any_analysis(double from, double to)
    {
        FillWithZeros(from, to);
        Assert.Equal("Failed:IbdZeroFilled", lab.Run());
        Assert.Equal(0, lab.Analyses);
    }

    [Fact]
    public void Zeros_that_the_exporter_wrote_are_no_broken_copy()
    {
        FillWithZeros(0.5, 1);
        State("IMS:1000091", Convert.ToHexString(CryptographicOperations.HashData(HashAlgorithmName.SHA1, Ibd)));
        Assert.Equal("Succeeded", lab.Run());
    }

    [Theory, InlineData("IMS:1000091", "0123456789012345678901234567890123456789")]
    [InlineData("IMS:1000080", "01234567890123456789012345678901")]
    public void A_wrong_checksum_alone_is_none_and_nor_is_a_wrong_uuid_beside_a_right_one(string term, string value)
    {
        State(term, value);
        Assert.Equal("Succeeded", lab.Run());
    }

    [Theory, InlineData(-100), InlineData(0), InlineData(100)]
    public void The_ibd_of_another_file_fails_whatever_its_length(int moreBytes)
    {
        lab.Acquire("../b", seed: 2);
        var other = File.ReadAllBytes(lab["b.ibd"]);
        Array.Resize(ref other, Ibd.Length + moreBytes);
        Ibd = other;
        Assert.Equal("Failed:IbdOfOtherFile", lab.Run());
    }

    [Fact]
    public void A_result_that_did_not_pass_is_redone_when_its_input_is_mended_with_its_times_kept()
    {
        var bytes = new byte[1 << 20];
        Ibd.CopyTo(bytes, 0);
        Ibd = bytes;
        Analysis warning = (_, _, _, _) => new Verdict { Quality = QualityStatus.Warn };
        Assert.Equal("Succeeded", lab.Run(warning));
        Assert.Equal("Skipped", lab.Run(warning));

        var time = File.GetLastWriteTimeUtc(lab["in/a.ibd"]);
        bytes.AsSpan(500_000, 40_000).Fill(1);
        Ibd = bytes;
        File.SetLastWriteTimeUtc(lab["in/a.ibd"], time);
        Assert.Equal("Succeeded", lab.Run(warning));
    }

    [Fact]
    public void No_real_file_is_taken_for_a_broken_copy()
    {
        var files = Directory.GetFiles(Shared.File("data"), "*.imzML", SearchOption.AllDirectories);
        Assert.Contains(files, file => file.Contains("scils", StringComparison.Ordinal));
        Assert.All(files, file => BrokenCopy.Check(file, isShort: false, new Work()));
    }

    private byte[] Ibd
    {
        get => File.ReadAllBytes(lab["in/a.ibd"]);
        set
        {
            File.WriteAllBytes(lab["in/a.ibd"], value);
            lab.Age("in/a.ibd", hours: 2);
        }
    }

    private void FillWithZeros(double from, double to)
    {
        var bytes = Ibd;
        bytes.AsSpan((int)(from * bytes.Length)..(int)(to * bytes.Length)).Clear();
        Ibd = bytes;
    }

    private void State(string accession, string value)
    {
        var header = lab.Read("in/a.imzML");
        var changed = Regex.Replace(header, $"(?<={accession}\"[^>]*value=\")[^\"]*", value);
        Assert.NotEqual(header, changed);
        lab.Write("in/a.imzML", changed);
        lab.Age("in/a.imzML", hours: 2);
    }
}
