using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace TypedRanges.Tests;

public class QueryTests : ToolTest
{
    public QueryTests() => Write("towns.csv", Towns);

    [Theory]
    [InlineData]
    [InlineData("--coordinates", "x,Y")]
    [InlineData("--partitioning", "large-fan-out")]
    [InlineData("--exact")]
    public void Matching_rows_come_as_CSV_in_the_files_order(params string[] options)
    {
        string[] rows = [.. Enumerable.Range(0, 3000).Select(i => $"\"a, \"\"{i}\"\"\",{i * 37 % 101},{i * 11 % 53}")];
        Write("many.csv", $"name,x,y\n{string.Join('\n', rows)}");
        IEnumerable<string> expected = rows.Where((_, i) => Math.Pow((i * 37 % 101) - 50, 2) + Math.Pow(i * 11 % 53, 2) <= 625);

        Assert.Equal(new(0, $"name,x,y\n{string.Join('\n', expected)}\n", ""), Run(["query", "many.csv", "(x - 50)^2 + y^2 <= r^2", "--set", "r=25", .. options]));
    }

    [Theory]
    [InlineData("3\n", "--count")]
    [InlineData("26207\n", "--sum", "People")]
    [InlineData("count,sum_people,min_x,max_x,max_y\n3,26207,0.25,10.75,2.25\n", "--count", "--sum", "people", "--min", "x", "--max", "x", "--max", "y")]
    [InlineData("{\"count\":3,\"min_y\":0.5}\n", "--count", "--min", "y", "--json")]
    public void Figures(string expected, params string[] options) => Assert.Equal(new(0, expected, ""), Run(["query", "towns.csv", "-x < 0", .. options]));

    [Fact]
    public void With_no_match_a_least_value_is_null_and_the_rows_are_an_empty_list()
    {
        Assert.Equal("{\"sum_x\":0,\"min_x\":null}\n", Output("query", "towns.csv", "x > 99", "--sum", "x", "--min", "x", "--json"));
        Assert.Equal("[]\n", Output("query", "towns.csv", "x > 99", "--json"));
    }

    [Fact]
    public void Exact_means_real_arithmetic()
    {
        Write("rim.csv", "x,y\n0.6,0.8\n");

        Assert.Equal(("1\n", "0\n"), (Output("query", "rim.csv", "x^2 + y^2 <= 1", "--count"), Output("query", "rim.csv", "x^2 + y^2 <= 1", "--count", "--exact")));
    }

    [Fact]
    public void Explain_goes_to_standard_error() =>
        Assert.Equal(new(0, "3\n", "3 of 4 points inside; tested 1 cells and 4 points\n"), Run("query", "towns.csv", "x > 0", "--count", "--explain"));

    [Fact]
    public void Each_formula_runs_with_each_set_of_parameters()
    {
        Write("formulas.txt", "# Two.\nx > a\n\ny > a + b\n");
        Write("sets.csv", "a\n0\n2\n");

        Assert.Equal("3\n1\n2\n1\n", Output("query", "towns.csv", "--formulas", "formulas.txt", "--sets", "sets.csv", "--set", "b=1", "--count"));
        Assert.Equal("query,name,x,y,people\n1,\"Bern, BE\",-3.5,4.125,30\n2,Zürich,1.5,2.25,1200\n2,\"Bern, BE\",-3.5,4.125,30\n", Output("query", "towns.csv", "y > 4 - a", "--sets", "sets.csv"));
        AssertFails(3, "formulas.txt, line 4: 'b' is not a column", "query", "towns.csv", "--formulas", "formulas.txt", "--sets", "sets.csv");
    }

