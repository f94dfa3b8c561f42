using TypedRanges.Files.Writing;

namespace TypedRanges.Tests;

/// <summary>Which lines of a text file are rows: not comments, counts or totals, but those that lack their last fields.</summary>
public class TextRowTests : FileTest
{
    private static readonly string ManyRows = string.Concat(Enumerable.Repeat("1,2,3\n", 200));

    [Theory]
    [InlineData("1.0,2.0,3.0,kerb\n4.0,5.0,6.0\n7.0,8.0,9.0,drain\n", "absent from 1 row, on line 2")]
    [InlineData("1,2,3\n4,5,6,kerb\n7,8,9,drain\n", "absent from 1 row, on line 1")]
    [InlineData("1,2,3,kerb\n4,5,6\n7,8,9", "absent from 2 rows, first on line 2")]
    [InlineData("1, 2.0, 3\n4, 5, 6, kerb\n7, 8, 9\n", "absent from 2 rows")]
    [InlineData("1 2 3\n4 5 6 old oak\n7 8 9 0\n", "absent from 2 rows")]
    [InlineData("x,y,z,code\n1,2,3\n4,5,6\n7,8,9,drain\n", "absent from 2 rows")]
    [InlineData("x;y;z;code\n1;2;3;kerb\n4;5;6;kerb\n7;8;9", "absent from 1 row, on line 4")]
    [InlineData("# scan of a shed\n1 2 3\n4 5 6\n# second sweep\n7 8 9\n", "1 comment among the rows skipped, on line 4")]
    [InlineData("# scan of shed\n1 2 3\n  # it's 5\" \"off\n#0 0 0\n4 5 6\n// 0 0\n7 8 9\n#", "4 comments among the rows skipped, first on line 3")]
    [InlineData("# scan number 2\n1 2 3\n4 5 6\n#####\n7 8 9\n", "1 comment")]
    [InlineData("x y z\n# in metres\n1 2 3\n4 5 6\n7 8 9\n", "1 comment")]
    [InlineData("name,x,y,z\na,1,2,3\n# moved, then lost\n#b,4,5,6\n#note\nc,7,8,9\n", "2 comments")]
    [InlineData("# x y z\n# first garden scan\n1 2 3\n4 5 6\n7 8 9\n", "1 comment")]
    [InlineData("c,x,y,z\n#100,1,2,3\n#200,4,5,6\n300,7,8,9\n", null)]
    [InlineData("id,x,y,z\n1,1,2,3\n#2,4,5,6\n3,7,8,9\n", null)]
    [InlineData("A survey\n# y x z\n2 1 3\n5 4 6\n8 7 9\n", "1 line above the table skipped")]
    [InlineData("//X Y Z\n3\n1 2 3\n4 5 6\n7 8 9\n", null)]
    [InlineData("//X,Y,Z\n1\n1,2,3\n//X,Y,Z\n2\n4,5,6\n7,8,9\n", "1 comment")]
    [InlineData("2\n1 2 3 10\n4 5 6 11\n1\n7 8 9 12\n", null)]
    [InlineData("1\r\n1 2 3\r\n0\r\n1\r\n4 5 6\r\n1\r\n7 8 9\r\n", null)]
    [InlineData("1\n1 2 3 10\n2\n4 5 6 11 0 0 0\n7 8 9 12 0 0 0\n", "absent from 1 row")]
    [InlineData("5\n1 2 3\n4 5 6\n7 8 9\n", "gives a count of 5, but is followed by 3 rows")]
    [InlineData("name,x,y,z\nGate,1,2,3\nWell,4,5,6\nTotal station,7,8,9\n", null)]
    [InlineData("name,x,y,z\nGate,1,2,3\nSum (old),4,5,6\nWell,7,8,9\n", null)]
    [InlineData("name,x,y,z\nGate,1,2,3\nWell,4,5,6\nTotal,7,8,9.5\n", "read as data, since its numbers are not the totals")]
    public void Each_form_has_the_same_three_points(string text, string? note)
    {
        Table table = Open(text);

        Assert.Equal([1, 4, 7, 2, 5, 8], Read(table, "x", "y"));
        Assert.Equal(note is null ? 0 : 1, table.Source.Notes.Count(said => !said.Contains("no header", StringComparison.Ordinal)));
        Assert.Contains(note ?? "", string.Concat(table.Source.Notes));
    }

