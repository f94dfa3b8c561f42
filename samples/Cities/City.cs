using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace Cities;

/// <summary>A position in kilometres from the centre of a spherical Earth.</summary>
public readonly record struct Position(double X, double Y, double Z)
{
    public const double EarthRadius = 6371;

    public static Position operator -(Position a, Position b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Position At(double longitude, double latitude)
    {
        (double sinLon, double cosLon) = Math.SinCos(double.DegreesToRadians(longitude));
        (double sinLat, double cosLat) = Math.SinCos(double.DegreesToRadians(latitude));
        return new(EarthRadius * cosLat * cosLon, EarthRadius * cosLat * sinLon, EarthRadius * sinLat);
    }

    public double Dot(Position other) => X * other.X + Y * other.Y + Z * other.Z;

    public Position Cross(Position other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

public sealed record City(string Name, string Country, double Longitude, double Latitude, long Population, int Elevation)
{
    public Position Position { get; } = Position.At(Longitude, Latitude);

    public static List<City> Load(string path)
    {
        using var csv = new TextFieldParser(path) { Delimiters = [","] };
        csv.ReadFields();
        List<City> cities = [];
        while (csv.ReadFields() is { } row)
        {
            double Number(int column) => double.Parse(row[column], CultureInfo.InvariantCulture);
            cities.Add(new(row[0], row[1], Number(2), Number(3), (long)Number(4), (int)Number(5)));
        }

        return cities;
    }
}
