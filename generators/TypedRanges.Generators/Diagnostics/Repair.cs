using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis.Text;

namespace TypedRanges.Generators.Diagnostics;

/// <summary>
/// A code fix that is just some edits to the file with the diagnostic. The analysis that finds a fault knows its repair
/// best, so it writes the edits into the diagnostic, and one provider applies them all. It is kept as text, which
/// compares by value and survives the trip from the compiler's process to the editor's.
/// </summary>
internal readonly record struct Repair(string Text)
{
    private const string Key = "Repair";
    private const char Separator = '\u001f';

    public Repair(string title, params TextChange[] edits)
        : this(string.Join(Separator.ToString(), edits.OrderBy(edit => edit.Span.Start).SelectMany(Fields).Prepend(title)))
    {
    }

    public string Title => Text.Split(Separator)[0];

    public IEnumerable<TextChange> Edits
    {
        get
        {
            string[] fields = Text.Split(Separator);
            int Number(int at) => int.Parse(fields[at], CultureInfo.InvariantCulture);
            return Enumerable.Range(0, fields.Length / 3).Select(i => new TextChange(new(Number((3 * i) + 1), Number((3 * i) + 2)), fields[(3 * i) + 3]));
        }
    }

    public static TextChange Insert(int position, string text) => new(new(position, 0), text);

    public static ImmutableDictionary<string, string?> Write(IEnumerable<Repair> repairs) =>
        repairs.Select((repair, i) => new KeyValuePair<string, string?>(Key + i.ToString("D2", CultureInfo.InvariantCulture), repair.Text)).ToImmutableDictionary();

    public static IEnumerable<Repair> Read(Diagnostic diagnostic) => diagnostic.Properties
        .Where(property => property.Key.StartsWith(Key, StringComparison.Ordinal)).OrderBy(property => property.Key, StringComparer.Ordinal).Select(property => new Repair(property.Value!));

    private static string[] Fields(TextChange edit) =>
        [edit.Span.Start.ToString(CultureInfo.InvariantCulture), edit.Span.Length.ToString(CultureInfo.InvariantCulture), edit.NewText ?? ""];
}
