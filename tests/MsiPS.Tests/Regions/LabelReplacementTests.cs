using MsiPS.Engine.Regions;

namespace MsiPS.Tests.Regions;

public class LabelReplacementTests : TableFiles
{
    private static readonly PeakMatrix Halves = Matrices.Of([100, 200], 40, (pixel, ion) => pixel / 20 == ion ? 9 : 1);

    [Fact]
    public void A_segmentation_warns_when_it_replaces_the_users_regions()
    {
        new Segmentation(2).Apply(Halves.Labelled(pixel => pixel < 5 ? "tumour" : null), "region", Work);

        Assert.Equal(["LabelReplaced"], Work.WarningIds());
        Assert.Contains("('tumour') was replaced in 5 pixels", Work.Warnings[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void It_warns_even_if_its_numbers_are_the_same()
    {
        new Segmentation(2).Apply(Halves.Labelled(pixel => pixel < 20 ? "1" : "2"), Label.Region, Work);

        Assert.Equal(["LabelReplaced"], Work.WarningIds());
    }

    [Fact]
    public void An_earlier_segmentation_is_replaced_in_silence()
    {
        var once = new Segmentation(2).Apply(Halves.Labelled(_ => "mine", "Other"), Label.Region, Work);

        var twice = new Segmentation(Count: null).Apply(once, Label.Region, Work);
        Attach(twice, Write("x,y,region\n1,1,a\n2,1,b\n"));

        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void A_file_of_regions_warns_only_when_values_are_lost()
    {
        var first = Attach(Halves, Write("x,y,region\n1,1,a\n"));
        var extended = Attach(first, Write("x,y,region\n1,1,a\n2,1,b\n"));
        Assert.Empty(Work.Warnings);

        Attach(extended, Write("x,y,region\n3,1,c\n"));

        Assert.Equal(["LabelReplaced"], Work.WarningIds());
    }
}