    [Theory]
    [InlineData]
    [InlineData("--partitioning", "boxes")]
    public void A_row_with_a_missing_coordinate_matches_nothing_and_is_counted(params string[] options)
    {
        Write("gaps.csv", "x,y,w\n1,,5\nNA,1,5\n1,1,\n2,2,3\n");

        Outcome outcome = Run(["query", "gaps.csv", "not x + y > 9", "--count", "--sum", "w", .. options]);

        Assert.Equal("count,sum_w\n2,3\n", outcome.Output);
        Assert.Contains("2 rows have no value for x or y", outcome.Errors);
        Assert.Contains("1 row has no value for w", outcome.Errors);
    }

    [Fact]
    public void Text_stays_text_in_JSON()
    {
        const string Hostile = "</script>\"}\n\u001b[31m";
        Write("odd.csv", $"id,\"a\"\"b\",x,y\n007,\"{Hostile.Replace("\"", "\"\"")}\",.5,\n8,c,-1,2\n");

        JsonElement row = JsonElement.Parse(Output("query", "odd.csv", "x > 0", "--json"))[0];

        Assert.Equal(("007", Hostile, 0.5, JsonValueKind.Null), (row.GetProperty("id").GetString(), row.GetProperty("a\"b").GetString(), row.GetProperty("x").GetDouble(), row.GetProperty("y").ValueKind));
    }

    [Fact]
    public void Standard_input_may_be_gzipped_and_a_cut_one_is_refused()
    {
        var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionMode.Compress))
        {
            zip.Write(Encoding.UTF8.GetBytes(Towns));
        }

        Assert.Equal(new(0, Towns, ""), Pipe(packed.ToArray(), "query", "-", "x < 99"));
        AssertFails(1, "truncated or damaged", "query", Write("cut.gz", packed.ToArray()[..^20]), "x < 99");
    }

    [Fact]
    public void A_formula_error_has_a_caret_under_its_cause() => Assert.Equal(
        new(3, "", "error: 'peeple' is not a column, nor a parameter from --set. Did you mean 'people'? The names there are: name, x, y, people.\n  x < peeple\n      ^^^^^^\n"),
        Run("query", "towns.csv", "x < peeple"));

    [Theory]
    [InlineData(1, "There is no file 'none.csv'", "query", "none.csv", "x > 0")]
    [InlineData(1, "is a folder", "query", ".", "x > 0")]
    [InlineData(1, "in a folder that exists", "query", "towns.csv", "x > 0", "-o", "no/such.csv")]
    [InlineData(2, "is also an input", "query", "towns.csv", "x > 0", "-o", "./towns.csv")]
    [InlineData(2, "Give either a formula", "query", "towns.csv")]
    [InlineData(2, "'--cuont'", "query", "towns.csv", "x > 0", "--cuont")]
    [InlineData(2, "like r=2.5", "query", "towns.csv", "x > r", "--set", "r=1,5")]
    [InlineData(2, "is given twice", "query", "towns.csv", "x > r", "--set", "r=1", "--set", "r=2")]
    [InlineData(2, "--sum names 'z'", "query", "towns.csv", "x > 0", "--sum", "z")]
    [InlineData(2, "different columns", "query", "towns.csv", "x > 0", "--coordinates", "x,X")]
    [InlineData(2, "which is not known", "query", "towns.csv", "x > 0", "--encoding", "klingon")]
    [InlineData(2, "takes a whole number", "query", "towns.csv", "x > 0", "--header", "top")]
    [InlineData(3, "Write '=='", "query", "towns.csv", "x = 0")]
    public void A_mistake_gets_its_exit_code_and_advice(int exitCode, string message, params string[] arguments) => AssertFails(exitCode, message, arguments);

    [Fact]
    public void An_output_file_is_replaced_only_by_a_run_that_succeeds()
    {
        Output("query", "towns.csv", "x < 99", "-o", "out.csv");

        AssertFails(1, "line 2, column 1 (name): 'Zürich' cannot be read as a number", "query", "towns.csv", "name > 0", "-o", "out.csv");
        Assert.Equal(Towns, File.ReadAllText(PathOf("out.csv")));
        Assert.Equal(["out.csv", "towns.csv"], Files);
    }
}