    [Theory]
    [InlineData("x,y,z\n1,2,3\n4,5", "line 3: the row has 2 fields")]
    [InlineData("1 2 3\n4 5\n7 8 9\n", "line 2: the row has 2 fields")]
    [InlineData("name,x,y\na,1,2\n3,4\nc,5,6\n", "line 3: the row has 2 fields")]
    [InlineData("1 2 3\n4 5 6 7 8 9\n1 2 3\n4 5 6\n", "line 2: the row has 6 fields")]
    [InlineData("Well 1 2\nGate 2 3 4\nTree 5 6\n", "line 2: the row has 4 fields")]
    [InlineData("1 2 3\n1\n4 5 6\n", "line 2: the row has 1 field")]
    [InlineData("2\n1 2 3\n4 5 6\n7\n", "line 4 gives a count of 7, but is followed by 0 rows")]
    [InlineData("x y z\n3\n1 2 3\n4 5 6\n", "line 2 gives a count of 3, but is followed by 2 rows")]
    [InlineData("1\n2\n0 0 0\n1 0 0 0\n1 2 3 4 5 6 7\n1 2 3 4 5 6 7\n", "has 4 fields, but the rows below it have 7")]
    [InlineData("name,x,y\na,1,2\n#b,oops,4\nc,5,6\n", "line 3, column 2 (x): 'oops'")]
    [InlineData("name,x,y\na,1.1,2.2\nb,3.3,4.4\nTotal of both,4.5,6.6\n", "row of totals")]
    [InlineData("name,x,y\na,1,2\nb,3,4\nTotal,4,3\n", "row of totals")]
    [InlineData("name,x,y\na,1,2\nSubtotal,1,2\nb,3,4\nSubtotal,3,4\nGrand total,4,6\n", "row of totals")]
    [InlineData("x,y\n1,2\n3,4\nTotal,5\n", "row of totals")]
    [InlineData("name,x,y\na,1,2\nb,3,4\nTotal,4,6\nc,5,6\n", "among its last rows")]
    public void What_may_be_damage_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => Read(Open(text), "x", "y")).Message);

    [Fact]
    public void Absent_cells_are_missing_however_they_are_read()
    {
        Table table = Open("x,y,weight,code\n1,2,3,a\n4,5\n6,7,8\n");

        Assert.Equal([3, double.NaN, 8], Read(table, "weight"));
        Assert.Equal([double.NaN, 3], table.Read([2], [1, 0])[0].Values);
        Assert.Equal(["4", "5", "", ""], table.Row(1));
        Assert.Equal("", table.Cell(2, 3));
    }

    [Theory]
    [InlineData("v\n1\n\"\"\n2\n", "1||2")]
    [InlineData("v\n\"\"\n\"\"\n1\n\"\"", "||1|")]
    [InlineData("v\n\"\"\n\"\"\n", "|")]
    [InlineData("name\n\"\"\nBern\n\"\"\nBasel\n", "|Bern||Basel")]
    [InlineData("v\r\n\r\n \"\" \r\n \r\n1\r\n\r\n\"\"\r\n\r\n", "|1|")]
    [InlineData("v\n\"\"\n# in metres\n1\n", "|1")]
    [InlineData("\"\"\nv\n1\n", "1")]
    [InlineData("\"a\n\"\"\nb\"\n1\n2\n", "1|2")]
    [InlineData("1\n\"\"\n2\n", "1||2")]
    [InlineData("\"\"\n\"\"\n1\n2\n", "|1|2")]
    [InlineData("\"\"\n1\n2\n", "|1|2", 0)]
    [InlineData("v\n\"\"\n\"\"\n1\n", "|1", 1, 3)]
    [InlineData("v,w\n\"\"\n1,2\n\"\"\n\"\",\"\"\n,\n3,4\n", "1|3")]
    public void Empty_quotes_are_a_row_of_a_table_with_one_column(string text, string cells, int? headerLine = null, int? firstRowLine = null)
    {
        Table table = Open(text, new() { HeaderLine = headerLine, FirstRowLine = firstRowLine });

        Assert.Equal(cells.Split('|'), Enumerable.Range(0, table.Count).Select(row => table.Cell(row, 0)));
    }

    [Fact]
    public void A_lone_column_is_read_back_with_its_missing_values()
    {
        double[] values = [.. Enumerable.Range(0, 500).Select(i => i < 200 || i % 3 == 1 ? double.NaN : i)];
        using var stream = new MemoryStream();
        using (var writer = RecordWriter.Csv(stream, ["v"]))
        {
            Array.ForEach(values, value => writer.Write([RecordWriter.Text(value)]));
        }

        Assert.Equal(values, Read(Open(stream.ToArray()), "v"));
    }

    [Fact]
    public void A_header_may_name_a_column_that_first_appears_far_down()
    {
        Table table = Open($"x,y,z,code\n{ManyRows}4,5,6,kerb\n");

        Assert.Equal((201, "kerb", false), (table.Count, table.Cell(200, 3), table.IsNumeric[3]));
    }

    [Fact]
    public void Comments_of_any_length_may_come_first() =>
        Assert.Equal([2.5], Read(Open($"{string.Concat(Enumerable.Repeat("# A line of the licence\n", 5000))}# x;y\n1;2,5\n"), "y"));

    [Theory]
    [InlineData("#N/A")]
    [InlineData("#DIV/0!")]
    [InlineData("#VALUE!")]
    [InlineData("-nan(ind)")]
    [InlineData("nan(0x8000)")]
    [InlineData("-1.#IND00")]
    [InlineData("1.#QNAN")]
    [InlineData("<NA>")]
    public void What_programs_write_for_no_value_is_missing(string word)
    {
        Assert.Equal([1, double.NaN, 4, 2, 3, double.NaN], Read(Open($"x,y\n1,2\n{word},3\n4,{word}\n"), "x", "y"));
        Assert.Equal([double.NaN, double.NaN, 1], Read(Open($"{word} {word} {word}\n{word} 5 6\n1 2 3\n"), "x"));
    }

    [Theory]
    [InlineData("name,x,y\na,1,2\nb,3,4\nc,5,6\nGesamt,9,12\n", true)]
    [InlineData("name,x,y\na,1,2\nb,3,4\nc,5,6\n,9,12\n", true)]
    [InlineData("name,x,y\na,1,2\nb,3,4\nc,5,6\nd,9,11\n", false)]
    [InlineData("name,x,y\na,0,0\nb,1,0\nc,0,1\nd,1,1\n", false)]
    public void Totals_by_another_name_are_noted(string text, bool isNoted) => Assert.Equal(isNoted, string.Concat(Open(text).Source.Notes).Contains("FooterLines = 1", StringComparison.Ordinal));

    [Theory]
    [InlineData("101,4500010.25,612003.50,31.20,FENCE\n102,4500012.75,612008.00,31.45,FENCE\n103,4500020.00,612001.25,30.90,TREE\n", true)]
    [InlineData("900 10.5 20.5 3\n17 11.5 22.5 3\n40 12.5 21.5 3\n", true)]
    [InlineData("1 2 3\n4 5 6\n7 8 9\n", false)]
    [InlineData("0 0 5.5\n1 0 6.5\n2 0 7.5\n", false)]
    [InlineData("id,x,y\n1,2.5,3.5\n2,4.5,5.5\n", false)]
    public void A_first_column_of_row_numbers_is_noted(string text, bool isNoted) =>
        Assert.Equal(isNoted, Open(text).Source.Notes.Any(note => note.Contains("looks like a row number. If it is one, name the columns with ColumnNames", StringComparison.Ordinal)));

    [Fact]
    public void Names_take_the_place_of_the_first_columns_own()
    {
        const string Survey = "101,10.25,3.5,31.2,FENCE\n102,12.75,8.0,31.4,TREE\n";
        Table table = Open(Survey, new() { ColumnNames = ["id", " y", "x"] });

        Assert.Equal(["id", "y", "x", "c4", "c5"], table.Names);
        Assert.Equal([3.5, 8], Read(table, "x"));
        Assert.Empty(table.Source.Notes);
        Assert.Equal(["id", "c2", "c3", "c4", "c5"], Open(Survey, new() { ColumnNames = ["id"] }).Names);
        Assert.Equal(["name", "east", "y", "people"], Open(Towns, new() { ColumnNames = ["", "east"] }).Names);
        Assert.Contains("gives 5 names, but the file has 4", Assert.Throws<SettingException>(() => Open(Towns, new() { ColumnNames = ["a", "b", "c", "d", "e"] })).Message);
        Assert.Contains("'a' to two columns", Assert.Throws<SettingException>(() => Open(Towns, new() { ColumnNames = ["a", "a"] })).Message);
    }

    [Fact]
    public void Names_admit_a_column_that_first_appears_far_down()
    {
        string text = $"{ManyRows}4,5,6,kerb\n7,8,9,kerb,new\n";

        Assert.Contains("name all 5 with ColumnNames", Assert.Throws<InvalidDataException>(() => Open(text).Count).Message);
        Assert.Equal(["4", "5", "6", "kerb", ""], Open(text, new() { ColumnNames = ["x", "y", "z", "code", "age"] }).Row(200));
    }
}
