using System.Buffers.Binary;
using System.Xml.Linq;
using ScottPlot;
using TypedRanges.Tool.Plots;

namespace TypedRanges.Tests;

public class PlotTests : ToolTest
{
    public PlotTests() => Write("grid.csv", "x,y,z\n" + string.Concat(Enumerable.Range(0, 2500).Select(i => $"{i % 50},{i / 50},{i % 7}\n")));

    [Fact]
    public void A_PNG_has_the_size_that_was_asked_for()
    {
        Output("plot", "grid.csv", "x + z < 20", "--axes", "z,y", "--size", "640x480", "-o", "a.PNG");
        byte[] png = File.ReadAllBytes(PathOf("a.PNG"));

        Assert.Equal("PNG"u8, png.AsSpan(1, 3));
        Assert.Equal((640, 480), (BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20))));
    }

    [Theory]
    [InlineData("boxes", false)]
    [InlineData("polynomial", true)]
    public void Cells_are_drawn_in_three_colours_with_a_polynomial_trees_curves(string tree, bool hasCurves)
    {
        Output("plot", "grid.csv", "x^2 + y^2 < 900", "--cells", "--partitioning", tree, "-o", "a.svg");
        XElement[] shapes = [.. XDocument.Load(PathOf("a.svg")).Descendants()];

        // The legend has one shape of each colour.
        int Drawn(string attribute, string colour) => shapes.Count(shape => (string?)shape.Attribute(attribute) == colour) - 1;
        Assert.All(["#A9B1BA", "#3D9BE0", "#F09000"], colour => Assert.InRange(Drawn("fill", colour), 2, 100));
        Assert.Equal(Enumerable.Range(0, 2500).Count(i => ((i % 50) * (i % 50)) + ((i / 50) * (i / 50)) < 900), Drawn("fill", "#0B5CAD"));
        Assert.Equal((1, hasCurves), (Drawn("stroke", "#14181C"), Drawn("stroke", "#8E5AA8") > 0));
    }

    [Fact]
    public void Text_stays_text_in_an_SVG()
    {
        Output("plot", Write("odd.csv", "</text><script>x</script>,y&\u0001\n1,2\n"), "text_script_x_script < y", "-o", "a.svg");

        Assert.DoesNotContain(XDocument.Load(PathOf("a.svg")).Descendants(), element => element.Name.LocalName == "script");
    }

    [Theory]
    [InlineData("x,y\n")]
    [InlineData("x,y\n1,1\ninf,2\n,3\n1e300,1\n")]
    public void A_table_with_little_to_draw_still_gives_a_picture(string text)
    {
        Output("plot", Write("few.csv", text), "x < 2", "--cells", "-o", "a.svg");

        Assert.Equal("svg", XDocument.Load(PathOf("a.svg")).Root!.Name.LocalName);
    }

    [Theory]
    [InlineData("must end in .png or .svg", "-o", "a.jpg")]
    [InlineData("Name two columns", "-o", "a.png", "--axes", "x")]
    [InlineData("each pair rising", "-o", "a.png", "--view", "3,1,0,1")]
    [InlineData("from 200 to 8000", "-o", "a.png", "--size", "big")]
    public void A_wrong_option_is_named_and_leaves_no_file(string message, params string[] options)
    {
        AssertFails(2, message, ["plot", "grid.csv", "x < 1", .. options]);
        Assert.Equal(["grid.csv"], Files);
    }

    [Fact]
    public void A_circles_boundary_is_one_closed_line_on_the_circle()
    {
        List<Coordinates> line = Contours.Trace(new(new(-2, 2, -2, 2), 600, 600), 2, (x, y) => (x * x) + (y * y) <= 1);

        Assert.Equal(line[0], line[^2]);
        Assert.All(line[..^1], point => Assert.Equal(1, double.Hypot(point.X, point.Y), 1e-3));
    }
}
