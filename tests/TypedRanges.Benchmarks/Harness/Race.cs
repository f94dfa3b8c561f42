using System.Diagnostics;

namespace TypedRanges.Benchmarks;

/// <summary>One way to answer a batch of queries.</summary>
/// <param name="Name">Its column. Of several contenders with one name, the fastest counts.</param>
/// <param name="Queries">How many of the batch's first queries it answers.</param>
/// <param name="Run">Writes its answers.</param>
internal sealed record Contender(string Name, int Queries, Action<long[]> Run)
{
    /// <summary>False if it does other work than the rest, and is only timed beside them.</summary>
    public bool IsCompared { get; init; } = true;

    public static Contender Once(string name, Func<long> answer) => new(name, 1, answers => answers[0] = answer());

    public static Contender Each<TQuery>(string name, TQuery[] queries, Func<TQuery, long> answer) => new(name, queries.Length, answers =>
    {
        for (int i = 0; i < queries.Length; i++)
        {
            answers[i] = answer(queries[i]);
        }
    });
}

/// <summary>Times contenders in alternating rounds, so that noise falls on all alike, and compares their answers.</summary>
internal static class Race
{
    private const int Rounds = 7;

    /// <summary>A race that has taken this long stops, once it has had a few rounds. Such long rounds vary little.</summary>
    private const int MaxSeconds = 20;
    private const int LeastRounds = 2;

    /// <summary>Gives each name's time for a query in its best round, in seconds. Noise only ever adds time.</summary>
    public static Dictionary<string, double> Run(params IReadOnlyList<Contender> contenders)
    {
        long[][] answers = [.. contenders.Select(contender => new long[contender.Queries])];
        List<double>[] times = [.. contenders.Select(_ => new List<double>())];
        GC.Collect();
        var clock = Stopwatch.StartNew();
        for (int round = -1; round < Rounds && (round < LeastRounds || clock.Elapsed.TotalSeconds < MaxSeconds); round++)
        {
            for (int i = 0; i < contenders.Count; i++)
            {
                // Round -1 warms up. In the others a short batch is repeated, so the clock's grain does not show.
                long start = Stopwatch.GetTimestamp();
                int repeats = 0;
                do
                {
                    contenders[i].Run(answers[i]);
                    repeats++;
                }
                while (Stopwatch.GetElapsedTime(start).TotalMilliseconds < (round < 0 ? 100 : 15));
                times[i].Add(Stopwatch.GetElapsedTime(start).TotalSeconds / repeats / contenders[i].Queries);
            }
        }

        for (int i = 1; i < contenders.Count; i++)
        {
            int differences = answers[0].Zip(answers[i]).Count(pair => pair.First != pair.Second);
            if (differences > 0 && contenders[i].IsCompared)
            {
                throw new InvalidOperationException($"{contenders[i].Name} and {contenders[0].Name} disagree on {differences} queries.");
            }
        }

        return contenders.Zip(times).GroupBy(entry => entry.First.Name)
            .ToDictionary(group => group.Key, group => group.Min(entry => entry.Second.Min()));
    }
}
