using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Numerics;
using TypedRanges.Model;

namespace TypedRanges.Paths;

/// <summary>Reads the floats of the types in System.Numerics.</summary>
internal static class VectorFields
{
    private const DynamicallyAccessedMemberTypes Fields = DynamicallyAccessedMemberTypes.PublicFields;

    /// <summary>The name of such a type, or nothing for any other.</summary>
    public static string NameOf(Type type) => type.Assembly == typeof(Vector3).Assembly ? type.Name : "";

    /// <summary>The components of <c>Vector2</c>, <c>Vector3</c> or <c>Vector4</c>, or zero for any other type.</summary>
    public static int SizeOf(Type type) => type == typeof(Vector2) ? 2 : type == typeof(Vector3) ? 3 : type == typeof(Vector4) ? 4 : 0;

    /// <summary>There are none for a value of any other type.</summary>
    [DynamicDependency(Fields, typeof(Vector2))]
    [DynamicDependency(Fields, typeof(Vector3))]
    [DynamicDependency(Fields, typeof(Vector4))]
    [DynamicDependency(Fields, typeof(Quaternion))]
    [DynamicDependency(Fields, typeof(Plane))]
    [DynamicDependency(Fields, typeof(Matrix3x2))]
    [DynamicDependency(Fields, typeof(Matrix4x4))]
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The attributes above keep the fields.")]
    public static Expression[] Of(Expression value)
    {
        string[] paths = VectorCalls.ComponentsOf(NameOf(value.Type));
        var fields = new Expression[paths.Length];
        for (int i = 0; i < paths.Length; i++)
        {
            fields[i] = value;
            foreach (string name in paths[i].Split('.'))
            {
                fields[i] = Expression.Field(fields[i], name);
            }
        }

        return fields;
    }
}
