using System.CommandLine;
using TypedRanges.Tool.Options;
using TypedRanges.Tool.Output;
using TypedRanges.Tool.Queries;

namespace TypedRanges.Tool.Commands;

internal sealed class QueryCommand : FormulaCommand
{
    /// <summary>Building an index takes about as long as this many scans.</summary>
    private const int ScansPerBuild = 4;

    private readonly Option<bool> _count = new("--count") { Description = "Give the number of matching rows." };
    private readonly Option<string[]>[] _aggregates =
    [
        new("--sum") { HelpName = "column", Description = "Give a column's sum over them." },
        new("--mean") { HelpName = "column", Description = "Give its mean." },
        new("--min") { HelpName = "column", Description = "Give its least value." },
        new("--max") { HelpName = "column", Description = "Give its greatest value." },
    ];

    private readonly WithinOption _within = new();
    private readonly OutputOptions _output = new();
    private readonly Option<bool> _explain = new("--explain") { Description = "Say on standard error how much the index had to test." };
    private readonly Option<string> _formulas = Value("--formulas", "file", "Run each line of a file as a formula.");
    private readonly Option<string> _sets = Value("--sets", "file", "Run once for each row of a table of parameters.");

    public QueryCommand()
        : base("query", "Write the rows that match a formula, or count or aggregate them.", OutputOptions.Description) =>
        Offer([Exact, _within, _count, .. _aggregates, .. _output.All, _explain, _formulas, _sets]);

    protected override void Run(ParseResult given)
    {
        (string? formulas, string? sets, bool explains) = (given.GetValue(_formulas), given.GetValue(_sets), given.GetValue(_explain));
        (string[] files, string? text) = Inputs(given);
        Output.Destination.Check(given.GetValue(Destination), [.. files, formulas, sets, given.GetValue(_within)]);
        bool listsRows = !given.GetValue(_count) && Array.TrueForAll(_aggregates, option => given.GetValue(option) is null or []);
        Results results = _output.Of(given, given.GetValue(Destination), listsRows);
        ((string Name, double Value)[] common, Shape? polygon) = (Parameters(given), _within.Read(given));

        // An index that the user asks for is built on the rows in their first order, as from any other file.
        bool namesIndex = given.GetValue(Coordinates) is not null || NamesTree(given);
        Table table = Open(given, files, listsRows);
        Dataset data = namesIndex ? new(table) : Dataset.ForParts(table);
        results.Choose(table);
        Aggregate[] aggregates = [.. _aggregates.SelectMany(option => (given.GetValue(option) ?? []).Select(column => new Aggregate(option.Name[2..], table.Find(column, option.Name)))).Distinct()];
        Question[] questions = Question.Each(
            data, formulas is null ? [(text ?? Question.Always, "")] : Question.Formulas(formulas), sets is null ? [common] : [.. Question.Sets(sets).Select(set => set.Concat(common).ToArray())], given.GetValue(Exact));

        int[]? chosen = data.Chosen(given.GetValue(Coordinates));
        Within[] shapes = WithinOption.On(polygon, data, given.GetValue(Coordinates) is null ? null : chosen);
        int[] variables = [.. shapes.SelectMany(shape => shape.Axes).Union(questions.DistinctBy(question => question.Text).SelectMany(question => data.VariablesOf(question.Formula)))];
        int[] needed = [.. chosen ?? [], .. variables];
        data.Load([.. needed, .. aggregates.Select(aggregate => aggregate.Column)]);
        data.NoteGaps(needed, "cannot match");
        data.NoteGaps(aggregates.Select(aggregate => aggregate.Column).Except(needed), "cannot count towards its sum, mean, least or greatest");

        var finder = new Finder(data, null, chosen ?? []) { Shapes = shapes };
        if (namesIndex || !PrefersScan(given, data, finder, questions, readsColumns: variables.Length > 0))
        {
            // A new index is of the columns that the formulas read, even if a .tri file is sorted by others.
            int[] coordinates = chosen is null || (data.Sorted is not null && variables.Except(chosen).Any()) ? Indexable(variables) : chosen;
            data.Load(needed, 0, table.Count);
            finder = new(data, data.Index(IndexingOf(given, table, coordinates)), chosen ?? []) { Shapes = shapes };
        }

        var report = new Report(data, finder, questions, IsBatch: (formulas ?? sets) is not null);
        if (listsRows)
        {
            results.Write(report.Rows(results.Choose));
        }
        else
        {
            results.WriteFigures(report.Figures(given.GetValue(_count), aggregates), report.IsBatch);
        }

        for (int i = 0; explains && i < questions.Length; i++)
        {
            Terminal.Say($"{(report.IsBatch ? $"query {i + 1}: " : "")}{finder.Explain(questions[i])}");
        }
    }

    /// <summary>One scan is sooner done than a build, or the check of a saved index. But an exact formula is slow row by row.</summary>
    private bool PrefersScan(ParseResult given, Dataset data, Finder scan, Question[] questions, bool readsColumns)
    {
        (bool explains, bool isExact) = (given.GetValue(_explain), given.GetValue(Exact));
        bool isOneQuickScan = questions.Length == 1 && !isExact;
        if (data.Sorted is null)
        {
            // Only an index has any work to explain.
            return !explains && (isOneQuickScan || !readsColumns);
        }

        // A scan of sorted rows skips blocks by the file's own tree, whose work can be explained too.
        int costOfRow = isExact ? 4 * ScansPerBuild : 1;
        return explains || isOneQuickScan || questions.Sum(question => scan.RowsToTest(question)) * costOfRow <= (long)ScansPerBuild * data.Table.Count;
    }

    /// <summary>The last argument is the formula, unless an option can stand for that and the argument is a file.</summary>
    private (string[] Files, string? Formula) Inputs(ParseResult given)
    {
        (string[] all, bool hasFile, bool hasPolygon) = (ArgumentsOf(given), given.GetValue(_formulas) is not null, given.GetValue(_within) is not null);
        static bool IsFile(string text) => text == "-" || File.Exists(text) || (Path.HasExtension(text) && !text.AsSpan().ContainsAny("<>=("));
        bool hasText = all.Length > 1 && !((hasFile || hasPolygon) && IsFile(all[^1]));
        return hasText && !hasFile ? (all[..^1], (string?)all[^1])
            : !hasText && (hasFile || hasPolygon) ? (all, null)
            : throw new UserError($"{(hasText ? $"There is no file {Words.Quote(all[^1])}. " : "")}Give either a formula, or a file of them with --formulas.", ExitCode.Usage);
    }
}
