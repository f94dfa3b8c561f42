using System.Globalization;

namespace TypedRanges.Tests;

/// <summary>Random formulas on finite points, so that estimates run, with each boundary through a clump that fills some leaves.</summary>
public class EstimateTests
{
    private const int Clumps = 40;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(200, 1)]
    [InlineData(0, 1e-6)]
    [InlineData(5e6, 100)]
    public void A_boundary_through_some_of_the_points_agrees_with_the_scan(double offset, double scale)
    {
        var random = new Random(17);
        Star[] stars = Sky.Generate(1500, random => offset + (scale * random.NextDouble()));
        Subject<Star> sky = Sky.Of(stars.Concat(stars[..Clumps].SelectMany(star => Enumerable.Repeat(star, 70))));
        for (int round = 0; round < 40; round++)
        {
            (string text, Func<Star, double> value) = Term(random, stars, scale, depth: 3);
            double level = Awkward.Nudge(value(stars[random.Next(Clumps)]), random.Next(-1, 2));
            sky.Agrees(Formula.Parse<Star>($"{text} <= level", ("level", level)), star => value(star) <= level);
            sky.Agrees(Formula.Parse<Star>($"level < {text}", ("level", level)), star => level < value(star));
        }
    }

    /// <summary>A formula and its value in plain C#. Its coordinates are measured from the clumps, so its roots meet zero.</summary>
    private static (string Text, Func<Star, double> Value) Term(Random random, Star[] stars, double scale, int depth)
    {
        static string Number(double value) => $"({value.ToString("R", CultureInfo.InvariantCulture)})";
        if (depth == 0)
        {
            (string axis, Func<Star, double> read) = random.Pick<(string, Func<Star, double>)>(("x", s => s.X), ("y", s => s.Y), ("z", s => s.Z));
            double origin = read(stars[random.Next(Clumps)]);
            return ($"({axis} - {Number(origin)})", star => read(star) - origin);
        }

        (string a, Func<Star, double> f) = Term(random, stars, scale, random.Next(depth));
        (string b, Func<Star, double> g) = Term(random, stars, scale, depth - 1);
        double k = scale * (2 + (3 * random.NextDouble()));
        return random.Next(10) switch
        {
            0 => ($"({a} + {b})", s => f(s) + g(s)),
            1 => ($"({a} - {b})", s => f(s) - g(s)),
            2 => ($"({a} * {b})", s => f(s) * g(s)),
            3 => ($"({a} / ({b} + {Number(k)}))", s => f(s) / (g(s) + k)),
            4 => ($"({a}^2 + {b}^2 * {Number(k)})", s => (f(s) * f(s)) + (g(s) * g(s) * k)),
            5 => ($"sqrt({a}^2 + {b}^2 / {Number(k)})", s => Math.Sqrt((f(s) * f(s)) + (g(s) * g(s) / k))),
            6 => ($"(sqrt(abs{Wrapped(a)}) - sqrt({b} + {Number(k)}))", s => Math.Sqrt(Math.Abs(f(s))) - Math.Sqrt(g(s) + k)),
            7 => ($"min({a}, {b})", s => Math.Min(f(s), g(s))),
            8 => ($"max({a}, -{b})", s => Math.Max(f(s), -g(s))),
            _ => ($"({a}^3 - {b})", s => (f(s) * f(s) * f(s)) - g(s)),
        };
    }

    private static string Wrapped(string term) => $"({term})";
}
