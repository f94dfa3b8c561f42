using System.Numerics;

namespace Segments;

/// <summary>The same work with no index.</summary>
public static class Loops
{
    public static double[] Nearest(Vector3[] points, int own, int k)
    {
        double[] squares = [.. Enumerable.Repeat(double.PositiveInfinity, k)];
        for (int other = 0; other < points.Length; other++)
        {
            (double x, double y, double z) = ((double)points[other].X - points[own].X, (double)points[other].Y - points[own].Y, (double)points[other].Z - points[own].Z);
            double square = (x * x) + (y * y) + (z * z);
            if (square < squares[^1] && other != own)
            {
                squares[^1] = square;
                Array.Sort(squares);
            }
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }

    /// <summary>Floods each group from its lowest position.</summary>
    public static int[] Components(Vector3[] points, float gap)
    {
        int[] labels = [.. Enumerable.Repeat(-1, points.Length)];
        for (int first = 0; first < points.Length; first++)
        {
            Stack<int> reached = new(labels[first] < 0 ? [labels[first] = first] : []);
            while (reached.TryPop(out int next))
            {
                for (int other = first; other < points.Length; other++)
                {
                    if (labels[other] < 0 && Vector3.Distance(points[next], points[other]) <= gap)
                    {
                        labels[other] = first;
                        reached.Push(other);
                    }
                }
            }
        }

        return labels;
    }
}
