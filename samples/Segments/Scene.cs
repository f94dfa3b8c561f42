using System.Numerics;

namespace Segments;

public static class Scene
{
    /// <summary>The surfaces of five balls, and one stray point in fifty.</summary>
    public static Vector3[] MadeUp(Random random)
    {
        Vector3 InCube() => new((2 * random.NextSingle()) - 1, (2 * random.NextSingle()) - 1, (2 * random.NextSingle()) - 1);
        Vector3 OnBall(int ball) => new Vector3((0.45f * ball) - 0.9f, 0, 0) + ((0.08f + (0.02f * ball)) * Vector3.Normalize(InCube()));
        return [.. Enumerable.Range(0, 20_000).Select(i => i % 50 == 0 ? InCube() : OnBall(random.Next(5)))];
    }
}
