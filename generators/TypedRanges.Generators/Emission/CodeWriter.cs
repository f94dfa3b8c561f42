using System.Text;
using TypedRanges.Generators.Syntax;

namespace TypedRanges.Generators.Emission;

/// <summary>Writes indented lines, with the same line ends on every platform.</summary>
internal sealed class CodeWriter
{
    /// <summary>The alias of the library's <c>CompilerServices</c>. With <c>::</c>, no name of the user's can hide it.</summary>
    public const string Runtime = "__tr";

    private readonly StringBuilder _text = new();
    private int _depth;

    public void Line(string text = "") => _text.Append(' ', text.Length == 0 ? 0 : 4 * _depth).Append(text).Append('\n');

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    public void Comment(string text) => Line("// " + CSharpText.OneLine(text));

    /// <param name="xml">The summary, already escaped.</param>
    public void Summary(string xml) => Line($"/// <summary>{xml}</summary>");

    public void Block(string header, Action body)
    {
        Line(header);
        Line("{");
        _depth++;
        body();
        _depth--;
        Line("}");
    }

    public override string ToString() => _text.ToString();
}
