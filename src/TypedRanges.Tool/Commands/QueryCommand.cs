using System.CommandLine;
using TypedRanges.Tool.Output;
using TypedRanges.Tool.Queries;

namespace TypedRanges.Tool.Commands;

internal sealed class QueryCommand : FormulaCommand
{
    private readonly Option<bool> _count = new("--count") { Description = "Give the number of matching rows." };
    private readonly Option<string[]>[] _aggregates =
    [
        new("--sum") { HelpName = "column", Description = "Give a column's sum over them." },
        new("--min") { HelpName = "column", Description = "Give its least value." },
        new("--max") { HelpName = "column", Description = "Give its greatest value." },
    ];

    private readonly Option<bool> _json = new("--json") { Description = "Write JSON, and not CSV." };
    private readonly Option<bool> _explain = new("--explain") { Description = "Say on standard error how much the index had to test." };
    private readonly Option<string> _formulas = Value("--formulas", "file", "Run each line of a file as a formula.");
    private readonly Option<string> _sets = Value("--sets", "file", "Run once for each row of a table of parameters.");

    public QueryCommand()
        : base("query", "Write the rows that match a formula, or count or aggregate them.", "Write to a file, and not to standard output.")
    {
        Text.Arity = ArgumentArity.ZeroOrOne;
        Offer([_count, .. _aggregates, _json, _explain, _formulas, _sets]);
    }

    protected override void Run(ParseResult given)
    {
        (string? text, string? formulas, string? sets, bool explains) = (given.GetValue(Text), given.GetValue(_formulas), given.GetValue(_sets), given.GetValue(_explain));
        if (text is null == formulas is null)
        {
            throw new UserError("Give either a formula, or a file of them with --formulas.", ExitCode.Usage);
        }

        Output.Destination.Check(given.GetValue(Destination), given.GetValue(Source), formulas, sets);
        (string Kind, string Column)[] asked = [.. _aggregates.SelectMany(option => given.GetValue(option) ?? [], (option, column) => (option.Name[2..], column))];
        bool listsRows = asked.Length == 0 && !given.GetValue(_count);
        (string Name, double Value)[] common = Parameters(given);
        Dataset data = Open(given, listsRows);
        Aggregate[] aggregates = [.. asked.Select(aggregate => new Aggregate(aggregate.Kind, data.Table.Find(aggregate.Column, $"--{aggregate.Kind}"))).Distinct()];
        Question[] questions = Question.Each(
            data, formulas is null ? [(text!, "")] : Question.Formulas(formulas), sets is null ? [common] : [.. Question.Sets(sets).Select(set => set.Concat(common).ToArray())], given.GetValue(Exact));

        int[]? chosen = data.Chosen(given.GetValue(Coordinates));
        int[] variables = [.. questions.DistinctBy(question => question.Text).SelectMany(question => data.VariablesOf(question.Formula)).Distinct()];
        data.Load([.. chosen ?? [], .. variables, .. aggregates.Select(aggregate => aggregate.Column)]);
        data.NoteGaps([.. chosen ?? [], .. variables], "cannot match");
        data.NoteGaps(aggregates.Select(aggregate => aggregate.Column).Except([.. chosen ?? [], .. variables]), "cannot count towards its sum, least or greatest");

        // One scan is sooner done than a build, or the check of a saved index. But an exact formula is slow row by row.
        bool scans = given.GetValue(Coordinates) is null && !explains && !NamesTree(given) && (variables.Length == 0 || (questions.Length == 1 && !given.GetValue(Exact)));
        PointIndex<int>? index = scans ? null : Index(given, data, chosen ?? Indexable(variables));
        var report = new Report(data, new(data, index, chosen ?? []), questions, IsBatch: (formulas ?? sets) is not null, given.GetValue(_json));
        Output.Destination.Write(given.GetValue(Destination), (stream, cancellation) =>
        {
            if (listsRows)
            {
                report.WriteRows(stream, cancellation);
            }
            else
            {
                report.WriteFigures(stream, given.GetValue(_count), aggregates, cancellation);
            }
        });

        foreach ((int i, Question question) in explains ? questions.Index() : [])
        {
            Terminal.Say($"{(report.IsBatch ? $"query {i + 1}: " : "")}{index!.Explain(report.Finder.RangeOf(question))}");
        }
    }
}
