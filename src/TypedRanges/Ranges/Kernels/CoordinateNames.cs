namespace TypedRanges.Kernels;

/// <summary>What the names of coordinates say of them. Only the last part of a path counts, in any case.</summary>
internal static class CoordinateNames
{
    public static bool IsLongitude(string name) => LastPart(name) is "LON" or "LNG" or "LONG" or "LONGITUDE";

    public static bool IsLatitude(string name) => LastPart(name) is "LAT" or "LATITUDE";

    /// <summary>Gives a bit for each name that is an axis in space, or is an element of an array.</summary>
    public static uint Spatial(string[] names) => (uint)names.Select((name, i) => IsSpatial(name) ? 1 << i : 0).Sum();

    /// <summary>Gives a bit for each name that is how far a body reaches from its position.</summary>
    public static uint Radii(string[] names) => (uint)names.Select((name, i) => IsRadius(name) ? 1 << i : 0).Sum();

    private static bool IsRadius(string name) => LastPart(name) is "R" or "RAD" or "DIAMETER" or "REACH" || LastPart(name).EndsWith("RADIUS", StringComparison.Ordinal);

    private static bool IsSpatial(string name) => IsLongitude(name) || IsLatitude(name) || LastPart(name).All(char.IsAsciiDigit)
        || LastPart(name) is "X" or "Y" or "Z" or "EAST" or "EASTING" or "NORTH" or "NORTHING" or "UP" or "HEIGHT" or "ELEVATION" or "ALTITUDE"
        || name is [.., '_' or (>= 'a' and <= 'z'), 'X' or 'Y' or 'Z'] or [.., '_', 'x' or 'y' or 'z'];

    private static string LastPart(string name) => name.Split(['.', ':', '[', ']', '"'], StringSplitOptions.RemoveEmptyEntries)
        .LastOrDefault(part => part != "Value", name).ToUpperInvariant();
}
