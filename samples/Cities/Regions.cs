using System.Linq.Expressions;
using TypedRanges;

namespace Cities;

public static partial class Regions
{
    /// <summary>Higher than some metres. The index does not hold elevations, so this is tested city by city.</summary>
    [GeneratedRange]
    public static readonly Expression<Func<City, int, bool>> Above = (city, metres) => city.Elevation > metres;

    /// <summary>Within some degrees of the equator: a double cone's outside.</summary>
    [Inequality("position.z^2 <= slope^2 * (position.x^2 + position.y^2)")]
    public static partial bool Belt(City city, double slope);

    /// <summary>Within a distance along the ground. The sine does not depend on the city, so it is computed once.</summary>
    [GeneratedRange]
    public static bool Within(City city, Position centre, double kilometres)
    {
        Position offset = city.Position - centre;
        double chord = 2 * Position.EarthRadius * Math.Sin(kilometres / (2 * Position.EarthRadius));
        return offset.Dot(offset) <= chord * chord;
    }

    /// <summary>Beside the great-circle route between two places.</summary>
    [GeneratedRange]
    public static bool UnderRoute(City city, Position from, Position to, double kilometres)
    {
        Position normal = from.Cross(to);
        if (city.Position.Dot(normal.Cross(from)) < 0 || city.Position.Dot(to.Cross(normal)) < 0)
        {
            return false;
        }

        return Math.Abs(city.Position.Dot(normal)) <= Position.EarthRadius * Math.Sin(kilometres / Position.EarthRadius) * Math.Sqrt(normal.Dot(normal));
    }
}
