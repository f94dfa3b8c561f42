using System.Globalization;

namespace TypedRanges.Model;

/// <summary>Writes numbers the same way in every culture and on every runtime that hosts the compiler.</summary>
internal static class NumberText
{
    public static Code Of(int value) => Signed(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The first of 15, 16 and 17 digits that reads back as the same double.</summary>
    public static Code Of(double value)
    {
        if (value == 0)
        {
            return Signed(BitConverter.DoubleToInt64Bits(value) < 0 ? "-0" : "0");
        }

        string Digits(string format) => value.ToString(format, CultureInfo.InvariantCulture);
        bool ReadsBack(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) && read == value;
        return Signed(ReadsBack(Digits("G15")) ? Digits("G15") : ReadsBack(Digits("G16")) ? Digits("G16") : Digits("G17"));
    }

    private static Code Signed(string text) => new(text, text[0] == '-' ? Precedence.Unary : Precedence.Primary);
}
