namespace TypedRanges.Tool;

internal enum ExitCode
{
    Success = 0,
    File = 1,
    Usage = 2,
    Formula = 3,
    Fault = 70,
    Interrupted = 130,
}

/// <summary>Something that the user can put right. The message says what, and how.</summary>
internal sealed class UserError(string message, ExitCode code = ExitCode.File) : Exception(message)
{
    public ExitCode Code => code;

    /// <summary>Text from a file, cut short and with no character that a terminal would obey.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > 60 ? text[..60] + "..." : text)}'";

    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));
}
