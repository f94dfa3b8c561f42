using System.Linq.Expressions;
using System.Numerics;

namespace TypedRanges.Lambdas;

/// <summary>Reads the components of a vector. The fields are named by lambdas, so that trimming keeps them.</summary>
internal static class VectorFields
{
    private static readonly Expression<Func<Vector2, Vector3, Vector4, float>>[] All =
    [
        (a, b, c) => a.X, (a, b, c) => a.Y, (a, b, c) => b.X, (a, b, c) => b.Y, (a, b, c) => b.Z, (a, b, c) => c.X, (a, b, c) => c.Y, (a, b, c) => c.Z, (a, b, c) => c.W,
    ];

    public static IEnumerable<Expression> Of(Expression vector) =>
        All.Select(read => (MemberExpression)read.Body).Where(field => field.Expression!.Type == vector.Type).Select(field => field.Update(vector));
}
