using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;

namespace TypedRanges.Storage;

/// <summary>Describes a struct's bytes, so that a file is not read as another type. A line is like "Position.X: Single at 8".</summary>
internal static class ItemLayout
{
    public const DynamicallyAccessedMemberTypes Fields = DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.NonPublicFields;

    /// <summary>Stands for the fields of a struct that shows none, as a nested one may under Native AOT. It matches any.</summary>
    private const string Unknown = ": ?";

    private const int MaxNesting = 32;

    /// <summary>The type must hold no references.</summary>
    public static string[] Of<[DynamicallyAccessedMembers(Fields)] T>()
    {
        // Each byte of these two items holds half of its own offset, so a field's value tells where the runtime put it.
        object? Marked(int shift) => RuntimeHelpers.Box(ref Enumerable.Range(0, Unsafe.SizeOf<T>()).Select(offset => (byte)(offset >> shift)).ToArray()[0], typeof(T).TypeHandle);
        return [.. Describe("item", typeof(T), Marked(0), Marked(8))];
    }

    /// <summary>Says how two layouts differ, or gives null.</summary>
    public static string? Difference(string[] saved, string[] wanted)
    {
        HashSet<string> unknown = [.. saved.Concat(wanted).Where(line => line.EndsWith(Unknown, StringComparison.Ordinal)).Select(line => line[..^Unknown.Length])];
        bool IsKnown(string line) => !line.EndsWith(Unknown, StringComparison.Ordinal) && !line.Index().Where(at => at.Item == '.').Take(MaxNesting).Any(at => unknown.Contains(line[..at.Index]));
        return saved.Except(wanted).FirstOrDefault(IsKnown) is { } lost ? $"the saved items have '{lost}', and this type does not"
            : wanted.Except(saved).FirstOrDefault(IsKnown) is { } gained ? $"this type has '{gained}', and the saved items do not"
            : null;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The item's own fields are kept. A nested struct whose fields were trimmed is described as unknown.")]
    private static IEnumerable<string> Describe(string path, Type type, object? low, object? high)
    {
        // A boxed nullable value or pointer has lost its bytes, so it has no offset.
        if (Nullable.GetUnderlyingType(type) is not null || !type.IsValueType)
        {
            return [$"{path}: {(type.IsValueType ? $"Nullable {Nullable.GetUnderlyingType(type)!.Name}" : "pointer")}"];
        }

        // The framework's private fields may change between its versions, so its types go by name.
        if (type.IsEnum || (!type.IsGenericType && $"{type.Namespace}.".StartsWith("System.", StringComparison.Ordinal)))
        {
            return [string.Create(CultureInfo.InvariantCulture, $"{path}: {(type.IsEnum ? Enum.GetUnderlyingType(type) : type).Name} at {FirstByte(low) + (FirstByte(high) << 8)}")];
        }

        FieldInfo[] fields = type.GetFields(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance);
        return fields.Length == 0 ? [path + Unknown] : fields.SelectMany(field => Describe($"{path}.{NameOf(field)}", field.FieldType, field.GetValue(low), field.GetValue(high)));
    }

    /// <summary>The compiler names a property's field "&lt;X&gt;k__BackingField".</summary>
    private static string NameOf(FieldInfo field) => field.Name.TrimStart('<').Split('>')[0];

    private static int FirstByte(object? box)
    {
        var pin = GCHandle.Alloc(box, GCHandleType.Pinned);
        int first = Marshal.ReadByte(pin.AddrOfPinnedObject());
        pin.Free();
        return first;
    }
}
