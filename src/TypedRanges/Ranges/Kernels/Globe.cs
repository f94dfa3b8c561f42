namespace TypedRanges.Kernels;

/// <summary>Which of some coordinates are longitude and latitude. By default they are the first and the second.</summary>
internal readonly struct Globe(int longitude, int latitude)
{
    private readonly byte _longitude = (byte)longitude;

    /// <summary>With its lowest bit flipped, for the sake of the default.</summary>
    private readonly byte _latitude = (byte)(latitude ^ 1);

    public int Longitude => _longitude;

    public int Latitude => _latitude ^ 1;

    /// <summary>Finds them by the last parts of their names. One that is not found is the first coordinate that is left.</summary>
    public static Globe Of(IReadOnlyList<string> names)
    {
        List<string> all = [.. names];
        (int longitude, int latitude) = (all.FindIndex(CoordinateNames.IsLongitude), all.FindIndex(CoordinateNames.IsLatitude));
        longitude = longitude >= 0 ? longitude : latitude == 0 ? 1 : 0;
        return new(longitude, latitude >= 0 ? latitude : longitude == 0 ? 1 : 0);
    }
}
